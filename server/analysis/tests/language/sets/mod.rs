//! Set-builders, shuffle and quotients.

mod editing;
mod random;
mod refusals;
mod wordings;
