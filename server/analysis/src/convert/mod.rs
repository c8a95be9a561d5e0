//! Conversions: the constructions that lead to a target, names for what they make, and its place in the file.

mod combine;
mod comments;
mod naming;
mod pipeline;
mod place;
mod proofread;
mod stage;
mod target;
mod to_automaton;
mod to_grammar;
mod to_regex;

use std::sync::Arc;

use kleene_automata::Budget;
use kleene_syntax::Edit;

pub(crate) use pipeline::Pipeline;
pub(crate) use place::Product;
pub(crate) use stage::{Construction, NamedEquations, NamedGnfa, NamedGrammar, Object, Operation, Stage};
pub use target::{Conversion, Target};

use crate::{Analysis, BlockId, Machine, Refusal};

impl Pipeline<'_> {
    pub(crate) fn product(&self, object: Object, target: Option<Target>) -> Product<'_> {
        Product { analysis: self.analysis, index: self.index, scope: &self.scope, object, target, budget: self.budget }
    }
}

impl Analysis {
    /// The converted block, as a file that stands alone.
    pub fn convert(&self, block: BlockId, conversion: &Conversion, budget: &Budget) -> Result<String, Refusal> {
        let mut text = String::new();
        self.convert_in_parts(block, conversion, budget, &mut |part| text.push_str(part)).map(|()| text)
    }

    /// The same text, handed to `outlet` in parts so that a long one is never held whole. A refusal comes before any part.
    pub fn convert_in_parts(
        &self,
        block: BlockId,
        conversion: &Conversion,
        budget: &Budget,
        outlet: &mut dyn FnMut(&str),
    ) -> Result<(), Refusal> {
        let mut pipeline = Pipeline::new(self, block.0, budget, 0)?;
        let object = pipeline.run(conversion)?;
        pipeline.product(object, Some(conversion.target)).alone(outlet)
    }

    /// The edit that replaces the block. It keeps its name, alphabet, comments, checks and layout.
    pub fn convert_in_place(
        &self,
        block: BlockId,
        conversion: &Conversion,
        budget: &Budget,
    ) -> Result<Vec<Edit>, Refusal> {
        let mut pipeline = Pipeline::new(self, block.0, budget, 0)?;
        let object = pipeline.run(conversion)?;
        pipeline.product(object, Some(conversion.target)).in_place()
    }

    /// The automaton as it is written, or the NFA of any other block.
    pub fn machine(&self, block: BlockId, budget: &Budget) -> Result<Arc<Machine>, Refusal> {
        Pipeline::new(self, block.0, budget, 0)?.machine()
    }
}
