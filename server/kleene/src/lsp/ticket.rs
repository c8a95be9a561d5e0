//! What an action or a lens hands to the client, and gets back when the user picks it.

use std::borrow::Cow;

use kleene_analysis::{Refusal, Task};
use lsp_types::{Command, Position, TextDocumentIdentifier, TextEdit, Url, WorkspaceEdit};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};

use super::errors;
use super::server::{Context, Server};
use super::settings::Effort;

pub(super) const APPLY: &str = "kleene.server.apply";
pub(super) const SHOW_STEPS: &str = "kleene.server.showSteps";
pub(super) const SHOW_INFO: &str = "kleene.server.showInfo";

/// Good for one version of one document. The server keeps nothing for it.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Ticket {
    pub(super) text_document: TextDocumentIdentifier,
    pub(super) position: Position,
    revision: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    task: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    edits: Vec<TextEdit>,
}

impl Ticket {
    pub(super) fn new(context: &Context, position: Position) -> Self {
        let text_document = TextDocumentIdentifier::new(context.snapshot.uri.clone());
        Self { text_document, position, revision: context.snapshot.revision, task: None, edits: Vec::new() }
    }

    pub(super) fn with_task(self, task: &Task) -> Self {
        Self { task: Some(task.to_string()), ..self }
    }

    pub(super) fn with_edits(self, edits: Vec<TextEdit>) -> Self {
        Self { edits, ..self }
    }

    pub(super) fn from_json(value: Value) -> Result<Self> {
        serde_json::from_value(value).map_err(|error| Error::invalid_params(error.to_string()))
    }

    pub(super) fn to_json(&self) -> Value {
        serde_json::to_value(self).unwrap_or_default()
    }

    pub(super) fn command(&self, title: String, name: &str) -> Command {
        Command::new(title, name.to_owned(), Some(vec![self.to_json()]))
    }

    /// Runs `job` with the full budget, if the text is still the one that the ticket was made for.
    pub(super) async fn redeem<T: Send + 'static>(
        self,
        server: &Server,
        job: impl FnOnce(&Context, Self) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let uri = self.text_document.uri.clone();
        let checked = move |context: &Context| {
            if context.snapshot.revision == self.revision { job(context, self) } else { Err(errors::outdated()) }
        };
        server.read(&uri, Effort::Chosen, checked).await
    }
}

/// The edit that a ticket stands for.
pub(super) fn perform(context: &Context, ticket: Ticket) -> Result<WorkspaceEdit> {
    let Some(task) = ticket.task else { return Ok(context.workspace_edit(ticket.edits)) };
    let task = task.parse().map_err(|_| Error::invalid_params(format!("There is no action `{task}`.")))?;
    match context.analysis.perform(&task, &context.budget) {
        Ok(edits) => Ok(context.workspace_edit(context.text_edits(edits))),
        Err(Refusal::TooLong { target: Some(target), block }) => Err(errors::refused(format!(
            "The result has more than 20,000 lines, which is too many for an edit. \
             Save the file and run this in a terminal: kleene convert {} --to {}",
            shell_word(&file_argument(&context.snapshot.uri, block.as_deref())),
            target.as_str(),
        ))),
        Err(refusal) => Err(errors::refused(refusal)),
    }
}

fn file_argument(uri: &Url, block: Option<&str>) -> String {
    let path = if uri.scheme() == "file" { uri.to_file_path().ok() } else { None };
    let path = path.map_or_else(|| "FILE".to_owned(), |path| path.display().to_string());
    block.map_or_else(|| path.clone(), |block| format!("{path}:{block}"))
}

fn shell_word(text: &str) -> Cow<'_, str> {
    if cfg!(windows) {
        return format!("\"{text}\"").into();
    }
    shlex::try_quote(text).unwrap_or(text.into())
}
