//! The open documents, and who is waiting for their next version.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use dashmap::DashMap;
use kleene_protocol::{Document, DocumentKey, Session, Snapshot};
use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Url};
use tokio::sync::watch;

/// Gives the newest snapshot of a document, and fails once that is closed.
pub(super) type Subscription = watch::Receiver<Arc<Snapshot>>;

/// No method is async or lets a guard of the map escape, so none is ever held across an await.
#[derive(Default)]
pub(super) struct Documents {
    open: DashMap<DocumentKey, OpenDocument>,
    revisions: AtomicU64,
}

struct OpenDocument {
    document: Document,
    newest: watch::Sender<Arc<Snapshot>>,
}

impl Documents {
    pub(super) fn open(&self, item: TextDocumentItem) -> Subscription {
        let document = Document::open(item);
        let (newest, subscription) = watch::channel(self.snapshot(&document));
        self.open.insert(document.uri().into(), OpenDocument { document, newest });
        subscription
    }

    pub(super) fn change(&self, params: &DidChangeTextDocumentParams, session: &Session) {
        let Some(mut open) = self.open.get_mut(&DocumentKey::from(&params.text_document.uri)) else { return };
        open.document.change(params.text_document.version, &params.content_changes, session);
        open.newest.send_replace(self.snapshot(&open.document));
    }

    /// Gives the URI that the document was opened with.
    pub(super) fn close(&self, uri: &Url) -> Option<Url> {
        self.open.remove(&DocumentKey::from(uri)).map(|(_, open)| open.document.uri().clone())
    }

    pub(super) fn subscribe(&self, uri: &Url) -> Option<Subscription> {
        self.open.get(&DocumentKey::from(uri)).map(|open| open.newest.subscribe())
    }

    /// Wakes every subscriber though no text has changed.
    pub(super) fn touch_all(&self) {
        self.open.iter().for_each(|open| open.newest.send_modify(|_| {}));
    }

    fn snapshot(&self, document: &Document) -> Arc<Snapshot> {
        Arc::new(document.snapshot(self.revisions.fetch_add(1, Ordering::Relaxed)))
    }
}
