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
    outdated: Outdated,
    work: Work<T>,
}

/// What a job is worth once its document has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outdated {
    /// It would edit a text that is gone, so it is stopped.
    Harmful,
    /// The client may still use the answer, but slow work on it is not worth keeping up.
    Useful,
    /// The client is waiting for it, and will not ask again.
    Awaited,
}

impl<T> Job<T> {
    pub(crate) fn new(uri: Url, effort: Effort, work: impl FnOnce(&Context) -> Result<T> + Send + 'static) -> Self {
        Self { uri, effort, outdated: Outdated::Useful, work: Box::new(work) }
    }

    pub(crate) fn if_outdated(self, outdated: Outdated) -> Self {
        Self { outdated, ..self }
    }

    /// The same work, with its result passed through `finish`.
    pub fn map<U>(self, finish: impl FnOnce(T) -> U + Send + 'static) -> Job<U>
    where
        T: 'static,
    {
        let Self { uri, effort, outdated, work } = self;
        Job { uri, effort, outdated, work: Box::new(move |context| work(context).map(finish)) }
    }

    /// Whether the user asked for it, so that it may take long.
    pub fn is_chosen(&self) -> bool {
        matches!(self.effort, Effort::Chosen)
    }

    /// What the host should do about it when an edit comes before the answer.
    pub fn when_outdated(&self) -> Outdated {
        self.outdated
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
