//! A program made ready to run.

use std::sync::Arc;

use super::program::{Move, Program};
use crate::{State, Symbol};

const MOST_ENTRIES: usize = 1 << 16;
/// In place of a move's id.
pub(super) const NO_MOVE: u32 = u32::MAX;
pub(super) const CHOICE: u32 = u32::MAX - 1;

/// The move for one state and row of symbols, and what it does on the first tape.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub id: u32,
    /// Where the entries of its target begin, if there is one tape.
    pub next: u32,
    pub write: Symbol,
    pub shift: i32,
}

/// A Turing machine over a known tape alphabet.
#[derive(Debug)]
pub struct Machine {
    pub(super) program: Arc<Program>,
    pub(super) tape_symbols: usize,
    /// The tape symbol for each input symbol.
    pub(super) inputs: Vec<Symbol>,
    /// For each state, its exact moves in the order of what they read, and its other moves.
    pub(super) rows: Vec<(Vec<u32>, Vec<u32>)>,
    /// By state and then by the symbol on each tape. Empty if it would be large.
    pub(super) table: Vec<Entry>,
}

impl Machine {
    /// The program's symbols are below `tape_symbols`, as are `inputs`, which are the tape symbols of the input alphabet.
    pub fn new(program: Arc<Program>, tape_symbols: usize, inputs: Vec<Symbol>) -> Self {
        let mut rows = vec![(Vec::new(), Vec::new()); program.halts.len()];
        for (id, step) in (0u32..).zip(&program.moves).filter(|(_, step)| program.halts[step.source as usize].is_none())
        {
            let (exact, wild) = &mut rows[step.source as usize];
            if step.is_exact() { exact } else { wild }.push(id);
        }
        let reads = |id: u32| program.moves[id as usize].exact_reads();
        rows.iter_mut().for_each(|(exact, _)| exact.sort_by(|&a, &b| reads(a).cmp(reads(b))));
        let mut machine = Self { program, tape_symbols, inputs, rows, table: Vec::new() };
        machine.table = machine.tabulated();
        machine
    }

    /// What it was made from.
    pub fn program(&self) -> &Arc<Program> {
        &self.program
    }

    fn tabulated(&self) -> Vec<Entry> {
        let (symbols, tapes) = (self.tape_symbols, self.program.tapes);
        let width = symbols.saturating_pow(tapes as u32);
        let wild: usize = self.rows.iter().map(|(_, wild)| wild.len()).sum();
        if width.saturating_mul(self.rows.len() + wild / 8) > MOST_ENTRIES {
            return Vec::new();
        }
        let (mut seen, mut ids) = (vec![0; tapes], Vec::new());
        let entry = |index: usize| {
            let state = seen.iter_mut().rev().fold(index, |rest, symbol| {
                *symbol = (rest % symbols) as Symbol;
                rest / symbols
            });
            self.applicable(state as State, &seen, 2, &mut ids);
            let [id] = ids[..] else {
                return Entry { id: if ids.is_empty() { NO_MOVE } else { CHOICE }, next: 0, write: 0, shift: 0 };
            };
            let Move { target, actions, .. } = &self.program.moves[id as usize];
            let (write, shift) = (actions[0].write.unwrap_or(seen[0]), actions[0].shift as i32);
            Entry { id, next: target * width as u32, write, shift }
        };
        (0..width * self.rows.len()).map(entry).collect()
    }

    /// The exact moves of `state` that read `seen`.
    fn exact_moves(&self, state: State, seen: &[Symbol]) -> impl Iterator<Item = u32> {
        let exact = &self.rows[state as usize].0;
        let order = move |id: u32| self.program.moves[id as usize].exact_reads().cmp(seen.iter().copied());
        exact[exact.partition_point(|&id| order(id).is_lt())..].iter().copied().take_while(move |&id| order(id).is_eq())
    }

    /// Puts into `ids` the moves that can be made, less those that do the same as the first. It stops at `most`.
    pub(super) fn applicable(&self, state: State, seen: &[Symbol], most: usize, ids: &mut Vec<u32>) {
        let moves = &self.program.moves;
        let wild = |is_fallback: bool| {
            self.rows[state as usize].1.iter().copied().filter(move |&id| {
                let step = &moves[id as usize];
                step.is_fallback == is_fallback
                    && step.actions.iter().zip(seen).all(|(action, &symbol)| action.read.matches(symbol))
            })
        };
        let effects = |id: u32| {
            let Move { target, actions, .. } = &moves[id as usize];
            actions.iter().zip(seen).map(move |(action, &seen)| (*target, action.write.unwrap_or(seen), action.shift))
        };
        let mut gather = |found: &mut dyn Iterator<Item = u32>| {
            ids.clear();
            let Some(first) = found.next() else { return false };
            ids.push(first);
            ids.extend(found.filter(|&id| effects(id).ne(effects(first))).take(most - 1));
            true
        };
        _ = gather(&mut self.exact_moves(state, seen).chain(wild(false))) || gather(&mut wild(true));
    }
}
