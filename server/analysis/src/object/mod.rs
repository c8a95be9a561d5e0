//! Machines, grammars and alphabets with their names. This imports nothing else of the crate.

pub(crate) mod drawn;
pub(crate) mod machine;
pub(crate) mod named;
pub(crate) mod names;
pub(crate) mod places;
pub(crate) mod playback;
pub(crate) mod pushdown;
pub(crate) mod released;
pub(crate) mod scope;
pub(crate) mod stacked;
pub(crate) mod transducer;
pub(crate) mod turing;
