//! Merges the states that write the same for every input, by minimizing a DFA that reads inputs with their outputs.

use rustc_hash::FxHashMap;

use super::Transducer;
use super::machine::OutputId;
use crate::fa::{Minimal, minimize};
use crate::{Automaton, Budget, Builder, State, Stop, Symbol};

impl Transducer {
    /// The smallest machine of the same kind that behaves the same, and the old states in each of its states.
    ///
    /// Unreachable states are dropped. Members are sorted, and states are in the order of their first members.
    /// O(m log n) for m transitions.
    pub fn minimized(&self, budget: &Budget) -> Result<(Self, Vec<Vec<State>>), Stop> {
        let minimal = minimize(&self.acceptor(), false, budget)?;
        let (members, new_state) = by_first_member(&minimal, self.automaton());
        let first_member = |state: State| members[state as usize][0];
        let mut builder = Builder::with_states(members.len());
        builder.set_start(new_state[self.start() as usize]);
        for state in 0..members.len() as State {
            for step in self.moves(first_member(state)) {
                builder.add(state, step.input, new_state[step.target as usize]);
            }
        }
        let merged = self.of_same_kind(
            builder.build(self.automaton().symbol_count()),
            |state| self.state_output(first_member(state)).to_vec(),
            |state, input| self.step_output(first_member(state), input).to_vec(),
        );
        Ok((merged, members))
    }

    /// A DFA with the same states, all final, whose symbols are pairs of an input and an output.
    fn acceptor(&self) -> Automaton {
        let mut symbols: FxHashMap<(Option<Symbol>, OutputId), Symbol> = FxHashMap::default();
        let mut builder = Builder::with_states(self.automaton().state_count());
        builder.set_start(self.start());
        for state in self.automaton().states() {
            builder.set_final(state);
            // A loop with no input shows the state's own output.
            let own_output = self.is_moore().then(|| ((None, self.state_output_id(state)), state));
            let moves = self.moves(state).map(|step| ((Some(step.input), step.output), step.target));
            for (pair, target) in moves.chain(own_output) {
                let next = symbols.len() as Symbol;
                builder.add(state, *symbols.entry(pair).or_insert(next), target);
            }
        }
        builder.build(symbols.len())
    }
}

/// The members of each class, and for each reachable old state the place of its class among those.
fn by_first_member(minimal: &Minimal, old: &Automaton) -> (Vec<Vec<State>>, Vec<State>) {
    let mut members = vec![Vec::new(); minimal.automaton.state_count()];
    for state in old.states() {
        if let Some(class) = minimal.class_of(state) {
            members[class as usize].push(state);
        }
    }
    members.sort_unstable_by_key(|class| class[0]);
    let mut places = vec![0; old.state_count()];
    for (place, class) in (0..).zip(&members) {
        class.iter().for_each(|&state| places[state as usize] = place);
    }
    (members, places)
}
