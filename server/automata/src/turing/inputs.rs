//! Tells the input symbols of a machine from those that it only works with.

use std::collections::{BTreeMap, BTreeSet};

use super::program::{BLANK, Move, Program, Read};
use crate::{State, Symbol};

/// How many moves are followed in all. After that, a symbol that is written anywhere counts as a work symbol.
const MOST_WORK: usize = 4_000_000;

impl Program {
    /// The symbols that it looks for on the first tape in a state where it cannot yet have written them there.
    /// Also those that its start state looks for and that it cannot make of these. They are sorted, and the blank is not among them.
    pub fn likely_inputs(&self) -> Vec<Symbol> {
        let mut targets = vec![Vec::new(); self.halts.len()];
        let (mut readers, mut writers) = (BTreeMap::<Symbol, Vec<State>>::new(), BTreeMap::<Symbol, Vec<State>>::new());
        let written: BTreeSet<Symbol> = self.moves.iter().filter_map(|step| step.actions[0].write).collect();
        for Move { source, target, actions, .. } in &self.moves {
            targets[*source as usize].push(*target);
            let named = match &actions[0].read {
                Read::One(symbol) => std::slice::from_ref(symbol),
                Read::AnyBut(symbols) => symbols,
            };
            // Books send a mark to the rejecting state just to make δ total.
            let is_sought = |symbol: &&Symbol| self.halts[*target as usize] != Some(false) || !written.contains(symbol);
            named.iter().filter(is_sought).for_each(|&symbol| readers.entry(symbol).or_default().push(*source));
            actions[0].write.into_iter().for_each(|symbol| writers.entry(symbol).or_default().push(*target));
        }
        readers.remove(&BLANK);
        let mut work = 0;
        let mut is_input = |symbol: &Symbol| {
            let (mut pending, mut after) = (writers.remove(symbol).unwrap_or_default(), BTreeSet::new());
            while let Some(state) = pending.pop() {
                work += 1;
                if work > MOST_WORK {
                    return false;
                }
                if after.insert(state) {
                    pending.extend(&targets[state as usize]);
                }
            }
            readers[symbol].iter().any(|state| !after.contains(state))
        };
        let sure: Vec<Symbol> = readers.keys().copied().filter(|symbol| is_input(symbol)).collect();
        let made = if sure.is_empty() { BTreeSet::new() } else { self.made_of(&sure) };
        let is_left_over = |symbol: &Symbol| readers[symbol].contains(&self.start) && !made.contains(symbol);
        readers.keys().copied().filter(|symbol| sure.binary_search(symbol).is_ok() || is_left_over(symbol)).collect()
    }

    /// All that may come to stand on the first tape if it starts with these symbols.
    fn made_of(&self, symbols: &[Symbol]) -> BTreeSet<Symbol> {
        let (mut pending, mut successors) = ([symbols, &[BLANK]].concat(), BTreeMap::<Symbol, Vec<Symbol>>::new());
        for action in self.moves.iter().map(|step| &step.actions[0]) {
            match action.read {
                Read::One(symbol) => successors.entry(symbol).or_default().extend(action.write),
                Read::AnyBut(_) => pending.extend(action.write),
            }
        }
        let mut made = BTreeSet::new();
        while let Some(symbol) = pending.pop() {
            made.insert(symbol);
            pending.extend(successors.remove(&symbol).unwrap_or_default());
        }
        made
    }
}
