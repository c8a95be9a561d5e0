//! Writes the marks in the format that was asked for. Text, CSV and JSON are here.

use std::borrow::Cow;
use std::fmt::Write;

use kleene_automata::Budget;
use serde::Serialize;

use super::key::{Key, Question};
use super::score::Points;
use super::students::Submission;
use super::verdict::{Mark, Verdict};
use super::{gradescope, page};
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
    score: Points,
    max_score: Points,
    #[serde(skip_serializing_if = "Option::is_none")]
    checked_up_to: Option<usize>,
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
    budget: &Budget,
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
            score: mark.score(question),
            max_score: question.points,
            checked_up_to: mark.checked_up_to,
        })
    });
    match format {
        GradeFormat::Json => destination.write(terminal::json_list(rows)?),
        GradeFormat::Csv => destination.write(csv(rows).map_err(|error| Failure::new(error.to_string()))?),
        GradeFormat::Gradescope => {
            destination.write(gradescope::results(key, &marks[0]).map_err(|error| Failure::new(error.to_string()))?)
        }
        GradeFormat::Html => destination.write(page::html(key, submissions, marks, budget)),
        GradeFormat::Text => {
            destination.write(text(key, submissions, marks))?;
            let count = |verdict| marks.iter().flatten().filter(|mark| mark.verdict == verdict).count();
            let shown =
                Verdict::ALL.into_iter().filter(|&verdict| verdict != Verdict::ProbablyCorrect || count(verdict) > 0);
            let totals: Vec<_> = shown.map(|verdict| format!("{} {}", count(verdict), verdict.as_str())).collect();
            let (class, mean, most) =
                (counted(submissions.len(), "submission"), key.mean(marks), key.most_points().with_unit());
            terminal::tell(&format!("{class}: {}; a mean of {mean} of {most}\n", totals.join(", ")));
            Ok(())
        }
    }
}

fn text(key: &Key, submissions: &[Submission], marks: &[Vec<Mark>]) -> String {
    let width = key.questions.iter().map(|question| question.name.chars().count()).max().unwrap_or(0).min(40);
    let verdict_width = marks.iter().flatten().map(|mark| mark.verdict.as_str().len()).fold(10, usize::max);
    // Where each answer earns one point or none, its verdict says it all.
    let has_scores = key.marking.partial || key.questions.iter().any(|question| question.points != Points::new(1.0));
    let score = |(question, mark): (&Question, &Mark)| match has_scores {
        true => format!("{}/{}  ", mark.score(question), question.points),
        false => String::new(),
    };
    let score_width =
        marks.iter().flat_map(|marks| key.questions.iter().zip(marks).map(|pair| score(pair).len())).max();
    let (mut out, score_width) = (String::new(), score_width.unwrap_or(0));
    for (submission, marks) in submissions.iter().zip(marks) {
        let count = |verdict| marks.iter().filter(|mark| mark.verdict == verdict).count();
        _ = write!(out, "{}: {} of {} correct", shown(&submission.path), count(Verdict::Correct), marks.len());
        if let probable @ 1.. = count(Verdict::ProbablyCorrect) {
            _ = write!(out, ", {probable} probably correct");
        }
        _ = writeln!(out, ", {} of {}", key.total(marks), key.most_points().with_unit());
        for (question, mark) in key.questions.iter().zip(marks) {
            let (name, verdict, score) = (&question.name, mark.verdict.as_str(), score((question, mark)));
            let line = format!("  {name:width$}  {verdict:verdict_width$}  {score:>score_width$}{}", mark.message);
            out.extend(line.trim_end().chars().map(kleene_formats::escape::visible).chain(['\n']));
        }
    }
    out
}

fn csv<'a>(rows: impl Iterator<Item = Row<'a>> + Clone) -> Result<Vec<u8>, csv::Error> {
    let mut bytes = Vec::new();
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(&mut bytes);
    let head = ["submission", "block", "verdict", "witness", "accepted_by", "message", "score", "max_score"];
    let has_bounds = rows.clone().any(|row| row.checked_up_to.is_some());
    writer.write_record(head.into_iter().chain(has_bounds.then_some("checked_up_to")))?;
    for row in rows {
        let witness = row.witness.map(shown_word).unwrap_or_default();
        let cells =
            [&*row.submission, row.block, row.verdict, &witness, row.accepted_by.unwrap_or_default(), row.message];
        let bound = has_bounds.then(|| row.checked_up_to.map(|length| length.to_string()).unwrap_or_default());
        let scores = [row.score, row.max_score].map(|points| points.to_string());
        writer.write_record(cells.map(as_text).into_iter().chain(scores).chain(bound))?;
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
