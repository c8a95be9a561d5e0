//! `textDocument/formatting`. The client's options are ignored, so that it agrees with `kleene fmt`.

use lsp_types::{DocumentFormattingParams, TextEdit};

use crate::context::Context;
use crate::error::{Error, Result};

pub(super) fn answer(context: &Context, _: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
    let mut edits = context.analysis.format(&context.budget).map_err(Error::refused)?;
    edits.retain(|edit| context.snapshot.fences.as_ref().is_none_or(|fences| fences.takes_as_it_is(edit)));
    context.text_edits(edits).map(Some)
}
