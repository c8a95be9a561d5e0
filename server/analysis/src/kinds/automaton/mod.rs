//! `dfa`, `nfa`, and an automaton without a header.

pub(crate) mod choices;
pub(crate) mod column_heads;
pub(crate) mod complete;
pub(crate) mod describe;
pub(crate) mod fast;
pub(crate) mod hover;
pub(crate) mod labels;
pub(crate) mod model;
pub(crate) mod order;
pub(crate) mod properties;
pub(crate) mod read;
pub(crate) mod repeats;
pub(crate) mod survey;
pub(crate) mod table;
pub(crate) mod useless;
pub(crate) mod write;
pub(crate) mod write_table;
