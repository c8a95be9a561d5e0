//! An open document whose text is never read, for a host that reads it somewhere else.

use lsp_types::{PublishDiagnosticsParams, TextDocumentContentChangeEvent, TextDocumentItem, Url};
use ropey::Rope;

use crate::diagnostics::about_the_file;
use crate::error::Error;
use crate::positions::Positions;
use crate::session::Session;
use crate::text::splice;

/// Follows the client's edits as a [`Document`](crate::Document) does. A clone shares the text.
#[derive(Clone)]
pub struct PlainDocument {
    uri: Url,
    language_id: String,
    version: i32,
    rope: Rope,
}

impl PlainDocument {
    /// `textDocument/didOpen`
    pub fn open(TextDocumentItem { uri, language_id, version, text }: TextDocumentItem) -> Self {
        Self { uri, language_id, version, rope: Rope::from_str(&text) }
    }

    /// `textDocument/didChange`
    pub fn change(&mut self, version: i32, changes: &[TextDocumentContentChangeEvent], session: &Session) {
        self.version = version;
        for TextDocumentContentChangeEvent { range, text, .. } in changes {
            let bytes = range.map(|range| Positions::new(&self.rope, session.features.encoding).span(range).range());
            let bytes = bytes.unwrap_or(0..self.rope.len_bytes());
            splice(&mut self.rope, bytes, text);
        }
    }

    /// The URI that it was opened with.
    pub fn uri(&self) -> &Url {
        &self.uri
    }

    /// What would open it as it is now.
    pub fn item(&self) -> TextDocumentItem {
        TextDocumentItem::new(self.uri.clone(), self.language_id.clone(), self.version, self.rope.to_string())
    }

    /// The same as [`failed_diagnostics`](crate::failed_diagnostics).
    pub fn failed_diagnostics(&self, error: &Error) -> PublishDiagnosticsParams {
        let diagnostics = vec![about_the_file(&error.to_string(), None)];
        PublishDiagnosticsParams::new(self.uri.clone(), diagnostics, Some(self.version))
    }
}
