mod constructions;
mod model;
