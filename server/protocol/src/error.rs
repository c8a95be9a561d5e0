//! The errors that a request can end in.

use std::fmt::Display;

use lsp_types::Url;
use serde::{Deserialize, Serialize};

const INVALID_PARAMS: i64 = -32602;
const INTERNAL_ERROR: i64 = -32603;
const CONTENT_MODIFIED: i64 = -32801;
const REQUEST_FAILED: i64 = -32803;

/// The answer to a request, or why it has none.
pub type Result<T> = std::result::Result<T, Error>;

/// An error of JSON-RPC. It displays as its message, which is written for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("{message}")]
pub struct Error {
    code: i64,
    message: String,
}

impl Error {
    /// The number that JSON-RPC or LSP gives this kind of error.
    pub fn code(&self) -> i64 {
        self.code
    }

    /// The request was understood, and the message tells the user why there is no answer.
    pub fn refused(message: impl Display) -> Self {
        Self { code: REQUEST_FAILED, message: sentence(&message.to_string()) }
    }

    /// The document changed before the answer was ready.
    pub fn outdated() -> Self {
        let message = "The text changed in the meantime, so nothing was done. Try again.";
        Self { code: CONTENT_MODIFIED, message: message.into() }
    }

    /// The request names a document that the client has not opened.
    pub fn not_open(uri: &Url) -> Self {
        Self::invalid_params(format!("{uri} is not open."))
    }

    /// The work panicked.
    pub fn bug() -> Self {
        let message = "Kleene ran into a bug of its own. The language server's log has the details.";
        Self { code: INTERNAL_ERROR, message: message.into() }
    }

    /// The parameters are not those of the request.
    pub fn invalid_params(message: String) -> Self {
        Self { code: INVALID_PARAMS, message: with_quotes(&message) }
    }
}

/// Messages are worded to follow `error:` in a terminal, and stand alone in an editor.
pub(crate) fn sentence(message: &str) -> String {
    let mut sentence = with_quotes(message);
    if let Some(first) = sentence.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    sentence
}

/// Messages have names in backticks, which an editor would show as they are. A name may hold a backtick itself.
pub(crate) fn with_quotes(message: &str) -> String {
    let (mut quoted, mut rest) = (String::with_capacity(message.len() + 16), message);
    while let Some((before, cited)) = rest.split_once('`') {
        let ends_name =
            |&(at, _): &(usize, &str)| !cited[at + 1..].starts_with(|c: char| c == '`' || c.is_alphanumeric());
        let Some((end, _)) = cited.match_indices('`').find(ends_name) else { break };
        quoted.extend([before, "“", &cited[..end], "”"]);
        rest = &cited[end + 1..];
    }
    quoted + rest
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_backtick_in_a_name_stays() {
        assert_eq!(super::with_quotes("`q0'` and ``` or `a`b`, ``: one `"), "“q0'” and “`” or “a`b”, “”: one `");
    }
}
