//! Regular expressions and language equations, one file for each construction.
//!
//! A *derived* regex is one that a construction here gives as its answer. It has only union, concatenation, star, `ε`
//! and `∅`, at most a million letters, and a depth of at most 800.

mod algebra;
mod bits;
mod equations;
mod expression;
mod gnfa;
mod graph;
mod identities;
mod position;
mod shortest;
mod simplify;
#[cfg(test)]
mod tests;
mod thompson;
mod walk;
mod wiring;

pub use equations::{Equation, EquationStep, Equations, Side, Solution, Term, Unknown};
pub use expression::{Regex, View};
pub use gnfa::{EdgeChange, Elimination, Gnfa, GnfaEdge};
pub use position::{PositionStep, position_automaton};
pub use shortest::{Effort, ShortestStep, Source, shortest};
pub use simplify::simplify;
pub use thompson::{ThompsonStep, thompson};
pub use walk::Visit;
#[cfg(test)]
use wiring::epsilon_nfa;
