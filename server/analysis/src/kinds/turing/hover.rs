//! The hovers of a Turing machine's header, states and symbols.

use kleene_automata::turing::{BLANK, Move};
use kleene_automata::{Budget, Decision, Symbol};
use kleene_syntax::Span;

use crate::kinds::automaton::hover::heading;
use crate::kinds::kind::{BROKEN, Context};
use crate::kinds::turing::read::TuringModel;
use crate::object::turing::NamedTuring;
use crate::semantics::samples::SAMPLES;
use crate::wording::formula::{self, state};
use crate::wording::markup::Markup;
use crate::wording::turing::{counted, label};

const MOST_MOVES: usize = 10;
const TRIED_WORDS: usize = 128;
const SAMPLE_STEPS: u64 = 10_000;

fn list_moves<'a>(text: &mut Markup, named: &NamedTuring, mut moves: impl Iterator<Item = &'a Move>) {
    for step in moves.by_ref().take(MOST_MOVES) {
        let [source, target] = [step.source, step.target].map(|id| state(&named.states, id));
        text.say(format!("From ${source}$ to ${target}$: ${}$", formula::text(&label(&named.tape.names, step))));
    }
    text.maybe(Some(moves.count()).filter(|&more| more > 0).map(|more| format!("… and {more} more")));
}

pub(crate) fn hover_state(model: &TuringModel, name: &str, at: &Context) -> Option<Markup> {
    let (named, id) = (&model.named, model.named.states.find(name)?);
    let (program, halts) = (named.program(), named.program().halts[id as usize]);
    let mut text = match halts {
        Some(false) => Markup::titled(name, format!("rejecting state of {}", at.title())),
        _ => heading(&model.graph.machine.automaton, &named.states, id, &at.title()),
    };
    if at.scope.is_none() {
        text.say(BROKEN);
        return Some(text);
    }
    let verb = |accepts: bool| if accepts { "accepts" } else { "rejects" };
    if let Some(accepts) = halts {
        text.say(format!("The machine halts and {} when it enters this state.", verb(accepts)));
        return Some(text);
    }
    let own: Vec<&Move> = program.moves.iter().filter(|step| step.source == id).collect();
    list_moves(&mut text, named, own.iter().copied());
    if program.tapes == 1 && at.budget.work(own.len().saturating_mul(named.tape.names.len())).is_ok() {
        let is_lacking = |&symbol: &Symbol| !own.iter().any(|step| step.actions[0].read.matches(symbol));
        let lacking: Vec<Symbol> = (0..named.tape.names.len() as Symbol).filter(is_lacking).collect();
        let (symbols, verb) =
            (formula::symbols(&named.tape.names, lacking.iter().copied()), verb(program.accepts_by_halting));
        text.maybe((!lacking.is_empty()).then(|| format!("Has no move, and so {verb}, on ${symbols}$")));
    }
    Some(text)
}

/// `name` is empty for a class or a direction.
pub(crate) fn hover_symbol(model: &TuringModel, name: &str, span: Span, at: &Context) -> Option<Markup> {
    let named = at.scope.as_ref().and(Some(&model.named))?;
    let sited = || named.program().moves.iter().zip(&model.sites);
    let mut moves: Vec<&Move> = sited().filter(|(_, site)| site.read.meets(span)).map(|(step, _)| step).collect();
    if moves.is_empty() {
        moves.extend(sited().filter(|(_, site)| site.whole.meets(span)).map(|(step, _)| step));
    }
    let role = match name {
        "" if moves.is_empty() => return None,
        "" => "moves",
        _ if named.tape.is_blank(name) => "the blank",
        _ if named.inputs.find(name).is_some() => "input symbol",
        _ => "work symbol",
    };
    let mut text = Markup::titled(span.of(at.block.text()), format!("{role} of {}", at.title()));
    list_moves(&mut text, named, moves.into_iter());
    Some(text)
}

/// The lines of a header's hover that come after the alphabet.
pub(crate) fn describe(text: &mut Markup, named: &NamedTuring, budget: &Budget) {
    let (names, program) = (&named.tape.names, named.program());
    if named.is_open {
        text.say(
            "No alphabet is declared, so these are the symbols that it looks for before it can have written them, \
             or else those of its start state. Any word can still be run, and a comparison adds the other side's symbols.",
        );
    }
    let all = formula::symbols(names, 0..names.len() as Symbol);
    text.say(format!("Tape alphabet: ${all}$, with the blank ${}$", formula::symbol(names, BLANK)));
    text.say(if program.accepts_by_halting { "Accepts by halting" } else { "Accepts on entering a final state" });
    let budget = budget.at_most(1).with_max_steps(budget.max_steps().min(SAMPLE_STEPS));
    let (mut words, mut samples) = (vec![Vec::new()], Vec::new());
    while let Some(word) = words.get(samples.len()).cloned() {
        let Ok(run) = named.machine.run(&word, &budget) else { return };
        let room = if word.len() < 16 { TRIED_WORDS - words.len() } else { 0 };
        words.extend((0..named.inputs.len() as Symbol).take(room).map(|symbol| [&word[..], &[symbol]].concat()));
        samples.push((formula::word(&named.inputs, &word), run));
    }
    let undecided = format!("Undecided within {}", counted(budget.max_steps(), "step"));
    for (label, decision) in [
        ("Accepts", Decision::Accepted),
        ("Rejects", Decision::Rejected),
        ("Loops on", Decision::Loops),
        (&undecided, Decision::Undecided),
    ] {
        let found: Vec<_> = samples.iter().filter(|(_, run)| run.decision() == decision).take(SAMPLES + 1).collect();
        let shown =
            found.iter().take(SAMPLES).map(|(word, run)| match run.output.as_ref().filter(|_| label == "Accepts") {
                Some(output) => format!("${word} ↦ {}$", formula::word(names, output)),
                None => format!("${word}$"),
            });
        let list = if found.is_empty() { "none".into() } else { formula::joined(shown, ", ") };
        let scope = if found.len() > SAMPLES {
            ", …".into()
        } else {
            format!(" (among the first {})", formula::count(samples.len(), "word"))
        };
        text.maybe((!found.is_empty() || decision == Decision::Accepted).then(|| format!("{label}: {list}{scope}")));
    }
}
