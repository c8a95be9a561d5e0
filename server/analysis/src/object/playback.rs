//! A run of a machine with a stack or tapes, as a preview steps through it.

use kleene_automata::State;

/// A window on one run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Playback {
    /// How many moves the whole run has.
    pub moves: u64,
    /// How many moves lie before the first of `configurations`.
    pub first: u64,
    /// At least one and at most [`Self::WINDOW`], each a move after the one before.
    pub configurations: Vec<Configuration>,
    /// A plain sentence on why the run ends where it does.
    pub ending: String,
}

impl Playback {
    /// The most configurations in one window.
    pub const WINDOW: usize = 200;
}

/// A machine between two moves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Configuration {
    /// Its id is the one in the diagram.
    pub state: State,
    /// The state that the last move left.
    pub previous: Option<State>,
    /// How many symbols of the word are read, unless the word is on a tape.
    pub read: Option<usize>,
    /// From the top down.
    pub stack: Option<Strip>,
    /// Each from left to right.
    pub tapes: Vec<Strip>,
}

/// The part of a stack or tape that is near its head.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Strip {
    /// At most `WIDTH` symbols.
    pub cells: Vec<String>,
    /// The index in `cells` of the head, which is 0 for a stack.
    pub head: usize,
    /// How many cells in use are left out before `cells`, and after them.
    pub hidden: [u64; 2],
}

impl Strip {
    /// The most cells that are shown.
    pub(crate) const WIDTH: usize = 41;
}
