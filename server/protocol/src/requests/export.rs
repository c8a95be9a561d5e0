//! `kleene/export`

use kleene_analysis::Exported;
use lsp_types::TextDocumentPositionParams;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::context::Context;
use crate::error::{Error, Result, sentence};

/// The parameters of `kleene/export`, read from JSON: `textDocument`, `position` and `format`, and optionally `word`
/// and `asGrammar`.
#[derive(Debug, Deserialize)]
pub struct Params {
    #[serde(flatten)]
    pub(super) at: TextDocumentPositionParams,
    format: String,
    word: Option<String>,
    #[serde(default, rename = "asGrammar")]
    as_grammar: bool,
}

/// The result, and a warning to show beside it.
pub(super) fn answer(
    context: &Context,
    Params { at, format, word, as_grammar }: Params,
) -> Result<(Value, Option<String>)> {
    let format = format.parse().map_err(|_| Error::invalid_params(format!("There is no format `{format}`.")))?;
    let block = context.block_at(at.position)?;
    let graphviz = |graph: &str| context.host.graphviz(graph, &context.budget);
    let exported = match word {
        Some(word) => context.analysis.export_tree(block, &word, format, &context.budget),
        None if as_grammar => context.analysis.export_rules(block, format, &context.budget),
        None => context.analysis.export(block, format, &graphviz, &context.budget),
    };
    let Exported { text, caveat, .. } = exported.map_err(Error::refused)?;
    Ok((json!({"block": context.block_name(block), "text": text}), caveat.as_deref().map(sentence)))
}
