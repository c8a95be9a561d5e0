//! How many words a language has.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::determinize::any_dfa;
use super::reach::Incoming;
use super::restrict::NONE;
use super::{co_reachable, trim};
use crate::{Automaton, Budget, EPSILON, State, Stop};

/// The size of a language, roughly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// No word, not even ε.
    Empty,
    /// Finite and not empty.
    Finite,
    /// Some accepting path has a loop that reads a symbol.
    Infinite,
}

/// Whether the language is empty, finite or infinite. Linear.
pub fn extent(automaton: &Automaton) -> Extent {
    extent_of_trim(&trim(automaton).automaton)
}

/// The exact number of words, or none if there are infinitely many. An NFA is determinized, so that each counts once.
pub fn word_count(automaton: &Automaton, budget: &Budget) -> Result<Option<BigUint>, Stop> {
    let dfa = if automaton.is_deterministic() {
        Cow::Borrowed(automaton)
    } else {
        let useful = trim(automaton).automaton;
        if extent_of_trim(&useful) == Extent::Infinite {
            return Ok(None);
        }
        Cow::Owned(any_dfa(&useful, budget)?)
    };
    let (live, mut order) = (co_reachable(&dfa), finishing_order(&dfa));
    order.retain(|&state| live[state as usize]);
    // A live state has a word, so a target that has none yet closes a loop.
    let mut words_from = vec![0u128; dfa.state_count()];
    for &state in &order {
        let mut words = u128::from(dfa.is_final(state));
        for edge in dfa.edges(state) {
            match words_from[edge.target as usize] {
                0 if live[edge.target as usize] => return Ok(None),
                more => words = words.saturating_add(more),
            }
        }
        words_from[state as usize] = words;
    }
    match words_from[dfa.starts()[0] as usize] {
        u128::MAX => large_count(&dfa, &order, &live, budget).map(Some),
        count => Ok(Some(count.into())),
    }
}

/// `order` has the live states of a DFA, each after its targets.
fn large_count(dfa: &Automaton, order: &[State], live: &[bool], budget: &Budget) -> Result<BigUint, Stop> {
    let mut ways_to = vec![BigUint::ZERO; dfa.state_count()];
    ways_to[dfa.starts()[0] as usize] = 1u32.into();
    let mut total = BigUint::ZERO;
    let size = |number: &BigUint| number.bits() as usize / 32;
    let (mut work, mut held) = (0, 0);
    for &state in order.iter().rev() {
        let ways = std::mem::take(&mut ways_to[state as usize]);
        held -= size(&ways);
        for edge in dfa.edges(state).iter().filter(|edge| live[edge.target as usize]) {
            let sum = &mut ways_to[edge.target as usize];
            held -= size(sum);
            *sum += &ways;
            held += size(sum);
            work += 1 + size(sum) / 8;
            budget.items(held)?;
        }
        budget.work(work)?;
        if dfa.is_final(state) {
            total += ways;
        }
    }
    Ok(total)
}

/// The language is infinite just if a symbol is read within a strongly connected component (found as Kosaraju does).
fn extent_of_trim(automaton: &Automaton) -> Extent {
    if automaton.finals().next().is_none() {
        return Extent::Empty;
    }
    let incoming = Incoming::of(automaton);
    let mut components = vec![NONE; automaton.state_count()];
    let mut waiting = Vec::new();
    for root in finishing_order(automaton).into_iter().rev() {
        if components[root as usize] == NONE {
            components[root as usize] = root;
            waiting.push(root);
        }
        while let Some(state) = waiting.pop() {
            for edge in incoming.edges(state) {
                let component = &mut components[edge.target as usize];
                if *component == NONE {
                    *component = root;
                    waiting.push(edge.target);
                }
                if *component == root && edge.label != EPSILON {
                    return Extent::Infinite;
                }
            }
        }
    }
    Extent::Finite
}

/// The reachable states, as a depth-first search leaves them.
fn finishing_order(automaton: &Automaton) -> Vec<State> {
    let mut seen = vec![false; automaton.state_count()];
    let mut order = Vec::with_capacity(automaton.state_count());
    let mut path = Vec::new();
    for &start in automaton.starts() {
        if !std::mem::replace(&mut seen[start as usize], true) {
            path.push((start, automaton.edges(start).iter()));
        }
        while let Some((state, edges)) = path.last_mut() {
            if let Some(edge) = edges.find(|edge| !std::mem::replace(&mut seen[edge.target as usize], true)) {
                path.push((edge.target, automaton.edges(edge.target).iter()));
            } else {
                order.push(*state);
                path.pop();
            }
        }
    }
    order
}
