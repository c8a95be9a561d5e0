//! Numbered names that were forgotten.

use kleene_syntax::{Lexicon, Span, cite};

use crate::faults::diagnostic::Diagnostic;
use crate::reading::doubt::doubts::doubt;

/// Finds a name like `q3` that has no rule or equation, among names like `q1` that have.
pub(crate) struct Numbered(Lexicon);

impl Numbered {
    pub(crate) fn among<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let stems = names.map(|name| (name, name.trim_end_matches(|c: char| c.is_ascii_digit())));
        Self(stems.filter(|(name, stem)| name != stem).map(|(_, stem)| stem).collect())
    }

    pub(crate) fn starts(&self, text: &str) -> bool {
        self.len(text).is_some()
    }

    fn len(&self, text: &str) -> Option<usize> {
        let digits = |stem: &str| text[stem.len()..].bytes().take_while(u8::is_ascii_digit).count();
        self.0.prefixes(text).find(|stem| digits(stem) > 0).map(|stem| stem.len() + digits(stem))
    }

    /// `span` is a symbol, and `lacked` is what such a name needs.
    pub(crate) fn forgotten(&self, text: &str, span: Span, lacked: &str) -> Option<Diagnostic> {
        let rest = &text[span.start as usize..];
        let len = self.len(rest)?;
        let message = format!("{} has no {lacked}, so it is read as symbols", cite(&rest[..len]));
        Some(doubt(span.until(span.start + len as u32), message))
    }
}
