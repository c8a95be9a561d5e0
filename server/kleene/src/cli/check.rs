//! `kleene check`.

use std::path::{Path, PathBuf};

use kleene_analysis::{Code, Refusal, Severity};
use serde::Serialize;

use super::args::ReportFormat;
use super::finding::{Finding, Page};
use super::source::{EXTENSIONS, Source};
use super::terminal::{self, Failure, counted};
use super::{Options, Outcome, Status, wildcards};

const MOST_DIAGNOSTICS: usize = 1000;

#[derive(Serialize)]
struct Entry {
    file: String,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    severity: &'static str,
    code: &'static str,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    checked_up_to: Option<usize>,
}

pub(super) fn run(paths: &[PathBuf], format: ReportFormat, deny_warnings: bool, options: &Options) -> Outcome {
    let (mut checked, mut errors, mut warnings, mut bounded) = (0, 0, 0, 0);
    let mut status = Status::Yes;
    let mut entries = Vec::new();
    for (path, found) in wildcards::files_in(paths, &[&EXTENSIONS[..], &["md"]].concat()) {
        let loaded = found.and_then(|()| Source::load_aloud(&path, options));
        let (findings, source) = match loaded.and_then(|source| Ok((findings(&source, options)?, source))) {
            Ok(found) => found,
            Err(failure) => {
                entries.push(entry_of_failure(&path, &failure));
                status = failure.report();
                continue;
            }
        };
        checked += 1;
        errors += findings.iter().filter(|finding| finding.severity == Severity::Error).count();
        warnings += findings.iter().filter(|finding| finding.severity == Severity::Warning).count();
        bounded += findings.iter().filter(|finding| finding.code == Code::CheckBounded.as_str()).count();
        if findings.iter().any(|finding| finding.code == Code::Limit.as_str()) {
            status = Status::Unanswered;
        }
        if findings.is_empty() {
            continue;
        }
        let text = source.text();
        let page = Page::new(&source.name, &text);
        match format {
            ReportFormat::Json => entries.extend(findings.into_iter().map(|finding| entry(&source, &page, finding))),
            ReportFormat::Text => {
                let (hints, others): (Vec<_>, Vec<_>) =
                    findings.iter().partition(|found| found.severity == Severity::Hint);
                let shown =
                    hints.iter().map(|hint| page.brief(hint)).chain(others.iter().map(|other| page.excerpt(other)));
                terminal::print_styled(&shown.collect::<String>())?;
            }
        }
    }
    match format {
        ReportFormat::Json => terminal::print_json_list(entries)?,
        ReportFormat::Text if checked > 0 => {
            let [files, errors, warnings] =
                [(checked, "file"), (errors, "error"), (warnings, "warning")].map(|(n, noun)| counted(n, noun));
            let unproved =
                if bounded > 0 { format!(", {} not proved", counted(bounded, "check")) } else { String::new() };
            terminal::tell(&format!("{files} checked: {errors}, {warnings}{unproved}\n"));
        }
        ReportFormat::Text => {}
    }
    Ok(status.max(Status::of(errors == 0 && !(deny_warnings && warnings > 0))))
}

fn findings(source: &Source, options: &Options) -> Result<Vec<Finding>, Failure> {
    let diagnostics =
        source.analysis.diagnostics(&options.budget).map_err(|stop| source.refusal(Refusal::Stopped(stop)))?;
    let mut findings: Vec<Finding> = diagnostics.into_iter().map(|diagnostic| source.finding(diagnostic)).collect();
    if source.original.is_some() {
        // It was the importer, not the author, who called the automaton a `dfa`.
        findings.retain(|finding| finding.code != Code::MissingTransition.as_str());
        let warnings = source.import_warnings();
        let (shown, rest) = warnings.split_at(MOST_DIAGNOSTICS.saturating_sub(findings.len()).min(warnings.len()));
        findings.extend(shown.iter().map(Finding::of_import));
        findings.sort_by_key(|finding| finding.span.start);
        if let Some(next) = rest.first() {
            let message = format!("{} not shown", counted(rest.len(), "more warning"));
            findings.push(Finding::new(Severity::Information, Code::TooManyDiagnostics.as_str(), next.span, message));
        }
    }
    Ok(findings)
}

fn entry_of_failure(path: &Path, failure: &Failure) -> Entry {
    let ((line, column), (end_line, end_column), code, message) = match &failure.place {
        Some(place) => (place.start, place.end, place.code, place.cause.clone()),
        None => ((1, 1), (1, 1), "unreadable-file", failure.message.clone()),
    };
    let (file, severity) = (path.to_string_lossy().into_owned(), Severity::Error.as_str());
    Entry { file, line, column, end_line, end_column, severity, code, message, witness: None, checked_up_to: None }
}

fn entry(source: &Source, page: &Page, finding: Finding) -> Entry {
    let ((line, column), (end_line, end_column)) = (page.position(finding.span.start), page.position(finding.span.end));
    let Finding { severity, code, message, witness, checked_up_to, .. } = finding;
    let file = source.path.to_string_lossy().into_owned();
    Entry {
        file,
        line,
        column,
        end_line,
        end_column,
        severity: severity.as_str(),
        code,
        message,
        witness,
        checked_up_to,
    }
}
