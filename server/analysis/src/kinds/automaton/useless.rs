//! States that are of no use, lack transitions or do the same as others.

use kleene_automata::{Budget, State, Stop, fa};
use kleene_syntax::cite;

use crate::faults::diagnostic::{Code, Diagnostic, Severity};
use crate::kinds::kind::Lint;
use crate::reading::graph::StateGraph;
use crate::wording::phrase;

pub(crate) fn on_state(model: &StateGraph, code: Code, state: State, fault: &str) -> Diagnostic {
    Diagnostic::new(
        code,
        model.first_mentions[state as usize],
        format!("{} {fault}", cite(model.machine.states.get(state))),
    )
}

pub(crate) fn lint_unreachable(lint: &mut Lint, model: &StateGraph) {
    let reachable = fa::reachable(&model.machine.automaton);
    for state in model.machine.automaton.states().filter(|&state| !reachable[state as usize]) {
        lint.findings.report(Code::UnreachableState, || {
            on_state(model, Code::UnreachableState, state, "is unreachable: no word leads to it from the start")
        });
    }
}

/// `may_be_dfa` says that the labels are symbols, so that one trap may be there to complete it.
pub(crate) fn lint_traps(lint: &mut Lint, model: &StateGraph, may_be_dfa: bool) {
    let automaton = &model.machine.automaton;
    let (reachable, alive) = (fa::reachable(automaton), fa::co_reachable(automaton));
    let traps: Vec<State> =
        automaton.states().filter(|&state| reachable[state as usize] && !alive[state as usize]).collect();
    if automaton.finals().next().is_none() {
        let message = "the automaton has no final state, so it accepts no word: name one with `final:`";
        lint.findings.add(Diagnostic::new(Code::NoFinalState, lint.reading.head, message));
    } else if traps.len() == 1 && automaton.is_deterministic() && automaton.is_complete() && may_be_dfa {
        let found = on_state(
            model,
            Code::TrapState,
            traps[0],
            "is the trap state of this complete DFA: it reaches no final state",
        );
        lint.findings.add(found.with_severity(Severity::Hint));
    } else {
        for &state in &traps {
            lint.findings.report(Code::TrapState, || {
                on_state(model, Code::TrapState, state, "is a trap: no final state can be reached from it")
            });
        }
    }
}

pub(crate) fn lint_missing(lint: &mut Lint, model: &StateGraph) {
    let (automaton, alphabet) = (&model.machine.automaton, &model.machine.alphabet);
    for state in automaton.states() {
        let labels = automaton
            .edges(state)
            .chunk_by(|a, b| a.label == b.label)
            .filter(|edges| (edges[0].label as usize) < alphabet.len());
        if labels.count() < alphabet.len() {
            lint.findings.report(Code::MissingTransition, || {
                let missing = (0..alphabet.len() as u32).filter(|&symbol| automaton.edges_on(state, symbol).is_empty());
                on_state(
                    model,
                    Code::MissingTransition,
                    state,
                    &format!("has no transition on {}", phrase::listed(missing.map(|symbol| alphabet.get(symbol)))),
                )
            });
        }
    }
}

pub(crate) fn lint_equivalent(lint: &mut Lint, model: &StateGraph, budget: &Budget) -> Result<(), Stop> {
    let (automaton, names) = (&model.machine.automaton, &model.machine.states);
    if !automaton.is_deterministic() {
        return Ok(());
    }
    let (reachable, alive) = (fa::reachable(automaton), fa::co_reachable(automaton));
    let classes = match fa::equivalent_states(automaton, budget) {
        Err(Stop::Cancelled) => return Err(Stop::Cancelled),
        classes => classes.unwrap_or_default(),
    };
    // States of no use have a diagnostic already.
    let mut firsts: Vec<Option<State>> = vec![None; classes.len()];
    for (state, class) in
        automaton.states().zip(classes).filter(|&(state, _)| reachable[state as usize] && alive[state as usize])
    {
        let first = *firsts[class as usize].get_or_insert(state);
        if first != state {
            lint.findings.report(Code::EquivalentStates, || {
                let fault = format!(
                    "is equivalent to {}: both accept the same words, so they can be merged",
                    cite(names.get(first))
                );
                on_state(model, Code::EquivalentStates, state, &fault)
                    .with_related(model.first_mentions[first as usize], "the equivalent state")
            });
        }
    }
    Ok(())
}
