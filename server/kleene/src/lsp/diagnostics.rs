//! Keeps the client's diagnostics current.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::Duration;

use futures::FutureExt;
use kleene_analysis::{Diagnostic, Severity};
use kleene_automata::Budget;
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, Location, NumberOrString,
    PublishDiagnosticsParams, Url,
};
use tokio::sync::{Mutex, oneshot};
use tower_lsp::jsonrpc::Result;

use super::documents::{Snapshot, Subscription, Unread};
use super::features::Features;
use super::outbox::Outgoing;
use super::positions::Positions;
use super::server::Server;
use super::settings::Effort;
use super::{background, errors};

const SOURCE: &str = "kleene";
/// How long the other diagnostics wait for the checks.
const PATIENCE: Duration = Duration::from_secs(2);

/// Publishes for each version of one document until it is closed. There is no delay: a newer version stops the work on
/// an older one, and a version that is outdated before its turn is skipped.
pub(super) async fn follow(server: Arc<Server>, mut subscription: Subscription) {
    // Reading a huge block cannot be interrupted, so without turns each keystroke would start one more reading.
    let turns = Arc::new(Mutex::new(()));
    loop {
        let snapshot = subscription.borrow_and_update().clone();
        let (uri, version, features) = (snapshot.uri.clone(), snapshot.version, server.features());
        let max_states = server.settings().max_states(Effort::Unasked);
        let interim = publish_interim(&server, snapshot.clone(), max_states);
        let (started, has_started) = oneshot::channel();
        let interim = has_started.then(|_| interim);
        let found = turns.clone().lock_owned().then(|turn| {
            _ = started.send(());
            background::run(max_states, move |budget| {
                let _turn = turn;
                Ok(publication(snapshot.uri.clone(), diagnose(&snapshot, &budget, features)?, Some(version)))
            })
        });
        // Edits are applied on this thread too, so none can come between the check and the sending.
        tokio::select! {
            biased;
            change = subscription.changed() => if change.is_ok() { continue } else { return },
            found = found => server.outbox.send(found.unwrap_or_else(|error| {
                // An empty list would say that the file is fine.
                publication(uri, vec![about_the_file(&error.message, None)], Some(version))
            })),
            never = interim => match never {},
        }
        if subscription.changed().await.is_err() {
            return;
        }
    }
}

/// Publishes what is known while slow checks go on, and says that they do.
async fn publish_interim(server: &Server, snapshot: Arc<Snapshot>, max_states: usize) -> Infallible {
    tokio::time::sleep(PATIENCE).await;
    let features = server.features();
    let found = background::run(max_states, move |budget| {
        let Ok(analysis) = snapshot.analysis() else { return Ok(None) };
        let Some(pending) = analysis.first_pending_check(&budget) else { return Ok(None) };
        let notice = lsp_types::Diagnostic {
            range: Positions::new(&snapshot.rope, features.encoding).range(pending),
            severity: Some(DiagnosticSeverity::INFORMATION),
            ..about_the_file("the checks from here on are still being decided", None)
        };
        let found = analysis.diagnostics_so_far(None, &budget).map_err(errors::refused)?;
        let found = found.into_iter().map(|diagnostic| convert(diagnostic, &snapshot, features)).chain([notice]);
        Ok(Some(publication(snapshot.uri.clone(), found.collect(), Some(snapshot.version))))
    });
    if let Ok(Some(publication)) = found.await {
        server.outbox.send(publication);
    }
    std::future::pending().await
}

pub(super) fn publication(uri: Url, diagnostics: Vec<lsp_types::Diagnostic>, version: Option<i32>) -> Outgoing {
    Outgoing::notification::<PublishDiagnostics>(&PublishDiagnosticsParams { uri, diagnostics, version })
}

fn diagnose(snapshot: &Snapshot, budget: &Budget, features: Features) -> Result<Vec<lsp_types::Diagnostic>> {
    let analysis = match snapshot.analysis() {
        Ok(analysis) => analysis,
        Err(why) => return Ok(vec![about_the_file(why.message(), (why == Unread::TooLarge).then_some("limit"))]),
    };
    let found = analysis.diagnostics(budget).map_err(errors::refused)?;
    Ok(found.into_iter().map(|diagnostic| convert(diagnostic, snapshot, features)).collect())
}

fn about_the_file(message: &str, code: Option<&str>) -> lsp_types::Diagnostic {
    lsp_types::Diagnostic {
        severity: Some(if code.is_some() { DiagnosticSeverity::INFORMATION } else { DiagnosticSeverity::ERROR }),
        code: code.map(|code| NumberOrString::String(code.to_owned())),
        source: Some(SOURCE.to_owned()),
        message: message.to_owned(),
        ..lsp_types::Diagnostic::default()
    }
}

pub(super) fn convert(diagnostic: Diagnostic, snapshot: &Snapshot, features: Features) -> lsp_types::Diagnostic {
    let positions = Positions::new(&snapshot.rope, features.encoding);
    let related = (features.related_information && !diagnostic.related.is_empty()).then(|| {
        let convert = |related: kleene_analysis::Related| DiagnosticRelatedInformation {
            location: Location::new(snapshot.uri.clone(), positions.range(related.span)),
            message: related.message,
        };
        diagnostic.related.into_iter().map(convert).collect()
    });
    lsp_types::Diagnostic {
        range: positions.range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Information => DiagnosticSeverity::INFORMATION,
            Severity::Hint => DiagnosticSeverity::HINT,
        }),
        code: Some(NumberOrString::String(diagnostic.code.as_str().to_owned())),
        source: Some(SOURCE.to_owned()),
        message: diagnostic.message,
        related_information: related,
        tags: (features.faded_diagnostics && diagnostic.code.is_faded()).then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..lsp_types::Diagnostic::default()
    }
}
