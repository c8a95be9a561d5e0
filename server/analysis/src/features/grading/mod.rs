//! What `grade` asks about an answer beyond whether it is right.

pub(crate) mod key_checks;
pub(crate) mod likeness;
pub(crate) mod transplant;
