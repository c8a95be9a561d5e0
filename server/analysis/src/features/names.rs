//! How the features show a name.

use std::borrow::Cow;

use kleene_syntax::spell;

/// A state as its block would spell it.
pub(crate) fn spelled_state(name: &str) -> Cow<'_, str> {
    if spell::is_subset(name) { name.into() } else { spell::state(name) }
}
