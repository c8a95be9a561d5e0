//! `check` lines: how they read, and one file for each claim that they can make.

pub(crate) mod ambiguity;
pub(crate) mod bounded;
pub(crate) mod built;
pub(crate) mod comparison;
pub(crate) mod distinguishing;
pub(crate) mod judge;
pub(crate) mod loan;
pub(crate) mod mapping;
pub(crate) mod mistakes;
pub(crate) mod operands;
pub(crate) mod property;
pub(crate) mod read;
pub(crate) mod recent;
pub(crate) mod sequences;
pub(crate) mod size;
pub(crate) mod unknown_names;
pub(crate) mod verdicts;
pub(crate) mod word_lists;
pub(crate) mod words;
