//! What a machine writes for one input.

use super::Transducer;
use crate::{Budget, State, Stop, Symbol};

/// The run of a [`Transducer`] on one word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transduction {
    /// The start state, and the state after each symbol that was read.
    pub states: Vec<State>,
    /// All that was written, up to where the run ended.
    pub output: Vec<Symbol>,
    /// Whether the run ended early, at a symbol with no transition.
    pub is_stuck: bool,
}

impl Transducer {
    /// Reads `word`, in time linear in it and its output. A symbol past the alphabet gets the run stuck.
    ///
    /// A Moore machine's output begins with that of its start state.
    pub fn run(&self, word: &[Symbol], budget: &Budget) -> Result<Transduction, Stop> {
        let mut state = self.start();
        let mut run = Transduction { states: vec![state], output: self.state_output(state).to_vec(), is_stuck: false };
        for &symbol in word {
            let Some(step) = self.step(state, symbol) else { return Ok(Transduction { is_stuck: true, ..run }) };
            let written = self.word(step.output);
            budget.items(run.output.len() + written.len())?;
            state = step.target;
            run.states.push(state);
            run.output.extend_from_slice(written);
        }
        Ok(run)
    }
}
