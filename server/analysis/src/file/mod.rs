//! One version of a file, and what has been worked out about its blocks.

pub(crate) mod analysis;
pub(crate) mod dependencies;
pub(crate) mod memo;
pub(crate) mod scopes;
