//! The likely mistake in a `dfa` or an `nfa`.

use kleene_automata::repair::{self, AutomatonEdit};
use kleene_automata::{EPSILON, State, Stop, fa};
use kleene_syntax::{Key, cite};

use crate::checks::mistakes::hunt::{Hunt, Place, Searched};
use crate::checks::mistakes::trial::Trial;
use crate::checks::mistakes::typed::{Fact, Typed};
use crate::file::checked::Spot;
use crate::object::released::BlockKind;
use crate::reading::graph::StateGraph;

/// How many ways to write one edit are read back.
const MOST_WAYS: usize = 40;

/// What an edit takes back, and what it says instead.
type Exchange<'a> = (Option<Fact<'a>>, Option<Fact<'a>>);

pub(crate) fn search_automaton(hunt: &Hunt, graph: &StateGraph) -> Result<Searched, Stop> {
    let Some(typed) = Typed::of(&hunt.typed) else { return Ok(Searched::NOTHING) };
    let machine = &graph.machine;
    let automaton = fa::relabel(&machine.automaton, &machine.alphabet.ids_in(hunt.alphabet), hunt.alphabet.len());
    let may_choose = match typed.reading.kind.map(|kind| kind.released) {
        Some(BlockKind::Dfa) => false,
        Some(BlockKind::Nfa) => true,
        _ => !automaton.is_deterministic(),
    };
    let name = |state: State| machine.states.get(state);
    let exchange = |edit: &AutomatonEdit| match *edit {
        AutomatonEdit::Transition { source, label, old, new } => {
            let symbol = (label != EPSILON).then(|| hunt.alphabet.get(label));
            let fact = |target| Fact::Transition(name(source), symbol, name(target));
            (old.map(fact), new.map(fact))
        }
        AutomatonEdit::Flip(state) if automaton.is_final(state) => (Some(Fact::Final(name(state))), None),
        AutomatonEdit::Flip(state) => (None, Some(Fact::Final(name(state)))),
        AutomatonEdit::Start(old, new) => (Some(Fact::Start(name(old))), Some(Fact::Start(name(new)))),
        _ => (None, None),
    };
    hunt.run(
        "follow",
        |approve| repair::in_automaton(&automaton, may_choose, hunt.search, approve),
        |edits| {
            hunt.verified(edits.iter().try_fold(hunt.typed.clone(), |trial, edit| written(&trial, exchange(edit)))?)
        },
        |edit| place(typed, exchange(edit)),
    )
}

/// The first way to write an edit that reads back as just that edit.
fn written(trial: &Trial, (gone, come): Exchange) -> Option<Trial> {
    let typed = Typed::of(trial)?;
    let ways = match (gone, come) {
        (Some(Fact::Start(old)), Some(Fact::Start(new))) => typed.start_moves(old, new),
        (Some(Fact::Final(state)), _) => typed.unmarkings(state, Key::Final),
        (_, Some(Fact::Final(state))) => typed.markings(state, Key::Final),
        (Some(old), Some(new)) => typed.retargetings(old, new),
        (Some(old), None) => typed.removals(old),
        (None, new) => typed.additions(new?),
    };
    let mut meant = typed.facts();
    meant.retain(|&fact| Some(fact) != gone);
    meant.extend(come);
    let mut trials = ways.into_iter().take(MOST_WAYS).filter_map(|edits| trial.edited(edits));
    trials.find(|edited| Typed::of(edited).is_some_and(|edited| edited.facts() == meant))
}

fn place(typed: Typed, (gone, come): Exchange) -> Place {
    let id = |name: &str| typed.graph.machine.states.find(name);
    let on = |symbol: Option<&str>| symbol.map_or("ε".into(), cite);
    let (span, noun, state, target) = match gone.or(come) {
        Some(fact @ Fact::Transition(source, symbol, target)) => {
            let written = typed.graph.written.iter().find(|written| typed.fact(written) == fact);
            match written.map(|written| typed.place_of(written)) {
                Some(span) => {
                    (span, format!("the transition from {} on {}", cite(source), on(symbol)), source, id(target))
                }
                None => {
                    let cell = typed.cell_of(source, symbol).filter(|cell| !cell.is_empty());
                    let noun = format!("what {} does on {}", cite(source), on(symbol));
                    (cell.unwrap_or_else(|| typed.home(source)), noun, source, None)
                }
            }
        }
        Some(Fact::Final(state)) => {
            let span = gone.and_then(|_| typed.marking(state, Key::Final)).unwrap_or_else(|| typed.home(state));
            (span, format!("the state {}", cite(state)), state, None)
        }
        Some(Fact::Start(state)) => {
            (typed.marking(state, Key::Start).unwrap_or(typed.reading.head), "the start".into(), state, None)
        }
        None => (typed.reading.head, "the automaton".into(), "", None),
    };
    Place { span, noun, spot: id(state).map(|state| Spot { state, target }) }
}
