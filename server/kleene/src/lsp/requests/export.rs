//! `kleene/export`

use lsp_types::TextDocumentPositionParams;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};

use crate::export::{Exported, export};
use crate::lsp::errors;
use crate::lsp::server::Context;

#[derive(Deserialize)]
pub(in crate::lsp) struct Params {
    #[serde(flatten)]
    pub(in crate::lsp) at: TextDocumentPositionParams,
    format: String,
}

/// The result, and a warning to show beside it.
pub(in crate::lsp) fn answer(context: &Context, Params { at, format }: Params) -> Result<(Value, Option<String>)> {
    let format = format.parse().map_err(|_| Error::invalid_params(format!("There is no format `{format}`.")))?;
    let block = context.block_at(at.position)?;
    let Exported { text, caveat } =
        export(context.analysis, block, format, &context.budget).map_err(errors::refused)?;
    Ok((json!({"block": context.block_name(block), "text": text}), caveat.as_deref().map(errors::sentence)))
}
