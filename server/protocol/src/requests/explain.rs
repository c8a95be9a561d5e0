//! `kleene/explain`

use kleene_analysis::{Conversion, StepsFormat};
use lsp_types::TextDocumentPositionParams;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::context::Context;
use crate::error::{Error, Result};

/// The parameters of `kleene/explain`, read from JSON:
/// `textDocument` and `position`, and optionally `target`, `method`, `order` and `format`.
#[derive(Debug, Deserialize)]
pub struct Params {
    #[serde(flatten)]
    pub(super) at: TextDocumentPositionParams,
    target: Option<String>,
    method: Option<String>,
    order: Option<Vec<String>>,
    format: Option<String>,
}

pub(super) fn answer(context: &Context, params: Params) -> Result<Value> {
    let block = context.block_at(params.at.position)?;
    let name = context.block_name(block);
    let Some(target) = params.target else {
        let choices = context.analysis.explainable(block).into_iter().map(
            |(title, conversion)| json!({"title": title, "target": conversion.target.as_str(), "method": conversion.method}),
        );
        return Ok(json!({"block": name, "choices": choices.collect::<Value>()}));
    };
    let target = target.parse().map_err(|_| Error::invalid_params(format!("There is no target `{target}`.")))?;
    let format = match params.format.as_deref() {
        None | Some("markdown") => StepsFormat::Markdown,
        Some("latex") => StepsFormat::Latex,
        Some(other) => {
            return Err(Error::invalid_params(format!("Steps come as markdown or latex, not as `{other}`.")));
        }
    };
    let conversion = Conversion { target, method: params.method, order: params.order.unwrap_or_default() };
    let text = context.analysis.explain(block, &conversion, format, &context.budget).map_err(Error::refused)?;
    Ok(json!({"block": name, "text": text}))
}
