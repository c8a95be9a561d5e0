//! The diagram of a machine with a stack or tapes.

use std::sync::Arc;

use kleene_automata::State;
use kleene_formats::export::{Named, Subject};

use crate::object::machine::Machine;

/// Each symbol of its machine is a whole move, and those of one arrow stand one above the other.
#[derive(Clone, Debug)]
pub(crate) struct Stacked {
    pub machine: Arc<Machine>,
    /// The arrows that have a move which is not the only one possible.
    pub choices: Vec<(State, State)>,
}

impl Stacked {
    /// `named` names its machine.
    pub(crate) fn subject<'a>(&'a self, named: Named<'a>) -> Subject<'a> {
        Subject::from(named).with_stacked_labels(&self.choices)
    }
}
