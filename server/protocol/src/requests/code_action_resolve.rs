//! `codeAction/resolve`

use lsp_types::{CodeAction, WorkspaceEdit};

use crate::error::Result;
use crate::job::Job;
use crate::ticket::{self, Ticket};

/// `codeAction/resolve`: computes the edit of the action that the user picked.
///
/// `None` if the action is complete, since some clients resolve every one. Editors hide the error of a failed action,
/// so the host should show an error of the job as a message, and answer with the action as it came.
pub fn code_action_resolve(action: &CodeAction) -> Result<Option<Job<WorkspaceEdit>>> {
    let Some(data) = action.data.clone() else { return Ok(None) };
    Ok(Some(Ticket::from_json(data)?.redeem(ticket::perform)))
}
