//! The moves of a Turing machine, in each of their spellings.

mod items;
mod parse;

pub use parse::{effects, moves, reads};

use crate::{Atom, AtomKind, Span};

/// A symbol or a direction for each tape.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tuple {
    /// With its parentheses, if it has any.
    pub span: Span,
    /// At least one.
    pub atoms: Vec<Atom>,
}

/// What a move does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Effect {
    /// The state that it enters.
    pub target: Atom,
    /// `None` leaves the tapes as they are.
    pub writes: Option<Tuple>,
    /// Each has a [`direction`].
    pub directions: Tuple,
}

/// A move for each of `reads` with each of `effects`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Moves {
    /// The state that they leave.
    pub source: Atom,
    /// What the heads may see.
    pub reads: Vec<Tuple>,
    /// None for `∅`.
    pub effects: Vec<Effect>,
}

impl Moves {
    /// For a table, where the parts stand in cells of their own.
    pub fn new(source: Atom, reads: Vec<Tuple>, effects: Vec<Effect>) -> Self {
        Self { source, reads, effects }
    }
}

/// How many cells to the right `atom` moves a head: -1, 0 or 1.
pub fn direction(text: &str, atom: Atom) -> Option<i8> {
    match &*atom.span.of(text).to_lowercase() {
        _ if atom.kind != AtomKind::Word => None,
        "l" | "left" | "←" | "\\leftarrow" | "<" => Some(-1),
        "s" | "n" | "-" | "stay" => Some(0),
        "r" | "right" | "→" | "\\rightarrow" | ">" => Some(1),
        _ => None,
    }
}
