mod constructions;
mod forms;
mod membership;
mod model;
mod properties;
