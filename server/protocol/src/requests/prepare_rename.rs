//! `textDocument/prepareRename`

use lsp_types::{PrepareRenameResponse, TextDocumentPositionParams};

use crate::context::Context;
use crate::error::{Error, Result};

pub(super) fn answer(context: &Context, params: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
    if context.is_in_prose(params.position) {
        return Ok(None);
    }
    let offset = context.positions.offset(params.position);
    let (span, placeholder) = context.analysis.renameable(offset).map_err(Error::refused)?;
    Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range: context.positions.range(span), placeholder }))
}
