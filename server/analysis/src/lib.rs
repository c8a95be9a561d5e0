//! Trees to languages, and diagnostics, hovers and actions as plain data.
//!
//! This crate knows no protocol, async or I/O. Public spans count bytes from the start of the file. Inside, they count
//! from the start of their block.
//!
//! ```
//! use kleene_analysis::{Analysis, Code, Recipe};
//! use kleene_automata::Budget;
//! use kleene_syntax::{FileKind, Tree};
//!
//! let text = "dfa M; start: p; final: q; p a -> p, q; q a -> q";
//! let (analysis, budget) = (Analysis::new(Tree::parse(text.into(), FileKind::Fa)), Budget::default());
//! assert_eq!(analysis.diagnostics(&budget)?[0].code, Code::Nondeterministic);
//!
//! let (recipe, mut result) = (Recipe::new("regex").unwrap(), String::new());
//! analysis.follow(analysis.select(Some("M"))?, &recipe, &budget, &mut |part| result += part)?;
//! assert_eq!(result, "regex M = aa*\n");
//! # Ok::<(), kleene_analysis::Refusal>(())
//! ```

#![warn(missing_docs)]

mod checks;
mod conversions;
mod faults;
mod features;
mod file;
mod kinds;
mod object;
mod reading;
mod released;
mod semantics;
mod wording;
mod writing;

pub use conversions::recipe::Recipe;
pub use conversions::worked_steps::StepsFormat;
pub use faults::diagnostic::{Code, Diagnostic, Related, Severity};
pub use faults::refusal::Refusal;
pub use features::actions::job::Task;
pub use features::actions::menu::Alternative;
pub use features::actions::{Action, ActionKind, Work};
pub use features::blocks::BlockInfo;
pub use features::completion::Completions;
pub use features::completion::item::Completion;
pub use features::drawing::Drawing;
pub use features::export::{Exported, Preview};
pub use features::folds::Fold;
pub use features::grading::likeness::Likeness;
pub use features::hints::Hint;
pub use features::hover::Hover;
pub use features::lenses::{Lens, LensAction};
pub use features::mistake::Mistake;
pub use features::navigation::Occurrence;
pub use features::outline::{OutlineItem, OutlineKind};
pub use features::run::{Outcome, Verdict};
pub use features::tokens::{Token, TokenKind};
pub use file::analysis::Analysis;
pub use kleene_syntax::{Edit, Fix};
pub use object::machine::Machine;
pub use object::names::Names;
pub use object::playback::{Configuration, Playback, Strip};
pub use object::released::{BlockId, BlockKind, Form, Target};
pub use object::transducer::NamedTransducer;
pub use reading::grading::Grading;
pub use released::{Conversion, Run};
pub use semantics::contrast::{Agreement, Behaviour, Contrast};
pub use semantics::language::{Language, Witness};
pub use wording::markup::Markup;
pub use wording::pictures::Pictures;
