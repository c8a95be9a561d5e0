//! The kinds of block: one folder for each, and one row in the table.

pub(crate) mod automaton;
pub(crate) mod equations;
pub(crate) mod expression;
pub(crate) mod grammar;
