mod constructions;
mod membership;
mod model;
mod properties;
