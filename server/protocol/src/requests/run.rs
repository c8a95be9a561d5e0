//! `kleene/run`

use kleene_analysis::{NamedTransducer, Outcome, Playback, Strip, Verdict};
use kleene_automata::State;
use lsp_types::TextDocumentPositionParams;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::context::Context;
use crate::error::{Error, Result, sentence, with_quotes};

/// The parameters of `kleene/run`, read from JSON: `textDocument`, `position` and `word`, and optionally `trace`,
/// `arrows`, `trees` and `playback`.
#[derive(Debug, Deserialize)]
pub struct Params {
    #[serde(flatten)]
    pub(super) at: TextDocumentPositionParams,
    word: String,
    #[serde(default)]
    trace: bool,
    #[serde(default)]
    arrows: bool,
    #[serde(default)]
    trees: bool,
    /// The move from which configurations are wanted.
    playback: Option<u64>,
}

#[derive(Serialize)]
struct Run {
    accepted: bool,
    verdict: &'static str,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    playback: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trees: Option<Vec<String>>,
    /// Why a tree is missing.
    #[serde(rename = "treeNotice", skip_serializing_if = "Option::is_none")]
    notice: Option<String>,
}

pub(super) fn answer(context: &Context, params: Params) -> Result<Value> {
    let (analysis, block) = (context.analysis, context.block_at(params.at.position)?);
    let Outcome { word, verdict, output, trace, .. } =
        analysis.outcome(block, &params.word, params.trace, &context.budget).map_err(Error::refused)?;
    let steps = analysis.states_along(block, &word, &context.budget).map_err(Error::refused)?;
    let written = analysis.transducer(block).map(|named| written(&named, &word, &steps));
    let arrows = params.arrows.then(|| analysis.arrows_along(block, &word, &steps, &context.budget));
    let trace = trace.map(|text| text.plain());
    let playback = params.playback.map_or(Ok(None), |first| analysis.playback(block, &word, first, &context.budget));
    let playback = playback.map_err(Error::refused)?.map(window);
    // A tree that is too large to draw must not cost the verdict.
    let trees = params.trees.then(|| analysis.parse_trees(block, &word, &context.budget));
    let refusal = trees.as_ref().and_then(|trees| trees.as_ref().err());
    let notice = refusal.map(|refusal| sentence(&refusal.to_string()));
    let trees = trees.map(|trees| trees.unwrap_or_default());
    let (accepted, verdict) = (verdict == Verdict::Accepted, verdict.as_str());
    Ok(json!(Run { accepted, verdict, symbols: word, steps, arrows, trace, output, written, playback, trees, notice }))
}

fn window(Playback { moves, first, configurations, ending, .. }: Playback) -> Value {
    let strip = |Strip { cells, head, hidden, .. }| json!({"cells": cells, "head": head, "hidden": hidden});
    let configurations = configurations.into_iter().map(|now| {
        let (stack, tapes) = (now.stack.map(strip), Vec::from_iter(now.tapes.into_iter().map(strip)));
        json!({"state": now.state, "previous": now.previous, "read": now.read, "stack": stack, "tapes": tapes})
    });
    json!({"moves": moves, "first": first, "configurations": Vec::from_iter(configurations), "ending": with_quotes(&ending)})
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
