//! The position automaton of a small regex as bit sets, to compare many languages quickly.

use rustc_hash::FxHashSet;

use crate::Symbol;
use crate::regex::bits::bits;
use crate::regex::{Regex, View};

type Set = u128;

/// One bit stands for the start.
pub(super) const MOST_LETTERS: usize = Set::BITS as usize - 1;
/// A comparison gives up after this many pairs of sets.
const MOST_PAIRS: usize = 600;

pub(super) struct Positions {
    /// For the start and then for each letter.
    follow: Vec<Set>,
    /// The positions of each symbol of the alphabet.
    of_symbol: Vec<Set>,
    last: Set,
}

impl Positions {
    /// `alphabet` is sorted and has every symbol of `regex`, which has at most [`MOST_LETTERS`] letters.
    pub(super) fn new(regex: &Regex, alphabet: &[Symbol]) -> Self {
        let mut follow = Vec::with_capacity(regex.letters() + 1);
        follow.push(0);
        let mut positions = Self { follow, of_symbol: vec![0; alphabet.len()], last: 0 };
        let (first, last) = positions.add(regex, alphabet);
        positions.follow[0] = first;
        positions.last = last | Set::from(regex.is_nullable());
        positions
    }

    /// Gives the first and the last positions.
    fn add(&mut self, regex: &Regex, alphabet: &[Symbol]) -> (Set, Set) {
        if let View::Symbol(symbol) = regex.view() {
            let position = 1 << self.follow.len();
            self.follow.push(0);
            self.of_symbol[alphabet.partition_point(|&other| other < symbol)] |= position;
            return (position, position);
        }
        let (mut first, mut last, mut nullable_so_far) = (0, 0, true);
        let in_sequence = matches!(regex.view(), View::Concat(_));
        for part in regex.parts() {
            let (part_first, part_last) = self.add(part, alphabet);
            first |= if nullable_so_far { part_first } else { 0 };
            if in_sequence {
                bits(last).for_each(|position| self.follow[position] |= part_first);
                if !part.is_nullable() {
                    (last, nullable_so_far) = (0, false);
                }
            }
            last |= part_last;
        }
        if matches!(regex.view(), View::Star(_) | View::Plus(_)) {
            bits(last).for_each(|position| self.follow[position] |= first);
        }
        (first, last)
    }

    /// All that the future depends on: the positions that can come next, and in bit 0 whether the word is accepted.
    fn outlook(&self, set: Set) -> Set {
        bits(set).fold(Set::from(set & self.last != 0), |next, position| next | self.follow[position])
    }
}

/// Keeps its buffers from one comparison to the next.
#[derive(Default)]
pub(super) struct Comparer {
    seen: FxHashSet<(Set, Set)>,
    pairs: Vec<(Set, Set)>,
}

impl Comparer {
    /// True only if the languages are proved equal. Both have the same alphabet.
    pub(super) fn equal(&mut self, left: &Positions, right: &Positions, fuel: &mut usize) -> bool {
        self.seen.clear();
        self.pairs.clear();
        self.pairs.push((left.outlook(1), right.outlook(1)));
        let mut done = 0;
        while let Some(&(on_left, on_right)) = self.pairs.get(done) {
            if (on_left ^ on_right) & 1 != 0 || (on_left == 0) != (on_right == 0) || done == MOST_PAIRS {
                return false;
            }
            done += 1;
            *fuel = fuel.saturating_sub(2 * left.of_symbol.len());
            for (in_left, in_right) in left.of_symbol.iter().zip(&right.of_symbol) {
                let pair = (left.outlook(on_left & in_left), right.outlook(on_right & in_right));
                if pair != (0, 0) && self.seen.insert(pair) {
                    self.pairs.push(pair);
                }
            }
        }
        true
    }
}
