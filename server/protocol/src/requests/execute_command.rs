//! `workspace/executeCommand`: the commands that actions and lenses carry.

use lsp_types::{ExecuteCommandParams, WorkspaceEdit};

use super::show_steps::{self, StepsMenu};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::ticket::{self, Ticket};

/// The first step of a command, and what the host is to do with its result.
///
/// Editors hide the error of a failed command, so the host should show an error of the job as a message.
#[non_exhaustive]
pub enum Command {
    /// Send the edit in `workspace/applyEdit`.
    Apply(Job<WorkspaceEdit>),
    /// Show the line in `window/showMessage`.
    ShowInfo(Job<String>),
    /// Let the user pick from the menu, and open the page.
    ShowSteps(Job<StepsMenu>),
}

/// `workspace/executeCommand`. Fails for a command or an argument that no action or lens has handed out.
pub fn execute_command(params: ExecuteCommandParams) -> Result<Command> {
    let ticket = Ticket::from_json(params.arguments.into_iter().next().unwrap_or_default())?;
    match params.command.as_str() {
        ticket::APPLY => Ok(Command::Apply(ticket.redeem(ticket::perform))),
        ticket::SHOW_INFO => Ok(Command::ShowInfo(ticket.redeem(info))),
        ticket::SHOW_STEPS => Ok(Command::ShowSteps(ticket.redeem(show_steps::menu))),
        other => Err(Error::invalid_params(format!("There is no command `{other}`."))),
    }
}

fn info(context: &Context, ticket: Ticket) -> Result<String> {
    let info = context.analysis.info(context.block_at(ticket.position)?, &context.budget).map_err(Error::refused)?;
    // A notification in VS Code drops line ends.
    Ok(info.plain().lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" · "))
}
