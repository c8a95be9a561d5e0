//! Membership, and the one run that stands for all.

use super::chart::{Action, Chart, NONE};
use super::{Pda, StackSymbol};
use crate::{Budget, EPSILON, State, Stop, Symbol};

/// A shortest accepting run, or else a shortest among those that read the most.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Whether it accepts the word.
    pub is_accepted: bool,
    /// The state that it begins in.
    pub start: State,
    /// Places in [`Pda::moves`].
    pub moves: Vec<u32>,
}

/// An automaton between two moves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instant {
    /// The state that it is in.
    pub state: State,
    /// How many symbols it has read.
    pub read: usize,
    /// With the top last.
    pub stack: Vec<StackSymbol>,
}

impl Pda {
    /// Exact, and at worst cubic in the length of the word.
    pub(crate) fn accepts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Stop> {
        Ok(Chart::new(self, false, budget).read(word)?.is_accepted)
    }

    /// `None` without a start state. The shortest run may be exponentially long, and then too long for the budget.
    pub fn run(&self, word: &[Symbol], budget: &Budget) -> Result<Option<Run>, Stop> {
        let mut chart = Chart::new(self, true, budget);
        let outcome = chart.read(word)?;
        if outcome.last == NONE {
            return Ok(None);
        }
        budget.items(usize::try_from(outcome.moves).unwrap_or(usize::MAX))?;
        // Backwards. A cell has many pushers, and each pop says which of them this run came by.
        let (mut moves, mut pushers, mut first_part) = (Vec::new(), Vec::new(), NONE);
        let mut cause = chart.causes[outcome.last as usize];
        while let Some(part) = chart.parts.get(cause.part as usize) {
            budget.proceed()?;
            moves.extend(Some(part.begins).filter(|&step| step != NONE));
            first_part = cause.part;
            let before = match part.action {
                Action::Push(_) => pushers.pop().unwrap_or(cause.before),
                Action::Pop(_) => {
                    pushers.push(cause.pusher);
                    cause.before
                }
                Action::Keep => cause.before,
            };
            cause = chart.causes[before as usize];
        }
        moves.reverse();
        // The first parts lead to the start states, one to each.
        Ok(Some(Run { is_accepted: outcome.is_accepted, start: self.starts[first_part as usize], moves }))
    }

    /// Where `run` begins.
    pub fn beginning(&self, run: &Run) -> Instant {
        Instant { state: run.start, read: 0, stack: self.bottom.into_iter().collect() }
    }

    /// Makes the next move of a run.
    pub fn advance(&self, instant: &mut Instant, step: u32) {
        let step = &self.moves[step as usize];
        instant.stack.truncate(instant.stack.len() - step.pop.len());
        instant.stack.extend(step.push.iter().rev());
        instant.read += usize::from(step.read != EPSILON);
        instant.state = step.target;
    }
}
