//! What the readers of all kinds of block share: keys, alphabets, states, expressions, doubts and other layouts.

pub(crate) mod alphabet;
pub(crate) mod arrows;
pub(crate) mod body;
pub(crate) mod declared;
pub(crate) mod doubt;
pub(crate) mod expression;
pub(crate) mod further_keys;
pub(crate) mod grading;
pub(crate) mod graph;
pub(crate) mod keys;
pub(crate) mod layout;
pub(crate) mod line_fixes;
pub(crate) mod lines;
pub(crate) mod mention;
pub(crate) mod notes;
pub(crate) mod output;
pub(crate) mod pairs;
pub(crate) mod places;
pub(crate) mod reader;
pub(crate) mod room;
pub(crate) mod settings;
pub(crate) mod spellings;
pub(crate) mod states;
