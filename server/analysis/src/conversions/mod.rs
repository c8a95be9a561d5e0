//! Conversions: one file for each target, the constructions that they share, and the place of a result in its file.

pub(crate) mod comments;
pub(crate) mod constructions;
pub(crate) mod conversion;
pub(crate) mod cyk;
pub(crate) mod follow;
pub(crate) mod form_names;
pub(crate) mod given;
pub(crate) mod naming;
pub(crate) mod offered;
pub(crate) mod pipeline;
pub(crate) mod place;
pub(crate) mod proofread;
pub(crate) mod recipe;
pub(crate) mod style;
#[cfg(test)]
mod tests;
pub(crate) mod to;
pub(crate) mod worked_steps;
