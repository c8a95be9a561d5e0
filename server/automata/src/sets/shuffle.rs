//! All ways to interleave two words.

use super::watch::{explore, start_pairs};
use crate::{Automaton, Budget, Stop};

/// The words that can be split into a scattered word of `left` and one of `right`. Quadratic.
pub fn shuffle(left: &Automaton, right: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    let symbol_count = left.symbol_count().max(right.symbol_count());
    explore(start_pairs(left, right), symbol_count, budget, |&(p, q), moves| {
        moves.extend(left.edges(p).iter().map(|edge| (edge.label, (edge.target, q))));
        moves.extend(right.edges(q).iter().map(|edge| (edge.label, (p, edge.target))));
        left.is_final(p) && right.is_final(q)
    })
}
