//! `kleene/explain`

use kleene_analysis::{Pictures, Recipe, StepsFormat};
use lsp_types::TextDocumentPositionParams;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::context::Context;
use crate::error::{Error, Result};

/// The parameters of `kleene/explain`, read from JSON:
/// `textDocument` and `position`, and optionally `target`, `method`, `order`, `format` and `pictures`.
#[derive(Debug, Deserialize)]
pub struct Params {
    #[serde(flatten)]
    pub(super) at: TextDocumentPositionParams,
    target: Option<String>,
    method: Option<String>,
    order: Option<Vec<String>>,
    format: Option<String>,
    pictures: Option<String>,
}

pub(super) fn answer(context: &Context, params: Params) -> Result<Value> {
    let block = context.block_at(params.at.position)?;
    let name = context.block_name(block);
    let Some(target) = params.target else {
        let choices = context
            .analysis
            .recipes_with_steps(block)
            .into_iter()
            .map(|(title, recipe)| json!({"title": title, "target": recipe.target(), "method": recipe.method()}));
        return Ok(json!({"block": name, "choices": choices.collect::<Value>()}));
    };
    let recipe =
        Recipe::new(&target).ok_or_else(|| Error::invalid_params(format!("There is no target `{target}`.")))?;
    let format = match params.format.as_deref() {
        None | Some("markdown") => StepsFormat::Markdown,
        Some("latex") => StepsFormat::Latex,
        Some(other) => {
            return Err(Error::invalid_params(format!("Steps come as markdown or latex, not as `{other}`.")));
        }
    };
    let pictures = match params.pictures.as_deref() {
        None | Some("drawn") => Pictures::Drawn,
        Some("mermaid") => Pictures::Mermaid,
        Some("none") => Pictures::None,
        Some(other) => {
            return Err(Error::invalid_params(format!("Pictures are drawn, mermaid or none, not `{other}`.")));
        }
    };
    let recipe = recipe.with_method(params.method).with_order(params.order.unwrap_or_default());
    let text =
        context.analysis.worked_steps(block, &recipe, (format, pictures), &context.budget).map_err(Error::refused)?;
    Ok(json!({"block": name, "text": text}))
}
