//! `check M runs …` and `check G derives …`

pub(crate) mod configurations;
pub(crate) mod derivation;
pub(crate) mod finite;
pub(crate) mod pushdown;
pub(crate) mod read;
pub(crate) mod run;
pub(crate) mod steps;
pub(crate) mod turing;
