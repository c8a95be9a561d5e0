//! `pda`

pub(crate) mod complete;
pub(crate) mod describe;
pub(crate) mod foreign;
pub(crate) mod keys;
pub(crate) mod lint;
pub(crate) mod model;
pub(crate) mod read;
pub(crate) mod run;
pub(crate) mod stack;
pub(crate) mod write;
