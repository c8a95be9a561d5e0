//! The states and transitions of a block, with their places.

use std::sync::Arc;

use kleene_automata::{Builder, State, Symbol};
use kleene_syntax::{Span, spell};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::reading::line_fixes::add_key;
use crate::reading::reader::Reader;
use crate::reading::states::States;

/// One transition, and where it is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Written {
    pub source: State,
    pub label: Symbol,
    pub target: State,
    /// In a table, the head of the column.
    pub label_span: Span,
    pub target_span: Span,
}

#[derive(Debug)]
pub(crate) struct StateGraph {
    pub machine: Arc<Machine>,
    pub is_table: bool,
    /// How many states the `states` key lists.
    pub declared_states: usize,
    /// Each start state, where it is made one.
    pub starts: Vec<(State, Span)>,
    /// In the order of the text. Empty unless the block was read in detail, as is `first_mentions`.
    pub written: Vec<Written>,
    pub first_mentions: Vec<Span>,
}

pub(crate) fn finish(reader: &mut Reader, states: States, builder: Builder) -> StateGraph {
    finish_over(reader, states, builder, reader.symbols.clone())
}

/// The same, where the labels are not the symbols of the block.
pub(crate) fn finish_over(reader: &mut Reader, mut states: States, mut builder: Builder, labels: Names) -> StateGraph {
    // A line that cannot be read may well be the one that names the start state.
    if states.starts.is_empty() && reader.findings.count(Code::Syntax) == 0 {
        let mut found = Diagnostic::new(
            Code::NoStartState,
            reader.head,
            "the automaton has no start state: name one with `start:`",
        );
        if let Some(first) = states.names.iter().next() {
            let name = if spell::is_subset(first) { first.into() } else { spell::state(first) };
            found = found.with_fixes([add_key(
                reader.text,
                reader.head,
                format!("Start in {first}"),
                &format!("start: {name}"),
            )]);
        }
        reader.findings.add(found);
    }
    builder.add_states(states.names.len());
    states.starts.sort_by_key(|&(_, span)| span);
    states.starts.iter().for_each(|&(state, _)| builder.set_start(state));
    states.finals.iter().for_each(|&state| builder.set_final(state));
    if reader.mentions.is_wanted {
        states.first_mentions.resize(states.names.len(), reader.head);
        states.first_mentions.iter_mut().filter(|span| span.start == u32::MAX).for_each(|span| *span = reader.head);
    }
    let declared_states = states.declared_count();
    let machine = Machine::new(builder.build(labels.len()), states.names, labels);
    StateGraph {
        machine: Arc::new(machine),
        is_table: false,
        declared_states,
        starts: states.starts,
        written: Vec::new(),
        first_mentions: states.first_mentions,
    }
}
