//! One version of a document, which all work reads.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use kleene_analysis::Analysis;
use kleene_automata::Budget;
use kleene_formats::markdown::Fences;
use kleene_syntax::Tree;
use lsp_types::Url;
use ropey::Rope;

use crate::held::Held;
use crate::text::LARGEST_DOCUMENT;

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
    /// Where the code of a Markdown file is.
    pub(crate) fences: Option<Arc<Fences>>,
    pub(crate) analysis: OnceLock<Analysis>,
    pub(crate) submenu: Mutex<Option<Submenu>>,
    pub(crate) history: Arc<History>,
}

/// Shared by all versions of a document, so that each builds on the last one that anybody looked at.
#[derive(Default)]
pub(crate) struct History {
    analysis: Mutex<Option<Analysis>>,
    pub(crate) notices: Mutex<Held>,
}

/// A choice that a client cannot ask for, and that its next menu of actions offers instead.
#[derive(Clone, Copy)]
pub(crate) enum Submenu {
    Conversions,
    Steps,
}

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

    /// Decides the checks that take little work, for a host whose [`interim_diagnostics`](crate::interim_diagnostics)
    /// share no memory with the work that they wait for.
    pub fn decide_quick_checks(&self, budget: &Budget) {
        self.analysis().into_iter().for_each(|analysis| analysis.decide_quick_checks(budget));
    }

    pub(crate) fn unfold(&self, submenu: Submenu) {
        *self.submenu.lock().unwrap_or_else(PoisonError::into_inner) = Some(submenu);
    }

    pub(crate) fn take_submenu(&self) -> Option<Submenu> {
        self.submenu.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    pub(crate) fn analysis(&self) -> Result<&Analysis, Unread> {
        let tree = self.tree.as_ref().map_err(|why| *why)?;
        Ok(self.analysis.get_or_init(|| {
            let mut last = self.history.analysis.lock().unwrap_or_else(PoisonError::into_inner);
            let analysis = match last.take() {
                Some(last) => last.updated(tree.clone()),
                None => Analysis::new(tree.clone()),
            };
            last.insert(analysis).clone()
        }))
    }
}

impl Unread {
    pub(crate) fn message(self) -> String {
        let most = LARGEST_DOCUMENT >> 20;
        match self {
            Self::TooLarge => format!("This file is larger than the limit of {most} MiB, so it is not read. Split it."),
            Self::ParserPanicked => {
                "Kleene ran into a bug of its own while reading this file. Its log has the details.".into()
            }
        }
    }
}
