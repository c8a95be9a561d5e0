//! All that the front knows.

use std::collections::HashMap;

use kleene_protocol::{DocumentKey, Filter, Session};
use serde_json::Value;

use super::client::Client;
use super::host::Milliseconds;
use super::pool::Pool;
use super::task::Version;

/// Talks with the client and keeps its texts. It has no clock and no I/O, and says what its host is to do.
#[derive(Default)]
pub(crate) struct Front {
    pub(super) filter: Filter,
    pub(super) stage: Stage,
    pub(super) session: Session,
    pub(super) client: Client,
    pub(super) pool: Pool,
    pub(super) documents: HashMap<DocumentKey, Version>,
    pub(super) revisions: u64,
    /// Commands that are to be answered at these times.
    pub(super) delayed: Vec<(Value, Milliseconds)>,
    pub(super) now: Milliseconds,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Stage {
    #[default]
    Uninitialized,
    Running,
    ShutDown,
}
