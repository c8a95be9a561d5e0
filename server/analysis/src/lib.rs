//! Trees to answers.
