//! The classes of a DFA whose live states have no cycle, in one pass from the end (after Revuz).

use crate::fa::id_table::{IdTable, mix};
use crate::fa::restrict::NONE;
use crate::{Automaton, Budget, State, Stop};

/// None if there is a cycle.
pub(super) fn live_classes(dfa: &Automaton, live: &[bool], budget: &Budget) -> Result<Option<Vec<u32>>, Stop> {
    let goes_forward = |state| dfa.edges(state).iter().all(|edge| edge.target > state || !live[edge.target as usize]);
    if dfa.states().all(goes_forward) {
        return classes(dfa, dfa.states().rev().filter(|&state| live[state as usize]), budget).map(Some);
    }
    topological_order(dfa, live).map(|order| classes(dfa, order.into_iter().rev(), budget)).transpose()
}

fn topological_order(dfa: &Automaton, live: &[bool]) -> Option<Vec<State>> {
    let live_states = || dfa.states().filter(|&state| live[state as usize]);
    let live_targets = |state| dfa.edges(state).iter().map(|edge| edge.target).filter(|&target| live[target as usize]);
    // Most automata with a cycle have no last state, which is quick to see.
    live_states().filter(|&state| dfa.is_final(state)).find(|&state| live_targets(state).next().is_none())?;
    let mut sources = vec![0u32; dfa.state_count()];
    dfa.edges.iter().for_each(|edge| sources[edge.target as usize] += 1);
    let mut order: Vec<State> = live_states().filter(|&state| sources[state as usize] == 0).collect();
    let mut next = 0;
    while let Some(&state) = order.get(next) {
        next += 1;
        for target in live_targets(state) {
            sources[target as usize] -= 1;
            if sources[target as usize] == 0 {
                order.push(target);
            }
        }
    }
    (order.len() == live_states().count()).then_some(order)
}

/// `order` has the targets of a state before it. A class is named by its first member in that order.
fn classes(dfa: &Automaton, order: impl Iterator<Item = State>, budget: &Budget) -> Result<Vec<u32>, Stop> {
    let mut classes = vec![NONE; dfa.state_count()];
    // The first class whose first transition enters each class. Along a chain that saves all hashing.
    let mut first_source = vec![NONE; dfa.state_count()];
    let mut others = IdTable::new();
    for state in order {
        budget.proceed()?;
        let moves = |state| super::live_moves(dfa, &classes, state);
        let is_same = |other| dfa.is_final(other) == dfa.is_final(state) && moves(other).eq(moves(state));
        let class = match moves(state).next().map(|(_, class)| &mut first_source[class as usize]) {
            Some(slot @ &mut NONE) => {
                *slot = state;
                state
            }
            Some(&mut other) if is_same(other) => other,
            _ => {
                let word = |(symbol, class)| u64::from(symbol) << 32 | u64::from(class);
                let hash =
                    moves(state).fold(mix(1 + u64::from(dfa.is_final(state))), |hash, cell| mix(hash ^ word(cell)));
                others.find_or_insert((mix(hash) >> 32) as u32, state, is_same)
            }
        };
        classes[state as usize] = class;
    }
    Ok(classes)
}
