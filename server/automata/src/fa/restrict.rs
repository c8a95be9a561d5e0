//! The same automaton with fewer states, other state ids or other symbol ids.

use super::rows::{Rows, single_state};
use super::{co_reachable, reachable};
use crate::{Automaton, EPSILON, State, Symbol};

/// Stands for no state in a table of states.
pub(crate) const NONE: State = State::MAX;

/// An automaton whose states are some of another's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renumbered {
    /// The states that were kept, under new ids, with the transitions among them.
    pub automaton: Automaton,
    /// The old id of each state.
    pub old: Vec<State>,
}

/// Keeps the states where `keep` is true, in their order. Linear.
pub(crate) fn restrict(automaton: &Automaton, keep: &[bool]) -> Renumbered {
    select(automaton, automaton.states().filter(|&state| keep[state as usize]).collect())
}

/// Keeps the states that lie on a path from a start state to a final one. Linear.
///
/// For the empty language it keeps the first start state, with no transition.
pub fn trim(automaton: &Automaton) -> Renumbered {
    let useful: Vec<bool> = reachable(automaton).iter().zip(co_reachable(automaton)).map(|(&a, b)| a && b).collect();
    match automaton.starts().first() {
        Some(&start) if !useful.contains(&true) => {
            Renumbered { automaton: single_state(false, automaton.symbol_count()), old: vec![start] }
        }
        _ => restrict(automaton, &useful),
    }
}

/// Numbers the states breadth first from the start, in alphabet order. Unreachable ones come last. Linear.
pub fn renumber(automaton: &Automaton) -> Renumbered {
    let mut seen = vec![false; automaton.state_count()];
    let mut order = automaton.starts().to_vec();
    order.iter().for_each(|&start| seen[start as usize] = true);
    let mut next = 0;
    while let Some(&state) = order.get(next) {
        next += 1;
        let targets = automaton.edges(state).iter().map(|edge| edge.target);
        order.extend(targets.filter(|&target| !std::mem::replace(&mut seen[target as usize], true)));
    }
    order.extend(automaton.states().filter(|&state| !seen[state as usize]));
    select(automaton, order)
}

fn select(automaton: &Automaton, old: Vec<State>) -> Renumbered {
    let mut new = vec![NONE; automaton.state_count()];
    for (id, &state) in old.iter().enumerate() {
        new[state as usize] = id as State;
    }
    let mut rows = Rows::with_capacity(old.len(), automaton.transition_count());
    for &state in &old {
        for edge in automaton.edges(state).iter().filter(|edge| new[edge.target as usize] != NONE) {
            rows.add(edge.label, new[edge.target as usize]);
        }
        rows.end_unsorted_state(automaton.is_final(state));
    }
    let starts = automaton.starts().iter().map(|&start| new[start as usize]).filter(|&start| start != NONE);
    Renumbered { automaton: rows.build(starts.collect(), automaton.symbol_count()), old }
}

/// The same automaton over an alphabet of `symbol_count` symbols, where symbol `s` is `new_symbols[s]`. Linear.
pub fn relabel(automaton: &Automaton, new_symbols: &[Symbol], symbol_count: usize) -> Automaton {
    filter_map_symbols(automaton, symbol_count, |symbol| Some(new_symbols[symbol as usize]))
}

/// Changes each symbol, and drops the transitions on those that map to none.
pub(crate) fn filter_map_symbols(
    automaton: &Automaton,
    symbol_count: usize,
    new_symbol: impl Fn(Symbol) -> Option<Symbol>,
) -> Automaton {
    let mut rows = Rows::with_capacity(automaton.state_count(), automaton.transition_count());
    for state in automaton.states() {
        for edge in automaton.edges(state) {
            if let Some(label) = if edge.label == EPSILON { Some(EPSILON) } else { new_symbol(edge.label) } {
                rows.add(label, edge.target);
            }
        }
        rows.end_unsorted_state(automaton.is_final(state));
    }
    rows.build(automaton.starts().to_vec(), symbol_count)
}
