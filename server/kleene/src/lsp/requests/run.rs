//! `kleene/run`

use kleene_automata::{State, Symbol, fa};
use lsp_types::TextDocumentPositionParams;
use serde::{Deserialize, Serialize};
use tower_lsp::jsonrpc::Result;

use crate::lsp::errors;
use crate::lsp::server::Context;

#[derive(Deserialize)]
pub(in crate::lsp) struct Params {
    #[serde(flatten)]
    pub(in crate::lsp) at: TextDocumentPositionParams,
    word: String,
}

#[derive(Serialize)]
pub(in crate::lsp) struct Run {
    accepted: bool,
    symbols: Vec<String>,
    steps: Vec<Vec<State>>,
}

pub(in crate::lsp) fn answer(context: &Context, params: Params) -> Result<Run> {
    let block = context.block_at(params.at.position)?;
    let machine = context.analysis.machine(block, &context.budget).map_err(errors::refused)?;
    let symbols = context.analysis.split_word(block, &params.word).map_err(errors::refused)?;
    let unknown = machine.alphabet.len() as Symbol;
    let word: Vec<_> = symbols.iter().map(|symbol| machine.alphabet.find(symbol).unwrap_or(unknown)).collect();
    let run = fa::run(&machine.automaton, &word, &context.budget).map_err(errors::refused)?;
    let mut steps = run.sets;
    steps.resize(symbols.len() + 1, Vec::new());
    Ok(Run { accepted: run.accepted, symbols, steps })
}
