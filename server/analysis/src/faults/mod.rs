//! What can be wrong with a block, or with a question about it.

pub(crate) mod diagnostic;
pub(crate) mod findings;
pub(crate) mod refusal;
