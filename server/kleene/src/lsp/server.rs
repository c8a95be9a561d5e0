//! The state that all handlers share, and the way from a job to its answer.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use kleene_protocol::{Error, Job, Outdated, Result, Session};
use lsp_types::MessageType;
use serde_json::Value;
use tower_lsp::Client;

use super::background;
use super::documents::Documents;
use super::outbox::Outbox;
use super::pages::Pages;
use crate::host::Native;

/// How long work goes on for a text that has changed.
const GRACE: Duration = Duration::from_secs(3);

/// tower-lsp dies if the client answers a request whose handler was cancelled, so only spawned tasks ask the client.
pub(super) struct Server {
    pub(super) client: Client,
    pub(super) outbox: Outbox,
    pub(super) documents: Documents,
    session: Mutex<Session>,
    pub(super) pages: Pages,
}

impl Server {
    pub(super) fn new(client: Client, outbox: Outbox, pages: Pages) -> Self {
        Self { client, outbox, documents: Documents::default(), session: Mutex::default(), pages }
    }

    pub(super) fn session(&self) -> Session {
        *self.session_mut()
    }

    pub(super) fn session_mut(&self) -> MutexGuard<'_, Session> {
        self.session.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs `job` in the background on its document as it is now. If the document changes first, the job says how long it
    /// may go on.
    pub(super) async fn run<T: Send + 'static>(&self, job: Job<T>) -> Result<T> {
        let mut subscription = self.documents.subscribe(job.uri()).ok_or_else(|| Error::not_open(job.uri()))?;
        let snapshot = subscription.borrow().clone();
        let (revision, session, worth) = (snapshot.revision(), self.session(), job.when_outdated());
        let answer =
            background::run(job.max_states(&session), move |budget| job.run(&snapshot, &session, budget, &Native));
        let given_up = async {
            let is_closed = subscription.wait_for(|newest| newest.revision() != revision).await.is_err();
            match worth {
                Outdated::Useful if !is_closed => tokio::time::sleep(GRACE).await,
                Outdated::Awaited if !is_closed => std::future::pending().await,
                _ => {}
            }
        };
        tokio::select! {
            biased;
            () = given_up => Err(Error::outdated()),
            answer = answer => answer,
        }
    }

    /// Editors hide the error of a failed action, or bury it in a log, so it goes as a message.
    pub(super) async fn show_refusal(&self, error: Error) {
        self.client.show_message(MessageType::WARNING, error).await;
    }

    pub(super) fn configure(&self, section: &Value) {
        let change = self.session_mut().configure(section);
        if change.refresh_diagnostics {
            self.documents.touch_all();
        }
        if change.refresh_hints {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
        if change.refresh_lenses {
            let client = self.client.clone();
            tokio::spawn(async move { client.code_lens_refresh().await });
        }
        if let Some(complaint) = change.complaint {
            let client = self.client.clone();
            tokio::spawn(async move { client.show_message(MessageType::WARNING, complaint).await });
        }
    }

    pub(super) fn ask_for_settings(self: &Arc<Self>) {
        let Some(item) = self.session().settings_query() else { return };
        let server = self.clone();
        tokio::spawn(async move {
            if let Some(section) = server.client.configuration(vec![item]).await.unwrap_or_default().first() {
                server.configure(section);
            }
        });
    }
}
