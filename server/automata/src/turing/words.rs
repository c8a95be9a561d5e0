//! The language of a machine.

use super::machine::Machine;
use super::search::Search;
use crate::{Budget, Decider, Decision, Stop, Symbol};

impl Decider for Machine {
    fn symbol_count(&self) -> usize {
        self.inputs.len()
    }

    fn decide(&self, word: &[Symbol], budget: &Budget) -> Result<Decision, Stop> {
        if word.iter().any(|&symbol| symbol as usize >= self.inputs.len()) {
            return Ok(Decision::Rejected);
        }
        Ok(self.run(word, budget)?.decision())
    }

    /// One run decides all words that begin with the symbols that it saw.
    fn words_of_length(
        &self,
        length: usize,
        work: &mut usize,
        budget: &Budget,
        found: &mut dyn FnMut(&[Symbol]) -> Result<(), Stop>,
    ) -> Result<bool, Stop> {
        let (count, mut word) = (self.inputs.len() as Symbol, vec![0; length]);
        if count == 0 && length > 0 {
            return Ok(true);
        }
        let charge = |work: &mut usize, units: usize| {
            *work = work.saturating_add(units);
            budget.work(*work)
        };
        loop {
            charge(work, 12 * self.program.tapes + length / 8)?;
            let run = Search::new(self, budget, Some(work)).run(&word)?;
            match run.decision() {
                Decision::Undecided => return Ok(false),
                Decision::Accepted => loop {
                    charge(work, 2 + length / 2)?;
                    found(&word)?;
                    if !step(&mut word[run.seen..], count) {
                        break;
                    }
                },
                Decision::Rejected | Decision::Loops => {}
            }
            if !step(&mut word[..run.seen], count) {
                return Ok(true);
            }
        }
    }
}

/// Goes on to the next word in order, or from the last to the first, which gives false.
fn step(word: &mut [Symbol], count: Symbol) -> bool {
    word.iter_mut().rev().any(|symbol| {
        *symbol = (*symbol + 1) % count;
        *symbol != 0
    })
}
