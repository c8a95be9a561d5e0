//! Which states accept the same words.

use rustc_hash::FxHashMap;

use super::determinize::dfa_from_every_state;
use super::minimize::live_classes;
use super::reachable;
use crate::{Automaton, Budget, State, Stop};

/// For each state, reachable or not, the first state that accepts the same words. All traps are equivalent.
///
/// About linear for a DFA, and exponential at worst for an NFA.
pub fn equivalent_states(automaton: &Automaton, budget: &Budget) -> Result<Vec<State>, Stop> {
    let classes = if automaton.is_deterministic() {
        live_classes(automaton, budget)?
    } else {
        let (dfa, roots) = dfa_from_every_state(automaton, budget)?;
        let classes = live_classes(&dfa, budget)?;
        roots.iter().map(|&root| classes[root as usize]).collect()
    };
    let mut first = FxHashMap::default();
    Ok(automaton.states().map(|state| *first.entry(classes[state as usize]).or_insert(state)).collect())
}

/// Whether this is a DFA with no unreachable state and no two equivalent ones, with or without a trap.
pub fn is_minimal(automaton: &Automaton, budget: &Budget) -> Result<bool, Stop> {
    Ok(automaton.is_deterministic()
        && !reachable(automaton).contains(&false)
        && equivalent_states(automaton, budget)?.into_iter().eq(automaton.states()))
}
