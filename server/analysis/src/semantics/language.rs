//! A regular language, as an automaton.

use std::borrow::Cow;
use std::sync::Arc;

use kleene_automata::{Automaton, Budget, Stop, fa};
use kleene_syntax::Span;

use crate::faults::refusal::Refusal;
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::object::scope::{Scope, merge_alphabets};

/// A regular language. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Language {
    /// Its states have no names unless the block is an automaton.
    machine: Arc<Machine>,
    is_declared: bool,
}

/// The shortest word that only one of two languages has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// Its symbols.
    pub word: Vec<String>,
    /// Whether the first of the two has it.
    pub in_left: bool,
}

/// Why a block has no [`Language`].
#[derive(Clone, Debug)]
pub(crate) enum Gap {
    /// The meaning of the block, or of one that it names, is unknown.
    Broken,
    /// It needs a block that is not regular, as this message says.
    NotRegular(String),
    /// The operation at this place in its expression has no test for a word, as this message says.
    Undecidable(Span, String),
    Stopped(Stop),
}

impl Gap {
    /// The same, seen from a block that names the one with the gap.
    pub(crate) fn elsewhere(self) -> Self {
        if let Self::Undecidable(_, message) = self { Self::NotRegular(message) } else { self }
    }
}

impl From<Stop> for Gap {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl Language {
    pub(crate) fn of_machine(machine: Arc<Machine>, scope: &Scope) -> Self {
        Self { machine, is_declared: scope.is_declared }
    }

    pub(crate) fn unnamed(automaton: Automaton, scope: &Scope) -> Self {
        let machine = Machine::new(automaton, Names::default(), scope.alphabet.clone());
        Self { machine: Arc::new(machine), is_declared: scope.is_declared }
    }

    /// It may have ε-transitions.
    pub fn automaton(&self) -> &Automaton {
        &self.machine.automaton
    }

    /// The names of the symbols of its automaton.
    pub fn alphabet(&self) -> &Names {
        &self.machine.alphabet
    }

    /// The automaton over an alphabet that has all of this one's symbols.
    pub(crate) fn over(&self, alphabet: &Names) -> Cow<'_, Automaton> {
        if self.alphabet() == alphabet {
            return Cow::Borrowed(self.automaton());
        }
        Cow::Owned(fa::relabel(self.automaton(), &self.alphabet().ids_in(alphabet), alphabet.len()))
    }

    /// `None` if the languages are equal. Exact, whether or not the alphabets agree.
    pub fn difference(&self, other: &Self, budget: &Budget) -> Result<Option<Witness>, Refusal> {
        let alphabet =
            merge_alphabets([self, other].into_iter().map(|language| (language.alphabet(), language.is_declared)));
        let found = fa::difference(&self.over(&alphabet), &other.over(&alphabet), budget)?;
        Ok(found.map(|(word, in_left)| Witness {
            word: word.iter().map(|&symbol| alphabet.get(symbol).to_owned()).collect(),
            in_left,
        }))
    }
}
