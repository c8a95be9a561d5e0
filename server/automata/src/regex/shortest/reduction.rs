//! Merging the states of an NFA that have the same future, or the same past.

use rustc_hash::FxHashMap;

use crate::{Automaton, Budget, Builder, State, Stop, Symbol, fa};

/// Merges bisimilar states. Each round of refinement is linear, and the budget bounds the rounds.
pub(super) fn merge_futures(nfa: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    let mut class: Vec<State> = nfa.states().map(|state| nfa.is_final(state).into()).collect();
    let (mut count, mut work) = (0, 0);
    loop {
        work += 8 * (nfa.state_count() + nfa.transition_count());
        budget.work(work)?;
        let mut ids: FxHashMap<(State, Vec<(Symbol, State)>), State> = FxHashMap::default();
        let refined = nfa.states().map(|state| {
            let mut moves: Vec<_> = nfa.edges(state).iter().map(|e| (e.label, class[e.target as usize])).collect();
            moves.sort_unstable();
            moves.dedup();
            let fresh = ids.len() as State;
            *ids.entry((class[state as usize], moves)).or_insert(fresh)
        });
        class = refined.collect();
        if std::mem::replace(&mut count, ids.len()) == ids.len() {
            break;
        }
    }
    let mut builder = Builder::with_states(count);
    let class = |state: State| class[state as usize];
    nfa.starts().iter().for_each(|&state| builder.set_start(class(state)));
    nfa.finals().for_each(|state| builder.set_final(class(state)));
    for state in nfa.states() {
        nfa.edges(state).iter().for_each(|edge| builder.add(class(state), edge.label, class(edge.target)));
    }
    Ok(builder.build(nfa.symbol_count()))
}

/// Merges the states that are bisimilar in the reverse. A list of words becomes a trie.
pub(super) fn merge_pasts(nfa: &Automaton, budget: &Budget) -> Result<Automaton, Stop> {
    Ok(fa::reverse(&merge_futures(&fa::reverse(nfa), budget)?))
}
