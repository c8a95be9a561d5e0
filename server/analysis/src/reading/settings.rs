//! `alphabet`, `syntax` and `allow`, which a block inherits from its file.

use std::sync::Arc;

use kleene_syntax::Key;

use crate::faults::diagnostic::Code;
use crate::reading::declared::Declared;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    pub alphabet: Option<Arc<Declared>>,
    /// Whether the alphabet is the file's, and not the block's own.
    pub is_inherited: bool,
    pub unix: bool,
    pub allowed: Vec<Code>,
    /// The keys of the file that cannot be read, which leave the blocks that rely on them unknown.
    pub broken: Vec<Key>,
}
