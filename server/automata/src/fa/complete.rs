//! Completion with a trap state.

use super::rows::Rows;
use crate::{Automaton, Budget, State, Stop, Symbol};

/// Sends every missing transition to a new, last state. A complete automaton comes back as it is.
pub fn complete(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    if automaton.is_complete() {
        return Ok(automaton.clone());
    }
    let (states, symbols) = (automaton.state_count() + 1, automaton.symbol_count());
    budget.states(states)?;
    budget.items(states.saturating_mul(symbols))?;
    let trap = automaton.state_count() as State;
    let mut rows = Rows::with_capacity(states, states * symbols);
    for state in 0..=trap {
        budget.proceed()?;
        let mut missing = 0;
        for edge in if state == trap { &[] } else { automaton.edges(state) } {
            (missing..edge.label.min(symbols as Symbol)).for_each(|symbol| rows.add(symbol, trap));
            missing = edge.label.saturating_add(1);
            rows.add(edge.label, edge.target);
        }
        (missing..symbols as Symbol).for_each(|symbol| rows.add(symbol, trap));
        rows.end_state(state != trap && automaton.is_final(state));
    }
    Ok(rows.build(automaton.starts().to_vec(), symbols))
}
