//! What an editor needs beside diagnostics, hovers and actions.

mod completion;
mod folds;
mod hints;
mod lenses;
mod marks;
mod navigation;
mod outline;
mod reach;
mod rename;
#[cfg(test)]
mod tests;
mod tokens;

pub use completion::{Completion, Completions};
pub use folds::Fold;
pub use hints::Hint;
pub use lenses::{Lens, LensAction};
pub use navigation::Occurrence;
pub use outline::{OutlineItem, OutlineKind};
pub use tokens::{Token, TokenKind};

use std::borrow::Cow;

use kleene_syntax::spell;

/// A state as its block would spell it.
fn spelled_state(name: &str) -> Cow<'_, str> {
    if spell::is_subset(name) { name.into() } else { spell::state(name) }
}
