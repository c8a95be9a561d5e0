//! Turing machines: one or several tapes, with or without choices, and four verdicts.

mod branch;
mod clashes;
mod inputs;
mod machine;
mod program;
mod repeat;
mod replay;
mod run;
mod search;
mod tape;
#[cfg(test)]
mod tests;
mod words;

pub use machine::Machine;
pub use program::{Action, BLANK, Move, Program, Read, Shift};
pub use replay::Replay;
pub use run::{Ending, Limit, Run};
pub use tape::Tape;
