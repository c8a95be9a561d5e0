/// A state's id, below [`Automaton::state_count`].
pub type State = u32;
/// A symbol's place in its alphabet.
pub type Symbol = u32;
/// The label of an ε-transition. It sorts after every symbol.
pub const EPSILON: Symbol = Symbol::MAX;

/// A transition, seen from its source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// The symbol that it reads, or [`EPSILON`].
    pub label: Symbol,
    /// The state that it enters.
    pub target: State,
}

/// A finite automaton of any kind, from a partial DFA to an ε-NFA with several start states.
///
/// All transitions lie in one array, sorted by source, label and target, without repeats.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    pub(crate) symbol_count: u32,
    /// Sorted, without repeats.
    pub(crate) starts: Vec<State>,
    pub(crate) finals: Vec<bool>,
    /// The edges of state `q` are `edges[offsets[q]..offsets[q + 1]]`.
    pub(crate) offsets: Vec<u32>,
    pub(crate) edges: Vec<Edge>,
}

impl Automaton {
    /// How many states there are, useless ones included.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The size of the alphabet, which may have symbols that no transition reads.
    pub fn symbol_count(&self) -> usize {
        self.symbol_count as usize
    }

    /// How many transitions there are, those on ε included.
    pub fn transition_count(&self) -> usize {
        self.edges.len()
    }

    /// The id of every state, in order.
    pub fn states(&self) -> std::ops::Range<State> {
        0..self.finals.len() as State
    }

    /// The start states, sorted. There may be none.
    pub fn starts(&self) -> &[State] {
        &self.starts
    }

    /// Whether a run may begin in `state`, found by binary search.
    pub fn is_start(&self, state: State) -> bool {
        self.starts.binary_search(&state).is_ok()
    }

    /// Whether a run that ends in `state` accepts. Constant time.
    #[inline]
    pub fn is_final(&self, state: State) -> bool {
        self.finals[state as usize]
    }

    /// The final states, in order. Linear in all states.
    pub fn finals(&self) -> impl Iterator<Item = State> + Clone + '_ {
        self.states().filter(|&state| self.is_final(state))
    }

    /// The transitions from `state`, by label and then by target.
    #[inline]
    pub fn edges(&self, state: State) -> &[Edge] {
        &self.edges[self.offsets[state as usize] as usize..self.offsets[state as usize + 1] as usize]
    }

    /// The transitions from `state` on `label`, found by binary search.
    #[inline]
    pub fn edges_on(&self, state: State, label: Symbol) -> &[Edge] {
        let edges = self.edges(state);
        let edges = &edges[edges.partition_point(|edge| edge.label < label)..];
        &edges[..edges.partition_point(|edge| edge.label == label)]
    }

    /// Linear in the transitions.
    pub fn has_epsilon(&self) -> bool {
        self.edges.iter().any(|edge| edge.label == EPSILON)
    }

    /// One start state, no ε and no choice. Linear in the transitions.
    pub fn is_deterministic(&self) -> bool {
        self.starts.len() == 1
            && !self.has_epsilon()
            && self.states().all(|state| self.edges(state).windows(2).all(|pair| pair[0].label != pair[1].label))
    }

    /// A transition for every state and symbol. Linear in the transitions.
    pub fn is_complete(&self) -> bool {
        let is_every_symbol = |state| self.edges(state).iter().map(|edge| edge.label).eq(0..self.symbol_count);
        self.states().all(|state| {
            let labels = self.edges(state).chunk_by(|a, b| a.label == b.label);
            is_every_symbol(state) || labels.filter(|edges| edges[0].label != EPSILON).count() == self.symbol_count()
        })
    }
}

/// Gathers states and transitions in any order.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    starts: Vec<State>,
    finals: Vec<bool>,
    /// While the transitions come in the order of their sources: where those of each source begin.
    offsets: Vec<u32>,
    /// Once they do not: the source of each. Empty until then.
    sources: Vec<State>,
    edges: Vec<Edge>,
}

impl Builder {
    /// With the states `0..count`, none of them start or final.
    pub fn with_states(count: usize) -> Self {
        Self { finals: vec![false; count], ..Self::default() }
    }

