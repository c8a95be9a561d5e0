//! States that are of no use, lack transitions or do the same as others.

use kleene_automata::{Budget, State, Stop, fa};
use kleene_syntax::cite;

use crate::faults::diagnostic::{Code, Diagnostic, Severity};
use crate::lint::Lint;
use crate::model::BlockKind;
use crate::reading::graph::AutomatonModel;
use crate::wording::phrase;

pub(crate) fn lint_states(lint: &mut Lint, model: &AutomatonModel, budget: &Budget) -> Result<(), Stop> {
    let (automaton, names) = (&model.machine.automaton, &model.machine.states);
    let on_state = |code: Code, state: State, fault: &str| {
        Diagnostic::new(code, model.first_mentions[state as usize], format!("{} {fault}", cite(names.get(state))))
    };
    let (reachable, alive) = (fa::reachable(automaton), fa::co_reachable(automaton));
    for state in automaton.states().filter(|&state| !reachable[state as usize]) {
        lint.findings.report(Code::UnreachableState, || {
            on_state(Code::UnreachableState, state, "is unreachable: no word leads to it from the start")
        });
    }

    let traps: Vec<State> =
        automaton.states().filter(|&state| reachable[state as usize] && !alive[state as usize]).collect();
    if automaton.finals().next().is_none() {
        let message = "the automaton has no final state, so it accepts no word: name one with `final:`";
        lint.findings.add(Diagnostic::new(Code::NoFinalState, lint.reading.head, message));
    } else if traps.len() == 1
        && automaton.is_deterministic()
        && automaton.is_complete()
        && lint.reading.kind != Some(BlockKind::Gnfa)
    {
        let found =
            on_state(Code::TrapState, traps[0], "is the trap state of this complete DFA: it reaches no final state");
        lint.findings.add(found.with_severity(Severity::Hint));
    } else {
        for &state in &traps {
            lint.findings.report(Code::TrapState, || {
                on_state(Code::TrapState, state, "is a trap: no final state can be reached from it")
            });
        }
    }
    if lint.reading.kind != Some(BlockKind::Dfa) {
        return Ok(());
    }

    let alphabet = &model.machine.alphabet;
    for state in automaton.states() {
        let labels = automaton
            .edges(state)
            .chunk_by(|a, b| a.label == b.label)
            .filter(|edges| (edges[0].label as usize) < alphabet.len());
        if labels.count() < alphabet.len() {
            lint.findings.report(Code::MissingTransition, || {
                let missing = (0..alphabet.len() as u32).filter(|&symbol| automaton.edges_on(state, symbol).is_empty());
                on_state(
                    Code::MissingTransition,
                    state,
                    &format!("has no transition on {}", phrase::listed(missing.map(|symbol| alphabet.get(symbol)))),
                )
            });
        }
    }
    if !automaton.is_deterministic() {
        return Ok(());
    }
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
                on_state(Code::EquivalentStates, state, &fault)
                    .with_related(model.first_mentions[first as usize], "the equivalent state")
            });
        }
    }
    Ok(())
}
