//! Sets of words of one length, as the states of one minimal acyclic automaton. Equal sets have the same id.

use hashbrown::HashTable;

use super::meter::Meter;
use crate::{Edge, Stop, Symbol};

/// The words that lead from one state to [`EMPTY_WORD`].
pub(super) type Set = u32;

/// No word, at any length.
pub(super) const NOTHING: Set = 0;
pub(super) const EMPTY_WORD: Set = 1;

/// The most answers that are remembered. A forgotten one costs only steps.
const MOST_REMEMBERED: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Union,
    Intersection,
    Difference,
    Concatenation,
    Reversal,
    Shuffle,
}

type Question = (Operation, Set, Set);

#[derive(Clone)]
pub(super) struct Store {
    pub(super) meter: Meter,
    /// The edges of set `s` are `edges[offsets[s]..offsets[s + 1]]`, by label. None leads to [`NOTHING`].
    offsets: Vec<u32>,
    edges: Vec<Edge>,
    ids: HashTable<Set>,
    /// Each question has one slot, which it takes from any other.
    answers: Vec<(Question, Set)>,
    answered: usize,
    /// The edges of the sets that are being built, innermost last.
    pending: Vec<Edge>,
}

/// The same with 32 and with 64 bits, since what is forgotten decides how far the steps reach.
fn scatter(seed: u64, high: u32, low: u32) -> u64 {
    let mixed = (seed.rotate_left(23) ^ (u64::from(high) << 32 | u64::from(low))).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93).rotate_left(26)
}

fn hash(edges: &[Edge]) -> u64 {
    edges.iter().fold(0, |seed, edge| scatter(seed, edge.label, edge.target))
}

impl Store {
    const UNASKED: (Question, Set) = ((Operation::Union, NOTHING, NOTHING), NOTHING);

    pub(super) fn new(meter: Meter) -> Self {
        let (answers, ids) = (vec![Self::UNASKED; 256], HashTable::new());
        Self { meter, offsets: vec![0; 3], edges: Vec::new(), ids, answers, answered: 0, pending: Vec::new() }
    }

    fn places(&self, set: Set) -> std::ops::Range<usize> {
        self.offsets[set as usize] as usize..self.offsets[set as usize + 1] as usize
    }

    pub(super) fn edges(&self, set: Set) -> &[Edge] {
        &self.edges[self.places(set)]
    }

    fn push(&mut self, label: Symbol, target: Set) {
        if target != NOTHING {
            self.pending.push(Edge { label, target });
        }
    }

    /// The set with the edges that were pushed from `first` on.
    fn finish(&mut self, first: usize) -> Result<Set, Stop> {
        let Self { offsets, edges, ids, pending, meter, .. } = self;
        let new = &pending[first..];
        meter.spend(1.max(new.len() / 2))?;
        if new.is_empty() {
            return Ok(NOTHING);
        }
        let of = |set: Set| &edges[offsets[set as usize] as usize..offsets[set as usize + 1] as usize];
        let code = hash(new);
        let set = match ids.find(code, |&set| of(set) == new) {
            Some(&set) => set,
            None => {
                meter.budget.items(edges.len().saturating_add(new.len()).saturating_mul(4))?;
                let set = offsets.len() as Set - 1;
                ids.insert_unique(code, set, |&set| hash(of(set)));
                edges.extend_from_slice(new);
                offsets.push(edges.len() as u32);
                set
            }
        };
        pending.truncate(first);
        Ok(set)
    }

    fn slot(&self, (operation, left, right): Question) -> usize {
        (scatter(operation as u64, left, right) & (self.answers.len() as u64 - 1)) as usize
    }

    fn recalled(&mut self, asked: Question, work: impl FnOnce(&mut Self) -> Result<Set, Stop>) -> Result<Set, Stop> {
        let (question, answer) = self.answers[self.slot(asked)];
        if question == asked {
            return Ok(answer);
        }
        let answer = work(self)?;
        self.answered += 1;
        if self.answered > self.answers.len() / 2 && self.answers.len() < MOST_REMEMBERED {
            let larger = vec![Self::UNASKED; self.answers.len() * 4];
            for old in std::mem::replace(&mut self.answers, larger) {
                let slot = self.slot(old.0);
                self.answers[slot] = old;
            }
        }
        let slot = self.slot(asked);
        self.answers[slot] = (asked, answer);
        Ok(answer)
    }

    /// Each word of `rest` with `prefix` before it.
    pub(super) fn prefixed(&mut self, prefix: &[Symbol], rest: Set) -> Result<Set, Stop> {
        prefix.iter().rev().try_fold(rest, |rest, &symbol| {
            let first = self.pending.len();
            self.push(symbol, rest);
            self.finish(first)
        })
    }

    /// The set of `words`, which are sorted and equally long, without their first `skipped` symbols.
    pub(super) fn listed(&mut self, words: &[&[Symbol]], skipped: usize) -> Result<Set, Stop> {
        if words.first().is_some_and(|word| word.len() == skipped) {
            return Ok(EMPTY_WORD);
        }
        let first = self.pending.len();
        for alike in words.chunk_by(|a, b| a[skipped] == b[skipped]) {
            let rest = self.listed(alike, skipped + 1)?;
            self.push(alike[0][skipped], rest);
        }
        self.finish(first)
    }

