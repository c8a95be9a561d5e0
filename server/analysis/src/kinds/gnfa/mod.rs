//! `gnfa`

pub(crate) mod describe;
pub(crate) mod model;
pub(crate) mod read;
pub(crate) mod write;
