//! `textDocument/formatting`. The client's options are ignored, so that it agrees with `kleene fmt`.

use lsp_types::{DocumentFormattingParams, TextEdit};

use crate::context::Context;
use crate::error::{Error, Result};

pub(super) fn answer(context: &Context, _: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
    Ok(Some(context.text_edits(context.analysis.format(&context.budget).map_err(Error::refused)?)))
}
