mod limits;
mod model;
mod runs;
