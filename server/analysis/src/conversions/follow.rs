//! Carries a recipe out.

use std::sync::Arc;

use kleene_automata::Budget;
use kleene_syntax::Edit;

use crate::conversions::constructions::automaton::automaton_of;
use crate::conversions::pipeline::Pipeline;
use crate::conversions::place::Product;
use crate::conversions::recipe::Recipe;
use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::object::machine::Machine;
use crate::object::released::BlockId;

impl Analysis {
    /// Hands the converted block to `outlet` as a file that stands alone, in parts so that a long one is never held
    /// whole. A refusal comes before any part.
    pub fn follow(
        &self,
        block: BlockId,
        recipe: &Recipe,
        budget: &Budget,
        outlet: &mut dyn FnMut(&str),
    ) -> Result<(), Refusal> {
        let mut pipeline = Pipeline::new(self, block.0, budget, 0)?;
        let made = recipe.run(&mut pipeline)?;
        Product::new(&pipeline, made).alone(outlet)
    }

    /// The edit that replaces the block. It keeps its name, alphabet, comments, checks and layout.
    pub fn follow_in_place(&self, block: BlockId, recipe: &Recipe, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        let mut pipeline = Pipeline::new(self, block.0, budget, 0)?;
        let made = recipe.run(&mut pipeline)?;
        Product::new(&pipeline, made).in_place()
    }

    /// The automaton as it is written, or the NFA of any other block.
    pub fn machine(&self, block: BlockId, budget: &Budget) -> Result<Arc<Machine>, Refusal> {
        automaton_of(&mut Pipeline::new(self, block.0, budget, 0)?)
    }
}
