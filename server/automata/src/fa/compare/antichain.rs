//! Proves an inclusion with antichains (De Wulf, Doyen, Henzinger and Raskin).
//!
//! A left state that was met with some set of right states need not be looked at with a larger one. The smallest sets
//! come first, whatever their words, so this finds that there is a witness but not the shortest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::search::Halt;
use crate::fa::closure::{Closures, Moves, any_final, matters};
use crate::fa::subsets::Interner;
use crate::{Automaton, Budget, State, Symbol};

/// An interned set of right states.
#[derive(Clone, Default)]
struct Right {
    /// The left states that are still to be looked at with it.
    waiting: Vec<State>,
    /// The last turn in which it was held against the set of that turn, and whether it is within that one.
    compared: (u32, bool),
}

/// A search that can go on where its effort ran out.
pub(crate) struct Antichains<'a> {
    both: &'a Automaton,
    closures: Closures<'a>,
    moves: Moves,
    sets: Interner,
    rights: Vec<Right>,
    successors: FxHashMap<(u32, Symbol), u32>,
    by_size: BinaryHeap<Reverse<(usize, u32)>>,
    /// For each left state, the sets that it was looked at with.
    met: Vec<Vec<u32>>,
    turn: u32,
    /// For each right state, the last turn whose set has it.
    member_in: Vec<u32>,
    items: usize,
}

impl<'a> Antichains<'a> {
    /// The states of the left automaton come first in `both`.
    pub(super) fn new(both: &'a Automaton, left_states: State) -> Self {
        let mut search = Self {
            both,
            closures: Closures::new(both),
            moves: Moves::new(both),
            sets: Interner::new(both.state_count()),
            rights: Vec::new(),
            successors: FxHashMap::default(),
            by_size: BinaryHeap::new(),
            met: vec![Vec::new(); left_states as usize],
            turn: 0,
            member_in: vec![0; both.state_count()],
            items: 0,
        };
        let (left, right) = both.starts().iter().partition(|&&state| state < left_states);
        let right = search.intern(right);
        search.wait(left, right);
        search
    }

    /// Whether the right automaton accepts all that the left one does. `effort` counts the earlier calls too.
    pub(crate) fn is_included(&mut self, effort: usize, budget: &Budget) -> Result<bool, Halt> {
        while let Some(Reverse((_, right))) = self.by_size.pop() {
            let left = self.uncovered(right);
            if any_final(self.both, &left) && !any_final(self.both, self.sets.get(right)) {
                return Ok(false);
            }
            self.moves.gather(self.both, &left);
            for place in 0..self.moves.symbols().len() {
                let symbol = self.moves.symbols()[place];
                let next = self.successor(right, symbol);
                self.wait(self.moves.on(symbol).to_vec(), next);
                budget.items(self.items + self.sets.member_count())?;
            }
            budget.states(self.sets.len())?;
            budget.work(self.closures.work.saturating_mul(2))?;
            if self.closures.work > effort {
                return Err(Halt::Tired);
            }
        }
        Ok(true)
    }

    /// Takes the states that wait with this set, and keeps those that were not met with a subset of it.
    fn uncovered(&mut self, right: u32) -> Vec<State> {
        let Self { sets, rights, met, turn, member_in, closures, .. } = self;
        *turn += 1;
        let (mut left, larger) = (std::mem::take(&mut rights[right as usize].waiting), sets.get(right));
        rights[right as usize].compared = (*turn, true);
        larger.iter().for_each(|&state| member_in[state as usize] = *turn);
        closures.work += larger.len();
        left.retain(|&state| {
            let is_covered = met[state as usize].iter().any(|&set| {
                let compared = &mut rights[set as usize].compared;
                closures.work += 1;
                if compared.0 != *turn {
                    let smaller = sets.get(set);
                    let shared = smaller.iter().take_while(|&&state| member_in[state as usize] == *turn).count();
                    closures.work += shared;
                    *compared = (*turn, shared == smaller.len());
                }
                compared.1
            });
            met[state as usize].extend((!is_covered).then_some(right));
            !is_covered
        });
        left
    }

    fn successor(&mut self, right: u32, symbol: Symbol) -> u32 {
        if let Some(&known) = self.successors.get(&(right, symbol)) {
            return known;
        }
        let members = self.sets.get(right);
        self.closures.work += 4 * members.len();
        let edges = members.iter().flat_map(|&state| self.both.edges_on(state, symbol));
        let next = self.intern(edges.map(|edge| edge.target).collect());
        self.items += 16;
        self.successors.insert((right, symbol), next);
        next
    }

    fn intern(&mut self, mut set: Vec<State>) -> u32 {
        self.close(&mut set);
        let id = self.sets.intern(&set);
        self.rights.resize(self.sets.len(), Right::default());
        id
    }

    fn wait(&mut self, mut left: Vec<State>, right: u32) {
        self.close(&mut left);
        let waiting = &mut self.rights[right as usize].waiting;
        if waiting.is_empty() && !left.is_empty() {
            self.by_size.push(Reverse((self.sets.get(right).len(), right)));
        }
        self.items += left.len();
        waiting.extend(left);
    }

    fn close(&mut self, set: &mut Vec<State>) {
        self.closures.close(set);
        self.closures.work += 32;
        set.retain(|&state| matters(self.both, state));
    }
}
