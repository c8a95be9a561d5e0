use std::ops::Range;

use ropey::Rope;

use crate::{FileKind, Tree};

/// A text that is being edited, and its tree. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Document {
    rope: Rope,
    tree: Tree,
}

impl Document {
    /// Copies and parses all of `text`, in linear time.
    pub fn new(text: &str, kind: FileKind) -> Self {
        Self { rope: Rope::from_str(text), tree: Tree::parse(text.to_owned(), kind) }
    }

    /// Replaces `bytes`, cut down to the text and to whole characters, and parses only the blocks that this touches.
    pub fn edit(&mut self, bytes: Range<usize>, new_text: &str) {
        let char_at = |offset: usize| self.rope.byte_to_char(offset.min(self.rope.len_bytes()));
        let chars = char_at(bytes.start)..char_at(bytes.end.max(bytes.start));
        let removed = self.rope.char_to_byte(chars.start)..self.rope.char_to_byte(chars.end);
        self.rope.remove(chars.clone());
        self.rope.insert(chars.start, new_text);
        self.tree = self.tree.edited(&self.rope, removed, new_text.len());
    }

    /// The text as it is now, after every edit.
    pub fn rope(&self) -> &Rope {
        &self.rope
    }

    /// The blocks of the text as it is now. A clone is cheap, and later edits leave it alone.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }
}
