//! Automata whose labels are regexes, and state elimination.

use super::graph::{Cheapest, Graph, Rules};
use super::{Regex, wiring};
use crate::{Automaton, Budget, Builder, EPSILON, State, Steps, Stop};

/// A generalised NFA. Any states may be start or final states, and edges may be parallel.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Gnfa {
    /// Every state's id is below this.
    pub state_count: usize,
    /// The states where a path may begin.
    pub starts: Vec<State>,
    /// The states where a path accepts.
    pub finals: Vec<State>,
    /// In any order.
    pub edges: Vec<GnfaEdge>,
}

/// An edge that reads any word of its label.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GnfaEdge {
    /// The state that it leaves.
    pub source: State,
    /// The words that it reads.
    pub label: Regex,
    /// The state that it enters.
    pub target: State,
}

/// The removal of one state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Elimination {
    /// The state that goes, whose paths the changed edges take over.
    pub state: State,
    /// The label of its loop, or `∅`.
    pub cycle: Regex,
    /// By source and then by target. [`Gnfa::to_regex`] just drops a state that lies on no accepting path.
    pub changes: Vec<EdgeChange>,
}

/// `new = old + into cycle* out`, where `old` is `∅` if there was no edge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EdgeChange {
    /// Where the changed edge begins.
    pub source: State,
    /// Where it ends.
    pub target: State,
    /// Its label before.
    pub old: Regex,
    /// The label from `source` to the state that is removed.
    pub into: Regex,
    /// The label from that state to `target`.
    pub out: Regex,
    /// Its label after.
    pub new: Regex,
}

impl Gnfa {
    /// The same states, with one edge for each pair that has transitions, by source and then by target.
    pub fn from_automaton(automaton: &Automaton) -> Self {
        let mut edges = Vec::new();
        for source in automaton.states() {
            let mut row = automaton.edges(source).to_vec();
            row.sort_unstable_by_key(|edge| (edge.target, edge.label != EPSILON, edge.label));
            for parallel in row.chunk_by(|a, b| a.target == b.target) {
                let letter = |label| {
                    if label == EPSILON { Regex::epsilon() } else { Regex::symbol(label) }
                };
                let label = Regex::union(parallel.iter().map(|edge| letter(edge.label)).collect());
                edges.push(GnfaEdge { source, label, target: parallel[0].target });
            }
        }
        let (starts, finals) = (automaton.starts().to_vec(), automaton.finals().collect());
        Self { state_count: automaton.state_count(), starts, finals, edges }
    }

    /// An ε-NFA in which these states keep their ids and their languages. Linear in the labels.
    pub fn to_automaton(&self, symbol_count: usize, budget: &Budget) -> Result<Automaton, Stop> {
        let mut builder = Builder::with_states(self.state_count);
        self.starts.iter().for_each(|&state| builder.set_start(state));
        self.finals.iter().for_each(|&state| builder.set_final(state));
        for edge in &self.edges {
            wiring::wire(&mut builder, edge.source, &edge.label, edge.target, budget)?;
        }
        Ok(builder.build(symbol_count))
    }

    /// One start state that no edge enters, and one other, final state that no edge leaves.
    pub fn is_normal(&self) -> bool {
        matches!((&self.starts[..], &self.finals[..]), (&[start], &[end])
            if start != end && self.edges.iter().all(|edge| edge.target != start && edge.source != end))
    }

    /// Adds a new start state, with id `state_count`, and after it a new final state, joined to the old ones by ε.
    pub fn normalized(&self) -> Self {
        let (start, end) = (self.state_count as State, self.state_count as State + 1);
        let link = |source, target| GnfaEdge { source, label: Regex::epsilon(), target };
        let entries = self.starts.iter().map(|&state| link(start, state));
        let exits = self.finals.iter().map(|&state| link(state, end));
        let edges = entries.chain(self.edges.iter().cloned()).chain(exits).collect();
        Self { state_count: self.state_count + 2, starts: vec![start], finals: vec![end], edges }
    }

    /// Eliminates one state. All ids stay, and `state` is left with no edge and is neither a start nor final.
    ///
    /// If it was a start state, a new start state is added first, and then a new final state if it was final, with the
    /// next free ids. Parallel edges are merged and every label is made [`plain`](Regex::plain).
    pub fn eliminate(&self, state: State, budget: &Budget, steps: &mut Steps<Elimination>) -> Result<Self, Stop> {
        let mut result = self.clone();
        for (ends, entering) in [(&mut result.starts, true), (&mut result.finals, false)] {
            if ends.contains(&state) {
                let fresh = result.state_count as State;
                result.state_count += 1;
                for old in std::mem::replace(ends, vec![fresh]) {
                    let (source, target) = if entering { (fresh, old) } else { (old, fresh) };
                    result.edges.push(GnfaEdge { source, label: Regex::epsilon(), target });
                }
            }
        }
        let mut graph = Graph::new(&result, Rules::Trivial)?;
        eliminate(&mut graph, state, budget, steps)?;
        result.edges = graph.edges();
        for edge in &mut result.edges {
            edge.label = edge.label.finished()?;
        }
        Ok(result)
    }

    /// Eliminates the states in `order`, and then the others, each time the one that adds the fewest letters.
    ///
    /// Unless this [`is_normal`](Self::is_normal), the steps are about its [`normalized`](Self::normalized) form. The
    /// start and final states of the normal form stay even if they are in `order`.
    pub fn to_regex(&self, order: &[State], budget: &Budget, steps: &mut Steps<Elimination>) -> Result<Regex, Stop> {
        let normal = if self.is_normal() { self } else { &self.normalized() };
        let (start, end) = (normal.starts[0], normal.finals[0]);
        let mut graph = Graph::new(normal, Rules::Trivial)?;
        let useful = graph.between(&[start], &[end]);
        let mut pending: Vec<bool> = (0..normal.state_count as State).map(|q| q != start && q != end).collect();
        let useless = (0..normal.state_count as State).filter(|&state| !useful[state as usize]);
        for state in order.iter().copied().chain(useless) {
            if !pending.get_mut(state as usize).is_some_and(std::mem::take) {
                continue;
            }
            if useful[state as usize] {
                eliminate(&mut graph, state, budget, steps)?;
            } else {
                steps.record(|| Elimination { state, cycle: graph.label(state, state), changes: Vec::new() });
                graph.remove(state);
            }
        }
        let mut cheapest = Cheapest::among(&graph, |state| pending[state as usize]);
        while let Some(state) = cheapest.next(&graph) {
            eliminate(&mut graph, state, budget, steps)?;
        }
        graph.label(start, end).finished()
    }
}

fn eliminate(graph: &mut Graph, state: State, budget: &Budget, steps: &mut Steps<Elimination>) -> Result<(), Stop> {
    let elimination = graph.eliminate(state, steps.has_room(), budget)?;
    steps.record(|| elimination);
    Ok(())
}
