//! `textDocument/inlayHint`

use lsp_types::{InlayHint, InlayHintParams};

use crate::context::Context;
use crate::error::Result;

pub(super) fn answer(context: &Context, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
    let span = context.positions.span(params.range);
    let mut hints = Vec::new();
    if context.settings.closure_hints {
        hints.extend(context.analysis.closure_hints(span, &context.budget));
    }
    if context.settings.check_hints {
        hints.extend(context.analysis.check_hints(span, &context.budget));
    }
    hints.sort_by_key(|hint| hint.offset);
    let hints = hints.into_iter().map(|hint| InlayHint {
        position: context.positions.position(hint.offset),
        label: hint.label.into(),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: Some(true),
        padding_right: None,
        data: None,
    });
    Ok(Some(hints.collect()))
}
