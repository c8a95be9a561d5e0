//! Context-free and regular grammars.
