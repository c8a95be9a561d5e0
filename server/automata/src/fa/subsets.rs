//! Sets of states, stored once each in one arena.

use super::determinize::for_each_bit;
use super::id_table::{IdTable, mix};
use super::reach::{BATCH, prefetch_rows};
use crate::{Automaton, Budget, State, Stop};

/// The set of old states that each state of a new automaton stands for.
#[derive(Clone, Debug)]
pub struct Subsets(Store);

#[derive(Clone, Debug)]
enum Store {
    Lists(Lists),
    /// `width` words for each set, and the state that each bit stands for.
    Bits {
        words: Vec<u64>,
        width: usize,
        states: Vec<State>,
    },
}

impl Subsets {
    pub(crate) fn of_bits(words: Vec<u64>, width: usize, states: Vec<State>) -> Self {
        Self(Store::Bits { words, width, states })
    }

    /// The members of `state`, sorted. A trap has none.
    pub fn members(&self, state: State) -> Vec<State> {
        match &self.0 {
            Store::Lists(lists) => lists.get(state).to_vec(),
            Store::Bits { words, width, states } => {
                let words = &words[state as usize * width..][..*width];
                let mut members = Vec::with_capacity(words.iter().map(|word| word.count_ones() as usize).sum());
                for_each_bit(words, |bit| members.push(states[bit]));
                members
            }
        }
    }
}

#[derive(Clone, Debug)]
struct Lists {
    offsets: Vec<u32>,
    members: Vec<State>,
}

impl Lists {
    #[inline]
    fn get(&self, id: u32) -> &[State] {
        &self.members[self.offsets[id as usize] as usize..self.offsets[id as usize + 1] as usize]
    }
}

/// Numbers lists of states in the order in which they are first seen.
pub(crate) struct Interner {
    lists: Lists,
    /// For each state, one more than the id of the first list that ended with it. In a large automaton with little
    /// choice that is nearly every list, so they are never hashed.
    by_last: Vec<u32>,
    others: IdTable,
}

impl Interner {
    /// `state_count` affects only the speed.
    pub(crate) fn new(state_count: usize) -> Self {
        let lists = Lists { offsets: vec![0], members: Vec::new() };
        Self { lists, by_last: vec![0; state_count], others: IdTable::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.lists.offsets.len() - 1
    }

    pub(crate) fn member_count(&self) -> usize {
        self.lists.members.len()
    }

    #[inline]
    pub(crate) fn get(&self, id: u32) -> &[State] {
        self.lists.get(id)
    }

    /// Brings into the cache what the subset construction needs for the sets from `first` on, and says how many that was.
    pub(crate) fn prefetch(&self, first: u32, nfa: &Automaton) -> usize {
        let offsets = &self.lists.offsets[first as usize..];
        let count =
            offsets[1..].iter().take(BATCH).take_while(|&&end| (end - offsets[0]) as usize <= 4 * BATCH).count().max(1);
        let members = &self.lists.members[offsets[0] as usize..offsets[count] as usize];
        prefetch_rows(nfa, members);
        let slot = |state: State| nfa.edges(state).first().map_or(0, |edge| self.by_last[edge.target as usize]);
        std::hint::black_box(members.iter().fold(0, |sum, &state| sum ^ slot(state) ^ u32::from(nfa.is_final(state))));
        count
    }

    #[inline]
    pub(crate) fn intern(&mut self, list: &[State]) -> u32 {
        let new = self.len() as u32;
        let id = match list.last().and_then(|&last| self.by_last.get_mut(last as usize)) {
            Some(slot @ 0) => {
                *slot = new + 1;
                new
            }
            Some(&mut slot) if self.lists.get(slot - 1) == list => slot - 1,
            _ => self.others.find_or_insert(hash(list), new, |id| self.lists.get(id) == list),
        };
        if id == new {
            self.lists.members.extend_from_slice(list);
            self.lists.offsets.push(self.lists.members.len() as u32);
        }
        id
    }

    /// Fails if there are more sets or members than the budget allows.
    #[inline]
    pub(crate) fn check(&self, budget: &Budget) -> Result<(), Stop> {
        budget.states(self.len())?;
        budget.items(self.member_count())
    }

    pub(crate) fn into_subsets(self) -> Subsets {
        Subsets(Store::Lists(self.lists))
    }
}

#[inline]
fn hash(list: &[State]) -> u32 {
    let word = |pair: &[State]| pair.iter().fold(0, |word, &state| word << 32 | u64::from(state));
    (mix(list.chunks(2).fold(mix(list.len() as u64), |hash, pair| mix(hash ^ word(pair)))) >> 32) as u32
}
