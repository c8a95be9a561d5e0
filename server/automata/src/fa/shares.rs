//! How the words of each length divide between two languages.

use rustc_hash::FxHashMap;

use crate::{Automaton, Budget, State, Stop, Symbol};

/// For each length up to `longest`, the shares of all words over the symbols of `left`: `[1][0]` is the share that
/// `left` accepts and `right` rejects, and so on. Both must be deterministic.
pub fn word_shares(
    left: &Automaton,
    right: &Automaton,
    longest: usize,
    budget: &Budget,
) -> Result<Vec<[[f64; 2]; 2]>, Stop> {
    let (dfas, symbols) = ([left, right], left.symbol_count());
    let mut reached = FxHashMap::<[Option<State>; 2], f64>::default();
    reached.insert(dfas.map(|dfa| dfa.starts().first().copied()), 1.0);
    let (mut lengths, mut work) = (Vec::new(), 0usize);
    for _ in 0..=longest {
        work = work.saturating_add(reached.len().saturating_mul(symbols).saturating_mul(16));
        budget.work(work)?;
        let (mut shares, mut next) = ([[0.0; 2]; 2], FxHashMap::default());
        for (states, share) in reached {
            let accepts = |side: usize| usize::from(states[side].is_some_and(|state| dfas[side].is_final(state)));
            shares[accepts(0)][accepts(1)] += share;
            for symbol in 0..symbols as Symbol {
                let target = |side: usize| Some(dfas[side].edges_on(states[side]?, symbol).first()?.target);
                *next.entry([0, 1].map(target)).or_default() += share / symbols as f64;
            }
            budget.states(next.len())?;
        }
        lengths.push(shares);
        reached = next;
    }
    Ok(lengths)
}
