use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A flag that stops the work of every [`Budget`] that holds a clone of it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Raises the flag for good. Work on any thread stops when it next asks its budget.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Why an operation gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Stop {
    /// It would build more states than this limit.
    #[error("it needs more than {0} states")]
    States(usize),
    /// Few enough states, but too many transitions, subset members or steps for that many.
    #[error("it needs more work than the limit of {0} states allows")]
    Work(usize),
    /// A derived regex would have more letters than this limit.
    #[error("the regex would have more than {0} symbols")]
    RegexSymbols(usize),
    /// A derived regex would be nested deeper than this limit.
    #[error("the regex would be nested more than {0} deep")]
    RegexDepth(usize),
    /// The budget's [`Cancel`] flag was raised.
    #[error("it was cancelled")]
    Cancelled,
}

/// What one operation may spend.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    max_steps: u64,
    max_work: usize,
    max_transitions: usize,
    cancel: Cancel,
}

impl Budget {
    /// The limit on an operation that the user asked for.
    pub const DEFAULT_STATES: usize = 5_000_000;
    /// The limit on the moves of a Turing machine that the user asked to run.
    pub const DEFAULT_STEPS: u64 = 100_000_000;
    /// No small limit on states makes that on a Turing machine's moves or cells smaller than this.
    const FEWEST_STEPS: usize = 100_000;
    /// The limit on a derived regex.
    pub(crate) const REGEX_SYMBOLS: usize = 1_000_000;

    /// No budget allows more. With 32 bits, that is what fits into 2 GB.
    pub const MOST_STATES: usize = if usize::BITS < 64 { 2_000_000 } else { u32::MAX as usize / 2 };

    /// Allows `max_states` states, up to [`Self::MOST_STATES`], and memory and steps that grow with that.
    ///
    /// A Turing machine may make as many moves, or [`Self::DEFAULT_STEPS`] from [`Self::DEFAULT_STATES`] on.
    pub fn new(max_states: usize, cancel: Cancel) -> Self {
        let is_full = max_states >= Self::DEFAULT_STATES;
        let max_steps = if is_full { Self::DEFAULT_STEPS } else { max_states.max(Self::FEWEST_STEPS) as u64 };
        Self::sized(max_states.min(Self::MOST_STATES), max_steps, cancel)
    }

    /// Toward the default a state brings less, so that a refusal there comes within about two seconds and a gigabyte.
    fn sized(max_states: usize, max_steps: u64, cancel: Cancel) -> Self {
        const FULL_SHARES: usize = Budget::DEFAULT_STATES / 8;
        let lean = max_states.clamp(FULL_SHARES, Self::DEFAULT_STATES) - FULL_SHARES;
        let shares = |full: usize, less: usize| (max_states - lean).saturating_mul(full).saturating_add(lean * less);
        let max_transitions = shares(32, 10).clamp(1 << 16, u32::MAX as usize - 1);
        Self { max_states, max_steps, max_work: shares(512, 64).max(1 << 20), max_transitions, cancel }
    }

    /// The same, with another limit on the moves of a Turing machine.
    pub fn with_max_steps(&self, max_steps: u64) -> Self {
        Self { max_steps, ..self.clone() }
    }

    /// The limit on the moves of a Turing machine on one word.
    pub fn max_steps(&self) -> u64 {
        self.max_steps
    }

    /// The limit on the cells of its tapes, beside those of the input.
    pub(crate) fn max_cells(&self) -> usize {
        self.max_states.clamp(Self::FEWEST_STEPS, 1 << 28)
    }

    /// The limit on states, from which those on memory and steps follow.
    pub fn max_states(&self) -> usize {
        self.max_states
    }

    /// The same cancel flag, with at most `max_states`.
    pub fn at_most(&self, max_states: usize) -> Self {
        Self::sized(max_states.min(self.max_states), self.max_steps, self.cancel.clone())
    }

    /// Fails once the work is cancelled.
    #[inline]
    pub fn proceed(&self) -> Result<(), Stop> {
        if self.cancel.is_cancelled() { Err(Stop::Cancelled) } else { Ok(()) }
    }

    /// Fails if an operation may not build `count` states.
    #[inline]
    pub fn states(&self, count: usize) -> Result<(), Stop> {
        if count > self.max_states { Err(Stop::States(self.max_states)) } else { self.proceed() }
    }

    /// Fails if an operation may not store `count` small items, such as transitions or the members of subsets.
    #[inline]
    pub fn items(&self, count: usize) -> Result<(), Stop> {
        let allowed = self.max_states.saturating_mul(32).clamp(1 << 16, u32::MAX as usize - 1);
        if count > allowed { Err(Stop::Work(self.max_states)) } else { self.proceed() }
    }

    /// The same for the transitions of an automaton that is still growing, each of which is the size of two items.
    #[inline]
    pub(crate) fn transitions(&self, count: usize) -> Result<(), Stop> {
        if count > self.max_transitions { Err(Stop::Work(self.max_states)) } else { self.proceed() }
    }

    /// Fails if an operation may not take `count` elementary steps.
    #[inline]
    pub fn work(&self, count: usize) -> Result<(), Stop> {
        if count > self.max_work { Err(Stop::Work(self.max_states)) } else { self.proceed() }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Self::DEFAULT_STATES, Cancel::default())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_higher_limit_allows_more_and_the_default_is_modest() {
        let allowed = |states| {
            let budget = Budget::new(states, Cancel::default());
            (budget.max_work, budget.max_transitions)
        };
        let rising = [100_000, 625_000, 625_001, 2_000_000, 5_000_000, 5_000_001, 50_000_000].map(allowed);
        assert!(rising.is_sorted_by(|a, b| a.0 < b.0 && a.1 < b.1));
        assert_eq!((rising[0], rising[4]), ((51_200_000, 3_200_000), (600_000_000, 63_750_000)));
        assert_eq!(Budget::default().at_most(100_000).max_work, 51_200_000);
    }
}
