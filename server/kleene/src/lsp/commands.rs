//! The talk with the client between the steps of a command.

use std::sync::Arc;

use kleene_protocol::{Error, Job, Page, Result, Step};
use lsp_types::{MessageType, Url};

use super::server::Server;

pub(super) async fn execute(server: &Arc<Server>, first: Job<Step>) {
    match server.run(first).await {
        Ok(step) => with_head_start(server, follow(server.clone(), step)).await,
        Err(refusal) => server.show_refusal(refusal).await,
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

async fn follow(server: Arc<Server>, mut step: Step) -> Result<()> {
    let client = &server.client;
    loop {
        step = match step {
            Step::Run(job) => server.run(job).await?,
            Step::Ask(question) => {
                let asked = question.params().clone();
                match client.show_message_request(asked.typ, asked.message, asked.actions).await {
                    Ok(picked) => question.answered(picked),
                    Err(_) => question.failed(),
                }
            }
            Step::Apply(edit) => {
                let answer = client.apply_edit(edit).await.ok();
                return Step::after_edit(
                    answer.as_ref().is_some_and(|answer| answer.applied),
                    answer.and_then(|answer| answer.failure_reason),
                );
            }
            Step::Open(page) => open(&server, page).await?.map_or(Step::Stop, Step::Say),
            Step::Say(message) => {
                client.show_message(MessageType::INFO, message).await;
                return Ok(());
            }
            Step::Stop => return Ok(()),
            _ => return Err(Error::bug()),
        };
    }
}

/// Gives what is left to tell the user.
async fn open(server: &Server, page: Page) -> Result<Option<String>> {
    let path = (server.pages.write(&page.file_name, &page.text))
        .map_err(|error| Error::refused(format!("The page could not be written to a temporary file: {error}")))?;
    let is_shown = match Url::from_file_path(&path).ok().and_then(|uri| page.showing(uri, &server.session())) {
        Some(params) => server.client.show_document(params).await == Ok(true),
        None => false,
    };
    Ok(page.last_words(&path.display().to_string(), is_shown))
}
