//! The words of a breadth-first search, each stored as one symbol after an earlier word.

use crate::Symbol;

pub(crate) struct Trail(Vec<(u32, Symbol)>);

impl Trail {
    /// The id of the empty word. The others count up from it.
    pub(crate) const EMPTY: u32 = 0;

    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub(crate) fn extend(&mut self, word: u32, symbol: Symbol) -> u32 {
        self.0.push((word, symbol));
        self.0.len() as u32
    }

    pub(crate) fn word(&self, mut id: u32) -> Vec<Symbol> {
        let mut word = Vec::new();
        while id != Self::EMPTY {
            let (before, symbol) = self.0[id as usize - 1];
            word.push(symbol);
            id = before;
        }
        word.reverse();
        word
    }
}
