use std::sync::{Mutex, PoisonError};

use kleene_automata::{Budget, Stop};

/// Remembers an answer for each size of budget, since a larger one may give another.
pub(crate) struct Memo<T>(Mutex<Vec<(Size, T)>>);

/// The limits on states and on the moves of a Turing machine.
pub(crate) type Size = (usize, u64);

pub(crate) fn size_of_budget(budget: &Budget) -> Size {
    (budget.max_states(), budget.max_steps())
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Clone> Memo<T> {
    /// The first answer that `fits`, which is given the number of states that the answer had to spend.
    pub(crate) fn find(&self, fits: impl Fn(usize, &T) -> bool) -> Option<T> {
        let answers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        answers.iter().find(|((max_states, _), answer)| fits(*max_states, answer)).map(|(_, answer)| answer.clone())
    }

    pub(crate) fn get(&self, budget: &Budget) -> Option<T> {
        let answers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        answers.iter().find(|(size, _)| *size == size_of_budget(budget)).map(|(_, answer)| answer.clone())
    }

    pub(crate) fn put(&self, budget: &Budget, answer: T) {
        let mut answers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        answers.retain(|&(size, _)| size != size_of_budget(budget));
        answers.reserve_exact(1);
        answers.push((size_of_budget(budget), answer));
    }

    /// No lock is held during the work, so a slow answer never makes another request wait.
    pub(crate) fn get_or_try(&self, budget: &Budget, work: impl FnOnce() -> Result<T, Stop>) -> Result<T, Stop> {
        if let Some(answer) = self.get(budget) {
            return Ok(answer);
        }
        budget.proceed()?;
        work().inspect(|answer| self.put(budget, answer.clone()))
    }
}
