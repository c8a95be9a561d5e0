//! What each block of a file means.

use std::sync::Arc;

use kleene_automata::general::Term;
use kleene_automata::{Budget, Stop};
use kleene_syntax::cite;
use kleene_syntax::expression::Parsed;

use crate::file::analysis::Analysis;
use crate::file::chains::Chain;
use crate::kinds::kind::{Class, Context};
use crate::object::names::Names;
use crate::object::scope::Scope;
use crate::object::turing::NamedTuring;
use crate::semantics::language::{Gap, Language};
use crate::semantics::lower::Blocks;
use crate::semantics::meaning::Meaning;
use crate::semantics::sets::irregular_set;

/// Each link of a chain of definitions keeps a copy of all rules before it.
const MOST_IRREGULAR_DEPTH: usize = 200;

impl Analysis {
    pub(crate) fn context<'a>(&'a self, index: usize, budget: &'a Budget) -> Context<'a> {
        let (block, reading) = (self.block(index), self.reading(index));
        Context { blocks: self, index, block, reading, scope: self.scope(index), budget }
    }

    /// Why the block cannot stand for a regular language, if its meaning is known.
    pub(crate) fn irregularity(&self, index: usize) -> Option<String> {
        let (model, name) = (self.scope(index).and(self.model(index))?, self.block(index).name());
        model.class().irregularity(name).or_else(|| {
            if let Some((_, message)) = irregular_set(&model.sole_expression()?.root) {
                return Some(message);
            }
            let used = self.block(self.dependencies(index).find(|&named| self.irregular_depth(named) > 0)?).name()?;
            let called = name.map_or("the expression".into(), |name| format!("the expression {}", cite(name)));
            Some(format!("{called} uses {}, which is not known to be regular, and this needs it to be", cite(used)))
        })
    }

    fn irregular_depth(&self, index: usize) -> usize {
        let cell = |index: usize| &self.cache(index).facts.irregular_depth;
        for needed in self.dependencies_first(index, |index| cell(index).get().is_some()) {
            let depth = self.model(needed).map_or(0, |model| {
                let named = self.dependencies(needed).filter(|_| model.sole_expression().is_some());
                let below = named.filter_map(|named| cell(named).get().copied()).max().unwrap_or(0);
                let has_set = model.sole_expression().is_some_and(|parsed| irregular_set(&parsed.root).is_some());
                below + usize::from(below > 0 || has_set || !matches!(model.class(), Class::Regular(_)))
            });
            cell(needed).get_or_init(|| depth);
        }
        cell(index).get().copied().unwrap_or(0)
    }

    /// The language of a block, regular or not, over its own alphabet.
    pub(crate) fn term_of(&self, index: usize, budget: &Budget) -> Result<Term, Gap> {
        self.scope(index).ok_or(Gap::Broken)?;
        if self.irregular_depth(index) > MOST_IRREGULAR_DEPTH {
            return Err(Stop::RegexDepth(MOST_IRREGULAR_DEPTH).into());
        }
        let memo = |index: usize| &self.cache(index).facts.term;
        let is_done =
            |needed| memo(needed).get(budget).is_some() || (needed != index && self.irregular_depth(needed) == 0);
        for needed in self.dependencies_first(index, is_done) {
            match self.new_term(needed, budget) {
                Err(Gap::Stopped(Stop::Cancelled)) => return Err(Stop::Cancelled.into()),
                answer => memo(needed).put(budget, answer),
            }
        }
        memo(index).get(budget).unwrap_or(Err(Gap::Broken))
    }

    fn new_term(&self, index: usize, budget: &Budget) -> Result<Term, Gap> {
        if let Some((parsed, _)) = self.sole_expression(index) {
            return self.context(index, budget).lowering()?.term(&parsed.root);
        }
        let meaning = self.meaning(index, budget)?;
        meaning
            .term(meaning.alphabet(), budget)?
            .ok_or_else(|| self.irregularity(index).map_or(Gap::Broken, Gap::NotRegular))
    }

