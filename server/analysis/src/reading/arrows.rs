//! The states and arrows of a machine whose arrows carry whole labels, such as `a, Z → AZ`.

use kleene_automata::{Builder, State};
use kleene_syntax::{Atom, Span};

use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::graph::{StateGraph, Written, finish_over};
use crate::reading::reader::Reader;
use crate::reading::states::States;

pub(crate) struct Arrows {
    pub states: States,
    labels: Names,
    written: Vec<Written>,
}

impl Arrows {
    /// Reads the keys `states`, `start` and `final`. `sources` are those of the lines, which number the states.
    pub(crate) fn new(reader: &mut Reader, body: &Body, sources: impl Iterator<Item = Atom>) -> Self {
        let mut states = States::new(reader, body);
        for source in sources.filter(|source| source.check_state(reader.text).is_ok()) {
            states.intern(&source.name(reader.text));
        }
        states.read_marks(reader);
        Self { states, labels: Names::default(), written: Vec::new() }
    }

    /// The state that `atom` names. `None` if it is `∅`, or is no state, which is then reported.
    pub(crate) fn state(&mut self, reader: &mut Reader, atom: Atom) -> Option<State> {
        self.states.target(reader, atom)
    }

    /// `label` is as a diagram shows it, and the same only for the same move. Add arrows in the order of the text.
    pub(crate) fn add(
        &mut self,
        source: State,
        (label, label_span): (&str, Span),
        (target, target_span): (State, Span),
    ) {
        self.written.push(Written { source, label: self.labels.intern(label), target, label_span, target_span });
    }

    /// The graph, whose "alphabet" is the labels. Its `written` has each arrow, in detail or not.
    pub(crate) fn finish(self, reader: &mut Reader) -> StateGraph {
        let mut builder = Builder::default();
        self.written.iter().for_each(|arrow| builder.add(arrow.source, arrow.label, arrow.target));
        StateGraph { written: self.written, ..finish_over(reader, self.states, builder, self.labels) }
    }
}
