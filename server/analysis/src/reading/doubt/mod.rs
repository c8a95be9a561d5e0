//! Symbols that were likely meant as something else.
//!
//! Any character with no role reads as a symbol. Where no alphabet vouches for it, only what an exercise plainly uses is
//! trusted. A doubt never changes a reading. Its first fix is the likely meaning, so it has none where nothing is likely.

pub(crate) mod cut_lines;
pub(crate) mod dead_ends;
pub(crate) mod doubts;
pub(crate) mod expressions;
pub(crate) mod frames;
pub(crate) mod letters;
pub(crate) mod numbered;
pub(crate) mod prose;
pub(crate) mod quotes;
pub(crate) mod rules;
pub(crate) mod symbols;
pub(crate) mod words;