    /// With no state yet, but with room for about so many sources and transitions.
    pub fn with_capacity(sources: usize, transitions: usize) -> Self {
        Self { offsets: Vec::with_capacity(sources + 1), edges: Vec::with_capacity(transitions), ..Self::default() }
    }

    /// Adds `count` states, with the next free ids.
    pub fn add_states(&mut self, count: usize) {
        self.finals.resize(self.finals.len() + count, false);
    }

    /// Adds a state that is neither start nor final, and gives its id.
    pub fn add_state(&mut self) -> State {
        self.finals.push(false);
        self.finals.len() as State - 1
    }

    /// How many states were added, which is the id of the next.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// How many transitions were added, repeats included.
    pub fn transition_count(&self) -> usize {
        self.edges.len()
    }

    /// Makes `state` one of the start states. Earlier ones stay.
    pub fn set_start(&mut self, state: State) {
        self.starts.push(state);
    }

    /// Makes `state` final. It must have been added.
    pub fn set_final(&mut self, state: State) {
        self.finals[state as usize] = true;
    }

    /// Adds a transition, whose states must be added before [`Self::build`]. Adding by ascending source is cheapest.
    #[inline(always)]
    pub fn add(&mut self, source: State, label: Symbol, target: State) {
        if !self.sources.is_empty() {
            self.sources.push(source);
        } else if source as usize + 1 < self.offsets.len() {
            self.list_sources(source);
        } else {
            while self.offsets.len() <= source as usize {
                self.offsets.push(self.edges.len() as u32);
            }
        }
        self.edges.push(Edge { label, target });
    }

    #[cold]
    fn list_sources(&mut self, next: State) {
        let ends = std::mem::take(&mut self.offsets).into_iter().skip(1).chain([self.edges.len() as u32]);
        (0..).zip(ends).for_each(|(source, end)| self.sources.resize(end as usize, source));
        self.sources.push(next);
    }

    /// Adds the states and transitions of `other`, none of them start or final, and returns the id of its first state.
    pub(crate) fn add_copy(&mut self, other: &Automaton) -> State {
        let first = self.finals.len() as State;
        self.add_states(other.state_count());
        for state in other.states() {
            other.edges(state).iter().for_each(|edge| self.add(first + state, edge.label, first + edge.target));
        }
        first
    }

    /// Changes every label but ε.
    pub fn relabel(&mut self, new_symbol: impl Fn(Symbol) -> Symbol) {
        for edge in self.edges.iter_mut().filter(|edge| edge.label != EPSILON) {
            edge.label = new_symbol(edge.label);
        }
    }

    /// Sorts the transitions and drops repeats, in about linear time.
    pub fn build(self, symbol_count: usize) -> Automaton {
        let Self { mut starts, finals, mut offsets, sources, mut edges } = self;
        starts.sort_unstable();
        starts.dedup();
        if sources.is_empty() {
            assert!(offsets.len() <= finals.len(), "a transition leaves a state that was never added");
            offsets.resize(finals.len() + 1, edges.len() as u32);
        } else {
            offsets = vec![0u32; finals.len() + 1];
            sources.iter().for_each(|&source| offsets[source as usize + 1] += 1);
            for state in 0..finals.len() {
                offsets[state + 1] += offsets[state];
            }
            let mut free = offsets.clone();
            let mut placed = vec![Edge::default(); edges.len()];
            for (&source, &edge) in sources.iter().zip(&edges) {
                placed[free[source as usize] as usize] = edge;
                free[source as usize] += 1;
            }
            edges = placed;
        }
        let mut kept = 0;
        for state in 0..finals.len() {
            let row = offsets[state] as usize..offsets[state + 1] as usize;
            if kept == row.start && edges[row.clone()].is_sorted_by(|a, b| a < b) {
                kept = row.end;
                continue;
            }
            edges[row.clone()].sort_unstable();
            let first = kept;
            offsets[state] = first as u32;
            for index in row {
                if kept == first || edges[kept - 1] != edges[index] {
                    edges[kept] = edges[index];
                    kept += 1;
                }
            }
        }
        offsets[finals.len()] = kept as u32;
        edges.truncate(kept);
        edges.shrink_to_fit();
        Automaton { symbol_count: symbol_count as u32, starts, finals, offsets, edges }
    }
}
