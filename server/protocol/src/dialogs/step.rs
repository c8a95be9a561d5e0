//! What a host does for a command.

use lsp_types::{MessageActionItem, MessageType, ShowDocumentParams, ShowMessageRequestParams, Url, WorkspaceEdit};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::job::Job;
use crate::session::Session;

/// The next thing to do for a command. Editors hide the error of a failed command, so the host shows it as a message.
#[non_exhaustive]
pub enum Step {
    /// Run the job, and go on with the step that it gives.
    Run(Job<Step>),
    /// Send `window/showMessageRequest`, and go on with the step for the reply.
    Ask(Question),
    /// Send `workspace/applyEdit`, and see [`Step::after_edit`].
    Apply(WorkspaceEdit),
    /// Put the page where the user can see it.
    Open(Page),
    /// Send `window/showMessage`.
    Say(String),
    /// The user backed out.
    Stop,
}

impl Step {
    /// What the client's reply to `workspace/applyEdit` comes to.
    pub fn after_edit(is_applied: bool, failure_reason: Option<String>) -> Result<()> {
        let reason = failure_reason.map_or(".".to_owned(), |reason| format!(": {reason}"));
        if is_applied { Ok(()) } else { Err(Error::refused(format!("The editor did not apply the edit{reason}"))) }
    }
}

/// Worked steps or a diagram.
#[derive(Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Page {
    /// Such as `M-dfa-steps.md`. It is safe in a path.
    pub file_name: String,
    /// Markdown or SVG.
    pub text: String,
    /// Whether it is for a browser, and not for the editor.
    pub(crate) is_picture: bool,
    /// A message to show once it is open.
    pub remark: Option<String>,
}

impl Page {
    /// What to send in `window/showDocument` once the page is at `uri`. `None` if the client does not answer that.
    pub fn showing(&self, uri: Url, session: &Session) -> Option<ShowDocumentParams> {
        let external = self.is_picture.then_some(true);
        // Helix opens documents without saying that it can. A remark means that it has just answered a request.
        let answers = session.features.shows_documents || self.remark.is_some();
        answers.then_some(ShowDocumentParams { uri, external, take_focus: Some(true), selection: None })
    }

    /// What is left to tell the user about the page at `path`.
    pub fn last_words(self, path: &str, is_shown: bool) -> Option<String> {
        if is_shown {
            return self.remark;
        }
        let place = format!("{} in {path}", if self.is_picture { "The diagram is" } else { "The steps are" });
        Some(self.remark.map_or(place.clone(), |remark| format!("{remark} {place}")))
    }

    /// `parts` are the words of the name after that of the block.
    pub(crate) fn file_name(block: Option<String>, parts: &[&str], extension: &str) -> String {
        let block: String = block.unwrap_or_default().chars().filter(|c| c.is_alphanumeric()).take(40).collect();
        let parts = [block.as_str()].into_iter().chain(parts.iter().copied()).filter(|part| !part.is_empty());
        format!("{}.{extension}", parts.collect::<Vec<_>>().join("-"))
    }
}

/// What became of a question.
pub(crate) enum Reply<T> {
    Picked(T),
    /// The client has no way to ask.
    Unasked,
}

/// A choice for the user.
pub struct Question {
    params: ShowMessageRequestParams,
    next: Box<dyn FnOnce(Reply<usize>) -> Step + Send>,
}

impl Question {
    pub(crate) fn step<T: Send + 'static>(
        message: &str,
        mut choices: Vec<(String, T)>,
        next: impl FnOnce(Reply<T>) -> Step + Send + 'static,
    ) -> Step {
        if choices.len() == 1 {
            return next(Reply::Picked(choices.remove(0).1));
        }
        let items = choices.iter().map(|(title, _)| MessageActionItem { title: title.clone(), properties: [].into() });
        let params = ShowMessageRequestParams {
            typ: MessageType::INFO,
            message: message.into(),
            actions: Some(items.collect()),
        };
        let next = move |reply| match reply {
            Reply::Picked(place) => next(Reply::Picked(choices.swap_remove(place).1)),
            Reply::Unasked => next(Reply::Unasked),
        };
        Step::Ask(Self { params, next: Box::new(next) })
    }

    /// What to send.
    pub fn params(&self) -> &ShowMessageRequestParams {
        &self.params
    }

    /// The step after the client's answer, which is `None` if the user backed out.
    pub fn answered(self, picked: Option<MessageActionItem>) -> Step {
        let mut titles = self.params.actions.iter().flatten().map(|item| &item.title);
        let place = picked.and_then(|picked| titles.position(|title| *title == picked.title));
        place.map_or(Step::Stop, |place| (self.next)(Reply::Picked(place)))
    }

    /// The step after an error, such as a client gives that cannot ask.
    pub fn failed(self) -> Step {
        (self.next)(Reply::Unasked)
    }
}
