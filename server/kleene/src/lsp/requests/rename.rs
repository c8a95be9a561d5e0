//! `textDocument/rename`

use lsp_types::{RenameParams, WorkspaceEdit};
use tower_lsp::jsonrpc::Result;

use crate::lsp::errors;
use crate::lsp::server::Context;

pub(in crate::lsp) fn answer(context: &Context, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let offset = context.positions.offset(params.text_document_position.position);
    let edits = context.analysis.rename(offset, &params.new_name, &context.budget).map_err(errors::refused)?;
    Ok(Some(context.workspace_edit(context.text_edits(edits))))
}
