//! What the client can do. Its name is never looked at.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::positions::Encoding;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Features {
    pub(crate) encoding: Encoding,
    pub(crate) markdown_hover: bool,
    pub(crate) related_information: bool,
    pub(crate) faded_diagnostics: bool,
    pub(crate) action_literals: bool,
    pub(crate) preferred_actions: bool,
    pub(crate) resolves_edits: bool,
    pub(crate) applies_edits: bool,
    pub(crate) versioned_edits: bool,
    pub(crate) nested_symbols: bool,
    pub(crate) snippets: bool,
    pub(crate) prepares_rename: bool,
    pub(crate) most_folds: Option<usize>,
    pub(crate) shows_documents: bool,
    pub(crate) answers_configuration: bool,
    pub(crate) registers_configuration: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) refreshes_lenses: bool,
}

impl Features {
    /// Reads the JSON itself, since lsp-types refuses all of it for one value that it does not know.
    pub(crate) fn new(capabilities: &Value) -> Self {
        let at = |path: &str| capabilities.pointer(path).unwrap_or(&Value::Null);
        let has = |path: &str| at(path) == true;
        let lists = |path: &str, item: Value| at(path).as_array().is_some_and(|items| items.contains(&item));
        Self {
            encoding: Encoding::choose(|kind| lists("/general/positionEncodings", kind.as_str().into())),
            markdown_hover: at("/textDocument/hover/contentFormat/0") == "markdown",
            related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            faded_diagnostics: lists("/textDocument/publishDiagnostics/tagSupport/valueSet", 1.into()),
            action_literals: at("/textDocument/codeAction/codeActionLiteralSupport").is_object(),
            preferred_actions: has("/textDocument/codeAction/isPreferredSupport"),
            resolves_edits: has("/textDocument/codeAction/dataSupport")
                && lists("/textDocument/codeAction/resolveSupport/properties", "edit".into()),
            applies_edits: has("/workspace/applyEdit"),
            versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
            nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            snippets: has("/textDocument/completion/completionItem/snippetSupport"),
            prepares_rename: has("/textDocument/rename/prepareSupport"),
            most_folds: at("/textDocument/foldingRange/rangeLimit").as_u64().map(|limit| limit as usize),
            shows_documents: has("/window/showDocument/support"),
            answers_configuration: has("/workspace/configuration"),
            registers_configuration: has("/workspace/didChangeConfiguration/dynamicRegistration"),
            refreshes_hints: has("/workspace/inlayHint/refreshSupport"),
            refreshes_lenses: has("/workspace/codeLens/refreshSupport"),
        }
    }
}
