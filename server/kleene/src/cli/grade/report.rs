//! Writes the marks as text, CSV or JSON.

use std::borrow::Cow;
use std::fmt::Write;

use serde::Serialize;

use super::key::Key;
use super::students::Submission;
use super::verdict::{Mark, Verdict};
use crate::cli::args::GradeFormat;
use crate::cli::contrast::accepting;
use crate::cli::destination::Destination;
use crate::cli::terminal::{self, Failure, counted, shown};
use crate::cli::words::shown_word;

#[derive(Serialize)]
struct Row<'a> {
    submission: Cow<'a, str>,
    block: &'a str,
    verdict: &'static str,
    witness: Option<&'a [String]>,
    accepted_by: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    outputs: Option<Outputs<'a>>,
    message: &'a str,
}

#[derive(Serialize)]
struct Outputs<'a> {
    key: &'a [String],
    submission: &'a [String],
}

pub(super) fn write(
    key: &Key,
    submissions: &[Submission],
    marks: &[Vec<Mark>],
    format: GradeFormat,
    destination: &Destination,
) -> Result<(), Failure> {
    let rows = submissions.iter().zip(marks).flat_map(|(submission, marks)| {
        key.questions.iter().zip(marks).map(|(question, mark)| Row {
            submission: submission.path.to_string_lossy(),
            block: &question.name,
            verdict: mark.verdict.as_str(),
            witness: mark.contrast.as_ref().map(|contrast| &contrast.word[..]),
            accepted_by: mark.contrast.as_ref().and_then(|contrast| accepting(contrast, ["key", "submission"])),
            outputs: mark
                .contrast
                .iter()
                .flat_map(|contrast| &contrast.outputs)
                .next()
                .map(|[key, submission]| Outputs { key, submission }),
            message: &mark.message,
        })
    });
    match format {
        GradeFormat::Json => destination.write(terminal::json_list(rows)?),
        GradeFormat::Csv => destination.write(csv(rows).map_err(|error| Failure::new(error.to_string()))?),
        GradeFormat::Text => {
            destination.write(text(key, submissions, marks))?;
            let count = |verdict| marks.iter().flatten().filter(|mark| mark.verdict == verdict).count();
            let totals = Verdict::ALL.map(|verdict| format!("{} {}", count(verdict), verdict.as_str())).join(", ");
            terminal::tell(&format!("{}: {totals}\n", counted(submissions.len(), "submission")));
            Ok(())
        }
    }
}

fn text(key: &Key, submissions: &[Submission], marks: &[Vec<Mark>]) -> String {
    let width = key.questions.iter().map(|question| question.name.chars().count()).max().unwrap_or(0).min(40);
    let mut out = String::new();
    for (submission, marks) in submissions.iter().zip(marks) {
        let correct = marks.iter().filter(|mark| mark.verdict == Verdict::Correct).count();
        _ = writeln!(out, "{}: {correct} of {} correct", shown(&submission.path), marks.len());
        for (question, mark) in key.questions.iter().zip(marks) {
            let line = format!("  {:width$}  {:10}  {}", question.name, mark.verdict.as_str(), mark.message);
            out.extend(line.trim_end().chars().map(kleene_formats::escape::visible).chain(['\n']));
        }
    }
    out
}

fn csv<'a>(rows: impl Iterator<Item = Row<'a>>) -> Result<Vec<u8>, csv::Error> {
    let mut bytes = Vec::new();
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(&mut bytes);
    writer.write_record(["submission", "block", "verdict", "witness", "accepted_by", "message"])?;
    for row in rows {
        let witness = row.witness.map(shown_word).unwrap_or_default();
        let cells =
            [&*row.submission, row.block, row.verdict, &witness, row.accepted_by.unwrap_or_default(), row.message];
        writer.write_record(cells.map(as_text))?;
    }
    writer.flush()?;
    drop(writer);
    // Without a byte-order mark, Excel reads ε in a legacy code page.
    Ok(if bytes.is_ascii() { bytes } else { ["\u{feff}".as_bytes(), &bytes].concat() })
}

/// An apostrophe keeps a spreadsheet from running `=1+1` as a formula, or from showing the word `0011` as 11.
fn as_text(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r', '\n']);
    let is_number =
        cell.contains(|c: char| c.is_ascii_digit()) && !cell.contains(|c: char| c.is_alphabetic() && !"eE".contains(c));
    if is_formula || is_number { format!("'{cell}") } else { cell.to_owned() }
}
