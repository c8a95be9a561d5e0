//! Sample words, and what else there is to say of a language as a whole.

use kleene_automata::fa::{self, Extent, Words};
use kleene_automata::general::{self, Term};
use kleene_automata::grammar::{self, Grammar, Nonterminal};
use kleene_automata::{Automaton, Budget, State, Stop, Symbol};

use crate::object::names::Names;
use crate::object::transducer::NamedTransducer;
use crate::wording::markup::Markup;
use crate::wording::{formula, phrase};

/// How many sample words a line shows.
pub(crate) const SAMPLES: usize = 5;

/// `Accepts: a, b, …`, unless the words were past the budget.
pub(crate) fn line(label: &str, words: Result<Words, Stop>, alphabet: &Names) -> Option<String> {
    let Words { words, more } = words.ok()?;
    let words = words.iter().map(|word| format!("${}$", formula::word(alphabet, word)));
    let shown: Vec<String> = words.chain(more.then(|| "…".into())).collect();
    Some(format!("{label}: {}", if shown.is_empty() { "no word".into() } else { shown.join(", ") }))
}

pub(crate) fn accepted(
    label: &str,
    automaton: &Automaton,
    from: &[State],
    alphabet: &Names,
    budget: &Budget,
) -> Option<String> {
    line(label, fa::accepted_words(automaton, from, SAMPLES, budget), alphabet)
}

pub(crate) fn derived(grammar: &Grammar, from: Nonterminal, alphabet: &Names, budget: &Budget) -> Option<String> {
    derived_as("Accepts", grammar, from, alphabet, budget)
}

pub(crate) fn derived_as(
    label: &str,
    grammar: &Grammar,
    from: Nonterminal,
    alphabet: &Names,
    budget: &Budget,
) -> Option<String> {
    let words = grammar::first_words(grammar, from, SAMPLES + 1, budget).map(|mut words| {
        let more = words.len() > SAMPLES;
        words.truncate(SAMPLES);
        Words { words, more }
    });
    line(label, words, alphabet)
}

/// Sample words, the size of the language and that of its minimal DFA, which it gives if that was found.
pub(crate) fn regular_language(
    text: &mut Markup,
    automaton: &Automaton,
    alphabet: &Names,
    budget: &Budget,
) -> Option<Automaton> {
    text.maybe(accepted("Accepts", automaton, automaton.starts(), alphabet, budget));
    text.maybe(line("Rejects", fa::rejected_words(automaton, SAMPLES, budget), alphabet));
    let minimal = fa::minimal_dfa(automaton, budget).ok();
    let extent = fa::extent(automaton);
    let count =
        minimal.as_ref().filter(|_| extent == Extent::Finite).and_then(|dfa| fa::word_count(dfa, budget).ok()?);
    text.say(size(extent, count.map(|count| count.to_string())));
    text.maybe(minimal.as_ref().map(|dfa| {
        let states = formula::count(dfa.state_count(), "state");
        if dfa.is_complete() || extent == Extent::Empty {
            format!("Minimal DFA: {states}")
        } else {
            format!("Minimal DFA: {states}, or {} with a trap state", phrase::grouped(dfa.state_count() + 1))
        }
    }));
    minimal
}

/// The same for a grammar that is not regular, as far as that can be decided.
pub(crate) fn context_free_language(text: &mut Markup, grammar: &Grammar, alphabet: &Names, budget: &Budget) {
    const MOST_COUNTED: usize = 100;
    text.maybe(derived(grammar, grammar.start, alphabet, budget));
    text.maybe(underived(grammar, alphabet, budget));
    text.say(if grammar::is_empty(grammar) {
        size(Extent::Empty, None)
    } else if grammar::is_finite(grammar) {
        let words = grammar::first_words(grammar, grammar.start, MOST_COUNTED + 1, budget).ok();
        size(Extent::Finite, words.filter(|words| words.len() <= MOST_COUNTED).map(|words| words.len().to_string()))
    } else {
        size(Extent::Infinite, None)
    });
}

/// The same for any language. A list that may go on says how far it was searched.
pub(crate) fn general_language(text: &mut Markup, term: &Term, alphabet: &Names, budget: &Budget) {
    text.maybe(sampled(term, true, alphabet, budget));
    text.maybe(sampled(term, false, alphabet, budget));
    text.maybe(term.extent().map(|extent| size(extent, None)));
}

