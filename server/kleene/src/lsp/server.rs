//! The state that all handlers share, and the way from a request to a snapshot.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use kleene_analysis::{Analysis, BlockId, Edit};
use kleene_automata::Budget;
use lsp_types::{
    ConfigurationItem, DocumentChanges, MessageType, OneOf, OptionalVersionedTextDocumentIdentifier, Position,
    TextDocumentEdit, TextEdit, Url, WorkspaceEdit,
};
use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};

use super::documents::{Documents, Snapshot};
use super::features::Features;
use super::outbox::Outbox;
use super::pages::Pages;
use super::positions::Positions;
use super::settings::{self, Effort, Settings};
use super::{background, errors};

pub(super) const NO_BLOCK: &str = "This file has no automaton, grammar or regex yet.";

/// tower-lsp dies if the client answers a request whose handler was cancelled, so only spawned tasks ask the client.
pub(super) struct Server {
    pub(super) client: Client,
    pub(super) outbox: Outbox,
    pub(super) documents: Documents,
    pub(super) features: OnceLock<Features>,
    settings: Mutex<Settings>,
    pub(super) pages: Pages,
}

/// All that a request may read.
pub(super) struct Context<'a> {
    pub(super) snapshot: &'a Snapshot,
    pub(super) analysis: &'a Analysis,
    pub(super) positions: Positions<'a>,
    pub(super) budget: Budget,
    pub(super) features: Features,
    pub(super) settings: Settings,
}

impl Server {
    pub(super) fn new(client: Client, outbox: Outbox, pages: Pages) -> Self {
        Self {
            client,
            outbox,
            documents: Documents::default(),
            features: OnceLock::new(),
            settings: Mutex::default(),
            pages,
        }
    }

    pub(super) fn features(&self) -> Features {
        self.features.get().copied().unwrap_or_default()
    }

    pub(super) fn settings(&self) -> Settings {
        *self.settings.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs `job` in the background on the document as it is now. It is stopped if the document changes first.
    pub(super) async fn read<T: Send + 'static>(
        &self,
        uri: &Url,
        effort: Effort,
        job: impl FnOnce(&Context) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let mut subscription = self.documents.subscribe(uri).ok_or_else(|| errors::not_open(uri))?;
        let snapshot = subscription.borrow().clone();
        let (revision, features, settings) = (snapshot.revision, self.features(), self.settings());
        let answer = background::run(settings.max_states(effort), move |budget| {
            let analysis = snapshot.analysis().map_err(|why| errors::refused(why.message()))?;
            let positions = Positions::new(&snapshot.rope, features.encoding);
            job(&Context { snapshot: &snapshot, analysis, positions, budget, features, settings })
        });
        tokio::select! {
            biased;
            _ = subscription.wait_for(|newest| newest.revision != revision) => Err(errors::outdated()),
            answer = answer => answer,
        }
    }

    /// Editors hide the error of a failed action, or bury it in a log, so it goes as a message.
    pub(super) async fn show_refusal(&self, error: Error) {
        self.client.show_message(MessageType::WARNING, error.message).await;
    }

    /// Takes the content of the section `kleene`. Anything but a table means that the client has none.
    pub(super) fn configure(self: &Arc<Self>, section: &Value) {
        if !section.is_object() {
            return;
        }
        let (new, complaints) = Settings::read(section);
        let old = std::mem::replace(&mut *self.settings.lock().unwrap_or_else(PoisonError::into_inner), new);
        let budget_changed = old.max_states(Effort::Unasked) != new.max_states(Effort::Unasked);
        if budget_changed {
            self.documents.touch_all();
        }
        let features = self.features();
        let hints_changed = (old.closure_hints, old.check_hints) != (new.closure_hints, new.check_hints);
        if features.refreshes_hints && (hints_changed || budget_changed) {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
        if features.refreshes_lenses && (old.lenses != new.lenses || budget_changed) {
            let client = self.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
        if !complaints.is_empty() {
            let client = self.client.clone();
            tokio::spawn(async move { client.show_message(MessageType::WARNING, complaints.join(" ")).await });
        }
    }

    pub(super) fn ask_for_settings(self: &Arc<Self>) {
        if self.features().answers_configuration {
            let server = self.clone();
            tokio::spawn(async move {
                let item = ConfigurationItem { scope_uri: None, section: Some(settings::SECTION.to_owned()) };
                if let Some(section) = server.client.configuration(vec![item]).await.unwrap_or_default().first() {
                    server.configure(section);
                }
            });
        }
    }
}

impl Context<'_> {
    /// Outside all blocks, as in the comment that a file opens with, it is the one above, or else the first.
    pub(super) fn block_at(&self, position: Position) -> Result<BlockId> {
        let offset = self.positions.offset(position);
        let above = || self.analysis.blocks().take_while(|block| block.span.start <= offset).last();
        let nearest = || above().or_else(|| self.analysis.blocks().next()).map(|block| block.id);
        self.analysis.block_at(offset).or_else(nearest).ok_or_else(|| errors::refused(NO_BLOCK))
    }

    pub(super) fn block_name(&self, block: BlockId) -> Option<String> {
        self.analysis.blocks().find(|info| info.id == block)?.name
    }

    pub(super) fn text_edits(&self, edits: Vec<Edit>) -> Vec<TextEdit> {
        edits.into_iter().map(|edit| TextEdit::new(self.positions.range(edit.span), edit.text)).collect()
    }

    /// Carries the version where the client takes one, so that it refuses the edit for any other text.
    pub(super) fn workspace_edit(&self, edits: Vec<TextEdit>) -> WorkspaceEdit {
        let uri = self.snapshot.uri.clone();
        if !self.features.versioned_edits {
            return WorkspaceEdit::new([(uri, edits)].into());
        }
        let edit = TextDocumentEdit {
            text_document: OptionalVersionedTextDocumentIdentifier::new(uri, self.snapshot.version),
            edits: edits.into_iter().map(OneOf::Left).collect(),
        };
        WorkspaceEdit { document_changes: Some(DocumentChanges::Edits(vec![edit])), ..WorkspaceEdit::default() }
    }
}
