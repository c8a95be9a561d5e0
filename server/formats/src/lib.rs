//! The file formats: text encodings, JFLAP and JSON coming in, and data, diagrams and tables going out.
//!
//! This crate does no I/O and does not know what `.fa` text means. It turns bytes into text, other programs' files
//! into `.fa` text, and an automaton into other programs' text.

pub mod encoding;
pub mod escape;
pub mod export;
pub mod import;
mod subscript;
