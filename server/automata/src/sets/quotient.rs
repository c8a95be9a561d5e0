//! What is left of words without a prefix or a suffix.

use rustc_hash::FxHashSet;

use super::watch::start_pairs;
use crate::{Automaton, Budget, EPSILON, Stop, fa};

/// What is left of a word of `whole` after a prefix in `prefixes`. Quadratic.
pub fn left_quotient(whole: &Automaton, prefixes: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    budget.states(whole.starts().len().saturating_mul(prefixes.starts().len()))?;
    let mut waiting: Vec<_> = start_pairs(whole, prefixes).collect();
    let (mut seen, mut starts, mut work) = (waiting.iter().copied().collect::<FxHashSet<_>>(), Vec::new(), 0usize);
    while let Some((p, q)) = waiting.pop() {
        starts.extend(prefixes.is_final(q).then_some(p));
        let mut visit = |pair| {
            work = work.saturating_add(8);
            waiting.extend(seen.insert(pair).then_some(pair));
            budget.states(seen.len()).and(budget.work(work))
        };
        prefixes.edges_on(q, EPSILON).iter().try_for_each(|edge| visit((p, edge.target)))?;
        for edge in whole.edges(p) {
            match edge.label {
                EPSILON => visit((edge.target, q))?,
                label => prefixes.edges_on(q, label).iter().try_for_each(|next| visit((edge.target, next.target)))?,
            }
        }
    }
    starts.sort_unstable();
    starts.dedup();
    Ok(Automaton { starts, ..whole.clone() })
}

/// What is left of a word of `whole` before a suffix in `suffixes`. Quadratic.
pub fn right_quotient(whole: &Automaton, suffixes: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    Ok(fa::reverse(&left_quotient(&fa::reverse(whole), &fa::reverse(suffixes), budget)?))
}
