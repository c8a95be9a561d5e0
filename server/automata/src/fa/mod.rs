//! Constructions on finite automata.
