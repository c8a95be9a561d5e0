//! Languages that need not be regular: expressions over them, their comparison, and the ambiguity of grammars.
//!
//! No program decides these questions in general, so an answer is a witness, a proof, or a length up to which every
//! word was looked at. The words of each length are kept as an acyclic automaton, which all sets share.
//!
//! ```
//! use std::sync::Arc;
//!
//! use kleene_automata::Budget;
//! use kleene_automata::general::{Comparison, Relation, Term, compare};
//! use kleene_automata::grammar::{Grammar, Item, Rule};
//!
//! // `S -> aSb | ε`, and the same with `S -> SS`.
//! let (a, b, s) = (Item::Terminal(0), Item::Terminal(1), Item::Nonterminal(0));
//! let term = |rights: &[&[Item]]| {
//!     let rules = rights.iter().map(|right| Rule { left: 0, right: right.to_vec() }).collect();
//!     Term::of_grammar(Arc::new(Grammar { nonterminal_count: 1, symbol_count: 2, start: 0, rules }))
//! };
//! let (nested, balanced) = (term(&[&[a, s, b], &[]]), term(&[&[a, s, b], &[], &[s, s]]));
//!
//! let answer = |relation| compare(&nested, &balanced, relation, None, &Budget::default());
//! assert_eq!(answer(Relation::Within)?, Comparison::Proved);
//! assert_eq!(answer(Relation::Equal)?, Comparison::Differs { word: vec![0, 1, 0, 1], in_left: false });
//! # Ok::<(), kleene_automata::Stop>(())
//! ```

mod ambiguity;
mod census;
mod closure;
mod compare;
mod forest;
mod lengths;
mod lr;
mod membership;
mod meter;
mod operator;
mod proof;
mod regular;
mod slices;
mod store;
mod term;
#[cfg(test)]
mod tests;
mod transduction;
mod trees;
mod unary;

pub use ambiguity::{Ambiguity, ambiguity};
pub use census::{Counts, Sample, census, sample};
pub use compare::{Comparison, Relation, compare};
pub use operator::{Obstacle, Operator};
pub use term::Term;
pub use trees::parse_trees;
