//! A smallest repair, of one or two edits, that makes an automaton, a regex or a grammar meet a goal.
//!
//! A word that is treated wrongly rules out each edit that cannot change its fate. The other edits are tried on the
//! words that refuted earlier ones, and only those that pass are compared with the goal.

mod automaton;
mod expression;
mod goal;
mod grammar;
mod matching;
mod pattern;
mod places;
mod search;
#[cfg(test)]
mod tests;

pub use automaton::{AutomatonEdit, in_automaton};
pub use expression::in_pattern;
pub use goal::{Candidate, Example, GeneralGoal, Goal, RegularGoal, Relation};
pub use grammar::{GrammarEdit, in_grammar};
pub use pattern::{Addition, Change, Part, Pattern, PatternEdit};
pub use search::{Approval, Outcome, Repair, Search};
