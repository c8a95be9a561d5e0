//! The mirror image of a language.

use super::reach::Incoming;
use super::rows::Rows;
use crate::Automaton;

/// Turns every transition round and swaps start and final states, with the same ids. Linear.
///
/// An automaton with no final state gives one with no start state.
pub fn reverse(automaton: &Automaton) -> Automaton {
    let incoming = Incoming::of(automaton);
    let mut rows = Rows::with_capacity(automaton.state_count(), automaton.transition_count());
    for state in automaton.states() {
        incoming.edges(state).iter().for_each(|edge| rows.add(edge.label, edge.target));
        rows.end_unsorted_state(automaton.is_start(state));
    }
    rows.build(automaton.finals().collect(), automaton.symbol_count())
}
