//! `kleene/run`

use kleene_analysis::{NamedTransducer, Outcome, Verdict};
use kleene_automata::State;
use lsp_types::TextDocumentPositionParams;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::context::Context;
use crate::error::{Error, Result};

/// The parameters of `kleene/run`, read from JSON: `textDocument`, `position` and `word`, and optionally `trace` and `arrows`.
#[derive(Debug, Deserialize)]
pub struct Params {
    #[serde(flatten)]
    pub(super) at: TextDocumentPositionParams,
    word: String,
    #[serde(default)]
    trace: bool,
    #[serde(default)]
    arrows: bool,
}

#[derive(Serialize)]
struct Run {
    accepted: bool,
    symbols: Vec<String>,
    steps: Vec<Vec<State>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    arrows: Option<Vec<Vec<[State; 2]>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    output: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    written: Option<Vec<usize>>,
}

pub(super) fn answer(context: &Context, params: Params) -> Result<Value> {
    let (analysis, block) = (context.analysis, context.block_at(params.at.position)?);
    let Outcome { word, verdict, output, trace, .. } =
        analysis.outcome(block, &params.word, params.trace, &context.budget).map_err(Error::refused)?;
    let steps = analysis.states_along(block, &word, &context.budget).map_err(Error::refused)?;
    let written = analysis.transducer(block).map(|named| written(&named, &word, &steps));
    let arrows = params.arrows.then(|| analysis.arrows_along(block, &word, &steps, &context.budget));
    let trace = trace.map(|text| text.plain());
    Ok(json!(Run { accepted: verdict == Verdict::Accepted, symbols: word, steps, arrows, trace, output, written }))
}

/// How many symbols of the output there are at each of `steps`.
fn written(named: &NamedTransducer, word: &[String], steps: &[Vec<State>]) -> Vec<usize> {
    let NamedTransducer { transducer, alphabet, .. } = named;
    let mut count = steps[0].first().map_or(0, |&start| transducer.state_output(start).len());
    let mut counts = vec![count];
    for (before, symbol) in steps.iter().zip(word) {
        let step = before.first().zip(alphabet.find(symbol));
        count += step.map_or(0, |(&state, symbol)| transducer.step_output(state, symbol).len());
        counts.push(count);
    }
    counts
}
