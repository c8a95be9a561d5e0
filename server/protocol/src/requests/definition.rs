//! `textDocument/definition`

use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location};

use crate::context::Context;
use crate::error::Result;

pub(super) fn answer(context: &Context, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
    let span = context.analysis.definition(context.positions.offset(params.text_document_position_params.position));
    Ok(span.map(|span| Location::new(context.snapshot.uri.clone(), context.positions.range(span)).into()))
}
