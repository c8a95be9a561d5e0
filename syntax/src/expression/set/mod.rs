//! Set-builders: `{ PATTERN | CONDITIONS }`. The language is small and fixed, and what it lacks is refused by name.

mod counting;
mod exponent;
pub(crate) mod find;
mod logic;
mod nearest;
mod numbers;
mod operand;
mod pattern;
mod reader;
mod shapes;
mod terms;
mod tree;
mod words;

pub(super) use reader::read;
pub use tree::{Condition, Mark, Measure, Piece, SetBuilder, Shape, Sign, Term, Word};
