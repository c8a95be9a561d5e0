//! Each construction against a naive model, on seeded random automata.

mod closure_operations;
mod comparison;
mod conversions;
mod expressions;
mod limits;
mod minimization;
pub(crate) mod model;
mod shares;
mod textbook_traps;
mod words;
