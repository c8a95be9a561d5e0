//! Mealy and Moore machines, one file for each construction.

mod difference;
mod machine;
mod minimize;
mod relabel;
mod run;
#[cfg(test)]
mod tests;
mod to_mealy;
mod to_moore;

pub use machine::Transducer;
pub use run::Transduction;
