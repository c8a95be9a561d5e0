//! `grammar`, `strict grammar` and `cfg`.

pub(crate) mod describe;
pub(crate) mod hover;
pub(crate) mod left_side;
pub(crate) mod lint;
pub(crate) mod model;
pub(crate) mod properties;
pub(crate) mod read;
pub(crate) mod trees;
pub(crate) mod write;
