//! `textDocument/hover`

use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};

use crate::context::Context;
use crate::error::Result;

pub(super) fn answer(context: &Context, params: HoverParams) -> Result<Option<Hover>> {
    let offset = context.positions.offset(params.text_document_position_params.position);
    Ok(context.analysis.hover(offset, &context.budget).map(|hover| Hover {
        contents: HoverContents::Markup(if context.features.markdown_hover {
            MarkupContent { kind: MarkupKind::Markdown, value: hover.text.markdown() }
        } else {
            MarkupContent { kind: MarkupKind::PlainText, value: hover.text.plain() }
        }),
        range: Some(context.positions.range(hover.span)),
    }))
}
