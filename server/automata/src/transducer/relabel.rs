//! The same machine over other alphabets.

use super::Transducer;
use crate::fa::relabel;
use crate::{State, Symbol};

impl Transducer {
    /// Gives each input symbol `s` the id `inputs[s]`, of `input_count`, and writes the word `outputs[s]` for each output `s`.
    ///
    /// No two inputs may get the same id. States keep theirs. About linear.
    pub fn relabelled(&self, inputs: &[Symbol], input_count: usize, outputs: &[Vec<Symbol>]) -> Self {
        let mut old_inputs = vec![0; input_count];
        (0..).zip(inputs).for_each(|(old, &new)| old_inputs[new as usize] = old);
        let respelled = |word: &[Symbol]| word.iter().flat_map(|&symbol| &outputs[symbol as usize]).copied().collect();
        self.of_same_kind(
            relabel(self.automaton(), inputs, input_count),
            |state: State| respelled(self.state_output(state)),
            |state, input| respelled(self.step_output(state, old_inputs[input as usize])),
        )
    }
}
