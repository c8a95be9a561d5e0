//! Errors as tower-lsp sends them.

use tower_lsp::jsonrpc::Error;

pub(super) fn to_rpc(error: kleene_protocol::Error) -> Error {
    Error { code: error.code().into(), message: error.to_string().into(), data: None }
}
