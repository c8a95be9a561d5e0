//! Which states a start state reaches, and which reach a final one.

use crate::{Automaton, Edge, State};

/// How many states of a queue have their transitions fetched together.
pub(crate) const BATCH: usize = 128;

/// For each state, whether a start state reaches it. Linear.
pub fn reachable(automaton: &Automaton) -> Vec<bool> {
    flood(vec![false; automaton.state_count()], automaton.starts().iter().copied(), |state| automaton.edges(state))
}

/// The states that `known` are or reach. Where they are most states, it takes one pass in order and no search.
pub(crate) fn reachable_beyond(automaton: &Automaton, known: Vec<State>) -> Vec<bool> {
    let mut seen = vec![false; automaton.state_count()];
    known.into_iter().for_each(|state| seen[state as usize] = true);
    let mut beyond = Vec::new();
    if seen.contains(&false) {
        let edges = automaton.states().filter(|&state| seen[state as usize]).flat_map(|state| automaton.edges(state));
        beyond.extend(edges.map(|edge| edge.target).filter(|&target| !seen[target as usize]));
    }
    flood(seen, beyond.into_iter(), |state| automaton.edges(state))
}

/// For each state, whether it reaches a final state. Linear.
pub fn co_reachable(automaton: &Automaton) -> Vec<bool> {
    // A few sweeps from the last state to the first settle most automata, and need no reversed transitions.
    let mut live = automaton.finals.clone();
    let mut open: Vec<State> = Vec::new();
    let settle = |state: State, live: &mut [bool]| {
        let reaches = live[state as usize] || automaton.edges(state).iter().any(|edge| live[edge.target as usize]);
        live[state as usize] = reaches;
        reaches
    };
    open.extend(automaton.states().rev().filter(|&state| !settle(state, &mut live)));
    let mut allowance = 2 * (automaton.state_count() + automaton.transition_count());
    loop {
        let cost: usize = open.iter().map(|&state| 1 + automaton.edges(state).len()).sum();
        if cost > allowance {
            return Incoming::of(automaton).reaching(automaton.finals());
        }
        allowance -= cost;
        let before = open.len();
        open.retain(|&state| !settle(state, &mut live));
        if open.len() == before {
            return live;
        }
    }
}

/// Brings the transitions of `states` into the cache. With no branch between the loads, their misses overlap.
#[inline]
pub(crate) fn prefetch_rows(automaton: &Automaton, states: &[State]) {
    prefetch(states, |state| automaton.edges(state));
}

#[inline]
fn prefetch<'a>(states: &[State], edges: impl Fn(State) -> &'a [Edge]) {
    std::hint::black_box(states.iter().fold(0, |sum, &state| sum ^ edges(state).first().map_or(0, |edge| edge.target)));
}

fn flood<'a>(
    mut seen: Vec<bool>,
    roots: impl Iterator<Item = State>,
    edges: impl Fn(State) -> &'a [Edge],
) -> Vec<bool> {
    let mut level: Vec<State> = roots.filter(|&root| !std::mem::replace(&mut seen[root as usize], true)).collect();
    let mut next_level = Vec::new();
    while !level.is_empty() {
        for batch in level.chunks(BATCH) {
            prefetch(batch, &edges);
            for edge in batch.iter().flat_map(|&state| edges(state)) {
                if !std::mem::replace(&mut seen[edge.target as usize], true) {
                    next_level.push(edge.target);
                }
            }
        }
        level.clear();
        std::mem::swap(&mut level, &mut next_level);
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
        Self::from_sources(automaton, automaton.states())
    }

    /// Only the transitions from `sources`.
    pub(crate) fn from_sources(automaton: &Automaton, sources: impl Iterator<Item = State> + Clone) -> Self {
        let mut offsets = vec![0u32; automaton.state_count() + 2];
        for source in sources.clone() {
            automaton.edges(source).iter().for_each(|edge| offsets[edge.target as usize + 2] += 1);
        }
        for index in 2..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        let mut edges = vec![Edge::default(); offsets[offsets.len() - 1] as usize];
        for source in sources {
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
        flood(vec![false; self.offsets.len() - 1], goals, |state| self.edges(state))
    }
}
