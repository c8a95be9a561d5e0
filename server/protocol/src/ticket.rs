//! What an action or a lens hands to the client, and gets back when the user picks it.

use std::borrow::Cow;

use kleene_analysis::{Refusal, Task};
use lsp_types::{Command, Position, TextDocumentIdentifier, TextEdit, WorkspaceEdit};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::context::Context;
use crate::error::{Error, Result};
use crate::job::{Job, Outdated};
use crate::settings::Effort;

pub(crate) const APPLY: &str = "kleene.server.apply";
pub(crate) const SHOW_STEPS: &str = "kleene.server.showSteps";
pub(crate) const SHOW_INFO: &str = "kleene.server.showInfo";
pub(crate) const SHOW_DIAGRAM: &str = "kleene.server.showDiagram";
pub(crate) const CONVERT_TO: &str = "kleene.server.convertTo";

/// Good for one version of one document. The server keeps nothing for it.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Ticket {
    text_document: TextDocumentIdentifier,
    pub(crate) position: Position,
    revision: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    task: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    edits: Vec<TextEdit>,
    /// The title of the steps to show, if the user has picked them already.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) steps: Option<String>,
}

impl Ticket {
    pub(crate) fn new(context: &Context, position: Position) -> Self {
        let text_document = TextDocumentIdentifier::new(context.snapshot.uri.clone());
        Self {
            text_document,
            position,
            revision: context.snapshot.revision,
            task: None,
            edits: Vec::new(),
            steps: None,
        }
    }

    pub(crate) fn with_task(self, task: &Task) -> Self {
        Self { task: Some(task.to_string()), ..self }
    }

    pub(crate) fn with_edits(self, edits: Vec<TextEdit>) -> Self {
        Self { edits, ..self }
    }

    pub(crate) fn with_steps(self, title: String) -> Self {
        Self { steps: Some(title), ..self }
    }

    pub(crate) fn from_json(value: Value) -> Result<Self> {
        serde_json::from_value(value).map_err(|error| Error::invalid_params(error.to_string()))
    }

    pub(crate) fn to_json(&self) -> Value {
        serde_json::to_value(self).unwrap_or_default()
    }

    pub(crate) fn command(&self, title: String, name: &str) -> Command {
        Command::new(title, name.to_owned(), Some(vec![self.to_json()]))
    }

    /// Does `work` with the full budget, if the text is still the one that the ticket was made for.
    pub(crate) fn redeem<T>(self, work: impl FnOnce(&Context, Self) -> Result<T> + Send + 'static) -> Job<T> {
        let uri = self.text_document.uri.clone();
        let checked = move |context: &Context| {
            if context.snapshot.revision == self.revision { work(context, self) } else { Err(Error::outdated()) }
        };
        Job::new(uri, Effort::Chosen, checked).if_outdated(Outdated::Harmful)
    }
}

/// The edit that a ticket stands for.
pub(crate) fn perform(context: &Context, ticket: Ticket) -> Result<WorkspaceEdit> {
    let Some(task) = ticket.task else { return Ok(context.workspace_edit(ticket.edits)) };
    let task = task.parse().map_err(|_| Error::invalid_params(format!("There is no action `{task}`.")))?;
    match context.analysis.perform(&task, &context.budget) {
        Ok(edits) => Ok(context.workspace_edit(context.text_edits(edits)?)),
        Err(Refusal::TooLong { target: Some(target), block }) => Err(Error::refused(format!(
            "The result has more than 20,000 lines, which is too many for an edit. \
             Save the file and run this in a terminal: kleene convert {} --to {}",
            shell_word(&file_argument(context, block.as_deref())),
            target.as_str(),
        ))),
        Err(refusal) => Err(Error::refused(refusal)),
    }
}

fn file_argument(context: &Context, block: Option<&str>) -> String {
    let path = context.host.file_path(&context.snapshot.uri).unwrap_or_else(|| "FILE".to_owned());
    block.map_or_else(|| path.clone(), |block| format!("{path}:{block}"))
}

fn shell_word(text: &str) -> Cow<'_, str> {
    if cfg!(windows) {
        return format!("\"{text}\"").into();
    }
    shlex::try_quote(text).unwrap_or(text.into())
}
