//! What each kind of client says it can do.

use std::path::Path;

use serde_json::{Value, json};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Editor {
    VsCode,
    Neovim,
    /// Declares nothing at all.
    Bare,
}

impl Editor {
    pub(crate) const REAL: [Self; 2] = [Self::VsCode, Self::Neovim];
    pub(crate) const ALL: [Self; 3] = [Self::VsCode, Self::Neovim, Self::Bare];

    /// A recording of what the editor sends, if there is one beside the checkout, and otherwise the part that matters.
    pub(crate) fn capabilities(self) -> Value {
        let file = match self {
            Self::VsCode => "vscode-1.100.json",
            Self::Neovim => "neovim-0.11.json",
            Self::Bare => return json!({}),
        };
        match std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/clients").join(file)) {
            Ok(recorded) => serde_json::from_slice(&recorded).unwrap(),
            Err(_) => self.essentials(),
        }
    }

    fn essentials(self) -> Value {
        let is_vscode = self == Self::VsCode;
        json!({
            "general": {"positionEncodings": if is_vscode { json!(["utf-16"]) } else { json!(["utf-8", "utf-16", "utf-32"]) }},
            "window": {"showDocument": {"support": true}},
            "workspace": {
                "applyEdit": true,
                "configuration": true,
                "workspaceEdit": {"documentChanges": is_vscode},
                "didChangeConfiguration": {"dynamicRegistration": is_vscode},
                "codeLens": {"refreshSupport": is_vscode},
                "inlayHint": {"refreshSupport": true},
            },
            "textDocument": {
                "publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}},
                "hover": {"contentFormat": ["markdown"]},
                "completion": {"completionItem": {"snippetSupport": true}},
                "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
                "rename": {"prepareSupport": true},
                "codeAction": {
                    "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor"]}},
                    "isPreferredSupport": true,
                    "dataSupport": true,
                    "resolveSupport": {"properties": ["edit"]},
                },
            },
        })
    }
}
