//! The errors that a request can end in.

use std::fmt::Display;

use lsp_types::Url;
use tower_lsp::jsonrpc::{Error, ErrorCode};

const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);

/// The request was understood, and the message tells the user why there is no answer.
pub(super) fn refused(message: impl Display) -> Error {
    Error { code: REQUEST_FAILED, message: sentence(&message.to_string()).into(), data: None }
}

pub(super) fn outdated() -> Error {
    let message = "The text changed in the meantime, so nothing was done. Try again.";
    Error { code: ErrorCode::ContentModified, message: message.into(), data: None }
}

pub(super) fn not_open(uri: &Url) -> Error {
    Error::invalid_params(format!("{uri} is not open."))
}

pub(super) fn bug() -> Error {
    let message = "Kleene ran into a bug of its own. The language server's log has the details.";
    Error { code: ErrorCode::InternalError, message: message.into(), data: None }
}

/// Messages are worded to follow `error:` in a terminal, and stand alone in an editor.
pub(super) fn sentence(message: &str) -> String {
    let mut sentence = message.to_owned();
    if let Some(first) = sentence.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    sentence
}
