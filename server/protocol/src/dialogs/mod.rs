//! Commands, as a row of steps between the server and the user.

pub(crate) mod convert_to;
pub(crate) mod show_steps;
pub(crate) mod step;
