//! The open documents, and the work that a change of one starts and ends.

use kleene_protocol::{DocumentKey, Outdated, PlainDocument};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, PublishDiagnosticsParams,
};

use super::host::Milliseconds;
use super::state::Front;
use super::task::{Task, Version};
use crate::order::{Opening, Work};

/// How long the other diagnostics wait for the checks.
const PATIENCE: Milliseconds = 2000.0;
/// How long work goes on for a text that has changed.
const GRACE: Milliseconds = 3000.0;

impl Front {
    pub(super) fn open(&mut self, params: DidOpenTextDocumentParams) {
        self.revisions += 1;
        let document = PlainDocument::open(params.text_document);
        let version = Version { opening: self.revisions, revision: self.revisions, document };
        if let Some(earlier) = self.documents.insert(version.document.uri().into(), version.clone()) {
            self.end_work_on(earlier.opening);
        }
        self.diagnose(version);
    }

    pub(super) fn change(&mut self, params: DidChangeTextDocumentParams) {
        let Some(version) = self.documents.get_mut(&DocumentKey::from(&params.text_document.uri)) else { return };
        self.revisions += 1;
        version.revision = self.revisions;
        version.document.change(params.text_document.version, &params.content_changes, &self.session);
        for task in self.pool.tasks().filter(|task| task.is_about(version.opening)) {
            task.deadline = task.deadline.min(match task.worth {
                Outdated::Useful => self.now + GRACE,
                Outdated::Awaited => Milliseconds::INFINITY,
                _ => self.now,
            });
        }
        let version = version.clone();
        self.diagnose(version);
    }

    pub(super) fn close(&mut self, params: DidCloseTextDocumentParams) {
        let Some(version) = self.documents.remove(&DocumentKey::from(&params.text_document.uri)) else { return };
        self.end_work_on(version.opening);
        self.client.publish(&PublishDiagnosticsParams::new(version.document.uri().clone(), Vec::new(), None));
    }

    pub(super) fn diagnose(&mut self, version: Version) {
        self.end_diagnosis(version.opening);
        let interim = Task::new(Work::InterimDiagnostics, Some(version.clone()), Outdated::Harmful);
        self.pool.push(Task::new(Work::Diagnostics, Some(version), Outdated::Harmful));
        self.pool.push(Task { not_before: self.now + PATIENCE, ..interim });
    }

    pub(super) fn end_diagnosis(&mut self, opening: Opening) {
        self.pool.withdraw(|task| task.is_diagnosis() && task.is_about(opening));
    }

    fn end_work_on(&mut self, opening: Opening) {
        self.end_diagnosis(opening);
        self.pool.tasks().filter(|task| task.is_about(opening)).for_each(|task| task.deadline = self.now);
    }
}
