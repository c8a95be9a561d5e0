//! The image of a language under a homomorphism.

use rustc_hash::FxHashMap;

use crate::{Automaton, Budget, Builder, EPSILON, Stop, Symbol};

/// Replaces each listed symbol by its word; other symbols stay. Old states keep their ids, and new ones follow.
pub(crate) fn homomorphism(
    automaton: &Automaton,
    images: &[(Symbol, Vec<Symbol>)],
    budget: &Budget,
) -> Result<Automaton, Stop> {
    let images: FxHashMap<Symbol, &[Symbol]> = images.iter().map(|(symbol, word)| (*symbol, &word[..])).collect();
    let mut builder = Builder::with_states(automaton.state_count());
    automaton.starts().iter().for_each(|&start| builder.set_start(start));
    automaton.finals().for_each(|state| builder.set_final(state));
    for state in automaton.states() {
        for edge in automaton.edges(state) {
            let word = images.get(&edge.label).copied().unwrap_or(std::slice::from_ref(&edge.label));
            let (&last, before) = word.split_last().unwrap_or((&EPSILON, &[]));
            budget.states(builder.state_count() + before.len())?;
            let mut source = state;
            for &symbol in before {
                let next = builder.add_state();
                builder.add(source, symbol, next);
                source = next;
            }
            builder.add(source, last, edge.target);
        }
    }
    Ok(builder.build(automaton.symbol_count()))
}
