//! `kleene equiv`.

use std::path::Path;

use kleene_analysis::{Agreement, Contrast, Refusal};
use serde::Serialize;

use super::args::ReportFormat;
use super::contrast::{accepting, deeds};
use super::source::Picked;
use super::terminal::{self, Failure, shown};
use super::words::shown_word;
use super::{Options, Outcome, Status};

#[derive(Serialize)]
struct Answer<'a> {
    /// `None` where that is not known.
    equivalent: Option<bool>,
    witness: Option<&'a [String]>,
    accepted_by: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    outputs: Option<Outputs<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    checked_up_to: Option<usize>,
    /// Which words were left out, beside the longer ones.
    #[serde(skip_serializing_if = "Option::is_none")]
    caveat: Option<String>,
}

#[derive(Serialize)]
struct Outputs<'a> {
    left: &'a [String],
    right: &'a [String],
}

pub(super) fn run(paths: [&Path; 2], up_to: Option<usize>, format: ReportFormat, options: &Options) -> Outcome {
    let first = Picked::load(paths[0], None, options)?;
    let second = Picked::load(paths[1], Some(first.source), options)?;
    let (agreement, guess) = compare([&first, &second], up_to, options)?;
    let (equivalent, contrast, checked_up_to, sentence) = match agreement {
        Agreement::Proved => (Some(true), None, None, "equivalent".to_owned()),
        Agreement::Differs(ref contrast) => {
            (Some(false), Some(contrast), None, format!("not equivalent: {}", told(contrast, paths)))
        }
        Agreement::UpTo { length, .. } if up_to == Some(length) => {
            (Some(true), None, Some(length), format!("no difference up to length {length}"))
        }
        Agreement::UpTo { length, meets_undecided } => {
            let rest = match meets_undecided {
                true => "and a machine was still running at its limit on a longer word",
                false if up_to.is_some() => "and longer words are beyond the limit",
                false => "but longer words were not tried",
            };
            (None, None, Some(length), format!("not proved: no difference up to length {length}, {rest}"))
        }
    };
    let caveat = guess.filter(|_| checked_up_to.is_some());
    let text = match format {
        ReportFormat::Text => match caveat {
            Some(guess) => format!("{sentence}; {guess}"),
            None => sentence,
        },
        ReportFormat::Json => {
            let outputs = contrast.and_then(|contrast| contrast.outputs.as_ref());
            let answer = Answer {
                equivalent,
                witness: contrast.map(|contrast| &contrast.word[..]),
                accepted_by: contrast.and_then(|contrast| accepting(contrast, ["left", "right"])),
                outputs: outputs.map(|[left, right]| Outputs { left, right }),
                checked_up_to,
                caveat,
            };
            serde_json::to_string(&answer).map_err(|error| Failure::new(error.to_string()))?
        }
    };
    terminal::print(text + "\n").map(|()| equivalent.map_or(Status::Unanswered, Status::of))
}

/// With a remark if the symbols that were tried are a guess.
fn compare(
    sides: [&Picked; 2],
    up_to: Option<usize>,
    options: &Options,
) -> Result<(Agreement, Option<String>), Failure> {
    let behaviour = |picked: &Picked| picked.ask(|analysis, block| analysis.behaviour(block, &options.budget));
    let behaviours = [behaviour(sides[0])?, behaviour(sides[1])?];
    let agreement = behaviours[0].compare(&behaviours[1], up_to, &options.budget);
    if matches!(agreement, Err(Refusal::Unanswerable(_))) {
        // Asked alone, the side that has no language says so under the name of its file.
        for (picked, _) in sides.iter().zip(&behaviours).filter(|(_, behaviour)| behaviour.has_outputs()) {
            picked.ask(|analysis, block| analysis.language(block, &options.budget))?;
        }
    }
    let agreement = agreement.map_err(|refusal| Failure::new(refusal.to_string()))?;
    Ok((agreement, behaviours[0].guessed_symbols(&behaviours[1])))
}

fn told(contrast: &Contrast, paths: [&Path; 2]) -> String {
    let (word, [left, right]) = (shown_word(&contrast.word), paths.map(shown));
    match deeds(contrast) {
        Some([first, second]) => format!("on `{word}`, {left} {first}, and {right} {second}{}", contrast.remark()),
        None if contrast.accepted[0] => format!("{left} accepts `{word}`, and {right} rejects it"),
        None => format!("{right} accepts `{word}`, and {left} rejects it"),
    }
}
