//! `workspace/executeCommand`: the commands that actions and lenses carry.

use std::sync::Arc;

use lsp_types::{ExecuteCommandParams, MessageType};
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};

use super::show_steps;
use crate::lsp::errors;
use crate::lsp::server::{Context, Server};
use crate::lsp::ticket::{self, Ticket};

pub(in crate::lsp) async fn answer(server: &Arc<Server>, params: ExecuteCommandParams) -> Result<Option<Value>> {
    let ticket = Ticket::from_json(params.arguments.into_iter().next().unwrap_or_default())?;
    let outcome = match params.command.as_str() {
        ticket::APPLY => apply(server, ticket).await,
        ticket::SHOW_INFO => show_info(server, ticket).await,
        ticket::SHOW_STEPS => {
            with_head_start(show_steps::run(server.clone(), ticket)).await;
            Ok(())
        }
        other => return Err(Error::invalid_params(format!("There is no command `{other}`."))),
    };
    if let Err(refusal) = outcome {
        server.show_refusal(refusal).await;
    }
    Ok(None)
}

/// Lets `talk` send its request before the command is answered, but does not depend on the client's reply.
///
/// Emacs 28 leaves a message unread if it comes in one piece with the answer that it is waiting for.
async fn with_head_start(talk: impl Future<Output = ()> + Send + 'static) {
    let pause = || std::thread::sleep(std::time::Duration::from_millis(200));
    tokio::select! {
        _ = tokio::spawn(talk) => {}
        _ = tokio::task::spawn_blocking(pause) => {}
    }
}

async fn apply(server: &Arc<Server>, ticket: Ticket) -> Result<()> {
    let edit = ticket.redeem(server, ticket::perform).await?;
    let server = server.clone();
    with_head_start(async move {
        let reason = match server.client.apply_edit(edit).await {
            Ok(answer) if answer.applied => return,
            Ok(answer) => answer.failure_reason.map(|reason| format!(": {reason}")),
            Err(_) => None,
        };
        let message = format!("The editor did not apply the edit{}", reason.as_deref().unwrap_or("."));
        server.show_refusal(errors::refused(message)).await;
    })
    .await;
    Ok(())
}

async fn show_info(server: &Server, ticket: Ticket) -> Result<()> {
    let info = |context: &Context, ticket: Ticket| {
        let info = context.analysis.info(context.block_at(ticket.position)?, &context.budget);
        Ok(info.map_err(errors::refused)?.plain())
    };
    let info = ticket.redeem(server, info).await?;
    // A notification in VS Code drops line ends.
    let lines: Vec<_> = info.lines().filter(|line| !line.is_empty()).collect();
    server.client.show_message(MessageType::INFO, lines.join(" · ")).await;
    Ok(())
}
