//! Moves each state's output to the transitions that enter it.

use super::Transducer;

impl Transducer {
    /// The Mealy machine with the same states, which writes the same but for a Moore machine's first output. Linear.
    pub fn to_mealy(&self) -> Self {
        Self::mealy(self.automaton().clone(), |state, symbol| self.step_output(state, symbol).to_vec())
    }
}
