//! `kleene/run`

use kleene_automata::{State, Symbol, fa};
use lsp_types::TextDocumentPositionParams;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::context::Context;
use crate::error::{Error, Result};

/// The parameters of `kleene/run`, read from JSON: `textDocument`, `position` and `word`.
#[derive(Debug, Deserialize)]
pub struct Params {
    #[serde(flatten)]
    pub(super) at: TextDocumentPositionParams,
    word: String,
}

#[derive(Serialize)]
struct Run {
    accepted: bool,
    symbols: Vec<String>,
    steps: Vec<Vec<State>>,
}

pub(super) fn answer(context: &Context, params: Params) -> Result<Value> {
    let block = context.block_at(params.at.position)?;
    let machine = context.analysis.machine(block, &context.budget).map_err(Error::refused)?;
    let symbols = context.analysis.split_word(block, &params.word).map_err(Error::refused)?;
    let unknown = machine.alphabet.len() as Symbol;
    let word: Vec<_> = symbols.iter().map(|symbol| machine.alphabet.find(symbol).unwrap_or(unknown)).collect();
    let run = fa::run(&machine.automaton, &word, &context.budget).map_err(Error::refused)?;
    let mut steps = run.sets;
    steps.resize(symbols.len() + 1, Vec::new());
    Ok(json!(Run { accepted: run.accepted, symbols, steps }))
}
