//! The talk with the client between the steps of a command.

use std::sync::Arc;

use kleene_protocol::requests::{Command, StepsMenu, StepsPage};
use kleene_protocol::{Error, Job, Result};
use lsp_types::{MessageType, ShowDocumentParams, Url, WorkspaceEdit};

use super::server::Server;

pub(super) async fn execute(server: &Arc<Server>, command: Command) {
    let outcome = match command {
        Command::Apply(edit) => apply(server, edit).await,
        Command::ShowInfo(info) => show_info(server, info).await,
        Command::ShowSteps(menu) => return with_head_start(server, show_steps(server.clone(), menu)).await,
        _ => Err(Error::bug()),
    };
    if let Err(refusal) = outcome {
        server.show_refusal(refusal).await;
    }
}

/// Lets `talk` send its request before the command is answered, but does not depend on the client's reply.
///
/// Emacs 28 leaves a message unread if it comes in one piece with the answer that it is waiting for.
async fn with_head_start(server: &Arc<Server>, talk: impl Future<Output = Result<()>> + Send + 'static) {
    let server = server.clone();
    let talk = async move {
        if let Err(refusal) = talk.await {
            server.show_refusal(refusal).await;
        }
    };
    let pause = || std::thread::sleep(std::time::Duration::from_millis(200));
    tokio::select! {
        _ = tokio::spawn(talk) => {}
        _ = tokio::task::spawn_blocking(pause) => {}
    }
}

async fn apply(server: &Arc<Server>, edit: Job<WorkspaceEdit>) -> Result<()> {
    let (edit, client) = (server.run(edit).await?, server.client.clone());
    let talk = async move {
        let reason = match client.apply_edit(edit).await {
            Ok(answer) if answer.applied => return Ok(()),
            Ok(answer) => answer.failure_reason.map(|reason| format!(": {reason}")),
            Err(_) => None,
        };
        Err(Error::refused(format!("The editor did not apply the edit{}", reason.as_deref().unwrap_or("."))))
    };
    with_head_start(server, talk).await;
    Ok(())
}

async fn show_info(server: &Server, info: Job<String>) -> Result<()> {
    server.client.show_message(MessageType::INFO, server.run(info).await?).await;
    Ok(())
}

async fn show_steps(server: Arc<Server>, menu: Job<StepsMenu>) -> Result<()> {
    let menu = server.run(menu).await?;
    let picked = match menu.question() {
        Some(question) => server.client.show_message_request(question.typ, question.message, question.actions).await,
        None => Ok(None),
    };
    let picked = picked.map_err(|_| Error::refused("This editor cannot offer a choice. Use `kleene explain`."))?;
    let Some(page) = menu.page(picked) else { return Ok(()) };
    open(&server, server.run(page).await?).await
}

async fn open(server: &Server, page: StepsPage) -> Result<()> {
    let path = server
        .pages
        .write(&page.file_name, &page.markdown)
        .map_err(|error| Error::refused(format!("The steps could not be written to a temporary file: {error}")))?;
    if server.session().shows_documents()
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
