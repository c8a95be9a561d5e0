//! `textDocument/prepareRename`

use lsp_types::{PrepareRenameResponse, TextDocumentPositionParams};
use tower_lsp::jsonrpc::Result;

use crate::lsp::errors;
use crate::lsp::server::Context;

pub(in crate::lsp) fn answer(
    context: &Context,
    params: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let offset = context.positions.offset(params.position);
    let (span, placeholder) = context.analysis.renameable(offset).map_err(errors::refused)?;
    Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range: context.positions.range(span), placeholder }))
}
