//! The mathematics: automata, regexes, grammars and transducers, one file for each construction.
//!
//! This crate knows no text, spans or I/O. States, symbols and nonterminals are dense 32-bit ids, and the order of
//! symbol ids is the order of the alphabet. Anything that can blow up takes a [`Budget`].

mod automaton;
mod budget;
pub mod fa;
pub mod grammar;
pub mod regex;
mod steps;
pub mod transducer;

pub use automaton::{Automaton, Builder, EPSILON, Edge, State, Symbol};
pub use budget::{Budget, Cancel, Stop};
pub use steps::Steps;
