use std::fmt;

use kleene_automata::Stop;

use crate::faults::diagnostic::Diagnostic;
use crate::object::released::Target;
use crate::wording::phrase;

/// Why a question about a block has no answer. This cannot gain cases without a break, so most are `Unanswerable`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// These diagnostics leave the meaning of the block, or of one that it names, unknown.
    Broken(Vec<Diagnostic>),
    /// The budget was spent, or the work was cancelled.
    Stopped(Stop),
    /// The result is too long for an editor. The terminal can give it if there is a `target`.
    TooLong {
        /// What was asked for, if that has a [`Target`].
        target: Option<Target>,
        /// The name of the block.
        block: Option<String>,
    },
    /// The question does not fit the block, as this message says.
    Unanswerable(String),
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Broken(diagnostics) => {
                f.write_str("the meaning of the block is unknown")?;
                diagnostics.first().map_or(Ok(()), |first| write!(f, ": {}", first.message))
            }
            Self::Stopped(stop) => write!(f, "there is no answer, because {}", phrase::limit(*stop)),
            Self::TooLong { .. } => {
                f.write_str("the result has more than 20,000 lines, which is the limit in an editor")
            }
            Self::Unanswerable(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Refusal {}
