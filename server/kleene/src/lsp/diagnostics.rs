//! Keeps the client's diagnostics current.

use std::sync::Arc;

use kleene_analysis::{Diagnostic, Severity};
use lsp_types::{DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, Location, NumberOrString, Url};
use tower_lsp::jsonrpc::Result;

use super::documents::{Snapshot, Subscription, Unread};
use super::features::Features;
use super::positions::Positions;
use super::server::Server;
use super::settings::Effort;
use super::{background, errors};

const SOURCE: &str = "kleene";

/// Publishes for each version of one document until it is closed. There is no delay: a newer version stops the work on
/// an older one, and a version that is outdated before its turn is skipped.
pub(super) async fn follow(server: Arc<Server>, mut subscription: Subscription) {
    loop {
        let snapshot = subscription.borrow_and_update().clone();
        let (uri, version, features) = (snapshot.uri.clone(), snapshot.version, server.features());
        let max_states = server.settings().max_states(Effort::Unasked);
        let found = background::run(max_states, move |budget| diagnose(&snapshot, &budget, features));
        let found = tokio::select! {
            biased;
            change = subscription.changed() => if change.is_ok() { continue } else { return },
            // An empty list would say that the file is fine.
            found = found => found.unwrap_or_else(|error| vec![about_the_file(&error.message, None)]),
        };
        let turn = server.publishing.lock().await;
        if subscription.has_changed().is_ok_and(|changed| !changed) {
            server.client.publish_diagnostics(uri, found, Some(version)).await;
        }
        drop(turn);
        if subscription.changed().await.is_err() {
            return;
        }
    }
}

/// Takes back the diagnostics of a closed document, unless it is open again.
pub(super) async fn clear(server: &Server, uri: Url) {
    let _turn = server.publishing.lock().await;
    if server.documents.subscribe(&uri).is_none() {
        server.client.publish_diagnostics(uri, Vec::new(), None).await;
    }
}

fn diagnose(
    snapshot: &Snapshot,
    budget: &kleene_automata::Budget,
    features: Features,
) -> Result<Vec<lsp_types::Diagnostic>> {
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
