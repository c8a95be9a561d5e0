//! What a diagram is made from.

use std::sync::Arc;

use kleene_automata::Automaton;
use kleene_formats::export::{Named, Place, Subject};

use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::object::pushdown::NamedPda;
use crate::object::stacked::Stacked;
use crate::object::transducer::NamedTransducer;
use crate::object::turing::TuringDiagram;

#[derive(Clone, Debug)]
pub(crate) enum Drawn {
    Machine(Arc<Machine>),
    Transducer(Arc<NamedTransducer>),
    /// Each of its symbols is a whole label.
    Labelled(Arc<Machine>),
    Turing(Arc<TuringDiagram>),
    Pushdown(Arc<Stacked>, Arc<NamedPda>),
}

impl Drawn {
    pub(crate) fn pushdown(named: &Arc<NamedPda>) -> Self {
        Self::Pushdown(Arc::new(named.stacked()), named.clone())
    }

    pub(crate) fn automaton(&self) -> &Automaton {
        match self {
            Self::Machine(machine) | Self::Labelled(machine) => &machine.automaton,
            Self::Pushdown(stacked, _) => &stacked.machine.automaton,
            Self::Turing(diagram) => &diagram.machine.automaton,
            Self::Transducer(named) => named.transducer.automaton(),
        }
    }

    pub(crate) fn states(&self) -> &Names {
        match self {
            Self::Machine(machine) | Self::Labelled(machine) => &machine.states,
            Self::Pushdown(stacked, _) => &stacked.machine.states,
            Self::Turing(diagram) => &diagram.machine.states,
            Self::Transducer(named) => &named.states,
        }
    }

    pub(crate) fn alphabet(&self) -> &Names {
        match self {
            Self::Machine(machine) | Self::Labelled(machine) => &machine.alphabet,
            Self::Pushdown(stacked, _) => &stacked.machine.alphabet,
            Self::Turing(diagram) => &diagram.machine.alphabet,
            Self::Transducer(named) => &named.alphabet,
        }
    }

    pub(crate) fn with_subject<T>(
        &self,
        title: Option<&str>,
        places: &[Option<Place>],
        work: impl FnOnce(Subject) -> T,
    ) -> T {
        let (state, symbol) = (|id| self.states().get(id), |id| self.alphabet().get(id));
        let named = Named { automaton: self.automaton(), state: &state, symbol: &symbol, title };
        let outputs: Vec<&str>;
        let symbols: [Vec<&str>; 2];
        let alphabets: [Vec<&str>; 2];
        let subject = match self {
            Self::Machine(_) => Subject::from(named),
            Self::Labelled(_) => Subject::from(named).with_phrases(),
            Self::Pushdown(stacked, pushdown) => {
                alphabets = [&pushdown.alphabet, &pushdown.stack].map(|names| names.iter().collect());
                stacked.subject(named).with_stack(&pushdown.pda, &alphabets[0], &alphabets[1])
            }
            Self::Turing(diagram) => {
                let turing = &diagram.named;
                symbols = [&turing.tape.names, &turing.inputs].map(|names| names.iter().collect());
                let labelled = Subject::from(named).with_stacked_labels(&diagram.choices);
                labelled.with_program(turing.program(), &symbols[0], &symbols[1], turing.is_open)
            }
            Self::Transducer(function) => {
                outputs = function.outputs.iter().collect();
                Subject::with_outputs(named, &function.transducer, &outputs)
            }
        };
        work(subject.with_places(places))
    }
}
