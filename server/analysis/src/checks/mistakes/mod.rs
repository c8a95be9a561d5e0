//! Where the mistake is: a smallest repair of the block on the left of a failed comparison.

pub(crate) mod automaton;
pub(crate) mod automaton_text;
pub(crate) mod expression;
pub(crate) mod expression_text;
pub(crate) mod failed;
pub(crate) mod grammar;
pub(crate) mod hunt;
pub(crate) mod key;
pub(crate) mod marks_text;
pub(crate) mod search;
pub(crate) mod trial;
pub(crate) mod typed;
