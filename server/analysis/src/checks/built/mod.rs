//! `check D is built from N by …`. A construction is a set of [`rules::Rules`] for each way in which books teach it.

pub(crate) mod classes;
pub(crate) mod closures;
pub(crate) mod elimination;
pub(crate) mod judge;
pub(crate) mod matching;
pub(crate) mod members;
pub(crate) mod messages;
pub(crate) mod pairs;
pub(crate) mod places;
pub(crate) mod rules;
pub(crate) mod slips;
pub(crate) mod variants;
