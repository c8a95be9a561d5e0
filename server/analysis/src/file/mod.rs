//! One version of a file, and what has been worked out about its blocks.

pub(crate) mod analysis;
pub(crate) mod chains;
pub(crate) mod checked;
pub(crate) mod dependencies;
pub(crate) mod lint;
pub(crate) mod meanings;
pub(crate) mod memo;
pub(crate) mod placing;
pub(crate) mod refusals;
pub(crate) mod scopes;
pub(crate) mod sequence;
pub(crate) mod update;
