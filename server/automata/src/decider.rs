//! Languages that are known only by what can be asked of them.

use std::any::Any;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::grammar::Grammar;
use crate::{Budget, Stop, Symbol};

/// What becomes of one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decision {
    /// It is in the language.
    Accepted,
    /// It is not.
    Rejected,
    /// It is not, because a machine is proved never to halt on it.
    Loops,
    /// A machine was still running at its limit.
    Undecided,
}

impl Decision {
    /// For a test that always ends.
    pub fn of(is_accepted: bool) -> Self {
        if is_accepted { Self::Accepted } else { Self::Rejected }
    }
}

/// A language that is not known to be regular, such as that of a pushdown automaton or a Turing machine.
pub trait Decider: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The size of its alphabet.
    fn symbol_count(&self) -> usize;

    /// A word with a symbol from [`Self::symbol_count`] on is rejected.
    fn decide(&self, word: &[Symbol], budget: &Budget) -> Result<Decision, Stop>;

    /// Whether its alphabet is only a guess, so that its source may also accept words with other symbols.
    fn is_open(&self) -> bool {
        false
    }

    /// A grammar for the same language, where its form gives one.
    fn grammar(&self, _budget: &Budget) -> Result<Option<Grammar>, Stop> {
        Ok(None)
    }

    /// Gives `found` each word of this length at least once, in any order, and adds its elementary steps to `work`,
    /// which it holds against [`Budget::work`]. False if a word of this length is undecided.
    fn words_of_length(
        &self,
        length: usize,
        work: &mut usize,
        budget: &Budget,
        found: &mut dyn FnMut(&[Symbol]) -> Result<(), Stop>,
    ) -> Result<bool, Stop> {
        let (count, mut word) = (self.symbol_count() as Symbol, vec![0; length]);
        if count == 0 && length > 0 {
            return Ok(true);
        }
        loop {
            *work = work.saturating_add((length + 1).saturating_mul(length + 1));
            budget.work(*work)?;
            match self.decide(&word, budget)? {
                Decision::Accepted => found(&word)?,
                Decision::Undecided => return Ok(false),
                Decision::Rejected | Decision::Loops => {}
            }
            let Some(last) = word.iter().rposition(|&symbol| symbol + 1 < count) else { return Ok(true) };
            word[last] += 1;
            word[last + 1..].fill(0);
        }
    }
}
