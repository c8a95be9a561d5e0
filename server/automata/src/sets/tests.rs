//! Each construction against trying all values.
