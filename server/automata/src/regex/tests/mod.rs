//! Each construction against a naive model, on seeded random input.

mod equations;
mod expressions;
mod gnfa;
mod limits;
mod model;
mod shortest;
mod simplify;
mod to_automaton;
mod wide;
