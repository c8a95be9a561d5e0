//! Goes through a run again, so that none of its configurations has to be kept.

use super::branch::{Branch, Pause};
use super::machine::Machine;
use super::run::Run;
use super::tape::Tape;
use crate::{Budget, State, Stop, Symbol};

/// A place in a [`Run`].
#[derive(Debug)]
pub struct Replay<'a> {
    machine: &'a Machine,
    branch: Branch,
    choices: std::slice::Iter<'a, u32>,
    end: u64,
}

impl Machine {
    /// The beginning of `run`, which this machine made on `word`.
    pub fn replay<'a>(&'a self, word: &[Symbol], run: &'a Run) -> Replay<'a> {
        Replay { machine: self, branch: Branch::new(self, word), choices: run.choices.iter(), end: run.steps }
    }
}

impl Replay<'_> {
    /// Goes forward until `steps` moves are made, or to the end of the run.
    pub fn go_to(&mut self, steps: u64, budget: &Budget) -> Result<(), Stop> {
        let until = steps.min(self.end);
        while self.branch.steps < until {
            budget.proceed()?;
            match self.branch.next(self.machine) {
                Ok(_) => self.branch.advance(self.machine, until.min(self.branch.steps + (1 << 16))),
                Err(Pause::Choice) => {
                    self.branch.make(self.machine, *self.choices.next().expect("a run has its choices"))
                }
                Err(Pause::Halt) => break,
            }
        }
        Ok(())
    }

    /// The state that it is in.
    pub fn state(&self) -> State {
        self.branch.state
    }

    /// Each tape with its head.
    pub fn tapes(&self) -> &[Tape] {
        &self.branch.tapes
    }
}
