//! `textDocument/formatting`. The client's options are ignored, so that it agrees with `kleene fmt`.

use lsp_types::{DocumentFormattingParams, TextEdit};
use tower_lsp::jsonrpc::Result;

use crate::lsp::errors;
use crate::lsp::server::Context;

pub(in crate::lsp) fn answer(context: &Context, _: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
    Ok(Some(context.text_edits(context.analysis.format(&context.budget).map_err(errors::refused)?)))
}
