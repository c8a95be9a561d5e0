//! Grammars, equations and GNFAs with their names.

use std::sync::Arc;

use kleene_automata::grammar::Grammar;
use kleene_automata::regex::{Equations, Gnfa, Regex, Unknown};
use kleene_formats::export::Rules;

use crate::object::machine::Machine;
use crate::object::names::Names;

/// Anything that a block can hold, with its names. Its symbols are those of the block's scope.
#[derive(Clone, Debug)]
pub(crate) enum Object {
    Machine(Arc<Machine>),
    Regex(Regex),
    Grammar(NamedGrammar),
    Equations(NamedEquations),
    Gnfa(NamedGnfa),
}

#[derive(Clone, Debug)]
pub(crate) struct NamedGrammar {
    pub grammar: Grammar,
    pub nonterminals: Names,
}

impl NamedGrammar {
    /// Lends it to the writers of other programs' formats.
    pub(crate) fn with_rules<T>(&self, alphabet: &Names, title: Option<&str>, write: impl FnOnce(Rules) -> T) -> T {
        write(Rules::new(&self.grammar, &|id| self.nonterminals.get(id), &|id| alphabet.get(id), title))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct NamedEquations {
    pub equations: Equations,
    pub unknowns: Names,
    /// The system means the union of these.
    pub wanted: Vec<Unknown>,
}

#[derive(Clone, Debug)]
pub(crate) struct NamedGnfa {
    pub gnfa: Gnfa,
    pub states: Names,
}
