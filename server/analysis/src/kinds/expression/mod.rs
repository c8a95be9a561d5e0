//! `regex`

pub(crate) mod model;
pub(crate) mod read;
pub(crate) mod redundancy;
pub(crate) mod write;
