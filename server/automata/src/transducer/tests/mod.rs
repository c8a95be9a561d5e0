//! Each construction against a naive model, on seeded random machines.

mod constructions;
mod model;
