//! The command Show steps: asks which conversion, and opens its steps as a Markdown file.

use std::sync::Arc;

use kleene_analysis::{Conversion, StepsFormat};
use lsp_types::{MessageActionItem, MessageType, ShowDocumentParams, Url};
use tower_lsp::jsonrpc::Result;

use crate::lsp::errors;
use crate::lsp::server::{Context, Server};
use crate::lsp::ticket::Ticket;

pub(super) async fn run(server: Arc<Server>, ticket: Ticket) {
    if let Err(refusal) = show(&server, ticket).await {
        server.show_refusal(refusal).await;
    }
}

async fn show(server: &Server, ticket: Ticket) -> Result<()> {
    let list = |context: &Context, ticket: Ticket| Ok(context.analysis.explainable(context.block_at(ticket.position)?));
    let Some(conversion) = pick(server, ticket.clone().redeem(server, list).await?).await? else { return Ok(()) };
    let explain = move |context: &Context, ticket: Ticket| {
        let block = context.block_at(ticket.position)?;
        let page = context.analysis.explain(block, &conversion, StepsFormat::Markdown, &context.budget);
        Ok((file_name(context.block_name(block), &conversion), page.map_err(errors::refused)?))
    };
    let (name, page) = ticket.redeem(server, explain).await?;
    let path = server
        .pages
        .write(&name, &page)
        .map_err(|error| errors::refused(format!("The steps could not be written to a temporary file: {error}")))?;
    if server.features().shows_documents
        && let Ok(uri) = Url::from_file_path(&path)
    {
        let params = ShowDocumentParams { uri, external: None, take_focus: Some(true), selection: None };
        if server.client.show_document(params).await == Ok(true) {
            return Ok(());
        }
    }
    server.client.show_message(MessageType::INFO, format!("The steps are in {}", path.display())).await;
    Ok(())
}

/// `None` if the user backs out.
async fn pick(server: &Server, mut choices: Vec<(String, Conversion)>) -> Result<Option<Conversion>> {
    if choices.len() < 2 {
        let only = choices.pop().ok_or_else(|| errors::refused("This block has no conversion with steps to show."))?;
        return Ok(Some(only.1));
    }
    let items = choices.iter().map(|(title, _)| MessageActionItem { title: title.clone(), properties: [].into() });
    let question = server.client.show_message_request(MessageType::INFO, "Show the steps of:", Some(items.collect()));
    let picked =
        question.await.map_err(|_| errors::refused("This editor cannot offer a choice. Use `kleene explain`."))?;
    Ok(picked.and_then(|item| choices.into_iter().find(|(title, _)| *title == item.title)).map(|choice| choice.1))
}

fn file_name(block: Option<String>, conversion: &Conversion) -> String {
    let block: String = block.unwrap_or_default().chars().filter(|c| c.is_alphanumeric()).take(40).collect();
    let parts = [block.as_str(), conversion.target.as_str(), conversion.method.as_deref().unwrap_or_default(), "steps"];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("-") + ".md"
}
