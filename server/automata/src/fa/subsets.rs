//! Sets of states, stored once each in one arena.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::{Budget, State, Stop};

/// The set of old states that each state of a new automaton stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subsets {
    offsets: Vec<u32>,
    members: Vec<State>,
}

impl Subsets {
    /// The members of `state`, sorted. A trap has none.
    pub fn members(&self, state: State) -> Vec<State> {
        self.get(state).to_vec()
    }

    #[inline]
    fn get(&self, id: u32) -> &[State] {
        &self.members[self.offsets[id as usize] as usize..self.offsets[id as usize + 1] as usize]
    }
}

/// Numbers sorted sets in the order in which they are first seen.
pub(crate) struct Interner {
    sets: Subsets,
    /// Id and hash, so that neither growing nor a miss has to visit the arena.
    table: HashTable<(u32, u32)>,
}

impl Interner {
    pub(crate) fn new() -> Self {
        Self { sets: Subsets { offsets: vec![0], members: Vec::new() }, table: HashTable::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.table.len()
    }

    pub(crate) fn member_count(&self) -> usize {
        self.sets.members.len()
    }

    #[inline]
    pub(crate) fn get(&self, id: u32) -> &[State] {
        self.sets.get(id)
    }

    #[inline]
    pub(crate) fn intern(&mut self, set: &[State]) -> u32 {
        let hash = FxBuildHasher.hash_one(set) as u32;
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        if let Some(&(id, _)) = self.table.find(spread(hash), |&(id, other)| other == hash && self.get(id) == set) {
            return id;
        }
        let id = self.len() as u32;
        self.table.insert_unique(spread(hash), (id, hash), |&(_, hash)| spread(hash));
        self.sets.members.extend_from_slice(set);
        self.sets.offsets.push(self.sets.members.len() as u32);
        id
    }

    /// Fails if there are more sets or members than the budget allows.
    #[inline]
    pub(crate) fn check(&self, budget: &Budget) -> Result<(), Stop> {
        budget.states(self.len())?;
        budget.items(self.member_count())
    }

    pub(crate) fn into_subsets(self) -> Subsets {
        self.sets
    }
}
