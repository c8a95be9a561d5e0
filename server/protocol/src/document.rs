//! An open document, which follows the client's edits.

use std::sync::{Arc, Mutex, OnceLock};

use kleene_formats::markdown::Fences;
use kleene_syntax::FileKind;
use lsp_types::{TextDocumentContentChangeEvent, TextDocumentItem, Url};
use percent_encoding::percent_decode_str;
use ropey::Rope;

use crate::positions::Positions;
use crate::session::Session;
use crate::snapshot::{History, Snapshot};
use crate::text::{LARGEST_DOCUMENT, Text, splice};
use crate::uris::spelling;

/// The text of an open file, and its tree.
pub struct Document {
    uri: Url,
    version: i32,
    kind: FileKind,
    /// What is read. Of a Markdown file, that is its mask.
    text: Text,
    markdown: Option<Markdown>,
    history: Arc<History>,
}

struct Markdown {
    rope: Rope,
    fences: Option<Arc<Fences>>,
    /// Whether it is prose even without a fence. Otherwise such a file is read as pasted `.fa` text.
    is_prose: bool,
}

/// What to keep a [`Document`] under: the same for every spelling of one file, such as `file:///c%3A/x` and
/// `file:///C:/x`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DocumentKey(Vec<u8>);

impl Document {
    /// `textDocument/didOpen`. Linear in the text.
    pub fn open(item: TextDocumentItem) -> Self {
        let (extension, is_prose) = (extension(&item.uri), item.language_id == "markdown");
        // The extension comes first, since it is all that the terminal goes by.
        let is_own = matches!(&*extension, "fa" | "regex");
        let is_regex = extension == "regex" || (!is_own && item.language_id == "regex");
        let kind = if is_regex { FileKind::Regex } else { FileKind::Fa };
        let is_markdown = !is_own && !is_regex && (is_prose || Fences::is_extension(&extension));
        let mut markdown = is_markdown.then(|| Markdown { rope: Rope::from_str(&item.text), fences: None, is_prose });
        let text = Text::parse(&markdown.as_mut().map_or(item.text, Markdown::code), kind);
        Self { uri: item.uri, version: item.version, kind, text, markdown, history: Arc::default() }
    }

    /// `textDocument/didChange`. An edit with a range scans only the blocks that it touches.
    pub fn change(&mut self, version: i32, changes: &[TextDocumentContentChangeEvent], session: &Session) {
        self.version = version;
        for TextDocumentContentChangeEvent { range, text, .. } in changes {
            let bytes = range.map(|range| Positions::new(self.rope(), session.features.encoding).span(range).range());
            match (&mut self.markdown, bytes) {
                (Some(Markdown { rope, .. }), Some(bytes)) => splice(rope, bytes, text),
                (Some(markdown), None) => markdown.rope = Rope::from_str(text),
                (None, Some(bytes)) => self.text.edit(bytes, text, self.kind),
                (None, None) => self.text.replace(text, self.kind),
            }
        }
        if let Some(markdown) = &mut self.markdown {
            self.text.replace(&markdown.code(), self.kind);
        }
    }

    fn rope(&self) -> &Rope {
        self.markdown.as_ref().map_or(self.text.rope(), |markdown| &markdown.rope)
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
            rope: self.rope().clone(),
            tree: self.text.tree(),
            fences: self.markdown.as_ref().and_then(|markdown| markdown.fences.clone()),
            analysis: OnceLock::new(),
            submenu: Mutex::default(),
            history: self.history.clone(),
        }
    }
}

impl Markdown {
    /// Finds the fences, and gives the text that is to be read.
    fn code(&mut self) -> String {
        let text = self.rope.to_string();
        let is_readable = text.len() <= LARGEST_DOCUMENT;
        let fences = is_readable.then(|| Fences::find(&text).or(self.is_prose.then(Fences::default))).flatten();
        self.fences = fences.map(Arc::new);
        self.fences.as_ref().map(|fences| fences.mask(&text)).unwrap_or(text)
    }
}

impl From<&Url> for DocumentKey {
    fn from(uri: &Url) -> Self {
        let uri = spelling(uri);
        if !uri.starts_with("file:") {
            return Self(uri.into());
        }
        let mut key: Vec<u8> = percent_decode_str(&uri).collect();
        if let Some([b'/', drive, b':']) = key.get_mut("file://".len().."file:///c:".len()) {
            drive.make_ascii_lowercase();
        }
        Self(key)
    }
}

/// In small letters.
fn extension(uri: &Url) -> String {
    uri.path().rsplit_once('.').map_or("", |(_, extension)| extension).to_ascii_lowercase()
}
