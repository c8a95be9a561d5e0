//! `kleene/explain`

use kleene_analysis::{Pictures, Recipe, StepsFormat};
use lsp_types::TextDocumentPositionParams;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::topics::{CYK, Topic, topics};

/// The parameters of `kleene/explain`, read from JSON:
/// `textDocument` and `position`, and optionally `target`, `method`, `order`, `word`, `format` and `pictures`.
#[derive(Debug, Deserialize)]
pub struct Params {
    #[serde(flatten)]
    pub(super) at: TextDocumentPositionParams,
    target: Option<String>,
    method: Option<String>,
    order: Option<Vec<String>>,
    word: Option<String>,
    format: Option<String>,
    pictures: Option<String>,
}

pub(super) fn answer(context: &Context, params: Params) -> Result<Value> {
    let position = params.at.position;
    let topic = match params.target.as_deref() {
        None => {
            let name = context.block_name(context.block_at(position)?);
            return Ok(
                json!({"block": name, "choices": topics(context, position)?.into_iter().map(choice).collect::<Value>()}),
            );
        }
        Some(CYK) => {
            Topic::Cyk(params.word.ok_or_else(|| Error::invalid_params("A CYK table needs a `word`.".into()))?)
        }
        Some(target) => {
            let recipe =
                Recipe::new(target).ok_or_else(|| Error::invalid_params(format!("There is no target `{target}`.")))?;
            Topic::Conversion(recipe.with_method(params.method).with_order(params.order.unwrap_or_default()))
        }
    };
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
    let (block, text) = topic.page(context, position, (format, pictures))?;
    Ok(json!({"block": context.block_name(block), "text": text}))
}

fn choice((title, topic): (String, Topic)) -> Value {
    match topic {
        Topic::Conversion(recipe) => json!({"title": title, "target": recipe.target(), "method": recipe.method()}),
        Topic::Cyk(word) => json!({"title": title, "target": CYK, "method": null, "word": word}),
    }
}
