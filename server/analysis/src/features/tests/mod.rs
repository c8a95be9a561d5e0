//! Each fixture marks the cursor with `$0`.

mod completion;
mod display;
mod navigation;
mod rename;
mod runs;

use kleene_syntax::{FileKind, Span, Tree};

use crate::Analysis;

struct Fixture {
    analysis: Analysis,
    text: String,
    cursor: u32,
}

impl Fixture {
    fn new(marked: &str) -> Self {
        Self::of_kind(marked, FileKind::Fa)
    }

    fn of_kind(marked: &str, kind: FileKind) -> Self {
        let text = marked.replace("$0", "");
        Self {
            analysis: Analysis::new(Tree::parse(text.clone(), kind)),
            text,
            cursor: marked.find("$0").unwrap_or(0) as u32,
        }
    }

    fn whole(&self) -> Span {
        Span::new(0, self.text.len())
    }

    /// The line number and the text, such as `3:q0`.
    fn quote(&self, span: Span) -> String {
        format!("{}:{}", self.text[..span.start as usize].split('\n').count(), span.of(&self.text))
    }
}
