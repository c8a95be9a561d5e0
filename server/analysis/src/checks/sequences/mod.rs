//! `check M runs …` and `check G derives …`

pub(crate) mod derivation;
pub(crate) mod read;
pub(crate) mod run;
pub(crate) mod steps;
