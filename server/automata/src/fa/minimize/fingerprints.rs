//! Moore's rounds on hashes, which most DFAs need few of.
//!
//! A state's fingerprint is mixed from those of its targets, so equivalent states always share one. The partition by
//! fingerprints is then checked exactly. A collision can therefore cost time, but never change the answer.

use super::live_moves;
use crate::fa::id_table::{IdTable, mix, mix_with};
use crate::fa::restrict::NONE;
use crate::{Automaton, Budget, State, Stop};

/// A partition of the live states that parts no equivalent ones and parts final ones from the rest, by first members.
pub(super) struct Guess {
    pub(super) classes: Vec<u32>,
    /// Whether it needs no more splitting.
    pub(super) is_stable: bool,
}

pub(super) fn guess(dfa: &Automaton, live: &[bool], budget: &Budget) -> Result<Guess, Stop> {
    let factors: Vec<u64> = (0..u64::from(dfa.symbol_count)).map(|symbol| mix(mix(symbol + 1)) | 1).collect();
    // A trap's fingerprint is and stays zero, so a transition to it counts as none.
    let first = |state| mix(u64::from(live[state as usize]) + u64::from(dfa.is_final(state)));
    let mut prints: Vec<u64> = dfa.states().map(first).collect();
    let mut next = vec![0; prints.len()];
    let mut variety = Variety::new(dfa.state_count());
    let mut slow_rounds = 0;
    for _ in 0..2 * (dfa.state_count() + 1).ilog2() {
        budget.proceed()?;
        for ((next, &own), row) in next.iter_mut().zip(&prints).zip(dfa.offsets.windows(2)) {
            *next = dfa.edges[row[0] as usize..row[1] as usize].iter().fold(mix(own), |sum, edge| {
                sum.wrapping_add(mix_with(prints[edge.target as usize], factors[edge.label as usize]))
            });
        }
        std::mem::swap(&mut prints, &mut next);
        // Go on while the number of classes grows by a good part, and then a little for the stragglers.
        slow_rounds = if variety.has_grown(&prints) { 0 } else { slow_rounds + 1 };
        if slow_rounds == 2 {
            break;
        }
    }
    drop(next);
    let classes = group(dfa, live, &prints);
    let agrees = |state: State, first: State| {
        first == NONE || first == state || live_moves(dfa, &classes, state).eq(live_moves(dfa, &classes, first))
    };
    Ok(Guess { is_stable: dfa.states().all(|state| agrees(state, classes[state as usize])), classes })
}

/// Estimates the number of different fingerprints by the bits that they set in a table.
struct Variety {
    bits: Vec<u64>,
    count: u32,
}

impl Variety {
    fn new(states: usize) -> Self {
        Self { bits: vec![0; states.div_ceil(32).next_power_of_two()], count: 0 }
    }

    fn has_grown(&mut self, prints: &[u64]) -> bool {
        self.bits.fill(0);
        let mask = self.bits.len() - 1;
        prints.iter().for_each(|&print| self.bits[(print >> 6) as usize & mask] |= 1 << (print & 63));
        let before = std::mem::replace(&mut self.count, self.bits.iter().map(|word| word.count_ones()).sum());
        self.count > before + before / 8
    }
}

fn group(dfa: &Automaton, live: &[bool], prints: &[u64]) -> Vec<u32> {
    // Only a state whose bit another state sets too needs the hash table.
    let mask = (prints.len() / 8).next_power_of_two() - 1;
    let place = |print: u64| ((print >> 6) as usize & mask, 1u64 << (print & 63));
    let mut seen = vec![[0u64; 2]; mask + 1];
    for (word, bit) in prints.iter().map(|&print| place(print)) {
        let [once, twice] = &mut seen[word];
        *twice |= *once & bit;
        *once |= bit;
    }
    let mut table = IdTable::new();
    let class = |(state, &print): (State, &u64)| {
        let (word, bit) = place(print);
        if !live[state as usize] {
            NONE
        } else if seen[word][1] & bit == 0 {
            state
        } else {
            let is_same = |other| prints[other as usize] == print && dfa.is_final(other) == dfa.is_final(state);
            table.find_or_insert((print >> 32) as u32, state, is_same)
        }
    };
    dfa.states().zip(prints).map(class).collect()
}
