//! The subset construction for an NFA of few states, where a subset is a few machine words.

use super::SubsetAutomaton;
use super::successors::Successors;
use crate::fa::closure::{Closures, matters};
use crate::fa::id_table::{IdTable, mix};
use crate::fa::rows::Rows;
use crate::fa::subsets::{Interner, Subsets};
use crate::{Automaton, Budget, State, Stop};

const MAX_STATES: usize = 512;
/// With more kinds of symbol than this, most of a row is likely to be empty.
const MAX_CLASSES: usize = 64;
/// How many targets are looked up together.
const BATCH: usize = 256;

/// The same answer as the general table gives, or none if the NFA is not of this kind.
pub(super) fn determinize(
    nfa: &Automaton,
    with_trap: bool,
    drops_idle_members: bool,
    budget: &Budget,
) -> Option<Result<SubsetAutomaton, Stop>> {
    let states: Vec<State> =
        nfa.states().filter(|&q| !drops_idle_members || matters(nfa, q)).take(MAX_STATES + 1).collect();
    if states.len() > MAX_STATES || nfa.state_count() > 8 * MAX_STATES {
        return None;
    }
    let classes = symbol_classes(nfa);
    let class_count = classes.iter().max().map_or(1, |&last| last as usize + 1);
    let input = Input { nfa, states, classes, class_count, with_trap, budget };
    (class_count <= MAX_CLASSES).then(|| match input.states.len().div_ceil(64) {
        0 | 1 => input.run::<1>(),
        2 => input.run::<2>(),
        3 | 4 => input.run::<4>(),
        _ => input.run::<8>(),
    })
}

/// Numbers the symbols so that those with the very same transitions share a number, in the order of their first.
fn symbol_classes(nfa: &Automaton) -> Vec<u32> {
    let mut columns = vec![Vec::new(); nfa.symbol_count()];
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            if let Some(column) = columns.get_mut(edge.label as usize) {
                column.extend([state, edge.target]);
            }
        }
    }
    let mut interner = Interner::new(0);
    columns.iter().map(|column| interner.intern(column)).collect()
}

struct Input<'a> {
    nfa: &'a Automaton,
    /// The state that each bit stands for.
    states: Vec<State>,
    classes: Vec<u32>,
    class_count: usize,
    with_trap: bool,
    budget: &'a Budget,
}

impl Input<'_> {
    fn bits<const W: usize>(&self, set: impl IntoIterator<Item = State>) -> [u64; W] {
        let mut bits = [0; W];
        for bit in set.into_iter().filter_map(|state| self.states.binary_search(&state).ok()) {
            bits[bit / 64] |= 1 << (bit % 64);
        }
        bits
    }

    /// The closed targets of each bit on each class.
    fn successors<const W: usize>(&self, closures: &mut Closures) -> Result<Vec<[u64; W]>, Stop> {
        let mut closed = vec![None; self.nfa.state_count()];
        let mut successors = vec![[0; W]; self.states.len() * self.class_count];
        for (&state, row) in self.states.iter().zip(successors.chunks_mut(self.class_count)) {
            self.budget.proceed()?;
            for edge in self.nfa.edges(state) {
                if let Some(&class) = self.classes.get(edge.label as usize) {
                    let targets =
                        closed[edge.target as usize].get_or_insert_with(|| self.bits(closures.of(&[edge.target])));
                    unite(&mut row[class as usize], targets);
                }
            }
        }
        Ok(successors)
    }

    fn run<const W: usize>(self) -> Result<SubsetAutomaton, Stop> {
        let mut closures = Closures::new(self.nfa);
        let successors = Successors::<W>::new(self.successors(&mut closures)?, self.class_count);
        let finals: [u64; W] = self.bits(self.nfa.finals());
        let hash = |set: &[u64; W]| (set.iter().fold(0, |hash, &word| mix(hash ^ word)) >> 32) as u32;

        let mut sets: Vec<[u64; W]> = vec![self.bits(closures.of(self.nfa.starts()))];
        let mut table = IdTable::new();
        table.find_or_insert(hash(&sets[0]), 0, |_| false);
        let mut rows = Rows::new();
        let mut unions = 0;
        let (mut targets, mut hashes, mut ids) = (Vec::new(), Vec::new(), vec![None; self.class_count]);
        while rows.state_count() < sets.len() {
            let batch = rows.state_count()..sets.len().min(rows.state_count() + BATCH / self.class_count);
            targets.clear();
            targets.resize(batch.len() * self.class_count, [0; W]);
            for (set, targets) in sets[batch.clone()].iter().zip(targets.chunks_exact_mut(self.class_count)) {
                unions += successors.of(set, targets);
            }
            hashes.clear();
            hashes.extend(targets.iter().map(hash));
            table.prefetch(&hashes, |id| sets[id as usize][0]);
            // A union of small sets is far quicker than most steps.
            self.budget.work(unions / 8 * W.max(2))?;

            let cells = targets.chunks_exact(self.class_count).zip(hashes.chunks_exact(self.class_count));
            for (state, (targets, hashes)) in batch.zip(cells) {
                for ((target, &hash), id) in targets.iter().zip(hashes).zip(&mut ids) {
                    *id = ((self.with_trap && !self.classes.is_empty()) || *target != [0; W]).then(|| {
                        let id = table.find_or_insert(hash, sets.len() as State, |id| sets[id as usize] == *target);
                        if id as usize == sets.len() {
                            sets.push(*target);
                        }
                        id
                    });
                }
                for (symbol, &class) in (0..).zip(&self.classes) {
                    if let Some(target) = ids[class as usize] {
                        rows.add(symbol, target);
                    }
                }
                rows.end_state(sets[state].iter().zip(&finals).any(|(set, finals)| set & finals != 0));
                self.budget.states(sets.len())?;
                self.budget.transitions(rows.transition_count())?;
            }
        }
        let automaton = rows.build(vec![0], self.nfa.symbol_count());
        Ok(SubsetAutomaton { automaton, subsets: Subsets::of_bits(sets.into_flattened(), W, self.states) })
    }
}

#[inline]
pub(super) fn unite<const W: usize>(set: &mut [u64; W], more: &[u64; W]) {
    set.iter_mut().zip(more).for_each(|(word, more)| *word |= more);
}

#[inline]
pub(crate) fn for_each_bit(words: &[u64], mut visit: impl FnMut(usize)) {
    for (place, &word) in words.iter().enumerate() {
        let mut rest = word;
        while rest != 0 {
            visit(place * 64 + rest.trailing_zeros() as usize);
            rest &= rest - 1;
        }
    }
}
