//! The kinds of block: one folder for each, and one row in the table.

pub(crate) mod automaton;
pub(crate) mod content;
pub(crate) mod cursor;
pub(crate) mod equations;
pub(crate) mod expression;
pub(crate) mod foreign_lines;
pub(crate) mod gnfa;
pub(crate) mod grammar;
pub(crate) mod kind;
pub(crate) mod lost_header;
pub(crate) mod pushdown;
pub(crate) mod read;
pub(crate) mod table;
pub(crate) mod transducer;
pub(crate) mod turing;
