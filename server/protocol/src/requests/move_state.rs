//! `kleene/move`

use lsp_types::{TextDocumentPositionParams, TextEdit};
use serde::Deserialize;

use crate::context::Context;
use crate::error::{Error, Result};

/// The parameters of `kleene/move`, read from JSON: `textDocument` and `position`, and optionally `state` and `by`.
#[derive(Debug, Deserialize)]
pub struct Params {
    #[serde(flatten)]
    pub(super) at: TextDocumentPositionParams,
    state: Option<String>,
    #[serde(default)]
    by: [f64; 2],
}

pub(super) fn answer(context: &Context, Params { at, state, by }: Params) -> Result<Vec<TextEdit>> {
    let (analysis, block) = (context.analysis, context.block_at(at.position)?);
    let Some(state) = state else { return context.text_edits(analysis.release_states(block)) };
    let graphviz = |graph: &str| context.host.graphviz(graph, &context.budget);
    let edit = analysis.move_state(block, (&state, by), &graphviz, &context.budget).map_err(Error::refused)?;
    context.text_edits(vec![edit])
}
