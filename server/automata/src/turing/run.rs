//! What becomes of a word.

use crate::{Decision, Symbol};

/// What a run ran out of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// So many moves, of all branches together.
    Steps(u64),
    /// So many cells beside those of the input.
    Tape(usize),
    /// So many cells in the stored configurations of all branches.
    Search(usize),
}

/// Why a run ends where it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// It is in a halting state, or has no move.
    Halts {
        /// Whether that accepts.
        accepts: bool,
    },
    /// Its configuration has come before.
    Repeats {
        /// After how many moves it came first.
        since: u64,
        /// Whether a head is in another place, further along blank tape.
        is_shifted: bool,
    },
    /// Its choices can lead it in a circle.
    Circles,
    /// It is still running.
    Stopped(Limit),
}

/// What becomes of a word, with the branch that shows it: a shortest that accepts, or else one that goes far.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// Unless the branch accepts, no other does.
    pub ending: Ending,
    /// The moves of that branch.
    pub steps: u64,
    /// Whether there are other branches.
    pub has_choices: bool,
    /// The first tape without the blanks at its ends, if the branch accepts, or halts and is the only one.
    pub output: Option<Vec<Symbol>>,
    /// The move that the branch makes at each choice.
    pub(super) choices: Vec<u32>,
    /// How much of the word decides the verdict.
    pub(super) seen: usize,
}

impl Run {
    /// The verdict.
    pub fn decision(&self) -> Decision {
        match self.ending {
            Ending::Halts { accepts } => Decision::of(accepts),
            Ending::Repeats { .. } | Ending::Circles => Decision::Loops,
            Ending::Stopped(_) => Decision::Undecided,
        }
    }
}
