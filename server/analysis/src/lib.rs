//! Trees to languages, and diagnostics, hovers and actions as plain data.
//!
//! This crate knows no protocol, async or I/O, so an editor and the terminal cannot disagree. Public spans count
//! bytes from the start of the file. Inside, they count from the start of their block.

mod actions;
mod analysis;
mod blocks;
mod check;
mod convert;
mod dependencies;
mod diagnostic;
mod editing;
mod explain;
mod findings;
mod format;
mod formula;
mod hover;
mod language;
mod lint;
mod lower;
mod markup;
mod memo;
mod model;
mod names;
mod open_alphabet;
mod phrase;
mod refusal;
mod report;
mod scope;
mod write;

pub use actions::{Action, ActionKind, Task, Work};
pub use analysis::Analysis;
pub use blocks::{BlockId, BlockInfo, Form};
pub use convert::{Conversion, Target};
pub use diagnostic::{Code, Diagnostic, Related, Severity};
pub use editing::{
    Completion, Completions, Fold, Hint, Lens, LensAction, Occurrence, OutlineItem, OutlineKind, Token, TokenKind,
};
pub use explain::StepsFormat;
pub use hover::{Hover, Run};
pub use kleene_syntax::{Edit, Fix};
pub use language::{Language, Witness};
pub use markup::Markup;
pub use model::{BlockKind, Machine};
pub use names::Names;
pub use refusal::Refusal;
