use std::sync::{Mutex, PoisonError};

use kleene_automata::{Budget, Stop};

/// Remembers an answer for each size of budget, since a larger one may give another.
pub(crate) struct Memo<T>(Mutex<Vec<(usize, T)>>);

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Clone> Memo<T> {
    /// The first answer that `fits`, which is given the number of states that the answer had to spend.
    pub(crate) fn find(&self, fits: impl Fn(usize, &T) -> bool) -> Option<T> {
        let answers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        answers.iter().find(|(max_states, answer)| fits(*max_states, answer)).map(|(_, answer)| answer.clone())
    }

    pub(crate) fn get(&self, budget: &Budget) -> Option<T> {
        self.find(|max_states, _| max_states == budget.max_states())
    }

    pub(crate) fn put(&self, budget: &Budget, answer: T) {
        let mut answers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        answers.retain(|&(max_states, _)| max_states != budget.max_states());
        answers.reserve_exact(1);
        answers.push((budget.max_states(), answer));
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
