//! Conversions: the constructions that lead to a target, names for what they make, and its place in the file.

pub(crate) mod combine;
pub(crate) mod comments;
pub(crate) mod naming;
pub(crate) mod pipeline;
pub(crate) mod place;
pub(crate) mod proofread;
pub(crate) mod stage;
pub(crate) mod target;
pub(crate) mod to_automaton;
pub(crate) mod to_grammar;
pub(crate) mod to_regex;

use std::sync::Arc;

use kleene_automata::Budget;
use kleene_syntax::Edit;

use crate::conversions::pipeline::Pipeline;
use crate::conversions::place::Product;
use crate::conversions::target::{Conversion, Target};
use crate::faults::refusal::Refusal;
use crate::features::blocks::BlockId;
use crate::file::analysis::Analysis;
use crate::object::machine::Machine;
use crate::object::named::Object;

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
