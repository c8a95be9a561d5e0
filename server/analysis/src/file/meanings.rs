//! What each block of a file means.

use std::sync::Arc;

use kleene_automata::{Budget, Stop};
use kleene_syntax::expression::Parsed;

use crate::file::analysis::Analysis;
use crate::kinds::kind::{Class, Context};
use crate::object::scope::Scope;
use crate::semantics::language::{Gap, Language};
use crate::semantics::lower::Blocks;
use crate::semantics::meaning::Meaning;

impl Analysis {
    pub(crate) fn context<'a>(&'a self, index: usize, budget: &'a Budget) -> Context<'a> {
        let (block, reading) = (self.block(index), self.reading(index));
        Context { blocks: self, index, block, reading, scope: self.scope(index), budget }
    }

    /// Why the block cannot stand for a regular language, if its meaning is known.
    pub(crate) fn irregularity(&self, index: usize) -> Option<String> {
        self.model(index)?.class().irregularity(self.block(index).name()).filter(|_| self.scope(index).is_some())
    }

    pub(crate) fn meaning(&self, index: usize, budget: &Budget) -> Result<Meaning, Gap> {
        let (scope, model) = self.scope(index).zip(self.model(index)).ok_or(Gap::Broken)?;
        Ok(match model.class() {
            Class::Regular(_) => Meaning::Regular(self.language_of(index, budget)?),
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
        for needed in self.dependencies_first(index, |needed| needed != index && known(needed).is_some()) {
            // Each link of a chain of definitions keeps a copy of all before it.
            budget.items(kept_states)?;
            answer = self.new_language(needed, budget);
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

    fn sole_expression(&self, index: usize) -> Option<(&Parsed, &str)> {
        Some((self.model(index)?.sole_expression()?, self.block(index).text()))
    }

    fn needed_first(&self, root: usize, is_done: &dyn Fn(usize) -> bool) -> Vec<usize> {
        self.dependencies_first(root, is_done)
    }
}
