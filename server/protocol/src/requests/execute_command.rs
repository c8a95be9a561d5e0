//! `workspace/executeCommand`: the commands that actions and lenses carry.

use lsp_types::ExecuteCommandParams;

use crate::context::Context;
use crate::dialogs::step::{Page, Step};
use crate::dialogs::{convert_to, show_steps};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::ticket::{self, Ticket};

/// `workspace/executeCommand`: the job that gives the first step. Fails for a command or an argument that no action or
/// lens has handed out.
pub fn execute_command(params: ExecuteCommandParams) -> Result<Job<Step>> {
    let ticket = Ticket::from_json(params.arguments.into_iter().next().unwrap_or_default())?;
    Ok(ticket.redeem(match params.command.as_str() {
        ticket::APPLY => convert_to::apply,
        ticket::CONVERT_TO => convert_to::start,
        ticket::SHOW_INFO => info,
        ticket::SHOW_STEPS => show_steps::start,
        ticket::SHOW_DIAGRAM => diagram,
        other => return Err(Error::invalid_params(format!("There is no command “{other}”."))),
    }))
}

fn info(context: &Context, ticket: Ticket) -> Result<Step> {
    let info = context.analysis.info(context.block_at(ticket.position)?, &context.budget).map_err(Error::refused)?;
    // A notification in VS Code drops line ends.
    Ok(Step::Say(info.plain().lines().filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" · ")))
}

fn diagram(context: &Context, ticket: Ticket) -> Result<Step> {
    let block = context.block_at(ticket.position)?;
    let text = context.drawing(block).map_err(Error::refused)?.picture.map_err(Error::refused)?.svg.clone();
    let file_name = Page::file_name(context.block_name(block), &["diagram"], "svg");
    Ok(Step::Open(Page { file_name, text, is_picture: true, remark: None }))
}