/// `Accepts: …` if `are_accepted`, and else `Rejects: …`
pub(crate) fn sampled(term: &Term, are_accepted: bool, alphabet: &Names, budget: &Budget) -> Option<String> {
    let sample = general::sample(term, are_accepted, SAMPLES, budget).ok()?;
    let scope = match sample.ended_at {
        Some(next) => format!(" (up to length {})", next.checked_sub(1)?),
        None => String::new(),
    };
    Some(line(if are_accepted { "Accepts" } else { "Rejects" }, Ok(sample.words), alphabet)? + &scope)
}

/// The rejected words among the first few. Whether there are any others cannot be decided.
fn underived(grammar: &Grammar, alphabet: &Names, budget: &Budget) -> Option<String> {
    // Over one symbol, 64 words would be too long to parse at once.
    let tried = [1, 12].get(grammar.symbol_count).copied().unwrap_or(64);
    let next = |word: &Vec<Symbol>| match word.iter().rposition(|&symbol| symbol as usize + 1 < grammar.symbol_count) {
        Some(place) => Some([&word[..place], &[word[place] + 1], &vec![0; word.len() - place - 1]].concat()),
        None => Some(vec![0; word.len() + 1]),
    };
    let budget = budget.at_most(budget.max_states() / 8);
    let first = std::iter::successors(Some(Vec::new()), next).take(tried);
    let mut words = grammar::rejected_among(grammar, first, SAMPLES + 1, &budget).ok()?;
    if words.len() > SAMPLES {
        words.pop();
        return line("Rejects", Ok(Words { words, more: true }), alphabet);
    }
    let scope = if tried > 1 { format!(" (among the first {tried} words)") } else { String::new() };
    Some(line("Rejects", Ok(Words { words, more: false }), alphabet)? + &scope)
}

fn size(extent: Extent, count: Option<String>) -> String {
    const MOST_DIGITS: usize = 30;
    match (extent, count) {
        (Extent::Empty, _) => "Language: empty".into(),
        (Extent::Infinite, _) => "Language: infinite".into(),
        (Extent::Finite, None) => "Language: finite".into(),
        (Extent::Finite, Some(digits)) if digits.len() > MOST_DIGITS => {
            format!("Language: finite, with a number of words that has {}", formula::count(digits.len(), "digit"))
        }
        (Extent::Finite, Some(digits)) => {
            let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
            format!("Language: finite, {} word{}", groups.join(","), if digits == "1" { "" } else { "s" })
        }
    }
}

/// The outputs for the first few words, and the size of the minimal machine.
pub(crate) fn function(text: &mut Markup, named: &NamedTransducer, budget: &Budget) {
    text.say(format!("Output alphabet: ${}$", formula::symbols(&named.outputs, 0..named.outputs.len() as u32)));
    text.maybe(mappings("Maps", named, named.transducer.automaton().starts()[0], true));
    let minimal = named.transducer.minimized(budget).ok().map(|(_, classes)| formula::count(classes.len(), "state"));
    text.maybe(minimal.map(|states| format!("Minimal {}: {states}", named.noun())));
}

/// The first words that can be read from the state `from`, each with its output. `is_start` adds that of the state.
pub(crate) fn mappings(label: &str, named: &NamedTransducer, from: State, is_start: bool) -> Option<String> {
    const SHOWN: usize = 6;
    let first = if is_start { named.transducer.state_output(from).to_vec() } else { Vec::new() };
    let (mut found, mut done) = (vec![(Vec::new(), first, from)], 0);
    while let Some((word, output, state)) = found.get(done).cloned().filter(|_| found.len() <= SHOWN + 1) {
        for edge in named.transducer.automaton().edges(state).iter().take(SHOWN + 1) {
            let written = [&output[..], named.transducer.step_output(state, edge.label)].concat();
            found.push(([&word[..], &[edge.label]].concat(), written, edge.target));
        }
        done += 1;
    }
    let pair = |(word, output, _): &(Vec<u32>, Vec<u32>, State)| {
        format!("${} → {}$", formula::word(&named.alphabet, word), formula::word(&named.outputs, output))
    };
    let shown: Vec<String> =
        found[1..].iter().take(SHOWN).map(pair).chain((found.len() > SHOWN + 1).then(|| "…".into())).collect();
    (!shown.is_empty()).then(|| format!("{label}: {}", shown.join(", ")))
}
