//! `textDocument/definition`

use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location};
use tower_lsp::jsonrpc::Result;

use crate::lsp::server::Context;

pub(in crate::lsp) fn answer(
    context: &Context,
    params: GotoDefinitionParams,
) -> Result<Option<GotoDefinitionResponse>> {
    let span = context.analysis.definition(context.positions.offset(params.text_document_position_params.position));
    Ok(span.map(|span| Location::new(context.snapshot.uri.clone(), context.positions.range(span)).into()))
}
