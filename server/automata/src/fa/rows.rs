//! Builds an automaton whose transitions come already in order, with no sorting and no second copy.

use crate::{Automaton, Edge, State, Symbol};

pub(crate) struct Rows {
    finals: Vec<bool>,
    offsets: Vec<u32>,
    edges: Vec<Edge>,
}

impl Rows {
    pub(crate) fn new() -> Self {
        Self::with_capacity(0, 0)
    }

    pub(crate) fn with_capacity(states: usize, transitions: usize) -> Self {
        let mut offsets = Vec::with_capacity(states + 1);
        offsets.push(0);
        Self { finals: Vec::with_capacity(states), offsets, edges: Vec::with_capacity(transitions) }
    }

    /// The states that are finished.
    pub(crate) fn state_count(&self) -> usize {
        self.finals.len()
    }

    pub(crate) fn transition_count(&self) -> usize {
        self.edges.len()
    }

    /// Adds a transition to the unfinished state.
    #[inline]
    pub(crate) fn add(&mut self, label: Symbol, target: State) {
        self.edges.push(Edge { label, target });
    }

    /// Finishes a state whose transitions were added in order and without repeats.
    #[inline]
    pub(crate) fn end_state(&mut self, is_final: bool) {
        self.finals.push(is_final);
        self.offsets.push(self.edges.len() as u32);
    }

    /// Finishes a state whose transitions were added in any order.
    pub(crate) fn end_unsorted_state(&mut self, is_final: bool) {
        let first = self.offsets[self.finals.len()] as usize;
        if !self.edges[first..].is_sorted_by(|a, b| a < b) {
            self.edges[first..].sort_unstable();
            let mut kept = first + 1;
            for index in first + 1..self.edges.len() {
                if self.edges[index] != self.edges[kept - 1] {
                    self.edges[kept] = self.edges[index];
                    kept += 1;
                }
            }
            self.edges.truncate(kept);
        }
        self.end_state(is_final);
    }

    pub(crate) fn build(self, mut starts: Vec<State>, symbol_count: usize) -> Automaton {
        starts.sort_unstable();
        starts.dedup();
        let Self { finals, offsets, edges } = self;
        Automaton { symbol_count: symbol_count as u32, starts, finals, offsets, edges }
    }
}

/// One start state and no transition: the language ∅, or {ε} if the state is final.
pub(crate) fn single_state(is_final: bool, symbol_count: usize) -> Automaton {
    let mut rows = Rows::new();
    rows.end_state(is_final);
    rows.build(vec![0], symbol_count)
}
