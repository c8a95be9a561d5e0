//! A piece of work that waits for a worker or is being done, and who wants it.

use kleene_protocol::{Outdated, PlainDocument};
use serde_json::Value;

use super::host::Milliseconds;
use crate::order::{Opening, Work};

/// One version of an open document.
#[derive(Clone)]
pub(super) struct Version {
    pub(super) opening: Opening,
    pub(super) revision: u64,
    pub(super) document: PlainDocument,
}

pub(super) struct Task {
    pub(super) work: Work,
    pub(super) version: Option<Version>,
    /// The request to answer. Diagnostics have none, and nor has a command after its first question.
    pub(super) id: Option<Value>,
    /// The result to give beside a message if it fails, since editors hide the error of an action.
    pub(super) fallback: Option<Value>,
    pub(super) is_chosen: bool,
    pub(super) worth: Outdated,
    pub(super) not_before: Milliseconds,
    /// When it is given up, because its text has changed.
    pub(super) deadline: Milliseconds,
}

impl Task {
    pub(super) fn new(work: Work, version: Option<Version>, worth: Outdated) -> Self {
        let (not_before, deadline) = (Milliseconds::NEG_INFINITY, Milliseconds::INFINITY);
        Self { work, version, id: None, fallback: None, is_chosen: false, worth, not_before, deadline }
    }

    pub(super) fn is_about(&self, opening: Opening) -> bool {
        self.version.as_ref().is_some_and(|version| version.opening == opening)
    }

    pub(super) fn is_diagnosis(&self) -> bool {
        !matches!(self.work, Work::Request(_))
    }
}
