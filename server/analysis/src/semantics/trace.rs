//! How a word is accepted or rejected: a run or derivations, where it got stuck, and a pumping split.

use kleene_automata::grammar::{self, Derivation, Grammar, Parse};
use kleene_automata::{Automaton, Budget, State, Stop, Symbol, fa};

use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::wording::formula::{self, Spelling, state, states};
use crate::wording::markup::Markup;
use crate::wording::phrase;

/// The most symbols shown of what was read, or of what is left.
const MOST_SYMBOLS: usize = 60;

/// How the steps of a run or derivation are laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// A few, in one paragraph.
    Hover,
    /// Many, each on its own line.
    Terminal,
}

impl Layout {
    pub(crate) fn most_steps(self) -> usize {
        if self == Self::Hover { 24 } else { 2000 }
    }

    /// Shows `steps`, each of which starts with its sign, and says so if they are not all.
    pub(crate) fn show(self, text: &mut Markup, label: &str, steps: impl Iterator<Item = String>, is_cut: bool) {
        let mut steps: Vec<String> = steps.take(self.most_steps() + 1).collect();
        steps.extend(is_cut.then(|| format!("… (cut after {})", formula::count(steps.len() - 1, "step"))));
        if self == Self::Hover {
            text.say(format!("{label}: {}", steps.join(" ")));
        } else {
            text.say(format!("{label}:"));
            steps.into_iter().for_each(|step| text.say(step));
        }
    }
}

/// A word, which may have symbols that the alphabet lacks.
pub(crate) struct Word<'a> {
    symbols: &'a [String],
    alphabet: &'a Names,
    pub(crate) ids: Vec<Symbol>,
}

impl<'a> Word<'a> {
    pub(crate) fn new(symbols: &'a [String], alphabet: &'a Names) -> Self {
        let ids = symbols.iter().map(|symbol| alphabet.find(symbol).unwrap_or(alphabet.len() as Symbol)).collect();
        Self { symbols, alphabet, ids }
    }

    /// The symbols at `places`, cut at the end if there are many.
    pub(crate) fn part(&self, places: std::ops::Range<usize>) -> String {
        let shown = self.symbols[places.clone()].iter().take(MOST_SYMBOLS).map(String::as_str);
        formula::text(&phrase::word_text(shown, self.alphabet)) + if places.len() > MOST_SYMBOLS { "…" } else { "" }
    }

    /// `Stuck after …`, for the first `read` symbols.
    pub(crate) fn stuck(&self, read: usize) -> String {
        match read {
            0 => "Stuck at the first symbol".into(),
            1..=MOST_SYMBOLS => format!("Stuck after ${}$", self.part(0..read)),
            _ => format!("Stuck after {}, $…{}$", formula::count(read, "symbol"), self.part(read - MOST_SYMBOLS..read)),
        }
    }

    /// The reason, if the symbol at `place` is not one of the alphabet.
    pub(crate) fn foreign(&self, place: usize) -> Option<String> {
        (self.ids[place] as usize == self.alphabet.len())
            .then(|| format!("${}$ is not in the alphabet", self.part(place..place + 1)))
    }
}

