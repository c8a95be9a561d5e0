//! The graph that state elimination and Arden's lemma work on, and the order in which they take its states.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::{EdgeChange, Elimination, Gnfa, GnfaEdge, Regex, algebra};
use crate::{Budget, State, Stop};

/// Labels with more letters than this together give no answer within `limit`. Each of them ends up in the answer, and
/// shortening saves only a few of its letters.
pub(super) fn hopeless(limit: usize) -> usize {
    limit + limit / 4
}

/// How new labels are put together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rules {
    /// The trivial identities only, as a student would work.
    Trivial,
    /// Everything in [`algebra`].
    Shortening,
}

#[derive(Clone, Default)]
struct Vertex {
    /// `∅` if there is no loop. The other fields leave it out.
    cycle: Regex,
    outgoing: BTreeMap<State, Regex>,
    sources: BTreeSet<State>,
    letters_in: usize,
    letters_out: usize,
    /// The deepest label that ever touched this state.
    depth: usize,
    removed: bool,
}

#[derive(Clone)]
pub(super) struct Graph {
    vertices: Vec<Vertex>,
    rules: Rules,
    /// On all labels together.
    letters: usize,
    work: usize,
}

impl Graph {
    pub(super) fn new(gnfa: &Gnfa, rules: Rules) -> Result<Self, Stop> {
        let mut graph = Self { vertices: vec![Vertex::default(); gnfa.state_count], rules, letters: 0, work: 0 };
        for edge in &gnfa.edges {
            let label = graph.label(edge.source, edge.target).or(&edge.label.with_identities());
            label.within_limits()?;
            graph.set(edge.source, edge.target, label);
        }
        Ok(graph)
    }

