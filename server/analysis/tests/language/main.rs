//! What files mean, and what is done to them, through the public interface.

mod actions;
mod conversions;
mod decorated;
mod diagnostics;
mod doubts;
mod edits;
mod formatting;
mod grading;
mod large;
mod layouts;
mod mistakes;
mod naive;
mod normal_forms;
mod own_work;
mod pasted;
mod places;
mod pushdown;
mod sets;
mod spellings;
mod support;
mod transducers;
mod turing;
