//! What an editor needs beside diagnostics, hovers and actions.

pub(crate) mod actions;
pub(crate) mod blocks;
pub(crate) mod completion;
pub(crate) mod folds;
pub(crate) mod format;
pub(crate) mod hints;
pub(crate) mod hover;
pub(crate) mod lenses;
pub(crate) mod marks;
pub(crate) mod navigation;
pub(crate) mod open_alphabet;
pub(crate) mod outline;
pub(crate) mod reach;
pub(crate) mod rename;
#[cfg(test)]
mod tests;
pub(crate) mod tokens;

use std::borrow::Cow;

use kleene_syntax::spell;

/// A state as its block would spell it.
fn spelled_state(name: &str) -> Cow<'_, str> {
    if spell::is_subset(name) { name.into() } else { spell::state(name) }
}
