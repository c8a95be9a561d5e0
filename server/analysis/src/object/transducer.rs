//! A Mealy or Moore machine with its names.

use kleene_automata::transducer::Transducer;
use kleene_automata::{Budget, Stop, Symbol};

use crate::object::names::Names;

/// A Mealy or Moore machine with the names of its states and symbols.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NamedTransducer {
    /// Its ids are those of the three lists.
    pub transducer: Transducer,
    /// The name of each state.
    pub states: Names,
    /// The name of each symbol that it reads.
    pub alphabet: Names,
    /// The name of each symbol that it writes.
    pub outputs: Names,
}

impl NamedTransducer {
    pub(crate) fn keyword(&self) -> &'static str {
        if self.transducer.is_moore() { "moore" } else { "mealy" }
    }

    pub(crate) fn noun(&self) -> &'static str {
        if self.transducer.is_moore() { "Moore machine" } else { "Mealy machine" }
    }

    pub(crate) fn spelled(&self, output: &[Symbol]) -> Vec<String> {
        output.iter().map(|&symbol| self.outputs.get(symbol).to_owned()).collect()
    }

    /// What it writes on `word`, and whether it reads all of that.
    pub(crate) fn output(&self, word: &[String], budget: &Budget) -> Result<(Vec<String>, bool), Stop> {
        let ids: Vec<Symbol> =
            word.iter().map(|symbol| self.alphabet.find(symbol).unwrap_or(self.alphabet.len() as Symbol)).collect();
        let run = self.transducer.run(&ids, budget)?;
        Ok((self.spelled(&run.output), !run.is_stuck))
    }

    /// The shortest input on which the two differ. Exact, whether or not the alphabets agree.
    pub(crate) fn difference(&self, other: &Self, budget: &Budget) -> Result<Option<Vec<String>>, Stop> {
        let inputs: Names = self.alphabet.iter().chain(other.alphabet.iter()).collect();
        // Outputs are compared as they are printed, so `tea` is the same as one symbol and as three.
        let letters = |output: &str| output.chars().map(Symbol::from).collect();
        let [left, right] = [self, other].map(|named| {
            let outputs: Vec<Vec<Symbol>> = named.outputs.iter().map(letters).collect();
            named.transducer.relabelled(&named.alphabet.ids_in(&inputs), inputs.len(), &outputs)
        });
        Ok(left
            .difference(&right, budget)?
            .map(|word| word.iter().map(|&symbol| inputs.get(symbol).to_owned()).collect()))
    }
}