    /// Both sets have words of the same length, here as in an intersection and a difference.
    pub(super) fn union(&mut self, left: Set, right: Set) -> Result<Set, Stop> {
        self.merged(Operation::Union, left, right)
    }

    pub(super) fn intersection(&mut self, left: Set, right: Set) -> Result<Set, Stop> {
        self.merged(Operation::Intersection, left, right)
    }

    pub(super) fn difference(&mut self, left: Set, right: Set) -> Result<Set, Stop> {
        self.merged(Operation::Difference, left, right)
    }

    fn merged(&mut self, operation: Operation, left: Set, right: Set) -> Result<Set, Stop> {
        let (low, high) = (left.min(right), left.max(right));
        if low == NOTHING || low == high {
            return Ok(match operation {
                Operation::Union => high,
                Operation::Intersection => low,
                _ if low == high => NOTHING,
                _ => left,
            });
        }
        let question =
            if operation == Operation::Difference { (operation, left, right) } else { (operation, low, high) };
        self.recalled(question, |store| {
            let (first, mut rows) = (store.pending.len(), [left, right].map(|set| store.places(set)));
            store.meter.spend((rows[0].len() + rows[1].len()) / 8)?;
            loop {
                let heads = [0, 1].map(|side| rows[side].clone().next().map(|place| store.edges[place]));
                let Some(label) = heads.iter().flatten().map(|edge| edge.label).min() else { break };
                let [left, right] = [0, 1].map(|side| {
                    let head = heads[side].filter(|edge| edge.label == label);
                    rows[side].start += usize::from(head.is_some());
                    head.map_or(NOTHING, |edge| edge.target)
                });
                let target = store.merged(operation, left, right)?;
                store.push(label, target);
            }
            store.finish(first)
        })
    }

    /// Replaces what follows each first symbol.
    fn mapped(&mut self, set: Set, rest: impl Fn(&mut Self, Set) -> Result<Set, Stop>) -> Result<Set, Stop> {
        let first = self.pending.len();
        for place in self.places(set) {
            let Edge { label, target } = self.edges[place];
            let target = rest(self, target)?;
            self.push(label, target);
        }
        self.finish(first)
    }

    /// It copies `left`, and so costs nothing for the size of `right`.
    pub(super) fn concatenation(&mut self, left: Set, right: Set) -> Result<Set, Stop> {
        match (left, right) {
            (NOTHING, _) | (_, NOTHING) => Ok(NOTHING),
            (EMPTY_WORD, other) | (other, EMPTY_WORD) => Ok(other),
            _ => self.recalled((Operation::Concatenation, left, right), |store| {
                store.mapped(left, |store, rest| store.concatenation(rest, right))
            }),
        }
    }

    pub(super) fn shuffle(&mut self, left: Set, right: Set) -> Result<Set, Stop> {
        match (left.min(right), left.max(right)) {
            (NOTHING, _) => Ok(NOTHING),
            (EMPTY_WORD, other) => Ok(other),
            (low, high) => self.recalled((Operation::Shuffle, low, high), |store| {
                let first = store.mapped(low, |store, rest| store.shuffle(rest, high))?;
                let second = store.mapped(high, |store, rest| store.shuffle(low, rest))?;
                store.union(first, second)
            }),
        }
    }

    pub(super) fn reversal(&mut self, set: Set) -> Result<Set, Stop> {
        if set <= EMPTY_WORD {
            return Ok(set);
        }
        self.recalled((Operation::Reversal, set, set), |store| {
            store.places(set).try_fold(NOTHING, |all, place| {
                let Edge { label, target } = store.edges[place];
                let (rest, last) = (store.reversal(target)?, store.prefixed(&[label], EMPTY_WORD)?);
                let words = store.concatenation(rest, last)?;
                store.union(all, words)
            })
        })
    }

    /// The first `count` words, in the order of the alphabet.
    pub(super) fn first_words(&self, set: Set, count: usize) -> Vec<Vec<Symbol>> {
        let (mut words, mut waiting) = (Vec::new(), vec![(set, Vec::new())]);
        while words.len() < count
            && let Some((set, word)) = waiting.pop()
        {
            let longer = |edge: &Edge| (edge.target, [&word[..], &[edge.label]].concat());
            waiting.extend(self.edges(set).iter().take(count).rev().map(longer));
            words.extend((set == EMPTY_WORD).then_some(word));
        }
        words
    }

    /// How many words each set has, by its id.
    pub(super) fn sizes(&self) -> Vec<f64> {
        let mut sizes = vec![0.0, 1.0];
        for set in 2..self.offsets.len() as Set - 1 {
            sizes.push(self.edges(set).iter().map(|edge| sizes[edge.target as usize]).sum());
        }
        sizes
    }
}
