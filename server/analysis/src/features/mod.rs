//! What an editor or a terminal asks about a file. A feature asks the kind of a block, and never matches on it.

pub(crate) mod actions;
pub(crate) mod blocks;
pub(crate) mod completion;
pub(crate) mod drawing;
pub(crate) mod export;
pub(crate) mod folds;
pub(crate) mod format;
pub(crate) mod grading;
pub(crate) mod grammars;
pub(crate) mod hints;
pub(crate) mod hover;
pub(crate) mod lenses;
pub(crate) mod marks;
pub(crate) mod mistake;
pub(crate) mod moves;
pub(crate) mod names;
pub(crate) mod navigation;
pub(crate) mod open_alphabet;
pub(crate) mod outline;
pub(crate) mod playback;
pub(crate) mod reach;
pub(crate) mod rename;
pub(crate) mod report;
pub(crate) mod run;
#[cfg(test)]
mod tests;
pub(crate) mod tokens;