    pub(crate) fn meaning(&self, index: usize, budget: &Budget) -> Result<Meaning, Gap> {
        let (scope, model) = self.scope(index).zip(self.model(index)).ok_or(Gap::Broken)?;
        Ok(match model.class() {
            Class::Regular(_) => match self.language_of(index, budget) {
                Err(Gap::NotRegular(_)) if model.sole_expression().is_some() => {
                    Meaning::General(Arc::new(self.term_of(index, budget)?), scope.alphabet.clone())
                }
                language => Meaning::Regular(language?),
            },
            Class::ContextFree(grammar) => Meaning::ContextFree(grammar.clone(), scope.alphabet.clone()),
            Class::General(model) => {
                Meaning::General(model.decider(&self.context(index, budget))?, scope.alphabet.clone())
            }
            Class::Function(named) => Meaning::Function(named.clone()),
        })
    }

    pub(crate) fn language_of(&self, index: usize, budget: &Budget) -> Result<Language, Gap> {
        let known = |index: usize| {
            self.cache(index).facts.language.find(|max_states, answer| match answer {
                Err(Gap::Stopped(_)) => max_states == budget.max_states(),
                _ => max_states <= budget.max_states(),
            })
        };
        self.scope(index).ok_or(Gap::Broken)?;
        if let Some(answer) = known(index) {
            return answer;
        }
        let (mut answer, mut kept_states) = (Err(Gap::Broken), 0);
        let blocks = self.dependencies_first(index, |needed| needed != index && known(needed).is_some());
        let mut chain = Chain::new(self, &blocks);
        for needed in blocks {
            // Each automaton of a chain of definitions has a copy of all before it.
            budget.items(kept_states)?;
            let Some(found) = chain.language(needed, budget, || self.new_language(needed, budget)).transpose() else {
                continue;
            };
            answer = found;
            if matches!(answer, Err(Gap::Stopped(Stop::Cancelled))) {
                break;
            }
            kept_states += answer.as_ref().map_or(0, |language| language.automaton().state_count());
            self.cache(needed).facts.language.put(budget, answer.clone());
        }
        answer
    }

    fn new_language(&self, index: usize, budget: &Budget) -> Result<Language, Gap> {
        let Class::Regular(model) = self.model(index).ok_or(Gap::Broken)?.class() else {
            return Err(self.irregularity(index).map_or(Gap::Broken, Gap::NotRegular));
        };
        model.language(&self.context(index, budget))
    }
}

impl Blocks for Analysis {
    fn named(&self, name: &str) -> Option<usize> {
        self.named(name)
    }

    fn scope(&self, index: usize) -> Option<Arc<Scope>> {
        self.scope(index)
    }

    fn language_of(&self, index: usize, budget: &Budget) -> Result<Language, Gap> {
        self.language_of(index, budget)
    }

    fn is_regular(&self, index: usize) -> bool {
        self.irregular_depth(index) == 0
    }

    fn term_of(&self, index: usize, budget: &Budget) -> Result<Term, Gap> {
        self.term_of(index, budget)
    }

    fn open_term(&self, index: usize, alphabet: &Names, budget: &Budget) -> Result<Option<Term>, Stop> {
        let is_machine = self.model(index).is_some_and(|model| matches!(model.class(), Class::General(_)));
        let meaning = is_machine.then(|| self.meaning(index, budget).ok()).flatten();
        let lacks_symbols = |named: &NamedTuring| named.is_open && named.inputs.len() < alphabet.len();
        let open = meaning.filter(|meaning| meaning.turing().is_some_and(lacks_symbols));
        open.map_or(Ok(None), |meaning| meaning.term(alphabet, budget))
    }

    fn sole_expression(&self, index: usize) -> Option<(&Parsed, &str)> {
        Some((self.model(index)?.sole_expression()?, self.block(index).text()))
    }

    fn needed_first(&self, root: usize, is_done: &dyn Fn(usize) -> bool) -> Vec<usize> {
        self.dependencies_first(root, is_done)
    }
}
