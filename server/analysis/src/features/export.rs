//! Exports and draws a block, for the terminal and for the preview alike.

use kleene_automata::Budget;
use kleene_formats::export::{ExportError, Format, Graphviz, Named, Subject};

use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::object::names::Names;
use crate::object::released::BlockId;

/// A block in another program's format.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exported {
    /// The whole file.
    pub text: String,
    /// Why the program that the text is meant for may refuse or misread it.
    pub caveat: Option<String>,
}

/// The diagram of a live preview.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Preview {
    /// Its graph as [`preview_dot`](kleene_formats::export::preview_dot) describes it, unless it is too large to draw.
    pub dot: Result<String, ExportError>,
    /// The name of each state.
    pub states: Names,
    /// The name of each symbol that it reads.
    pub alphabet: Names,
}

impl Analysis {
    /// The block's [`transducer`](Self::transducer), or else its [`machine`](Self::machine), as a file in `format`.
    pub fn export(
        &self,
        block: BlockId,
        format: Format,
        graphviz: Graphviz,
        budget: &Budget,
    ) -> Result<Exported, Refusal> {
        self.with_subject(block, budget, |subject, _| {
            let text = subject.write(format, graphviz).map_err(|error| Refusal::Unanswerable(error.to_string()))?;
            Ok(Exported { text, caveat: subject.caveat(format) })
        })?
    }

    /// The diagram of what [`export`](Self::export) writes, with its faults marked.
    pub fn preview(&self, block: BlockId, budget: &Budget) -> Result<Preview, Refusal> {
        self.with_subject(block, budget, |subject, [states, alphabet]| Preview {
            dot: subject.preview_dot(),
            states: states.clone(),
            alphabet: alphabet.clone(),
        })
    }

    /// `work` also gets the names of the states and of the symbols.
    fn with_subject<T>(
        &self,
        block: BlockId,
        budget: &Budget,
        work: impl FnOnce(Subject, [&Names; 2]) -> T,
    ) -> Result<T, Refusal> {
        let (function, machine) = (self.transducer(block), &mut None);
        let (automaton, states, alphabet) = match &function {
            Some(function) => (function.transducer.automaton(), &function.states, &function.alphabet),
            None => {
                let machine = machine.insert(self.machine(block, budget)?);
                (&machine.automaton, &machine.states, &machine.alphabet)
            }
        };
        let (state, symbol) = (|id| states.get(id), |id| alphabet.get(id));
        let named = Named { automaton, state: &state, symbol: &symbol, title: self.block(block.0).name() };
        let outputs: Vec<&str> = function.iter().flat_map(|function| function.outputs.iter()).collect();
        let subject = function.as_ref().map(|function| Subject::with_outputs(named, &function.transducer, &outputs));
        Ok(work(subject.unwrap_or(named.into()), [states, alphabet]))
    }
}
