//! `mealy` and `moore`

pub(crate) mod describe;
pub(crate) mod model;
pub(crate) mod outputs;
pub(crate) mod read;
pub(crate) mod write;
