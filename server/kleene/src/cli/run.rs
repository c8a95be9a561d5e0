//! `kleene run`.

use std::path::Path;

use kleene_analysis::Verdict;
use kleene_formats::escape::visible;
use serde::Serialize;

use super::args::ReportFormat;
use super::source::Picked;
use super::words::shown_word;
use super::{Options, Outcome, Status, terminal};

#[derive(Serialize)]
struct Entry {
    word: Vec<String>,
    verdict: &'static str,
    output: Option<Vec<String>>,
    /// The moves of a Turing machine.
    steps: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Vec<String>>,
}

pub(super) fn run(subject: &Path, words: &[String], trace: bool, format: ReportFormat, options: &Options) -> Outcome {
    let picked = Picked::load(subject, None, options)?;
    let (mut status, mut entries) = (Status::Yes, Vec::new());
    for typed in words {
        let run = picked.ask(|analysis, block| analysis.outcome(block, typed, trace, &options.budget))?;
        let is_accepted = run.verdict == Verdict::Accepted;
        status =
            status.max(if run.verdict == Verdict::Undecided { Status::Unanswered } else { Status::of(is_accepted) });
        let trace =
            run.trace.map(|trace| trace.plain().lines().filter(|line| !line.is_empty()).map(String::from).collect());
        let entry = Entry {
            word: run.word,
            verdict: run.verdict.as_str(),
            output: run.output,
            steps: run.steps,
            limit: run.limit,
            trace,
        };
        match format {
            ReportFormat::Text => terminal::print(text(typed, &entry, is_accepted))?,
            ReportFormat::Json => entries.push(entry),
        }
    }
    if format == ReportFormat::Json {
        terminal::print_json_list(entries)?;
    }
    Ok(status)
}

fn text(typed: &str, entry: &Entry, is_accepted: bool) -> String {
    let word: String = if typed.is_empty() { "ε".into() } else { typed.chars().map(visible).collect() };
    let mut text = format!("{word}: {}", entry.verdict);
    if let Some(output) = &entry.output {
        let unfinished = if entry.steps.is_some() { ", tape " } else { ", output so far " };
        text.extend([if is_accepted { ", output " } else { unfinished }, &shown_word(output)]);
    }
    match (&entry.limit, entry.steps) {
        (Some(limit), _) => text.extend([", because ", limit]),
        (None, Some(steps)) if is_accepted || entry.output.is_some() => {
            text += &format!(", {steps} step{}", if steps == 1 { "" } else { "s" });
        }
        _ => {}
    }
    entry.trace.iter().flatten().for_each(|line| text.extend(["\n  ", line]));
    text + "\n"
}
