//! The moves of a pushdown automaton, in each textbook's spelling.

mod parse;
mod spelling;

pub use parse::{Line, Outcome, parse, pieces};
pub use spelling::StackSpelling;
