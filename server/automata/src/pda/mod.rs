//! Pushdown automata: exact membership, shortest runs, and conversions to and from grammars.

mod acceptance;
mod chart;
mod determinism;
mod from_grammar;
mod machine;
mod run;
mod single_pops;
mod summaries;
#[cfg(test)]
mod tests;
mod triples;

pub use determinism::Clash;
pub use machine::{Acceptance, Move, Pda, StackSymbol};
pub use run::{Instant, Run};
pub use single_pops::SinglePops;
pub use triples::{Triple, Triples};
