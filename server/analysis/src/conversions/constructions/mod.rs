//! The constructions that several conversions share, each with its worked steps.

pub(crate) mod automaton;
pub(crate) mod combine;
pub(crate) mod context_free;
pub(crate) mod edges;
pub(crate) mod epsilon;
pub(crate) mod form_steps;
pub(crate) mod forms;
pub(crate) mod functions;
pub(crate) mod new_bottom;
pub(crate) mod operation_steps;
pub(crate) mod positions;
pub(crate) mod pushdown;
pub(crate) mod recognizer;
pub(crate) mod rule_steps;
pub(crate) mod rules;
pub(crate) mod subsets;
pub(crate) mod trimming;
pub(crate) mod triples;
