//! Text to a lossless tree, one edit at a time, and names back to text.
//!
//! This crate does not know what a file means. Parsing a file never fails: it gives blocks of statements. How a
//! statement reads depends on its whole block (which states, symbols and names there are), so the parsers for
//! statements take that as an argument, and give a tree or a [`Problem`].
//!
//! What is `#[doc(hidden)]` is internal: it is there for Kleene's other crates, and any release may change it.
//!
//! ```
//! use kleene_syntax::{Braces, Document, FileKind, Transition};
//!
//! let mut document = Document::new("dfa M\n  δ(p, a) = q\n", FileKind::Fa);
//! document.edit(4..5, "Door");
//!
//! // The first block is the text before the first header.
//! let block = &document.tree().blocks()[1];
//! assert_eq!(block.name(), Some("Door"));
//!
//! // Its first statement is the header.
//! let mut transition = Transition::default();
//! transition.parse(block.text(), block.statements()[1].span, Braces::Set)?;
//! assert_eq!(transition.targets[0].name(block.text()), "q");
//! # Ok::<(), kleene_syntax::Problem>(())
//! ```

#![warn(missing_docs)]

mod atom;
mod block;
pub mod check;
#[doc(hidden)]
pub mod claim;
mod dialect;
mod document;
#[doc(hidden)]
pub mod expression;
mod fast;
mod fold;
mod grading;
mod hash_sign;
mod header;
mod key;
mod lexicon;
mod markup;
mod problem;
#[doc(hidden)]
pub mod pushdown;
pub mod regex;
pub mod rule;
mod scan;
mod several;
mod shared_parts;
mod spacing;
mod span;
pub mod spell;
mod splitter;
pub mod table;
mod token;
mod transition;
mod tree;
mod tuple;
#[doc(hidden)]
pub mod turing;
mod unix_line;
pub mod words;

pub use atom::{Atom, AtomKind, Braces, check_commas, leading_state, values};
pub use block::Block;
pub use document::Document;
pub use fast::plain::{plain_transition, plain_word, run_sources, run_transitions};
pub use fold::plain;
pub use header::{Header, Keyword, definition};
pub use key::{Key, KeyForm, KeyLine};
pub use lexicon::Lexicon;
pub use problem::{Edit, Fix, Problem, ProblemKind, cite};
pub use scan::{Statement, StatementKind};
pub use several::split_transitions;
pub use spacing::spacing;
pub use span::Span;
pub use token::outer_arrow;
pub use transition::{Order, Transition, source_of};
pub use tree::{FileKind, Tree};

#[doc(hidden)]
pub use self::{
    atom::without_filler,
    grading::{ANSWER_KINDS, GradingLine},
    header::keywords,
    tuple::tuple_parts,
};
