mod ambiguity;
mod comparison;
mod model;
mod operators;
mod proofs;
