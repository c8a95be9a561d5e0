//! The text of an open file, and its tree.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use kleene_syntax::{FileKind, Tree};
use ropey::Rope;

use crate::snapshot::Unread;

pub(crate) const LARGEST_DOCUMENT: usize = if usize::BITS < 64 { 32 << 20 } else { 256 << 20 };

pub(crate) fn splice(rope: &mut Rope, bytes: Range<usize>, new_text: &str) {
    let start = rope.byte_to_char(bytes.start);
    rope.remove(start..rope.byte_to_char(bytes.end));
    rope.insert(start, new_text);
}

/// Text that cannot be parsed still follows the edits, so that it is right when it can be parsed again.
pub(crate) enum Text {
    Parsed(kleene_syntax::Document),
    Unread(Rope, Unread),
}

impl Text {
    pub(crate) fn parse(text: &str, kind: FileKind) -> Self {
        if text.len() > LARGEST_DOCUMENT {
            return Self::Unread(Rope::from_str(text), Unread::TooLarge);
        }
        catch_unwind(|| Self::Parsed(kleene_syntax::Document::new(text, kind)))
            .unwrap_or_else(|_| Self::Unread(Rope::from_str(text), Unread::ParserPanicked))
    }

    pub(crate) fn rope(&self) -> &Rope {
        match self {
            Self::Parsed(document) => document.rope(),
            Self::Unread(rope, _) => rope,
        }
    }

    pub(crate) fn tree(&self) -> Result<Tree, Unread> {
        match self {
            Self::Parsed(document) => Ok(document.tree().clone()),
            Self::Unread(_, why) => Err(*why),
        }
    }

    /// Becomes `new` by one edit, so that the blocks before and after the difference are kept.
    pub(crate) fn replace(&mut self, new: &str, kind: FileKind) {
        let old = self.rope().to_string();
        let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
            pairs.take_while(|(a, b)| a == b).map(|(c, _)| c.len_utf8()).sum()
        };
        let before = shared(&mut old.chars().zip(new.chars()));
        let after = shared(&mut old[before..].chars().rev().zip(new[before..].chars().rev()));
        self.edit(before..old.len() - after, &new[before..new.len() - after], kind);
    }

    pub(crate) fn edit(&mut self, bytes: Range<usize>, new_text: &str, kind: FileKind) {
        let mut rope = self.rope().clone();
        let fits = rope.len_bytes() - bytes.len() + new_text.len() <= LARGEST_DOCUMENT;
        if let Self::Parsed(document) = self
            && fits
            && catch_unwind(AssertUnwindSafe(|| document.edit(bytes.clone(), new_text))).is_ok()
        {
            return;
        }
        splice(&mut rope, bytes, new_text);
        *self = if fits { Self::parse(&rope.to_string(), kind) } else { Self::Unread(rope, Unread::TooLarge) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_past_the_limit_follows_edits_and_is_read_when_it_fits_again() {
        let mut text = Text::parse("# ε\nregex a", FileKind::Fa);
        let padding = LARGEST_DOCUMENT + 1 - text.rope().len_bytes();
        text.edit(2..2, &"x".repeat(padding), FileKind::Fa);
        assert!(matches!(text, Text::Unread(_, Unread::TooLarge)));
        text.edit(0..1, "%", FileKind::Fa);
        text.edit(2..2 + padding, "", FileKind::Fa);
        assert!(matches!(&text, Text::Parsed(document) if document.rope() == "% ε\nregex a"));
    }
}
