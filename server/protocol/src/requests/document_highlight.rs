//! `textDocument/documentHighlight`

use lsp_types::{DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams};

use crate::context::Context;
use crate::error::Result;

/// Editors ask at every move of the cursor, and a symbol of a large automaton stands on most of its lines.
const MOST_ON_EACH_SIDE: usize = 500;

pub(super) fn answer(context: &Context, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
    let offset = context.positions.offset(params.text_document_position_params.position);
    let occurrences = context.analysis.occurrences(offset);
    let first = occurrences.partition_point(|found| found.span.end < offset).saturating_sub(MOST_ON_EACH_SIDE);
    let highlights = occurrences[first..].iter().take(2 * MOST_ON_EACH_SIDE).map(|found| DocumentHighlight {
        range: context.positions.range(found.span),
        kind: Some(if found.is_declaration { DocumentHighlightKind::WRITE } else { DocumentHighlightKind::READ }),
    });
    Ok(Some(highlights.collect()))
}
