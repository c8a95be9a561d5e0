//! Routes each request to the function that answers it.

use kleene_protocol::requests::{self, ImportParams};
use kleene_protocol::{Error, Job, Result, Step};
use lsp_types::CodeAction;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::order::{Outcome, raw};

pub(crate) enum Route {
    Answer(Job<Outcome>),
    /// An action that the user picked, which is answered as it came if the job fails.
    Resolve(Job<Outcome>),
    /// An action that needs no work.
    Complete,
    Command(Job<Step>),
    Import(ImportParams),
    Unknown,
}

pub(crate) fn route(method: &str, params: &Value) -> Result<Route> {
    Ok(match method {
        "textDocument/codeAction" => answer(requests::code_action(read(params)?)),
        "textDocument/codeLens" => answer(requests::code_lens(read(params)?)),
        "textDocument/completion" => answer(requests::completion(read(params)?)),
        "textDocument/definition" => answer(requests::definition(read(params)?)),
        "textDocument/documentHighlight" => answer(requests::document_highlight(read(params)?)),
        "textDocument/documentSymbol" => answer(requests::document_symbol(read(params)?)),
        "textDocument/foldingRange" => answer(requests::folding_range(read(params)?)),
        "textDocument/formatting" => answer(requests::formatting(read(params)?)),
        "textDocument/hover" => answer(requests::hover(read(params)?)),
        "textDocument/inlayHint" => answer(requests::inlay_hint(read(params)?)),
        "textDocument/prepareRename" => answer(requests::prepare_rename(read(params)?)),
        "textDocument/references" => answer(requests::references(read(params)?)),
        "textDocument/rename" => answer(requests::rename(read(params)?)),
        "textDocument/semanticTokens/full" => answer(requests::semantic_tokens_full(read(params)?)),
        "textDocument/semanticTokens/range" => answer(requests::semantic_tokens_range(read(params)?)),
        "kleene/diagram" => answer(requests::diagram(read(params)?)),
        "kleene/explain" => answer(requests::explain(read(params)?)),
        "kleene/fencePictures" => answer(requests::fence_pictures(read(params)?)),
        "kleene/move" => answer(requests::move_state(read(params)?)),
        "kleene/picture" => answer(requests::picture(read(params)?)),
        "kleene/run" => answer(requests::run(read(params)?)),
        "kleene/export" => Route::Answer(requests::export(read(params)?).map(|(result, caveat)| match caveat {
            Some(caveat) => Outcome::Warned(raw(&result), caveat),
            None => Outcome::Value(raw(&result)),
        })),
        "kleene/import" => Route::Import(read(params)?),
        "codeAction/resolve" => resolve(read(params)?)?,
        "workspace/executeCommand" => Route::Command(requests::execute_command(read(params)?)?),
        _ => Route::Unknown,
    })
}

pub(crate) fn read<T: DeserializeOwned>(params: &Value) -> Result<T> {
    T::deserialize(params).map_err(|error| Error::invalid_params(error.to_string()))
}

fn answer<T: Serialize + 'static>(job: Job<T>) -> Route {
    Route::Answer(job.map(|result| Outcome::Value(raw(&result))))
}

fn resolve(action: CodeAction) -> Result<Route> {
    let Some(job) = requests::code_action_resolve(&action)? else { return Ok(Route::Complete) };
    Ok(Route::Resolve(job.map(move |edit| Outcome::Value(raw(&CodeAction { edit: Some(edit), ..action })))))
}
