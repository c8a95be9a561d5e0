//! `tm`: Turing machines.

pub(crate) mod diagram;
pub(crate) mod header;
pub(crate) mod hover;
pub(crate) mod keys;
pub(crate) mod lines;
pub(crate) mod lint;
pub(crate) mod model;
pub(crate) mod read;
pub(crate) mod symbols;
pub(crate) mod tape_count;
pub(crate) mod trace;
