//! Splits each state by the outputs that it is entered with.

use rustc_hash::FxHashMap;

use super::Transducer;
use crate::{Budget, Builder, State, Stop};

impl Transducer {
    /// The Moore machine that writes the same, and the old state of each of its states.
    ///
    /// These are the reachable pairs of a state and an output that enters it, breadth first. The first is the start
    /// state with ε, or with its own output in a Moore machine. At worst there is one more for each transition.
    pub fn to_moore(&self, budget: &Budget) -> Result<(Self, Vec<State>), Stop> {
        let mut pairs = vec![(self.start(), self.state_output_id(self.start()))];
        let mut ids = FxHashMap::from_iter([(pairs[0], 0)]);
        let mut builder = Builder::with_states(1);
        builder.set_start(0);
        let mut source = 0;
        while let Some(&(state, _)) = pairs.get(source as usize) {
            for step in self.moves(state) {
                let pair = (step.target, step.output);
                let target = *ids.entry(pair).or_insert_with(|| {
                    pairs.push(pair);
                    builder.add_state()
                });
                builder.add(source, step.input, target);
            }
            budget.states(pairs.len())?;
            budget.items(builder.transition_count())?;
            source += 1;
        }
        let automaton = builder.build(self.automaton().symbol_count());
        let moore = Self::moore(automaton, |state| self.word(pairs[state as usize].1).to_vec());
        Ok((moore, pairs.into_iter().map(|(state, _)| state).collect()))
    }
}
