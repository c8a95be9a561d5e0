//! The mathematics: automata, regexes, grammars and transducers, one file for each construction.
//!
//! This crate knows no text, spans or I/O. States, symbols and nonterminals are dense 32-bit ids, and the order of
//! symbol ids is the order of the alphabet. Anything that can blow up takes a [`Budget`].
//!
//! What is `#[doc(hidden)]` is internal: it is there for Kleene's other crates, and any release may change it.
//!
//! ```
//! use kleene_automata::{Budget, Builder, fa};
//!
//! // The words over the symbols 0 and 1 that end in 01.
//! let mut builder = Builder::with_states(3);
//! builder.set_start(0);
//! builder.set_final(2);
//! for (source, symbol, target) in [(0, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 2)] {
//!     builder.add(source, symbol, target);
//! }
//! let (nfa, budget) = (builder.build(2), Budget::default());
//!
//! let dfa = fa::minimal_dfa(&nfa, &budget)?;
//! assert!(dfa.is_deterministic());
//! assert_eq!(dfa.state_count(), 3);
//! assert!(fa::run(&dfa, &[1, 0, 1], &budget)?.accepted);
//! # Ok::<(), kleene_automata::Stop>(())
//! ```

#![warn(missing_docs)]

mod automaton;
mod budget;
mod decider;
pub mod fa;
#[doc(hidden)]
pub mod general;
pub mod grammar;
#[doc(hidden)]
pub mod pda;
pub mod regex;
#[doc(hidden)]
pub mod repair;
#[doc(hidden)]
pub mod sets;
mod steps;
#[doc(hidden)]
pub mod transducer;
#[doc(hidden)]
pub mod turing;

pub use automaton::{Automaton, Builder, EPSILON, Edge, State, Symbol};
pub use budget::{Budget, Cancel, Stop};
pub use steps::Steps;

#[doc(hidden)]
pub use decider::{Decider, Decision};
