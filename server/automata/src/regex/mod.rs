//! Regular expressions and language equations.
