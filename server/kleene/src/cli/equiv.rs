//! `kleene equiv`.

use std::path::Path;

use kleene_analysis::{Contrast, Refusal};
use serde::Serialize;

use super::args::ReportFormat;
use super::contrast::{accepting, deeds};
use super::source::Picked;
use super::terminal::{self, Failure, shown};
use super::words::shown_word;
use super::{Options, Outcome, Status};

#[derive(Serialize)]
struct Answer<'a> {
    equivalent: bool,
    witness: Option<&'a [String]>,
    accepted_by: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    outputs: Option<Outputs<'a>>,
}

#[derive(Serialize)]
struct Outputs<'a> {
    left: &'a [String],
    right: &'a [String],
}

pub(super) fn run(left: &Path, right: &Path, format: ReportFormat, options: &Options) -> Outcome {
    let first = Picked::load(left, None, options)?;
    let second = Picked::load(right, Some(first.source), options)?;
    let contrast = compare([&first, &second], options)?;
    let text = match (format, contrast.as_ref()) {
        (ReportFormat::Text, None) => "equivalent".to_owned(),
        (ReportFormat::Text, Some(contrast)) => format!("not equivalent: {}", told(contrast, [left, right])),
        (ReportFormat::Json, contrast) => {
            let outputs = contrast.and_then(|contrast| contrast.outputs.as_ref());
            let answer = Answer {
                equivalent: contrast.is_none(),
                witness: contrast.map(|contrast| &contrast.word[..]),
                accepted_by: contrast.and_then(|contrast| accepting(contrast, ["left", "right"])),
                outputs: outputs.map(|[left, right]| Outputs { left, right }),
            };
            serde_json::to_string(&answer).map_err(|error| Failure::new(error.to_string()))?
        }
    };
    terminal::print(text + "\n").map(|()| Status::of(contrast.is_none()))
}

fn compare(sides: [&Picked; 2], options: &Options) -> Result<Option<Contrast>, Failure> {
    let behaviour = |picked: &Picked| picked.ask(|analysis, block| analysis.behaviour(block, &options.budget));
    let contrast = behaviour(sides[0])?.contrast(&behaviour(sides[1])?, &options.budget);
    if matches!(contrast, Err(Refusal::Unanswerable(_))) {
        // Asked alone, the side that has no regular language says so under the name of its file.
        for picked in sides {
            picked.ask(|analysis, block| analysis.language(block, &options.budget))?;
        }
    }
    contrast.map_err(|refusal| Failure::new(refusal.to_string()))
}

fn told(contrast: &Contrast, paths: [&Path; 2]) -> String {
    let (word, [left, right]) = (shown_word(&contrast.word), paths.map(shown));
    match deeds(contrast) {
        Some([first, second]) => format!("on `{word}`, {left} {first}, and {right} {second}{}", contrast.remark()),
        None if contrast.accepted[0] => format!("{left} accepts `{word}`, and {right} rejects it"),
        None => format!("{right} accepts `{word}`, and {left} rejects it"),
    }
}
