//! Why an automaton is not deterministic, complete, trim or minimal.

use kleene_automata::{Budget, EPSILON, State, Stop, fa};
use kleene_syntax::cite;

use crate::object::machine::Machine;
use crate::wording::phrase::first_false;

fn state_name(machine: &Machine, state: State) -> String {
    cite(machine.states.get(state))
}

pub(crate) fn choice(machine: &Machine) -> Option<String> {
    let automaton = &machine.automaton;
    if automaton.starts().len() > 1 {
        return Some("it has several start states".into());
    }
    automaton.states().find_map(|state| {
        let mut labels = automaton.edges(state).chunk_by(|a, b| a.label == b.label);
        Some(match labels.find(|edges| edges.len() > 1 || edges[0].label == EPSILON)?[0].label {
            EPSILON => format!("{} has an ε-transition", state_name(machine, state)),
            symbol => format!("{} has a choice on {}", state_name(machine, state), cite(machine.alphabet.get(symbol))),
        })
    })
}

pub(crate) fn gap(machine: &Machine) -> Option<String> {
    let automaton = &machine.automaton;
    automaton.states().find_map(|state| {
        let symbol = (0..machine.alphabet.len() as u32).find(|&symbol| automaton.edges_on(state, symbol).is_empty())?;
        Some(format!("{} has no transition on {}", state_name(machine, state), cite(machine.alphabet.get(symbol))))
    })
}

pub(crate) fn unreachable(machine: &Machine) -> Option<String> {
    first_false(&fa::reachable(&machine.automaton), &machine.states, "is unreachable")
}

pub(crate) fn trap(machine: &Machine) -> Option<String> {
    first_false(&fa::co_reachable(&machine.automaton), &machine.states, "is a trap")
}

pub(crate) fn not_minimal(machine: &Machine, budget: &Budget) -> Result<Option<String>, Stop> {
    if let Some(reason) = choice(machine).or_else(|| unreachable(machine)) {
        return Ok(Some(reason));
    }
    let firsts = fa::equivalent_states(&machine.automaton, budget)?;
    let pair = machine.automaton.states().zip(firsts).find(|(state, first)| state != first);
    Ok(pair.map(|(state, first)| {
        format!("{} and {} are equivalent", state_name(machine, first), state_name(machine, state))
    }))
}
