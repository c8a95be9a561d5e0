//! Trees to languages, and diagnostics, hovers and actions as plain data.
//!
//! This crate knows no protocol, async or I/O. Public spans count bytes from the start of the file. Inside, they count
//! from the start of their block.
//!
//! What is `#[doc(hidden)]` is internal: it is there for Kleene's other crates, and any release may change it.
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
pub use features::actions::{Action, ActionKind, Work};
pub use features::blocks::BlockInfo;
pub use features::completion::Completions;
pub use features::completion::item::Completion;
pub use features::export::Exported;
pub use features::folds::Fold;
pub use features::hints::Hint;
pub use features::hover::Hover;
pub use features::lenses::{Lens, LensAction};
pub use features::navigation::Occurrence;
pub use features::outline::{OutlineItem, OutlineKind};
pub use features::run::{Outcome, Verdict};
pub use features::tokens::{Token, TokenKind};
pub use file::analysis::Analysis;
pub use kleene_syntax::{Edit, Fix};
pub use object::machine::Machine;
pub use object::names::Names;
pub use object::released::{BlockId, BlockKind, Form, Target};
pub use released::{Conversion, Run};
pub use semantics::language::{Language, Witness};
pub use wording::markup::Markup;

#[doc(hidden)]
pub use self::{
    features::actions::menu::Alternative,
    features::drawing::Drawing,
    features::export::Preview,
    features::grading::likeness::Likeness,
    features::mistake::Mistake,
    object::playback::{Configuration, Playback, Strip},
    object::transducer::NamedTransducer,
    reading::grading::Grading,
    semantics::contrast::{Agreement, Behaviour, Contrast},
    wording::pictures::Pictures,
};
