//! The language of a `grep -E` pattern in a text, whose characters no alphabet limits.

use std::sync::Arc;

use kleene_automata::Budget;

use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::object::names::Names;
use crate::object::released::BlockId;
use crate::object::scope::Scope;
use crate::semantics::language::Language;

impl Analysis {
    /// The language with one more symbol, which has an empty name and stands for every character that the block does
    /// not mention. `None` unless the block uses `syntax: unix` and no alphabet is declared.
    #[doc(hidden)]
    pub fn open_language(&self, block: BlockId, budget: &Budget) -> Option<Result<Language, Refusal>> {
        let closed = self.scope(block.0).filter(|scope| !scope.is_declared)?;
        let mut expressions = self.dependencies_first(block.0, |_| false);
        expressions.retain(|&index| self.may_name_blocks(index));
        expressions.iter().find(|&&index| self.reading(index).settings.unix)?;

        let characters = closed.alphabet.iter().flat_map(|name| name.split_inclusive(|_| true));
        let universe: Names = characters.chain([""]).collect();
        let alphabet = universe.iter().chain(closed.alphabet.iter()).collect();
        let open = Arc::new(Scope { alphabet, universe_size: universe.len(), is_declared: false });
        // This analysis keeps its answers, so the wider scope goes into a new one.
        let analysis = Self::new(self.tree().clone());
        for index in expressions {
            analysis.cache(index).facts.scope.get_or_init(|| Some(open.clone()));
        }
        Some(analysis.language(block, budget))
    }
}
