//! `grammar`, `strict grammar` and `cfg`.

pub(crate) mod left_side;
pub(crate) mod lint;
pub(crate) mod read;
pub(crate) mod write;
