//! One thing that can be typed.

use crate::features::tokens::TokenKind;

/// One thing that can be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// What the list shows.
    pub label: String,
    /// What it would be in the file.
    pub kind: TokenKind,
    /// A few words about it.
    pub detail: String,
    /// What it inserts.
    pub text: String,
    /// The same with places to fill in, in the snippet syntax that editors share.
    pub snippet: Option<String>,
    /// What the user types to find it, if that is not the label.
    pub typed_as: Option<String>,
}

impl Completion {
    pub(crate) fn new(label: impl Into<String>, kind: TokenKind, detail: &str) -> Self {
        let label = label.into();
        Self { text: label.clone(), label, kind, detail: detail.to_owned(), snippet: None, typed_as: None }
    }

    pub(crate) fn followed_by(self, tail: &str) -> Self {
        Self { text: self.text + tail, ..self }
    }

    pub(crate) fn starts_with(&self, typed: &str) -> bool {
        let name = self.typed_as.as_ref().unwrap_or(&self.label);
        let names = [name, name.trim_start_matches(['"', '[', '<'])];
        names.iter().any(|name| name.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed)))
    }
}
