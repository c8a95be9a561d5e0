//! What files mean, and what is done to them, through the public interface.

mod actions;
mod conversions;
mod diagnostics;
mod edits;
mod formatting;
mod large;
mod naive;
mod spellings;
mod support;
