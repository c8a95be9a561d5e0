//! Random automata, and what they do by a search of their configurations.

use std::collections::{HashSet, VecDeque};

use fastrand::Rng;

use crate::pda::{Acceptance, Move, Pda};
use crate::{EPSILON, State, Symbol};

/// A state, how much is read, and the stack with its top first.
pub(super) type Configuration = (State, usize, Vec<u32>);

pub(super) fn random(seed: u64) -> Pda {
    let mut rng = Rng::with_seed(seed);
    let acceptance = [Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both][rng.usize(..3)];
    let states = rng.u32(1..=3);
    let mut pda = Pda::new(states as usize, 2, 2, acceptance);
    pda.starts = (0..states).filter(|&state| state == 0 || rng.u8(..8) == 0).collect();
    pda.is_final.fill_with(|| rng.bool());
    pda.bottom = (rng.u8(..4) > 0).then_some(0);
    for _ in 0..rng.usize(2..9) {
        let mut word =
            |lengths: &[usize]| Vec::from_iter((0..lengths[rng.usize(..lengths.len())]).map(|_| rng.u32(..2)));
        let (pop, push) = (word(&[0, 1, 1, 1, 2]), word(&[0, 0, 0, 1, 2, 3]));
        pda.add(rng.u32(..states), [0, 1, EPSILON][rng.usize(..3)], &pop, rng.u32(..states), &push);
    }
    pda
}

pub(super) fn words(longest: usize) -> impl Iterator<Item = Vec<Symbol>> {
    (0..=longest).flat_map(|length| (0..1u32 << length).map(move |bits| (0..length).map(|at| bits >> at & 1).collect()))
}

pub(super) fn after(step: &Move, (state, read, stack): &Configuration, word: &[Symbol]) -> Option<Configuration> {
    let fits = step.source == *state && (step.read == EPSILON || word.get(*read) == Some(&step.read));
    let rest = stack.strip_prefix(&step.pop[..]).filter(|_| fits)?;
    Some((step.target, read + usize::from(step.read != EPSILON), [&step.push[..], rest].concat()))
}

pub(super) fn is_accepting(pda: &Pda, (state, read, stack): &Configuration, word: &[Symbol]) -> bool {
    *read == word.len()
        && (pda.acceptance == Acceptance::EmptyStack || pda.is_final[*state as usize])
        && (pda.acceptance == Acceptance::FinalState || stack.is_empty())
}

/// Each configuration that runs with at most `height` symbols on the stack reach, with its fewest moves, in that order.
pub(super) fn reached(pda: &Pda, word: &[Symbol], height: usize) -> Vec<(Configuration, usize)> {
    let first = |&start: &State| ((start, 0, Vec::from_iter(pda.bottom)), 0);
    let mut queue: VecDeque<(Configuration, usize)> = pda.starts.iter().map(first).collect();
    let (mut seen, mut found) = (HashSet::new(), Vec::new());
    while let Some((configuration, moves)) = queue.pop_front() {
        if configuration.2.len() <= height && seen.insert(configuration.clone()) {
            queue.extend(pda.moves.iter().filter_map(|step| Some((after(step, &configuration, word)?, moves + 1))));
            found.push((configuration, moves));
        }
    }
    found
}
