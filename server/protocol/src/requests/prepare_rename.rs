//! `textDocument/prepareRename`

use lsp_types::{PrepareRenameResponse, TextDocumentPositionParams};

use crate::context::Context;
use crate::error::{Error, Result};

pub(super) fn answer(context: &Context, params: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
    let offset = context.positions.offset(params.position);
    let (span, placeholder) = context.analysis.renameable(offset).map_err(Error::refused)?;
    Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range: context.positions.range(span), placeholder }))
}
