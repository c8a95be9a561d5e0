//! Which states can copy every move of which others. A state accepts all that a state it simulates does.

use std::collections::VecDeque;

use crate::fa::closure::{Closures, matters};
use crate::fa::determinize::for_each_bit;
use crate::{Automaton, Budget, EPSILON, State, Stop, Symbol};

/// The relation takes the square of this many bits.
const MAX_STATES: usize = 4096;

pub(super) fn most_effort(budget: &Budget) -> usize {
    budget.max_states().saturating_mul(32)
}

/// For each state, the other states that it simulates, among those that matter in a closed set.
/// None if that takes more than `effort`.
pub(super) fn simulated(
    automaton: &Automaton,
    effort: usize,
    budget: &Budget,
) -> Result<Option<Vec<Vec<State>>>, Stop> {
    let count = automaton.state_count();
    let effort = effort.min(most_effort(budget));
    if count > MAX_STATES || count * count / 8 > effort {
        return Ok(None);
    }
    let mut closures = Closures::new(automaton);
    let mut incoming: Vec<Vec<(Symbol, State)>> = vec![Vec::new(); count];
    for state in automaton.states() {
        for edges in
            automaton.edges(state).chunk_by(|a, b| a.label == b.label).filter(|edges| edges[0].label != EPSILON)
        {
            let targets = closures.of(&edges.iter().map(|edge| edge.target).collect::<Vec<_>>());
            for target in targets.into_iter().filter(|&target| matters(automaton, target)) {
                incoming[target as usize].push((edges[0].label, state));
            }
        }
        if closures.work > effort {
            return Ok(None);
        }
    }
    incoming.iter_mut().for_each(|edges| edges.sort_unstable());

    let width = count.div_ceil(64);
    let insert = |bits: &mut [u64], state: State| bits[state as usize / 64] |= 1 << (state % 64);
    let (mut any, mut finals) = (vec![0; width], vec![0; width]);
    automaton.states().filter(|&state| matters(automaton, state)).for_each(|state| insert(&mut any, state));
    automaton.finals().for_each(|state| insert(&mut finals, state));
    let mut above: Vec<Vec<u64>> =
        automaton.finals.iter().map(|&is_final| if is_final { &finals } else { &any }.clone()).collect();

    // A state that moves to `target` is simulated only by states that move to one above `target` on the same symbol.
    let mut waiting: VecDeque<State> = automaton.states().rev().collect();
    let mut is_waiting = vec![true; count];
    let mut work = closures.work;
    while let Some(target) = waiting.pop_front() {
        is_waiting[target as usize] = false;
        for edges in incoming[target as usize].chunk_by(|a, b| a.0 == b.0) {
            let symbol = edges[0].0;
            let mut able = vec![0; width];
            for_each_bit(&above[target as usize], |other| {
                let others = &incoming[other][incoming[other].partition_point(|edge| edge.0 < symbol)..];
                // The search is most of the cost where many symbols enter a state.
                work += (incoming[other].len() / 8 + 1).ilog2() as usize;
                work +=
                    1 + others.iter().take_while(|edge| edge.0 == symbol).map(|edge| insert(&mut able, edge.1)).count();
            });
            for &(_, source) in edges {
                work += width;
                let row = &mut above[source as usize];
                if row.iter().zip(&able).any(|(word, able)| word & !able != 0) {
                    row.iter_mut().zip(&able).for_each(|(word, able)| *word &= able);
                    if !std::mem::replace(&mut is_waiting[source as usize], true) {
                        waiting.push_back(source);
                    }
                }
            }
        }
        budget.proceed()?;
        if work > effort {
            return Ok(None);
        }
    }
    let mut below = vec![Vec::new(); count];
    for state in automaton.states().filter(|&state| matters(automaton, state)) {
        for_each_bit(&above[state as usize], |other| below[other].extend((other != state as usize).then_some(state)));
    }
    Ok(Some(below))
}
