//! `codeAction/resolve`: computes the edit of the action that the user picked.

use lsp_types::CodeAction;
use tower_lsp::jsonrpc::Result;

use crate::lsp::server::Server;
use crate::lsp::ticket::{self, Ticket};

pub(in crate::lsp) async fn answer(server: &Server, mut action: CodeAction) -> Result<CodeAction> {
    // Some clients resolve every action, complete or not.
    let Some(data) = action.data.clone() else { return Ok(action) };
    match Ticket::from_json(data)?.redeem(server, ticket::perform).await {
        Ok(edit) => action.edit = Some(edit),
        Err(refusal) => server.show_refusal(refusal).await,
    }
    Ok(action)
}
