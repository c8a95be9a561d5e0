//! A quick test of many grammars against one language.

use super::closure::size;
use super::lengths::Lengths;
use super::meter::{Meter, effort};
use super::slices::{Halt, Slices};
use super::store::{Set, Store};
use super::term::Term;
use crate::grammar::Grammar;
use crate::{Budget, Stop};

/// The short words of one language. It rules candidates out; what passes still needs [`compare`](super::compare).
pub(crate) struct Yardstick {
    /// It keeps what earlier candidates have worked out, since the next is much like them.
    store: Store,
    words: Vec<Set>,
}

impl Yardstick {
    /// The words of `target` `up_to` a length, or as far as a part of the budget goes. Fails only if it is cancelled.
    pub(crate) fn new(target: &Term, up_to: usize, budget: &Budget) -> Result<Self, Stop> {
        let (mut slices, mut words) = (Slices::new(Meter::new(effort(budget) / 4, budget)), Vec::new());
        for length in 0..=up_to {
            match slices.words(target, length) {
                Ok(set) => words.push(set),
                Err(Halt::Stopped(Stop::Cancelled)) => return Err(Stop::Cancelled),
                Err(_) => break,
            }
        }
        slices.store.meter = Meter::new(effort(budget), budget);
        Ok(Self { store: slices.store, words })
    }

    /// Whether `candidate`, over the same symbols, has just those words. It stops at the first length that differs.
    ///
    /// All candidates share one budget, and once that is spent each call fails.
    pub(crate) fn fits(&mut self, candidate: &Grammar) -> Result<bool, Stop> {
        self.store.meter.spend(size(candidate))?;
        let mut lengths = Lengths::new(candidate, false);
        for &words in &self.words {
            if lengths.next(&mut self.store)?.words != words {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
