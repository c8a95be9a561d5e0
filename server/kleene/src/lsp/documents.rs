//! The open documents, and the snapshots that all other work reads.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dashmap::DashMap;
use kleene_analysis::Analysis;
use kleene_syntax::{Document, FileKind, Tree};
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Url};
use percent_encoding::percent_decode_str;
use ropey::Rope;
use tokio::sync::watch;

use super::positions::{Encoding, Positions};

const LARGEST_DOCUMENT: usize = 256 << 20;

/// Gives the newest snapshot of a document, and fails once that is closed.
pub(super) type Subscription = watch::Receiver<Arc<Snapshot>>;

/// No method is async or lets a guard of the map escape, so none is ever held across an await.
#[derive(Default)]
pub(super) struct Documents {
    open: DashMap<Vec<u8>, OpenDocument>,
    revisions: AtomicU64,
}

struct OpenDocument {
    kind: FileKind,
    text: Text,
    newest: watch::Sender<Arc<Snapshot>>,
}

/// One version of a document.
pub(super) struct Snapshot {
    /// As the client spells it.
    pub(super) uri: Url,
    pub(super) version: i32,
    /// Never used twice, as a version is when a file is opened again.
    pub(super) revision: u64,
    pub(super) rope: Rope,
    tree: Result<Tree, Unread>,
    analysis: OnceLock<Analysis>,
    /// Shared by all versions of the document, so that each builds on the last one that anybody looked at.
    last_analysis: Arc<Mutex<Option<Analysis>>>,
}

/// Why a document has no tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unread {
    TooLarge,
    ParserPanicked,
}

/// Text that cannot be parsed still follows the edits, so that it is right when it can be parsed again.
enum Text {
    Parsed(Document),
    Unread(Rope, Unread),
}

impl Documents {
    pub(super) fn open(&self, item: TextDocumentItem) -> Subscription {
        let key = key(&item.uri);
        let kind = file_kind(&item.uri, &item.language_id);
        let text = Text::parse(&item.text, kind);
        let (newest, subscription) = watch::channel(self.snapshot(item.uri, item.version, &text, Arc::default()));
        self.open.insert(key, OpenDocument { kind, text, newest });
        subscription
    }

    pub(super) fn change(
        &self,
        uri: Url,
        version: i32,
        changes: &[TextDocumentContentChangeEvent],
        encoding: Encoding,
    ) {
        let Some(mut document) = self.open.get_mut(&key(&uri)) else { return };
        let kind = document.kind;
        for change in changes {
            match change.range {
                Some(range) => {
                    let span = Positions::new(document.text.rope(), encoding).span(range);
                    document.text.edit(span.start as usize..span.end as usize, &change.text, kind);
                }
                None => document.text = Text::parse(&change.text, kind),
            }
        }
        let previous = document.newest.borrow().clone();
        let last_analysis = previous.last_analysis.clone();
        document.newest.send_replace(self.snapshot(previous.uri.clone(), version, &document.text, last_analysis));
    }

    /// Gives the URI that the document was opened with.
    pub(super) fn close(&self, uri: &Url) -> Option<Url> {
        self.open.remove(&key(uri)).map(|(_, document)| document.newest.borrow().uri.clone())
    }

    pub(super) fn subscribe(&self, uri: &Url) -> Option<Subscription> {
        self.open.get(&key(uri)).map(|document| document.newest.subscribe())
    }

    /// Wakes every subscriber though no text has changed.
    pub(super) fn touch_all(&self) {
        self.open.iter().for_each(|document| document.newest.send_modify(|_| {}));
    }

    fn snapshot(
        &self,
        uri: Url,
        version: i32,
        text: &Text,
        last_analysis: Arc<Mutex<Option<Analysis>>>,
    ) -> Arc<Snapshot> {
        let tree = match text {
            Text::Parsed(document) => Ok(document.tree().clone()),
            Text::Unread(_, why) => Err(*why),
        };
        let revision = self.revisions.fetch_add(1, Ordering::Relaxed);
        let rope = text.rope().clone();
        Arc::new(Snapshot { uri, version, revision, rope, tree, analysis: OnceLock::new(), last_analysis })
    }
}

impl Snapshot {
    pub(super) fn analysis(&self) -> Result<&Analysis, Unread> {
        let tree = self.tree.as_ref().map_err(|why| *why)?;
        Ok(self.analysis.get_or_init(|| {
            let mut last = self.last_analysis.lock().unwrap_or_else(PoisonError::into_inner);
            let analysis = match last.take() {
                Some(last) => last.updated(tree.clone()),
                None => Analysis::new(tree.clone()),
            };
            last.insert(analysis).clone()
        }))
    }
}

impl Unread {
    pub(super) fn message(self) -> &'static str {
        match self {
            Self::TooLarge => "This file is larger than the limit of 256 MiB, so it is not read. Split it.",
            Self::ParserPanicked => {
                "Kleene ran into a bug of its own while reading this file. Its log has the details."
            }
        }
    }
}

impl Text {
    fn parse(text: &str, kind: FileKind) -> Self {
        if text.len() > LARGEST_DOCUMENT {
            return Self::Unread(Rope::from_str(text), Unread::TooLarge);
        }
        catch_unwind(|| Self::Parsed(Document::new(text, kind)))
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

/// The same for every spelling of one file, such as `file:///c%3A/x` and `file:///C:/x`.
fn key(uri: &Url) -> Vec<u8> {
    if uri.scheme() != "file" {
        return uri.as_str().into();
    }
    let mut key: Vec<u8> = percent_decode_str(uri.as_str()).collect();
    if let Some([b'/', drive, b':']) = key.get_mut("file://".len().."file:///c:".len()) {
        drive.make_ascii_lowercase();
    }
    key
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
