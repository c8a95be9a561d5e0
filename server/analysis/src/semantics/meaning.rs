//! The few things that a block can mean. Checks, `run`, `equiv` and `grade` are written against these.

use std::sync::Arc;

use kleene_automata::fa::{self, Extent};
use kleene_automata::grammar::{self, Grammar};
use kleene_automata::{Budget, Stop, Symbol};

use crate::object::names::Names;
use crate::semantics::language::Language;

/// Cloning it is cheap.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Regular(Language),
    /// A grammar whose rules are not regular, and its alphabet.
    ContextFree(Arc<Grammar>, Names),
}

impl Meaning {
    pub(crate) fn alphabet(&self) -> &Names {
        match self {
            Self::Regular(language) => language.alphabet(),
            Self::ContextFree(_, alphabet) => alphabet,
        }
    }

    /// A symbol that the alphabet lacks gets the id after its last.
    pub(crate) fn ids(&self, word: &[String]) -> Vec<Symbol> {
        let alphabet = self.alphabet();
        word.iter().map(|symbol| alphabet.find(symbol).unwrap_or(alphabet.len() as Symbol)).collect()
    }

    pub(crate) fn extent(&self) -> Extent {
        match self {
            Self::Regular(language) => fa::extent(language.automaton()),
            Self::ContextFree(rules, _) if grammar::is_empty(rules) => Extent::Empty,
            Self::ContextFree(rules, _) if grammar::is_finite(rules) => Extent::Finite,
            Self::ContextFree(..) => Extent::Infinite,
        }
    }

    /// The shortest word that it accepts, which must exist.
    pub(crate) fn first_word(&self, budget: &Budget) -> Result<Vec<Symbol>, Stop> {
        let mut words = match self {
            Self::Regular(language) => {
                fa::accepted_words(language.automaton(), language.automaton().starts(), 1, budget)?.words
            }
            Self::ContextFree(rules, _) => grammar::first_words(rules, rules.start, 1, budget)?,
        };
        Ok(words.pop().unwrap_or_default())
    }

    pub(crate) fn accepts(&self, word: &[String], budget: &Budget) -> Result<bool, Stop> {
        match self {
            Self::Regular(language) => fa::accepts(language.automaton(), &self.ids(word), budget),
            Self::ContextFree(rules, _) => grammar::accepts(rules, &self.ids(word), budget),
        }
    }
}
