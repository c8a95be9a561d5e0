//! The few things that a block can mean. Checks, `run`, `equiv` and `grade` are written against these.

use std::sync::Arc;

use kleene_automata::fa::{self, Extent};
use kleene_automata::grammar::{self, Grammar};
use kleene_automata::{Budget, Decider, Decision, Stop, Symbol};

use crate::object::names::Names;
use crate::object::transducer::NamedTransducer;
use crate::semantics::language::Language;

/// Cloning it is cheap.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Regular(Language),
    /// A grammar whose rules are not regular, and its alphabet.
    ContextFree(Arc<Grammar>, Names),
    /// Any other language, and its alphabet.
    General(Arc<dyn Decider>, Names),
    /// A function from words to words.
    Function(Arc<NamedTransducer>),
}

impl Meaning {
    pub(crate) fn alphabet(&self) -> &Names {
        match self {
            Self::Regular(language) => language.alphabet(),
            Self::ContextFree(_, alphabet) | Self::General(_, alphabet) => alphabet,
            Self::Function(named) => &named.alphabet,
        }
    }

    /// A symbol that the alphabet lacks gets the id after its last.
    pub(crate) fn ids(&self, word: &[String]) -> Vec<Symbol> {
        let alphabet = self.alphabet();
        word.iter().map(|symbol| alphabet.find(symbol).unwrap_or(alphabet.len() as Symbol)).collect()
    }

    /// `None` unless it is a language.
    pub(crate) fn extent(&self) -> Option<Extent> {
        Some(match self {
            Self::Regular(language) => fa::extent(language.automaton()),
            Self::ContextFree(rules, _) if grammar::is_empty(rules) => Extent::Empty,
            Self::ContextFree(rules, _) if grammar::is_finite(rules) => Extent::Finite,
            Self::ContextFree(..) => Extent::Infinite,
            Self::General(..) | Self::Function(_) => return None,
        })
    }

    /// The shortest word that it accepts, which must exist.
    pub(crate) fn first_word(&self, budget: &Budget) -> Result<Vec<Symbol>, Stop> {
        let mut words = match self {
            Self::Regular(language) => {
                fa::accepted_words(language.automaton(), language.automaton().starts(), 1, budget)?.words
            }
            Self::ContextFree(rules, _) => grammar::first_words(rules, rules.start, 1, budget)?,
            Self::General(..) | Self::Function(_) => Vec::new(),
        };
        Ok(words.pop().unwrap_or_default())
    }

    pub(crate) fn accepts(&self, word: &[String], budget: &Budget) -> Result<bool, Stop> {
        match self {
            Self::Regular(language) => fa::accepts(language.automaton(), &self.ids(word), budget),
            Self::ContextFree(rules, _) => grammar::accepts(rules, &self.ids(word), budget),
            Self::General(decider, _) => match decider.decide(&self.ids(word), budget)? {
                Decision::Undecided => Err(Stop::Work(budget.max_states())),
                decision => Ok(decision == Decision::Accepted),
            },
            Self::Function(named) => Ok(named.output(word, budget)?.1),
        }
    }

    /// What it writes on `word` until it ends or gets stuck, if it writes at all.
    pub(crate) fn output(&self, word: &[String], budget: &Budget) -> Result<Option<Vec<String>>, Stop> {
        match self {
            Self::Regular(_) | Self::ContextFree(..) | Self::General(..) => Ok(None),
            Self::Function(named) => Ok(Some(named.output(word, budget)?.0)),
        }
    }
}
