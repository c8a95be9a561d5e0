//! What the front and a worker say to each other.

use kleene_protocol::{Page, Session};
use lsp_types::{
    MessageActionItem, PublishDiagnosticsParams, ShowMessageRequestParams, TextDocumentItem, WorkspaceEdit,
};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::{RawValue, to_raw_value};

/// A document from its opening to its closing.
pub(crate) type Opening = u64;

#[derive(Serialize, Deserialize)]
pub(crate) struct Order {
    pub(crate) session: Session,
    /// Documents that the worker still has, and can drop.
    pub(crate) closed: Vec<Opening>,
    pub(crate) subject: Option<Subject>,
    pub(crate) work: Work,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Subject {
    pub(crate) opening: Opening,
    pub(crate) revision: u64,
    /// `None` if the worker has this revision.
    pub(crate) item: Option<TextDocumentItem>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Work {
    Request(Request),
    Diagnostics,
    InterimDiagnostics,
    /// The search for likely mistakes, after these were published.
    LateDiagnostics(Box<PublishDiagnosticsParams>),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Request {
    pub(crate) method: String,
    pub(crate) params: Value,
    /// The replies to a command's questions so far. It starts over with them, so no worker has to wait for the user.
    pub(crate) replies: Vec<Reply>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Reply {
    Answered(Option<MessageActionItem>),
    Failed,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Outcome {
    /// A result, or the diagnostics to publish.
    Value(Box<RawValue>),
    /// Diagnostics to publish while the search for likely mistakes is still to come.
    Early(Box<PublishDiagnosticsParams>),
    /// A result, and a warning to show.
    Warned(Box<RawValue>, String),
    Ask(ShowMessageRequestParams),
    Apply(Box<WorkspaceEdit>),
    Open(Page),
    Say(String),
    Nothing,
}

const ENCODES: &str = "a message has only strings as keys";

pub(crate) fn raw(value: &impl Serialize) -> Box<RawValue> {
    to_raw_value(value).expect(ENCODES)
}

pub(crate) fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect(ENCODES)
}
