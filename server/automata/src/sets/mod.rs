//! Sets of words that are given by a pattern and conditions, and the shuffle and quotients of regular languages.
//!
//! ```
//! use kleene_automata::sets::{Condition, Piece, Set};
//! use kleene_automata::{Budget, Decider, Decision};
//!
//! // The words 0ⁿ1ⁿ.
//! let power = |symbol| Piece::Power { base: vec![symbol], constant: 0, multiples: vec![(1, 0)] };
//! let set = Set::new(vec![power(0), power(1)], Condition::All(Vec::new()), 2).unwrap();
//! assert!(set.obstacle().is_some());
//!
//! let members = set.members(Vec::new(), &Budget::default())?;
//! assert_eq!(members.decide(&[0, 0, 1, 1], &Budget::default())?, Decision::Accepted);
//! # Ok::<(), kleene_automata::Stop>(())
//! ```

mod compile;
mod evaluate;
mod gauge;
mod generate;
mod members;
mod nested;
mod quotient;
mod set;
mod shuffle;
#[cfg(test)]
mod tests;
mod watch;

pub use members::{Members, Operand};
pub use quotient::{left_quotient, right_quotient};
pub use set::{Condition, Measure, Obstacle, Piece, Set, Term, Word};
pub use shuffle::shuffle;
