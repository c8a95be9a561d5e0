//! The words near a language: one copy of its automaton for each number of errors.
//!
//! State `q` after `e` errors has the id `e * n + q`. An error may bring in any symbol of `universe`.

use super::rows::Rows;
use crate::{Automaton, Budget, EPSILON, State, Stop, Symbol};

/// The words that at most `errors` replacements make of a word of `automaton`.
pub(crate) fn hamming(
    automaton: &Automaton,
    errors: u64,
    universe: &[Symbol],
    budget: &Budget,
) -> Result<Automaton, Stop> {
    layers(automaton, errors, false, universe, budget)
}

/// The words that at most `errors` replacements, insertions and deletions make of a word of `automaton`.
pub(crate) fn levenshtein(
    automaton: &Automaton,
    errors: u64,
    universe: &[Symbol],
    budget: &Budget,
) -> Result<Automaton, Stop> {
    layers(automaton, errors, true, universe, budget)
}

fn layers(
    automaton: &Automaton,
    errors: u64,
    length_may_change: bool,
    universe: &[Symbol],
    budget: &Budget,
) -> Result<Automaton, Stop> {
    let count = automaton.state_count() as State;
    let copies = usize::try_from(errors).unwrap_or(usize::MAX).saturating_add(1);
    budget.states(copies.saturating_mul(automaton.state_count().max(1)))?;
    let mut rows = Rows::new();
    let mut after_error = Vec::new();
    for layer in 0..copies as State {
        for state in automaton.states() {
            let edges = automaton.edges(state);
            edges.iter().for_each(|edge| rows.add(edge.label, layer * count + edge.target));
            if u64::from(layer) < errors {
                let next_layer = (layer + 1) * count;
                after_error.clear();
                after_error.extend(edges.iter().filter(|edge| edge.label != EPSILON).map(|edge| edge.target));
                if length_may_change {
                    after_error.iter().for_each(|target| rows.add(EPSILON, next_layer + target));
                    after_error.push(state);
                }
                after_error.sort_unstable();
                after_error.dedup();
                budget
                    .items(after_error.len().saturating_mul(universe.len()).saturating_add(rows.transition_count()))?;
                for &symbol in universe {
                    after_error.iter().for_each(|target| rows.add(symbol, next_layer + target));
                }
            }
            rows.end_unsorted_state(automaton.is_final(state));
        }
    }
    Ok(rows.build(automaton.starts().to_vec(), automaton.symbol_count()))
}
