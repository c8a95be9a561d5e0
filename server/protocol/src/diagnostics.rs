//! `textDocument/publishDiagnostics`

use std::sync::PoisonError;

use kleene_analysis::{Code, Diagnostic, Severity};
use kleene_automata::Budget;
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, Location, NumberOrString, PublishDiagnosticsParams,
};

use crate::error::{Error, Result, with_quotes};
use crate::features::Features;
use crate::positions::Positions;
use crate::session::Session;
use crate::snapshot::{Snapshot, Unread};

const SOURCE: &str = "kleene";

/// All diagnostics of a snapshot. It decides every check that an earlier snapshot has not, as far as `budget` allows.
pub fn diagnostics(snapshot: &Snapshot, session: &Session, budget: &Budget) -> Result<PublishDiagnosticsParams> {
    let (early, is_searching) = early_diagnostics(snapshot, session, budget)?;
    let late = if is_searching { late_diagnostics(&early, snapshot, session, budget)? } else { None };
    Ok(late.unwrap_or(early))
}

/// The same without waiting for a slow search for likely mistakes, and whether [`late_diagnostics`] must follow.
///
/// Until then the marks of the last version stay, where their lines have not changed.
pub fn early_diagnostics(
    snapshot: &Snapshot,
    session: &Session,
    budget: &Budget,
) -> Result<(PublishDiagnosticsParams, bool)> {
    let analysis = match snapshot.analysis() {
        Ok(analysis) => analysis,
        Err(why) => {
            let notice = about_the_file(&why.message(), (why == Unread::TooLarge).then_some("limit"));
            return Ok((publication(snapshot, vec![notice]), false));
        }
    };
    let (mut found, is_searching) = analysis.early_diagnostics(budget).map_err(Error::refused)?;
    let mut notices = snapshot.history.notices.lock().unwrap_or_else(PoisonError::into_inner);
    if is_searching {
        notices.keep_mistakes(analysis.tree(), &mut found);
    }
    notices.complete(analysis.tree(), &mut found);
    let found = found.into_iter().map(|diagnostic| convert(diagnostic, snapshot, session.features));
    Ok((publication(snapshot, found.collect()), is_searching))
}

/// What was published `early`, with the likely mistakes that the whole search finds. `None` if they are the same.
pub fn late_diagnostics(
    early: &PublishDiagnosticsParams,
    snapshot: &Snapshot,
    session: &Session,
    budget: &Budget,
) -> Result<Option<PublishDiagnosticsParams>> {
    let Ok(analysis) = snapshot.analysis() else { return Ok(None) };
    let mut mistakes = analysis.diagnostics(budget).map_err(Error::refused)?;
    mistakes.retain(|found| found.code == Code::LikelyMistake);
    snapshot.history.notices.lock().unwrap_or_else(PoisonError::into_inner).settle_mistakes(analysis.tree(), &mistakes);
    let mistakes: Vec<_> = mistakes.into_iter().map(|found| convert(found, snapshot, session.features)).collect();
    let code = Some(NumberOrString::String(Code::LikelyMistake.as_str().to_owned()));
    let (shown, mut all): (Vec<_>, Vec<_>) = early.diagnostics.iter().cloned().partition(|found| found.code == code);
    if shown == mistakes {
        return Ok(None);
    }
    all.extend(mistakes);
    all.sort_by_key(|found| (found.range.start, found.severity));
    Ok(Some(publication(snapshot, all)))
}

/// What is known while [`diagnostics`] is busy with slow checks, and a notice that it is. `None` if no check is left.
pub fn interim_diagnostics(
    snapshot: &Snapshot,
    session: &Session,
    budget: &Budget,
) -> Option<PublishDiagnosticsParams> {
    let analysis = snapshot.analysis().ok()?;
    let notice = lsp_types::Diagnostic {
        range: Positions::new(&snapshot.rope, session.features.encoding).range(analysis.first_pending_check(budget)?),
        severity: Some(DiagnosticSeverity::INFORMATION),
        ..about_the_file("the checks from here on are still being decided", None)
    };
    let found = analysis.diagnostics_so_far(None, budget).ok()?;
    let found = found.into_iter().map(|diagnostic| convert(diagnostic, snapshot, session.features));
    Some(publication(snapshot, found.chain([notice]).collect()))
}

/// What to publish when [`diagnostics`] fails, since an empty list would say that the file is fine.
pub fn failed_diagnostics(snapshot: &Snapshot, error: &Error) -> PublishDiagnosticsParams {
    publication(snapshot, vec![about_the_file(&error.to_string(), None)])
}

fn publication(snapshot: &Snapshot, diagnostics: Vec<lsp_types::Diagnostic>) -> PublishDiagnosticsParams {
    PublishDiagnosticsParams { uri: snapshot.uri.clone(), diagnostics, version: Some(snapshot.version) }
}

pub(crate) fn about_the_file(message: &str, code: Option<&str>) -> lsp_types::Diagnostic {
    lsp_types::Diagnostic {
        severity: Some(if code.is_some() { DiagnosticSeverity::INFORMATION } else { DiagnosticSeverity::ERROR }),
        code: code.map(|code| NumberOrString::String(code.to_owned())),
        source: Some(SOURCE.to_owned()),
        message: message.to_owned(),
        ..lsp_types::Diagnostic::default()
    }
}

pub(crate) fn convert(diagnostic: Diagnostic, snapshot: &Snapshot, features: Features) -> lsp_types::Diagnostic {
    let positions = Positions::new(&snapshot.rope, features.encoding);
    let related = (features.related_information && !diagnostic.related.is_empty()).then(|| {
        let convert = |related: kleene_analysis::Related| DiagnosticRelatedInformation {
            location: Location::new(snapshot.uri.clone(), positions.range(related.span)),
            message: with_quotes(&related.message),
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
        message: with_quotes(&diagnostic.message),
        related_information: related,
        data: diagnostic.checked_up_to.map(|length| serde_json::json!({ "checked_up_to": length })),
        tags: (features.faded_diagnostics && diagnostic.code.is_faded()).then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..lsp_types::Diagnostic::default()
    }
}
