//! `textDocument/rename`

use lsp_types::{RenameParams, WorkspaceEdit};

use crate::context::Context;
use crate::error::{Error, Result};

pub(super) fn answer(context: &Context, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let offset = context.positions.offset(params.text_document_position.position);
    let edits = context.analysis.rename(offset, &params.new_name, &context.budget).map_err(Error::refused)?;
    Ok(Some(context.workspace_edit(context.text_edits(edits)?)))
}
