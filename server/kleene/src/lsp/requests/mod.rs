//! One file for each request.

pub(super) mod code_action;
pub(super) mod code_action_resolve;
pub(super) mod code_lens;
pub(super) mod completion;
pub(super) mod definition;
pub(super) mod diagram;
pub(super) mod document_highlight;
pub(super) mod document_symbol;
pub(super) mod execute_command;
pub(super) mod explain;
pub(super) mod export;
pub(super) mod folding_range;
pub(super) mod formatting;
pub(super) mod hover;
pub(super) mod initialize;
pub(super) mod inlay_hint;
pub(super) mod prepare_rename;
pub(super) mod references;
pub(super) mod rename;
pub(super) mod run;
pub(super) mod semantic_tokens;
mod show_steps;
