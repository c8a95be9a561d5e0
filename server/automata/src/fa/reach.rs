//! Which states a start state reaches, and which reach a final one.

use crate::{Automaton, Edge, State};

/// For each state, whether a start state reaches it. Linear.
pub fn reachable(automaton: &Automaton) -> Vec<bool> {
    flood(automaton.state_count(), automaton.starts().iter().copied(), |state| automaton.edges(state))
}

/// For each state, whether it reaches a final state. Linear.
pub fn co_reachable(automaton: &Automaton) -> Vec<bool> {
    Incoming::of(automaton).reaching(automaton.finals())
}

/// Breadth first, because a queue lets the processor wait for many cache misses at once and a stack does not.
fn flood<'a>(count: usize, roots: impl Iterator<Item = State>, edges: impl Fn(State) -> &'a [Edge]) -> Vec<bool> {
    let mut seen = vec![false; count];
    let mut queue: Vec<State> = roots.filter(|&root| !std::mem::replace(&mut seen[root as usize], true)).collect();
    let mut next = 0;
    while let Some(&state) = queue.get(next) {
        next += 1;
        for edge in edges(state) {
            if !std::mem::replace(&mut seen[edge.target as usize], true) {
                queue.push(edge.target);
            }
        }
    }
    seen
}

/// The transitions into each state. Each edge's `target` is the transition's source.
pub(crate) struct Incoming {
    offsets: Vec<u32>,
    edges: Vec<Edge>,
}

impl Incoming {
    pub(crate) fn of(automaton: &Automaton) -> Self {
        let mut offsets = vec![0u32; automaton.state_count() + 2];
        for edge in &automaton.edges {
            offsets[edge.target as usize + 2] += 1;
        }
        for index in 2..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        let mut edges = vec![Edge::default(); automaton.transition_count()];
        for source in automaton.states() {
            for edge in automaton.edges(source) {
                let free = &mut offsets[edge.target as usize + 1];
                edges[*free as usize] = Edge { label: edge.label, target: source };
                *free += 1;
            }
        }
        offsets.pop();
        Self { offsets, edges }
    }

    #[inline]
    pub(crate) fn edges(&self, state: State) -> &[Edge] {
        &self.edges[self.offsets[state as usize] as usize..self.offsets[state as usize + 1] as usize]
    }

    /// For each state, whether it reaches one of `goals`.
    pub(crate) fn reaching(&self, goals: impl Iterator<Item = State>) -> Vec<bool> {
        flood(self.offsets.len() - 1, goals, |state| self.edges(state))
    }
}
