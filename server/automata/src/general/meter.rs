//! How much a search that could go on for ever may spend.

use crate::{Budget, Stop};

/// No search goes beyond this length, which is also how deep the operations on sets recurse.
pub(super) const MOST_LENGTH: usize = 1000;

/// The steps of a search that ends only with its budget. Each is about one look-up in a large table.
pub(super) fn effort(budget: &Budget) -> usize {
    let states = budget.max_states();
    states.saturating_mul(4).min(states / 2 + 350_000).max(2000)
}

/// Counts steps up to a limit.
#[derive(Clone)]
pub(super) struct Meter {
    pub(super) budget: Budget,
    pub(super) spent: usize,
    pub(super) limit: usize,
}

impl Meter {
    pub(super) fn new(limit: usize, budget: &Budget) -> Self {
        Self { budget: budget.clone(), spent: 0, limit }
    }

    /// A search for a stated length has an end, so it may spend more on the way.
    pub(super) fn for_search(up_to: Option<usize>, budget: &Budget) -> Self {
        let least = if up_to.is_some() { budget.max_states().saturating_mul(4) } else { 0 };
        Self::new(effort(budget).max(least), budget)
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.spent = self.spent.saturating_add(steps);
        if self.spent > self.limit { Err(self.exhausted()) } else { self.budget.proceed() }
    }

    pub(super) fn exhausted(&self) -> Stop {
        Stop::Work(self.budget.max_states())
    }

    /// Whether a search with no stated length should try this one. Past short words, more steps show little more.
    pub(super) fn is_worth(&self, length: usize) -> bool {
        length <= 20 || (length <= MOST_LENGTH && self.spent < self.limit / 8)
    }
}

/// `None` where the budget was not enough for an attempt that can be done without. Fails only if it is cancelled.
pub(super) fn attempt<T>(result: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match result {
        Err(Stop::Cancelled) => Err(Stop::Cancelled),
        result => Ok(result.ok()),
    }
}
