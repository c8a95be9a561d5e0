//! `regex`

pub(crate) mod redundancy;
