//! What a conversion may ask of a block before it offers itself. Each answer costs next to nothing.

use std::sync::Arc;

use kleene_automata::grammar::Grammar;
use kleene_syntax::FileKind;
use kleene_syntax::expression::Parsed;

use crate::kinds::automaton::model::Acceptor;
use crate::kinds::grammar::read::GrammarModel;
use crate::kinds::kind::{Class, Context, Model};
use crate::kinds::pushdown::read::PushdownModel;
use crate::object::pushdown::NamedPda;
use crate::object::transducer::NamedTransducer;
use crate::reading::expression::names_in;
use crate::reading::graph::StateGraph;

/// The tests of an offer may take no longer than this many states do.
pub(crate) const CHEAP: usize = 20_000;

pub(crate) struct Given<'a> {
    pub at: Context<'a>,
    /// A `.regex` file has not every header.
    pub file_kind: FileKind,
}

impl<'a> Given<'a> {
    pub(crate) fn class(&self) -> Option<Class<'a>> {
        Some(self.at.reading.model.as_ref()?.class())
    }

    pub(crate) fn is_regular(&self) -> bool {
        matches!(self.class(), Some(Class::Regular(_))) && self.at.blocks.is_regular(self.at.index)
    }

    /// Whether it is an expression over a language that is not known to be regular.
    pub(crate) fn is_general_expression(&self) -> bool {
        self.expression().is_some() && !self.is_regular()
    }

    /// A `dfa` or an `nfa`.
    pub(crate) fn automaton(&self) -> Option<&'a StateGraph> {
        self.at.reading.model_as::<Acceptor>().map(|model| &model.graph)
    }

    /// The states of a block that can be written as a list or as a table.
    pub(crate) fn transitions(&self) -> Option<&'a StateGraph> {
        self.automaton().or_else(|| self.function().and(self.at.reading.graph()))
    }

    /// Regular or not.
    pub(crate) fn grammar(&self) -> Option<&'a Grammar> {
        self.at.reading.model_as::<GrammarModel>().map(|model| &*model.grammar)
    }

    /// A Mealy or Moore machine.
    pub(crate) fn function(&self) -> Option<&'a Arc<NamedTransducer>> {
        if let Class::Function(named) = self.class()? { Some(named) } else { None }
    }

    pub(crate) fn pushdown(&self) -> Option<&'a Arc<NamedPda>> {
        self.at.reading.model_as::<PushdownModel>().map(|model| &model.named)
    }

    pub(crate) fn expression(&self) -> Option<&'a Parsed> {
        self.at.reading.model.as_ref()?.sole_expression()
    }

    /// Whether it is an expression that names other blocks.
    pub(crate) fn joins_blocks(&self) -> bool {
        self.expression().is_some_and(|parsed| names_in(&parsed.root).next().is_some())
    }

    pub(crate) fn is<T: Model>(&self) -> bool {
        self.at.reading.model_as::<T>().is_some()
    }
}
