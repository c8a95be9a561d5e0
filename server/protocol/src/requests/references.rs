//! `textDocument/references`

use lsp_types::{Location, ReferenceParams};

use crate::context::Context;
use crate::error::Result;

pub(super) fn answer(context: &Context, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
    let occurrences = context.analysis.occurrences(context.positions.offset(params.text_document_position.position));
    let wanted = occurrences.into_iter().filter(|found| params.context.include_declaration || !found.is_declaration);
    Ok(Some(
        wanted.map(|found| Location::new(context.snapshot.uri.clone(), context.positions.range(found.span))).collect(),
    ))
}
