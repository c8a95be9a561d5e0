//! An open document, which follows the client's edits.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;

use kleene_syntax::FileKind;
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Url};
use percent_encoding::percent_decode_str;
use ropey::Rope;

use crate::positions::Positions;
use crate::session::Session;
use crate::snapshot::{LastAnalysis, Snapshot, Unread};

const LARGEST_DOCUMENT: usize = 256 << 20;

/// The text of an open file, and its tree.
pub struct Document {
    uri: Url,
    version: i32,
    kind: FileKind,
    text: Text,
    last_analysis: LastAnalysis,
}

/// What to keep a [`Document`] under: the same for every spelling of one file, such as `file:///c%3A/x` and
/// `file:///C:/x`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DocumentKey(Vec<u8>);

/// Text that cannot be parsed still follows the edits, so that it is right when it can be parsed again.
enum Text {
    Parsed(kleene_syntax::Document),
    Unread(Rope, Unread),
}

impl Document {
    /// `textDocument/didOpen`. Linear in the text.
    pub fn open(item: TextDocumentItem) -> Self {
        let kind = file_kind(&item.uri, &item.language_id);
        let text = Text::parse(&item.text, kind);
        Self { uri: item.uri, version: item.version, kind, text, last_analysis: LastAnalysis::default() }
    }

    /// `textDocument/didChange`. An edit with a range scans only the blocks that it touches.
    pub fn change(&mut self, version: i32, changes: &[TextDocumentContentChangeEvent], session: &Session) {
        self.version = version;
        for change in changes {
            match change.range {
                Some(range) => {
                    let span = Positions::new(self.text.rope(), session.features.encoding).span(range);
                    self.text.edit(span.start as usize..span.end as usize, &change.text, self.kind);
                }
                None => self.text = Text::parse(&change.text, self.kind),
            }
        }
    }

    /// The URI that it was opened with.
    pub fn uri(&self) -> &Url {
        &self.uri
    }

    /// The document as it is now. The text is shared, and nothing is analysed yet.
    ///
    /// By `revision` an action knows the text that it was offered for. So the host must never give one number to two
    /// texts, as a client does with versions when a file is opened again.
    pub fn snapshot(&self, revision: u64) -> Snapshot {
        Snapshot {
            uri: self.uri.clone(),
            version: self.version,
            revision,
            rope: self.text.rope().clone(),
            tree: match &self.text {
                Text::Parsed(document) => Ok(document.tree().clone()),
                Text::Unread(_, why) => Err(*why),
            },
            analysis: OnceLock::new(),
            last_analysis: self.last_analysis.clone(),
        }
    }
}

impl From<&Url> for DocumentKey {
    fn from(uri: &Url) -> Self {
        if uri.scheme() != "file" {
            return Self(uri.as_str().into());
        }
        let mut key: Vec<u8> = percent_decode_str(uri.as_str()).collect();
        if let Some([b'/', drive, b':']) = key.get_mut("file://".len().."file:///c:".len()) {
            drive.make_ascii_lowercase();
        }
        Self(key)
    }
}

impl Text {
    fn parse(text: &str, kind: FileKind) -> Self {
        if text.len() > LARGEST_DOCUMENT {
            return Self::Unread(Rope::from_str(text), Unread::TooLarge);
        }
        catch_unwind(|| Self::Parsed(kleene_syntax::Document::new(text, kind)))
            .unwrap_or_else(|_| Self::Unread(Rope::from_str(text), Unread::ParserPanicked))
    }

    fn rope(&self) -> &Rope {
        match self {
            Self::Parsed(document) => document.rope(),
            Self::Unread(rope, _) => rope,
        }
    }

    fn edit(&mut self, bytes: std::ops::Range<usize>, new_text: &str, kind: FileKind) {
        let mut rope = self.rope().clone();
        let fits = rope.len_bytes() - bytes.len() + new_text.len() <= LARGEST_DOCUMENT;
        if let Self::Parsed(document) = self
            && fits
            && catch_unwind(AssertUnwindSafe(|| document.edit(bytes.clone(), new_text))).is_ok()
        {
            return;
        }
        let start = rope.byte_to_char(bytes.start);
        rope.remove(start..rope.byte_to_char(bytes.end));
        rope.insert(start, new_text);
        *self = if fits { Self::parse(&rope.to_string(), kind) } else { Self::Unread(rope, Unread::TooLarge) };
    }
}

/// The extension comes first, since it is all that the terminal goes by.
fn file_kind(uri: &Url, language_id: &str) -> FileKind {
    match uri.path().rsplit_once('.') {
        Some((_, extension)) if extension.eq_ignore_ascii_case("fa") => FileKind::Fa,
        Some((_, extension)) if extension.eq_ignore_ascii_case("regex") => FileKind::Regex,
        _ if language_id == "regex" => FileKind::Regex,
        _ => FileKind::Fa,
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
