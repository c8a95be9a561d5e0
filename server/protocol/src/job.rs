//! The work of one request, apart from when and where it is done.

use kleene_automata::Budget;
use lsp_types::Url;

use crate::context::Context;
use crate::error::{Error, Result};
use crate::host::Host;
use crate::positions::Positions;
use crate::session::Session;
use crate::settings::Effort;
use crate::snapshot::Snapshot;

type Work<T> = Box<dyn FnOnce(&Context) -> Result<T> + Send>;

/// Work on one document that gives a `T`. Making a job costs next to nothing, and it may be run on any thread.
#[must_use = "a job does nothing until it is run"]
pub struct Job<T> {
    uri: Url,
    effort: Effort,
    work: Work<T>,
}

impl<T> Job<T> {
    pub(crate) fn new(uri: Url, effort: Effort, work: impl FnOnce(&Context) -> Result<T> + Send + 'static) -> Self {
        Self { uri, effort, work: Box::new(work) }
    }

    /// The document that it reads, as the request spells it.
    pub fn uri(&self) -> &Url {
        &self.uri
    }

    /// The limit for its budget, which is higher for work that the user asked for.
    pub fn max_states(&self, session: &Session) -> usize {
        session.settings.max_states(self.effort)
    }

    /// Does the work, on a snapshot of the document at [`Self::uri`].
    ///
    /// It takes as long as `budget` allows, and needs a stack of some megabytes for a deeply nested regex.
    pub fn run(self, snapshot: &Snapshot, session: &Session, budget: Budget, host: &dyn Host) -> Result<T> {
        let Session { features, settings } = *session;
        let analysis = snapshot.analysis().map_err(|why| Error::refused(why.message()))?;
        let positions = Positions::new(&snapshot.rope, features.encoding);
        (self.work)(&Context { snapshot, analysis, positions, budget, features, settings, host })
    }
}
