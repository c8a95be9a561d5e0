//! A pushdown automaton with its names.

use std::sync::Arc;

use kleene_automata::pda::{Move, Pda, StackSymbol};
use kleene_automata::{Budget, Builder, EPSILON};
use kleene_formats::export::move_label;

use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::object::stacked::Stacked;

/// A diagram marks the choices only where they are found within this budget.
const CHOICE_STATES: usize = 10_000;

#[derive(Clone, Debug)]
pub(crate) struct NamedPda {
    pub pda: Arc<Pda>,
    pub states: Names,
    pub alphabet: Names,
    pub stack: Names,
    /// Whether its text has the key `stack`.
    pub declares_stack: bool,
}

impl NamedPda {
    pub(crate) fn stack_word(&self, word: &[StackSymbol]) -> Vec<&str> {
        word.iter().map(|&symbol| self.stack.get(symbol)).collect()
    }

    /// `a, Z → AZ`
    pub(crate) fn label(&self, step: &Move) -> String {
        let read = (step.read != EPSILON).then(|| self.alphabet.get(step.read));
        move_label(read, &self.stack_word(&step.pop), &self.stack_word(&step.push))
    }

    pub(crate) fn stacked(&self) -> Stacked {
        let (pda, mut labels, mut builder) = (&self.pda, Names::default(), Builder::with_states(self.states.len()));
        pda.starts.iter().for_each(|&state| builder.set_start(state));
        pda.states().filter(|&state| pda.is_final[state as usize]).for_each(|state| builder.set_final(state));
        pda.moves.iter().for_each(|step| builder.add(step.source, labels.intern(&self.label(step)), step.target));
        let clashes = pda.clashes(&Budget::default().at_most(CHOICE_STATES)).unwrap_or_default();
        let choices = clashes.as_flattened().iter().map(|&index| (pda.moves[index].source, pda.moves[index].target));
        let machine = Machine::new(builder.build(labels.len()), self.states.clone(), labels);
        Stacked { machine: Arc::new(machine), choices: choices.collect() }
    }
}
