//! Ranges, `Σ` and a file's alphabet let a short text stand for more than memory holds. Each block gets a share.

use kleene_syntax::Span;

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::wording::phrase;

const MOST: usize = 30_000_000;
const LEAST: usize = 4096;
/// What the blocks of a file divide among them. Each has `PER_BYTE` more for each byte of its own text.
const SHARED: usize = 64_000_000;
const PER_BYTE: usize = 64;
/// A distinct symbol takes about as much memory as this many transitions.
const SYMBOL_WEIGHT: usize = 16;

/// How many transitions, or members of classes, one block may stand for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Room(pub usize);

impl Room {
    /// Rounded, so that most edits leave the share of the other blocks as it is.
    pub(crate) fn shares(block_count: usize) -> usize {
        block_count.next_power_of_two()
    }

    pub(crate) fn of(block_count: usize, bytes: usize) -> Self {
        Self((SHARED / Self::shares(block_count)).saturating_add(bytes.saturating_mul(PER_BYTE)).clamp(LEAST, MOST))
    }

    pub(crate) fn symbols(self) -> usize {
        self.0 / SYMBOL_WEIGHT
    }

    pub(crate) fn exceeded(self, span: Span, limit: usize, things: &str) -> Diagnostic {
        let share = if self.0 < MOST { " in a file of so many blocks; move it to a file of its own" } else { "" };
        let message = format!("the block has more than {} {things}, which is the limit{share}", phrase::grouped(limit));
        Diagnostic::new(Code::Limit, span, message)
    }
}

impl Default for Room {
    fn default() -> Self {
        Self(MOST)
    }
}
