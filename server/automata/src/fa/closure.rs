//! ε-closures, and the moves of a set of states.

use crate::{Automaton, EPSILON, State, Symbol};

/// The ε-closure of `states`, sorted. It holds `states` themselves.
///
/// Each call costs a pass over the states; [`Closures`] pays that once for many sets.
pub fn closure(automaton: &Automaton, states: &[State]) -> Vec<State> {
    Closures::new(automaton).of(states)
}

/// Computes many ε-closures in one automaton, each in time proportional to its size.
pub struct Closures<'a> {
    automaton: &'a Automaton,
    /// All false between calls.
    seen: Vec<bool>,
    /// The states and transitions looked at so far.
    pub(crate) work: usize,
}

impl<'a> Closures<'a> {
    /// Linear in the states, which is why one value should serve many closures.
    pub fn new(automaton: &'a Automaton) -> Self {
        Self { automaton, seen: vec![false; automaton.state_count()], work: 0 }
    }

    /// The ε-closure of `states`, sorted.
    pub fn of(&mut self, states: &[State]) -> Vec<State> {
        let mut set = states.to_vec();
        self.close(&mut set);
        set
    }

    /// Replaces `set`, which may have repeats, by its sorted closure.
    pub(crate) fn close(&mut self, set: &mut Vec<State>) {
        self.work += set.len() + 1;
        set.retain(|&state| !std::mem::replace(&mut self.seen[state as usize], true));
        let mut next = 0;
        while let Some(&state) = set.get(next) {
            next += 1;
            for edge in self.automaton.edges(state).iter().rev().take_while(|edge| edge.label == EPSILON) {
                self.work += 1;
                if !std::mem::replace(&mut self.seen[edge.target as usize], true) {
                    set.push(edge.target);
                }
            }
        }
        if set.len() > 32 && self.sort_if_dense(set) {
            return;
        }
        for &state in set.iter() {
            self.seen[state as usize] = false;
        }
        // Sorting is most of the cost of a large set.
        self.work += set.len() * (set.len() | 1).ilog2() as usize / 2;
        set.sort_unstable();
    }

    /// Reads the set off its marks and clears them, unless its members lie so far apart that sorting is quicker.
    fn sort_if_dense(&mut self, set: &mut [State]) -> bool {
        let (low, high) = set.iter().fold((State::MAX, 0), |(low, high), &state| (low.min(state), high.max(state)));
        let span = (high - low) as usize;
        if span / 8 >= set.len() {
            return false;
        }
        let mut count = 0;
        for (state, seen) in (low..).zip(&mut self.seen[low as usize..=high as usize]) {
            set[count] = state;
            count += usize::from(std::mem::take(seen));
        }
        self.work += span / 4;
        true
    }

    /// Puts into `next` the closed set that `set` moves to on `symbol`.
    pub(crate) fn step(&mut self, set: &[State], symbol: Symbol, next: &mut Vec<State>) {
        next.clear();
        self.work += set.len();
        if symbol != EPSILON {
            for &state in set {
                next.extend(self.automaton.edges_on(state, symbol).iter().map(|edge| edge.target));
            }
        }
        self.close(next);
    }
}

/// The targets of a set of states on every symbol, in time that does not depend on the size of the alphabet.
pub(crate) struct Moves {
    symbols: Vec<Symbol>,
    targets: Vec<Vec<State>>,
}

impl Moves {
    pub(crate) fn new(automaton: &Automaton) -> Self {
        Self { symbols: Vec::new(), targets: vec![Vec::new(); automaton.symbol_count()] }
    }

    pub(crate) fn gather(&mut self, automaton: &Automaton, set: &[State]) {
        for symbol in self.symbols.drain(..) {
            self.targets[symbol as usize].clear();
        }
        for &state in set {
            for edge in automaton.edges(state).iter().take_while(|edge| edge.label != EPSILON) {
                let targets = &mut self.targets[edge.label as usize];
                if targets.is_empty() {
                    self.symbols.push(edge.label);
                }
                targets.push(edge.target);
            }
        }
        self.symbols.sort_unstable();
    }

    /// The symbols that have a target, in order.
    pub(crate) fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// Unsorted, perhaps with repeats, and not closed.
    pub(crate) fn on(&self, symbol: Symbol) -> &[State] {
        &self.targets[symbol as usize]
    }
}

pub(crate) fn any_final(automaton: &Automaton, set: &[State]) -> bool {
    set.iter().any(|&state| automaton.is_final(state))
}

/// Whether a state bears on what a closed set accepts: it is final or reads a symbol.
pub(crate) fn matters(automaton: &Automaton, state: State) -> bool {
    automaton.is_final(state) || automaton.edges(state).first().is_some_and(|edge| edge.label != EPSILON)
}
