//! Keeps the client's diagnostics current.

use std::borrow::Borrow;
use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use futures::FutureExt;
use kleene_protocol::{
    Session, Snapshot, early_diagnostics, failed_diagnostics, interim_diagnostics, late_diagnostics,
};
use lsp_types::PublishDiagnosticsParams;
use lsp_types::notification::PublishDiagnostics;
use tokio::sync::{Mutex, oneshot};

use super::background;
use super::documents::Subscription;
use super::outbox::Outgoing;
use super::server::Server;

/// How long the other diagnostics wait for the checks.
const PATIENCE: Duration = Duration::from_secs(2);

/// Publishes for each version of one document until it is closed. There is no delay: a newer version stops the work on
/// an older one, and a version that is outdated before its turn is skipped.
pub(super) async fn follow(server: Arc<Server>, mut subscription: Subscription) {
    // Reading a huge block cannot be interrupted, so without turns each keystroke would start one more reading.
    let turns = Arc::new(Mutex::new(()));
    loop {
        let snapshot = subscription.borrow_and_update().clone();
        let session = server.session();
        let interim = publish_interim(&server, snapshot.clone(), session);
        let (started, has_started) = oneshot::channel();
        let interim = has_started.then(|_| interim);
        let found = turns.clone().lock_owned().then(|turn| {
            _ = started.send(());
            let snapshot = snapshot.clone();
            background::run(session.max_states_for_diagnostics(), move |budget| {
                let _turn = turn;
                let (early, is_searching) = early_diagnostics(&snapshot, &session, &budget)?;
                Ok((publication(&early), is_searching.then_some(early)))
            })
        });
        // Edits are applied on this thread too, so none can come between the check and the sending.
        let (outgoing, early) = tokio::select! {
            biased;
            change = subscription.changed() => if change.is_ok() { continue } else { return },
            found = found => found.unwrap_or_else(|error| (publication(failed_diagnostics(&snapshot, &error)), None)),
            never = interim => match never {},
        };
        server.outbox.send(outgoing);
        tokio::select! {
            biased;
            change = subscription.changed() => if change.is_err() { return },
            never = publish_late(&server, early, snapshot, session) => match never {},
        }
    }
}

/// Publishes what is known while slow checks go on.
async fn publish_interim(server: &Server, snapshot: Arc<Snapshot>, session: Session) -> Infallible {
    tokio::time::sleep(PATIENCE).await;
    let found = background::run(session.max_states_for_diagnostics(), move |budget| {
        Ok(interim_diagnostics(&snapshot, &session, &budget).map(publication))
    });
    if let Ok(Some(publication)) = found.await {
        server.outbox.send(publication);
    }
    std::future::pending().await
}

/// Publishes once more if what was published `early` lacked a likely mistake, or had an outdated one.
async fn publish_late(
    server: &Server,
    early: Option<PublishDiagnosticsParams>,
    snapshot: Arc<Snapshot>,
    session: Session,
) -> Infallible {
    if let Some(early) = early {
        let found = background::run(session.max_states_for_diagnostics(), move |budget| {
            Ok(late_diagnostics(&early, &snapshot, &session, &budget)?.map(publication))
        });
        found.await.into_iter().flatten().for_each(|publication| server.outbox.send(publication));
    }
    std::future::pending().await
}

pub(super) fn publication(params: impl Borrow<PublishDiagnosticsParams>) -> Outgoing {
    Outgoing::notification::<PublishDiagnostics>(params.borrow())
}
