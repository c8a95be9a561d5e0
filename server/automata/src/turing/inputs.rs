//! Tells the input symbols of a machine from those that it only works with.

use std::collections::{BTreeMap, BTreeSet};

use super::program::{BLANK, Move, Program, Read};
use crate::{State, Symbol};

/// How many moves are followed in all. After that, a symbol that is written anywhere counts as a work symbol.
const MOST_WORK: usize = 4_000_000;

impl Program {
    /// The symbols that it looks for on the first tape in a state where it cannot yet have written them there.
    /// If there are none, those that its start state looks for. They are sorted, and the blank is not among them.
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
        if !sure.is_empty() {
            return sure;
        }
        readers.iter().filter(|(_, states)| states.contains(&self.start)).map(|(&symbol, _)| symbol).collect()
    }
}
