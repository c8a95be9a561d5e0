//! One version of a document, which all work reads.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use kleene_analysis::Analysis;
use kleene_syntax::Tree;
use lsp_types::Url;
use ropey::Rope;

/// One version of a [`Document`](crate::Document). Later edits leave it as it is, and threads may share it.
///
/// It keeps what is worked out about it, so one snapshot should serve all requests about its version.
pub struct Snapshot {
    /// As the client spells it.
    pub(crate) uri: Url,
    pub(crate) version: i32,
    pub(crate) revision: u64,
    pub(crate) rope: Rope,
    pub(crate) tree: Result<Tree, Unread>,
    pub(crate) analysis: OnceLock<Analysis>,
    pub(crate) last_analysis: LastAnalysis,
}

/// Shared by all versions of a document, so that each builds on the last one that anybody looked at.
pub(crate) type LastAnalysis = Arc<Mutex<Option<Analysis>>>;

/// Why a document has no tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unread {
    TooLarge,
    ParserPanicked,
}

impl Snapshot {
    /// The number that the host gave it.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub(crate) fn analysis(&self) -> Result<&Analysis, Unread> {
        let tree = self.tree.as_ref().map_err(|why| *why)?;
        Ok(self.analysis.get_or_init(|| {
            let mut last = self.last_analysis.lock().unwrap_or_else(PoisonError::into_inner);
            let analysis = match last.take() {
                Some(last) => last.updated(tree.clone()),
                None => Analysis::new(tree.clone()),
            };
            last.insert(analysis).clone()
        }))
    }
}

impl Unread {
    pub(crate) fn message(self) -> &'static str {
        match self {
            Self::TooLarge => "This file is larger than the limit of 256 MiB, so it is not read. Split it.",
            Self::ParserPanicked => {
                "Kleene ran into a bug of its own while reading this file. Its log has the details."
            }
        }
    }
}
