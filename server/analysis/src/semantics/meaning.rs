//! The few things that a block can mean. Checks, `run`, `equiv` and `grade` are written against these.

use std::any::Any;
use std::sync::Arc;

use kleene_automata::fa;
use kleene_automata::general::Term;
use kleene_automata::grammar::{self, Grammar};
use kleene_automata::{Budget, Decider, Decision, Stop, Symbol};

use crate::object::names::Names;
use crate::object::transducer::NamedTransducer;
use crate::object::turing::NamedTuring;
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

    pub(crate) fn turing(&self) -> Option<&NamedTuring> {
        if let Self::General(decider, _) = self { (&**decider as &dyn Any).downcast_ref() } else { None }
    }

    /// Its language over an alphabet that has all of its own symbols. `None` if it is a function.
    ///
    /// A Turing machine that declares no alphabet is run on all words over this one.
    pub(crate) fn term(&self, alphabet: &Names, budget: &Budget) -> Result<Option<Term>, Stop> {
        if let Some(wider) = self.turing().and_then(|named| named.widened(alphabet.iter())) {
            let inputs = wider.inputs.clone();
            return Self::General(Arc::new(wider), inputs).term(alphabet, budget);
        }
        let term = match self {
            Self::Regular(language) => Term::of_automaton(Arc::new(language.automaton().clone())),
            Self::ContextFree(rules, _) => Term::of_grammar(rules.clone()),
            Self::General(decider, _) => Term::of_decider(decider.clone(), budget)?,
            Self::Function(_) => return Ok(None),
        };
        term.relabelled(&self.alphabet().ids_in(alphabet), alphabet.len()).map(Some)
    }

    /// Whether an expression over a Turing machine with no alphabet meets a symbol that it was not made for.
    pub(crate) fn is_unguessed(&self, word: &[String]) -> bool {
        matches!(self, Self::General(decider, _) if decider.is_open())
            && word.iter().any(|symbol| self.alphabet().find(symbol).is_none())
    }

    fn decision(&self, decider: &dyn Decider, word: &[String], budget: &Budget) -> Result<Decision, Stop> {
        match self.turing() {
            Some(named) => {
                named.on_word(word, |named, ids| named.decide(ids, budget)).unwrap_or(Ok(Decision::Rejected))
            }
            None if self.is_unguessed(word) => Ok(Decision::Undecided),
            None => decider.decide(&self.ids(word), budget),
        }
    }

    pub(crate) fn accepts(&self, word: &[String], budget: &Budget) -> Result<bool, Stop> {
        match self {
            Self::Regular(language) => fa::accepts(language.automaton(), &self.ids(word), budget),
            Self::ContextFree(rules, _) => grammar::accepts(rules, &self.ids(word), budget),
            Self::General(decider, _) => match self.decision(&**decider, word, budget)? {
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
