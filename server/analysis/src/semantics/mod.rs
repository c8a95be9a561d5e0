//! What a block can mean, whatever its kind.

pub(crate) mod contrast;
pub(crate) mod fate;
pub(crate) mod language;
pub(crate) mod lower;
pub(crate) mod meaning;
pub(crate) mod samples;
pub(crate) mod sets;
pub(crate) mod terms;
pub(crate) mod trace;
