//! `kleene equiv`.

use std::path::Path;

use kleene_analysis::Witness;
use serde::Serialize;

use super::args::ReportFormat;
use super::source::Picked;
use super::terminal::{self, Failure, shown};
use super::words::shown_word;
use super::{Options, Outcome, Status};

#[derive(Serialize)]
struct Answer<'a> {
    equivalent: bool,
    witness: Option<&'a [String]>,
    accepted_by: Option<&'static str>,
}

pub(super) fn run(left: &Path, right: &Path, format: ReportFormat, options: &Options) -> Outcome {
    let first = Picked::load(left, None, options)?;
    let second = Picked::load(right, Some(first.source), options)?;
    let language = |picked: &Picked| picked.ask(|analysis, block| analysis.language(block, &options.budget));
    let difference = language(&first)?.difference(&language(&second)?, &options.budget);
    let difference = difference.map_err(|refusal| Failure::new(refusal.to_string()))?;
    let text = match (format, &difference) {
        (ReportFormat::Text, None) => "equivalent".to_owned(),
        (ReportFormat::Text, Some(Witness { word, in_left })) => {
            let (accepting, rejecting) = if *in_left { (left, right) } else { (right, left) };
            format!(
                "not equivalent: {} accepts `{}`, and {} rejects it",
                shown(accepting),
                shown_word(word),
                shown(rejecting)
            )
        }
        (ReportFormat::Json, _) => {
            let answer = Answer {
                equivalent: difference.is_none(),
                witness: difference.as_ref().map(|witness| &witness.word[..]),
                accepted_by: difference.as_ref().map(|witness| if witness.in_left { "left" } else { "right" }),
            };
            serde_json::to_string(&answer).map_err(|error| Failure::new(error.to_string()))?
        }
    };
    terminal::print(text + "\n").map(|()| Status::of(difference.is_none()))
}
