//! The language of a block, as an automaton.

use std::borrow::Cow;
use std::sync::Arc;

use kleene_automata::grammar::{self, Grammar, Linearity};
use kleene_automata::{Automaton, Budget, Steps, Stop, fa};
use kleene_syntax::cite;

use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::model::Model;
use crate::object::machine::Machine;
use crate::object::names::Names;
use crate::object::scope::{Scope, merge_alphabets};
use crate::semantics::lower::Lowering;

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
    pub word: Vec<String>,
    pub in_left: bool,
}

/// Why a block has no [`Language`].
#[derive(Clone, Debug)]
pub(crate) enum Gap {
    /// The meaning of the block, or of one that it names, is unknown.
    Broken,
    /// It needs a grammar that is not regular, which has this name.
    NotRegular(Option<Box<str>>),
    Stopped(Stop),
}

impl From<Stop> for Gap {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

pub(crate) fn not_regular(name: Option<&str>) -> String {
    let subject = name.map_or("the grammar".into(), |name| format!("the grammar {}", cite(name)));
    format!(
        "{subject} is neither right-linear nor left-linear, and this needs a regular one; words can still be tested against it"
    )
}

impl Language {
    pub(crate) fn unnamed(automaton: Automaton, scope: &Scope) -> Self {
        let machine = Machine::new(automaton, Names::default(), scope.alphabet.clone());
        Self { machine: Arc::new(machine), is_declared: scope.is_declared }
    }

    /// It may have ε-transitions.
    pub fn automaton(&self) -> &Automaton {
        &self.machine.automaton
    }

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

impl Analysis {
    /// The block's grammar, if it is one that is context-free but not regular.
    pub(crate) fn non_regular_grammar(&self, index: usize) -> Option<&Grammar> {
        let Model::Grammar(model) = &self.reading(index).model else { return None };
        (model.grammar.linearity() == Linearity::Neither && self.scope(index).is_some()).then_some(&model.grammar)
    }

    pub(crate) fn language_of(&self, index: usize, budget: &Budget) -> Result<Language, Gap> {
        let known = |index: usize| {
            self.unit(index).meaning.language.find(|max_states, answer| match answer {
                Err(Gap::Stopped(_)) => max_states == budget.max_states(),
                _ => max_states <= budget.max_states(),
            })
        };
        self.scope(index).ok_or(Gap::Broken)?;
        if let Some(answer) = known(index) {
            return answer;
        }
        let (mut answer, mut kept_states) = (Err(Gap::Broken), 0);
        for needed in self.dependencies_first(index, |needed| needed != index && known(needed).is_some()) {
            // Each link of a chain of definitions keeps a copy of all before it.
            budget.items(kept_states)?;
            answer = self.new_language(needed, budget);
            if matches!(answer, Err(Gap::Stopped(Stop::Cancelled))) {
                break;
            }
            kept_states += answer.as_ref().map_or(0, |language| language.automaton().state_count());
            self.unit(needed).meaning.language.put(budget, answer.clone());
        }
        answer
    }

    fn new_language(&self, index: usize, budget: &Budget) -> Result<Language, Gap> {
        let scope = self.scope(index).ok_or(Gap::Broken)?;
        let mut lowering = Lowering::new(self, &scope, budget);
        let symbol_count = scope.alphabet.len();
        let automaton = match &self.reading(index).model {
            Model::Nothing => return Err(Gap::Broken),
            Model::Automaton(model) => {
                return Ok(Language { machine: model.machine.clone(), is_declared: scope.is_declared });
            }
            Model::Regex(parsed) => lowering.automaton(&parsed.root)?,
            Model::Gnfa(model) => lowering.gnfa(model)?.to_automaton(symbol_count, budget)?,
            Model::Equations(model) => {
                lowering.equations(model)?.to_gnfa(&model.wanted).to_automaton(symbol_count, budget)?
            }
            Model::Grammar(model) => {
                let found = grammar::to_automaton(&model.grammar, model.grammar.start, &mut Steps::none());
                found.ok_or_else(|| Gap::NotRegular(self.block(index).name().map(Box::from)))?.automaton
            }
        };
        Ok(Language::unnamed(automaton, &scope))
    }

    /// Says to the user why the block at `index` has this gap.
    pub(crate) fn refusal(&self, index: usize, gap: Gap) -> Refusal {
        match gap {
            Gap::Broken => Refusal::Broken(self.fatal_diagnostics(index)),
            Gap::NotRegular(name) => Refusal::Unanswerable(not_regular(name.as_deref())),
            Gap::Stopped(stop) => Refusal::Stopped(stop),
        }
    }
}
