//! What the search for another layout gives.

use kleene_syntax::Span;

use crate::faults::diagnostic::{Code, Diagnostic};

/// A larger block is not rewritten, since a fix is made anew at each edit.
pub(crate) const MAX_BYTES: usize = 4 << 20;

pub(crate) struct Layout {
    /// `None` where the file as a whole is told of it.
    pub diagnostic: Option<Diagnostic>,
    /// Whether there is a block in the text, and not only a title.
    pub holds_block: bool,
}

pub(crate) fn unknown(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::UnknownLayout, span, message)
}