    pub(super) fn states(&self) -> impl Iterator<Item = State> + '_ {
        (0..self.vertices.len() as State).filter(|&state| !self.vertex(state).removed)
    }

    pub(super) fn letters(&self) -> usize {
        self.letters
    }

    fn vertex(&self, state: State) -> &Vertex {
        &self.vertices[state as usize]
    }

    pub(super) fn label(&self, source: State, target: State) -> Regex {
        let vertex = self.vertex(source);
        if source == target { vertex.cycle.clone() } else { vertex.outgoing.get(&target).cloned().unwrap_or_default() }
    }

    /// The edges that leave `state`, its loop aside.
    pub(super) fn outgoing(&self, state: State) -> Vec<(State, Regex)> {
        self.vertex(state).outgoing.iter().map(|(&target, label)| (target, label.clone())).collect()
    }

    /// The edges that enter `state`, its loop aside.
    pub(super) fn incoming(&self, state: State) -> Vec<(State, Regex)> {
        self.vertex(state).sources.iter().map(|&source| (source, self.label(source, state))).collect()
    }

    pub(super) fn edges(&self) -> Vec<GnfaEdge> {
        let mut edges = Vec::new();
        for source in self.states() {
            let row = self.outgoing(source).into_iter().chain([(source, self.label(source, source))]);
            edges.extend(row.filter(|edge| !edge.1.is_empty()).map(|(target, label)| GnfaEdge {
                source,
                label,
                target,
            }));
        }
        edges.sort_by_key(|edge| (edge.source, edge.target));
        edges
    }

    /// `∅` removes the edge.
    pub(super) fn set(&mut self, source: State, target: State, label: Regex) {
        let (letters, depth, absent) = (label.letters(), label.depth(), label.is_empty());
        let from = &mut self.vertices[source as usize];
        from.depth = from.depth.max(depth);
        if source == target {
            self.letters = self.letters + letters - std::mem::replace(&mut from.cycle, label).letters();
            return;
        }
        let old = if absent { from.outgoing.remove(&target) } else { from.outgoing.insert(target, label) };
        let old_letters = old.map_or(0, |old| old.letters());
        from.letters_out = from.letters_out + letters - old_letters;
        let to = &mut self.vertices[target as usize];
        to.letters_in = to.letters_in + letters - old_letters;
        to.depth = to.depth.max(depth);
        _ = if absent { to.sources.remove(&source) } else { to.sources.insert(source) };
        self.letters = self.letters + letters - old_letters;
    }

    /// Drops `state` and its edges.
    pub(super) fn remove(&mut self, state: State) {
        for neighbour in self.neighbours(state).into_iter().chain([state]) {
            self.set(neighbour, state, Regex::empty());
            self.set(state, neighbour, Regex::empty());
        }
        self.vertices[state as usize] = Vertex { removed: true, ..Vertex::default() };
    }

    fn neighbours(&self, state: State) -> Vec<State> {
        let vertex = self.vertex(state);
        vertex.sources.iter().chain(vertex.outgoing.keys()).copied().collect()
    }

    /// Replaces `state` by an edge for each way through it. The result lists the changes only if `detailed`.
    pub(super) fn eliminate(&mut self, state: State, detailed: bool, budget: &Budget) -> Result<Elimination, Stop> {
        let (sources, targets, cycle) = (self.incoming(state), self.outgoing(state), self.label(state, state));
        // A new label costs about as much as this many elementary steps elsewhere.
        self.work = self.work.saturating_add(sources.len().saturating_mul(targets.len()).saturating_mul(128));
        budget.work(self.work)?;
        self.remove(state);
        let around = if self.rules == Rules::Trivial { cycle.starred() } else { algebra::star(&cycle) };
        let mut changes = Vec::new();
        for (source, into) in &sources {
            budget.proceed()?;
            for (target, out) in &targets {
                let old = self.label(*source, *target);
                let new = match self.rules {
                    Rules::Trivial => old.or(&Regex::product([into, &around, out])),
                    Rules::Shortening => algebra::sum([&old, &algebra::product([into, &around, out])]),
                };
                new.within_limits()?;
                if detailed {
                    let (source, target, into, out) = (*source, *target, into.clone(), out.clone());
                    changes.push(EdgeChange { source, target, old, into, out, new: new.clone() });
                }
                self.set(*source, *target, new);
            }
            if self.letters > hopeless(Budget::REGEX_SYMBOLS) {
                return Err(Stop::RegexSymbols(Budget::REGEX_SYMBOLS));
            }
        }
        Ok(Elimination { state, cycle, changes })
    }

    /// Which states lie on a path from one of `starts` to one of `ends`.
    pub(super) fn between(&self, starts: &[State], ends: &[State]) -> Vec<bool> {
        let reach = |roots: &[State], forward: bool| {
            let mut seen = vec![false; self.vertices.len()];
            let mut waiting = roots.to_vec();
            while let Some(state) = waiting.pop() {
                if !std::mem::replace(&mut seen[state as usize], true) {
                    let vertex = self.vertex(state);
                    if forward { waiting.extend(vertex.outgoing.keys()) } else { waiting.extend(&vertex.sources) }
                }
            }
            seen
        };
        reach(starts, true).into_iter().zip(reach(ends, false)).map(|(reached, alive)| reached && alive).collect()
    }

    /// Lower is better to eliminate next.
    pub(super) fn rank(&self, state: State) -> Rank {
        let vertex = self.vertex(state);
        let (sources, targets) = (vertex.sources.len() as i128, vertex.outgoing.len() as i128);
        let growth = vertex.letters_in as i128 * (targets - 1)
            + vertex.letters_out as i128 * (sources - 1)
            + vertex.cycle.letters() as i128 * (sources * targets - 1);
        let clamp = |value: i128| value.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        let (letters, edges) = (clamp(growth), clamp(sources * targets - sources - targets));
        Rank {
            depth_class: vertex.depth.saturating_sub(Regex::MAX_DEPTH * 3 / 4) / 40,
            growth: letters.saturating_mul(4).saturating_add(edges),
            touched: vertex.letters_in + vertex.letters_out,
            state: Reverse(state),
        }
    }
}

/// What eliminating a state would cost, the weightiest field first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    /// Deep labels wait, so that a long chain of choices becomes a wide regex instead of one that nests too deep.
    depth_class: usize,
    /// Mostly the letters gained, which is the weight of Delgado and Morais, and a little the edges gained.
    growth: i64,
    /// Short labels first, so that a chain is halved again and again.
    touched: usize,
    state: Reverse<State>,
}

/// Hands out states, always the cheapest to eliminate. The caller eliminates each before it asks for the next.
pub(super) struct Cheapest {
    queue: BinaryHeap<Reverse<Rank>>,
    waiting: Vec<bool>,
    changed: Vec<State>,
}

impl Cheapest {
    pub(super) fn among(graph: &Graph, include: impl Fn(State) -> bool) -> Self {
        let changed: Vec<State> = graph.states().filter(|&state| include(state)).collect();
        let mut waiting = vec![false; graph.vertices.len()];
        changed.iter().for_each(|&state| waiting[state as usize] = true);
        Self { queue: BinaryHeap::new(), waiting, changed }
    }

    pub(super) fn next(&mut self, graph: &Graph) -> Option<State> {
        let changed = self.changed.drain(..).filter(|&state| self.waiting[state as usize]);
        self.queue.extend(changed.map(|state| Reverse(graph.rank(state))));
        while let Some(Reverse(rank)) = self.queue.pop() {
            let state = rank.state.0;
            if self.waiting[state as usize] && graph.rank(state) == rank {
                self.waiting[state as usize] = false;
                self.changed = graph.neighbours(state);
                return Some(state);
            }
        }
        None
    }
}
