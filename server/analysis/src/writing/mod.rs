//! What the writers of all kinds of block share. What is written reads back as the same object.

pub(crate) mod class;
pub(crate) mod declaration;
pub(crate) mod regex;
pub(crate) mod sheet;
pub(crate) mod symbols;
