//! The file formats: text encodings, JFLAP and JSON coming in, and data, diagrams and tables going out.
//!
//! This crate does no I/O and does not know what `.fa` text means. It turns bytes into text, other programs' files
//! into `.fa` text, and an automaton into other programs' text.
//!
//! What is `#[doc(hidden)]` is internal: it is there for Kleene's other crates, and any release may change it.
//!
//! ```
//! use kleene_automata::Builder;
//! use kleene_formats::export::{self, Format, Named};
//! use kleene_formats::import::Foreign;
//!
//! let mut builder = Builder::with_states(2);
//! builder.set_start(0);
//! builder.set_final(1);
//! builder.add(0, 0, 1);
//! let automaton = builder.build(1);
//! let named = Named { automaton: &automaton, state: &|id| ["p", "q"][id as usize], symbol: &|_| "a", title: None };
//!
//! // Out as a JFLAP file, laid out without Graphviz, and back in as `.fa` text.
//! let jflap = export::write(&named, Format::Jff, &|_| None)?;
//! let imported = Foreign::Jflap.import(&jflap, false)?;
//! assert!(imported.text.contains("p a -> q"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

pub mod encoding;
pub mod escape;
pub mod export;
pub mod import;
#[doc(hidden)]
pub mod markdown;
mod subscript;