/// The run of `machine`, and why it ends as it does. `whose` says which automaton that is, if it is not written out.
pub(crate) fn run(
    text: &mut Markup,
    machine: &Machine,
    whose: &str,
    word: &Word,
    layout: Layout,
    budget: &Budget,
) -> Result<(), Stop> {
    let (automaton, length) = (&machine.automaton, word.ids.len());
    let run = fa::run(automaton, &word.ids, budget)?;
    let is_deterministic = automaton.is_deterministic();
    let shown = |set: &[State]| match set {
        &[only] if is_deterministic => state(&machine.states, only),
        _ => states(&machine.states, set.iter().copied()),
    };
    let steps = run.sets.iter().enumerate().map(|(read, set)| match (is_deterministic, read) {
        (true, _) => format!("{}$({}, {})$", if read == 0 { "" } else { "⊢ " }, shown(set), word.part(read..length)),
        (false, 0) => format!("${}$", shown(set)),
        (false, _) => format!("–${}$→ ${}$", word.part(read - 1..read), shown(set)),
    });
    let label = format!("{}{whose}", if is_deterministic { "Configurations" } else { "State sets" });
    layout.show(text, &label, steps, run.sets.len() > layout.most_steps() + 1);

    let last = &run.sets[run.sets.len() - 1];
    let (subject, has_no) = if is_deterministic { ("", "has no") } else { ("no state in ", "has a") };
    if let Some(place) = run.stuck_at {
        let missing = || format!("{subject}${}$ {has_no} transition on ${}$", shown(last), word.part(place..place + 1));
        text.say(format!("{}: {}.", word.stuck(place), word.foreign(place).unwrap_or_else(missing)));
        return Ok(());
    }
    let finals: Vec<State> = last.iter().copied().filter(|&id| automaton.is_final(id)).collect();
    text.say(match (is_deterministic, &finals[..]) {
        (true, []) => format!("Ends in ${}$, which is not final.", shown(last)),
        (true, _) => format!("Ends in ${}$, which is final.", shown(last)),
        (false, []) => format!("Ends in ${}$, which holds no final state.", shown(last)),
        (false, &[id, ..]) => {
            format!("Ends in ${}$, which holds the final state ${}$.", shown(last), state(&machine.states, id))
        }
    });
    if run.accepted {
        text.maybe(pumping_split(automaton, Some(&machine.states), word, budget));
    } else {
        let live = fa::co_reachable(automaton);
        let lost = run.sets.iter().position(|set| !set.iter().any(|&id| live[id as usize]));
        text.maybe(lost.filter(|&read| read > 0).map(|read| {
            format!("{}: no final state can be reached from ${}$.", word.stuck(read), shown(&run.sets[read]))
        }));
    }
    Ok(())
}

/// The first loop on one accepting path, if it has any.
pub(crate) fn pumping_split(
    automaton: &Automaton,
    names: Option<&Names>,
    word: &Word,
    budget: &Budget,
) -> Option<String> {
    let (id, y) = fa::accepting_path(automaton, &word.ids, budget).ok()??.pumping_split()?;
    let [x, y, z] = [0..y.start, y.clone(), y.end..word.ids.len()].map(|places| word.part(places));
    let cause = names.map(|names| format!("$y$ is a loop at ${}$, so ", state(names, id))).unwrap_or_default();
    Some(format!("Pumping split: $x = {x}$, $y = {y}$, $z = {z}$; {cause}$xyⁱz$ is accepted for every $i ≥ 0$."))
}

pub(crate) fn derivation(text: &mut Markup, label: &str, derivation: &Derivation, spelling: &Spelling, layout: Layout) {
    let step = |(at, form): (usize, &Vec<_>)| format!("{}${}$", if at == 0 { "" } else { "⇒ " }, spelling.form(form));
    layout.show(text, label, derivation.forms.iter().enumerate().map(step), derivation.is_cut);
}

/// The leftmost and rightmost derivations of one parse tree, or where the word leaves the language.
pub(crate) fn derivations(
    text: &mut Markup,
    grammar: &Grammar,
    spelling: &Spelling,
    word: &Word,
    layout: Layout,
    budget: &Budget,
) -> Result<(), Stop> {
    match grammar::parse(grammar, &word.ids, budget)? {
        Parse::Accepted(tree) => {
            let (leftmost, rightmost) =
                (tree.leftmost(grammar, layout.most_steps()), tree.rightmost(grammar, layout.most_steps()));
            let mut show = |label: &str, forms: &Derivation| derivation(text, label, forms, spelling, layout);
            if leftmost == rightmost {
                show("Leftmost and rightmost derivation", &leftmost);
            } else {
                show("Leftmost derivation", &leftmost);
                show("Rightmost derivation", &rightmost);
            }
        }
        Parse::Rejected { .. } if grammar::is_empty(grammar) => text.say("The grammar derives no word at all."),
        Parse::Rejected { prefix, expected } => {
            let choices = expected.iter().map(|&id| format!("${}$", formula::symbol(word.alphabet, id)));
            let next = match formula::list(choices) {
                _ if expected.is_empty() => "Nothing can follow.".into(),
                choices => format!("Only {choices} can come next."),
            };
            if prefix == word.ids.len() {
                text.say(format!("The word ends too early: it is only the beginning of longer ones. {next}"));
            } else {
                let misfit = || format!("no word goes on with ${}$ here", word.part(prefix..prefix + 1));
                text.say(format!("{}: {}. {next}", word.stuck(prefix), word.foreign(prefix).unwrap_or_else(misfit)));
            }
        }
    }
    Ok(())
}
