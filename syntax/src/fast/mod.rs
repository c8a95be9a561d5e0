//! Shortcuts for large files. Each gives what the general reader would, or leaves the line to it.

pub(crate) mod pattern;
pub(crate) mod plain;
