//! What can be shown with worked steps at a place in a file.

use kleene_analysis::{BlockId, Pictures, Recipe, StepsFormat};
use lsp_types::Position;

use crate::context::Context;
use crate::error::{Error, Result};

/// What stands in the place of a target for a CYK table.
pub(crate) const CYK: &str = "cyk";

#[derive(Clone)]
pub(crate) enum Topic {
    Conversion(Recipe),
    /// The table of this word.
    Cyk(String),
}

/// Each with its title, the likeliest first.
pub(crate) fn topics(context: &Context, position: Position) -> Result<Vec<(String, Topic)>> {
    let (analysis, offset) = (context.analysis, context.positions.offset(position));
    let recipes = analysis.recipes_with_steps(context.block_at(position)?).into_iter();
    let conversions = recipes.map(|(title, recipe)| (title, Topic::Conversion(recipe)));
    let tables =
        analysis.words_for_cyk(offset).into_iter().map(|word| (format!("CYK table of {word}"), Topic::Cyk(word)));
    let is_on_words = analysis.checked_grammar_at(offset).is_some();
    Ok(if is_on_words { tables.chain(conversions).collect() } else { conversions.chain(tables).collect() })
}

impl Topic {
    /// The block that the page is about, and the page.
    pub(crate) fn page(
        &self,
        context: &Context,
        position: Position,
        form: (StepsFormat, Pictures),
    ) -> Result<(BlockId, String)> {
        let (analysis, mut block) = (context.analysis, context.block_at(position)?);
        let text = match self {
            Self::Conversion(recipe) => analysis.worked_steps(block, recipe, form, &context.budget),
            Self::Cyk(word) => {
                block = analysis.checked_grammar_at(context.positions.offset(position)).unwrap_or(block);
                analysis.cyk_steps(block, word, form, &context.budget)
            }
        };
        Ok((block, text.map_err(Error::refused)?))
    }
}
