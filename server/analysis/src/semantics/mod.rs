//! What a block can mean, whatever its kind.

pub(crate) mod lower;
pub(crate) mod samples;
pub(crate) mod trace;
