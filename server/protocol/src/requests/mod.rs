//! A function for each request. Most give a [`Job`], whose result is the answer to send.

mod code_action;
mod code_action_resolve;
mod code_lens;
mod completion;
mod definition;
mod diagram;
mod document_highlight;
mod document_symbol;
mod execute_command;
mod explain;
mod export;
mod folding_range;
mod formatting;
mod hover;
mod import;
mod initialize;
mod inlay_hint;
mod move_state;
mod picture;
mod prepare_rename;
mod references;
mod rename;
mod run;
mod semantic_tokens;

use lsp_types::*;
use serde_json::Value;

pub use self::code_action_resolve::code_action_resolve;
pub use self::execute_command::execute_command;
pub use self::explain::Params as ExplainParams;
pub use self::export::Params as ExportParams;
pub use self::import::{Params as ImportParams, import};
pub use self::initialize::initialize;
pub use self::move_state::Params as MoveParams;
pub use self::run::Params as RunParams;
use crate::job::Job;
use crate::job::Outdated::{Awaited, Harmful};
use crate::settings::Effort::{Chosen, Unasked};

/// A job on the document that `$params` names at `$path`, which calls `$answer` with the budget for `$effort`.
macro_rules! job {
    ($effort:ident, $answer:path, $params:ident $(. $path:ident)*) => {
        Job::new($params$(.$path)*.text_document.uri.clone(), $effort, move |context| $answer(context, $params))
    };
}

/// `textDocument/codeAction`: the fixes and conversions on offer in a range.
pub fn code_action(params: CodeActionParams) -> Job<Option<CodeActionResponse>> {
    job!(Unasked, code_action::answer, params)
}

/// `textDocument/codeLens`: the links above each block.
pub fn code_lens(params: CodeLensParams) -> Job<Option<Vec<CodeLens>>> {
    job!(Unasked, code_lens::answer, params)
}

/// `textDocument/completion`: what may be typed at the cursor, best first.
pub fn completion(params: CompletionParams) -> Job<Option<CompletionResponse>> {
    job!(Unasked, completion::answer, params.text_document_position).if_outdated(Awaited)
}

/// `textDocument/definition`: where the name at the cursor is declared.
pub fn definition(params: GotoDefinitionParams) -> Job<Option<GotoDefinitionResponse>> {
    job!(Unasked, definition::answer, params.text_document_position_params)
}

/// `kleene/diagram`: the DOT of the block at the cursor, or a `status` that says why there is none.
pub fn diagram(params: TextDocumentPositionParams) -> Job<Value> {
    job!(Unasked, diagram::answer, params)
}

/// `textDocument/documentHighlight`: the uses of the name at the cursor, at most a thousand.
pub fn document_highlight(params: DocumentHighlightParams) -> Job<Option<Vec<DocumentHighlight>>> {
    job!(Unasked, document_highlight::answer, params.text_document_position_params)
}

/// `textDocument/documentSymbol`: the blocks, with their states or nonterminals.
pub fn document_symbol(params: DocumentSymbolParams) -> Job<Option<DocumentSymbolResponse>> {
    job!(Unasked, document_symbol::answer, params)
}

/// `kleene/explain`: the worked steps of a conversion, or without a target the conversions that have some.
pub fn explain(params: ExplainParams) -> Job<Value> {
    job!(Chosen, explain::answer, params.at)
}

/// `kleene/export`: the block at the cursor in another format, and perhaps a warning for the host to show.
pub fn export(params: ExportParams) -> Job<(Value, Option<String>)> {
    job!(Chosen, export::answer, params.at)
}

/// `kleene/fencePictures`: the diagram of each machine in a Markdown file, with the line of its header.
pub fn fence_pictures(params: DocumentSymbolParams) -> Job<Value> {
    job!(Unasked, picture::of_fences, params)
}

/// `textDocument/foldingRange`: the blocks and comments that can be folded.
pub fn folding_range(params: FoldingRangeParams) -> Job<Option<Vec<FoldingRange>>> {
    job!(Unasked, folding_range::answer, params)
}

/// `textDocument/formatting`: the edits that `kleene fmt` would make.
pub fn formatting(params: DocumentFormattingParams) -> Job<Option<Vec<TextEdit>>> {
    job!(Chosen, formatting::answer, params).if_outdated(Harmful)
}

/// `textDocument/hover`: what is known of the thing at the cursor.
pub fn hover(params: HoverParams) -> Job<Option<Hover>> {
    job!(Unasked, hover::answer, params.text_document_position_params)
}

/// `textDocument/inlayHint`: ε-closures and the verdicts of checks, as far as the settings want them.
pub fn inlay_hint(params: InlayHintParams) -> Job<Option<Vec<InlayHint>>> {
    job!(Unasked, inlay_hint::answer, params)
}

/// `kleene/move`: the edits that move a state of the diagram, or that give up the places of all.
pub fn move_state(params: MoveParams) -> Job<Vec<TextEdit>> {
    job!(Unasked, move_state::answer, params.at).if_outdated(Harmful)
}

/// `kleene/picture`: all that a preview shows of the block at the cursor.
pub fn picture(params: TextDocumentPositionParams) -> Job<Value> {
    job!(Unasked, picture::answer, params)
}

/// `textDocument/prepareRename`: the name at the cursor, or an error that says why it cannot be renamed.
pub fn prepare_rename(params: TextDocumentPositionParams) -> Job<Option<PrepareRenameResponse>> {
    job!(Unasked, prepare_rename::answer, params)
}

/// `textDocument/references`: every use of the name at the cursor.
pub fn references(params: ReferenceParams) -> Job<Option<Vec<Location>>> {
    job!(Unasked, references::answer, params.text_document_position)
}

/// `textDocument/rename`: the edit that gives the name at the cursor a new spelling everywhere.
pub fn rename(params: RenameParams) -> Job<Option<WorkspaceEdit>> {
    job!(Chosen, rename::answer, params.text_document_position).if_outdated(Harmful)
}

/// `kleene/run`: the verdict on a word, and the states after each of its symbols.
pub fn run(params: RunParams) -> Job<Value> {
    job!(Chosen, run::answer, params.at)
}

/// `textDocument/semanticTokens/full`: the colours of the whole document.
pub fn semantic_tokens_full(params: SemanticTokensParams) -> Job<Option<SemanticTokensResult>> {
    job!(Unasked, semantic_tokens::full, params)
}

/// `textDocument/semanticTokens/range`: the colours of a part of it.
pub fn semantic_tokens_range(params: SemanticTokensRangeParams) -> Job<Option<SemanticTokensRangeResult>> {
    job!(Unasked, semantic_tokens::range, params)
}
