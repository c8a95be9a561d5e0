//! A Turing machine as it is written.

use crate::{State, Symbol};

/// The tape symbol in every cell that was never written.
pub const BLANK: Symbol = 0;

/// Where a head goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Shift {
    /// One cell to the left.
    Left = -1,
    /// Nowhere.
    Stay = 0,
    /// One cell to the right.
    Right = 1,
}

/// What a head must see.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Read {
    /// This symbol.
    One(Symbol),
    /// Any symbol but these, which are sorted.
    AnyBut(Vec<Symbol>),
}

impl Read {
    /// Whether the head may see `symbol`.
    pub fn matches(&self, symbol: Symbol) -> bool {
        match self {
            Self::One(own) => *own == symbol,
            Self::AnyBut(others) => others.binary_search(&symbol).is_err(),
        }
    }

    /// The symbol, if it is just one.
    pub fn one(&self) -> Option<Symbol> {
        if let Self::One(symbol) = self { Some(*symbol) } else { None }
    }
}

/// What a move does on one tape.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Action {
    /// What is under the head before.
    pub read: Read,
    /// What replaces it. `None` leaves it there.
    pub write: Option<Symbol>,
    /// Where the head goes then.
    pub shift: Shift,
}

impl Action {
    /// Writing the one symbol that is read is kept as writing nothing.
    pub fn new(read: Read, write: Option<Symbol>, shift: Shift) -> Self {
        Self { write: write.filter(|&symbol| read.one() != Some(symbol)), read, shift }
    }
}

/// One transition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Move {
    /// The state that it leaves.
    pub source: State,
    /// The state that it enters.
    pub target: State,
    /// One for each tape.
    pub actions: Vec<Action>,
    /// It applies only where no move without this mark does.
    pub is_fallback: bool,
}

impl Move {
    /// A move that is no fallback.
    pub fn new(source: State, target: State, actions: Vec<Action>) -> Self {
        Self { source, target, actions, is_fallback: false }
    }

    /// Whether it is made on just one row of symbols.
    pub(super) fn is_exact(&self) -> bool {
        !self.is_fallback && self.actions.iter().all(|action| action.read.one().is_some())
    }

    pub(super) fn exact_reads(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.actions.iter().filter_map(|action| action.read.one())
    }
}

/// The states and moves of a Turing machine, and the conventions that it follows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Program {
    /// At least one. The input is on the first.
    pub tapes: usize,
    /// The state in which a run begins.
    pub start: State,
    /// For each state, whether entering it accepts or rejects. `None` for one that does not halt.
    pub halts: Vec<Option<bool>>,
    /// A move's id is its place here.
    pub moves: Vec<Move>,
    /// Whether a move left from the first cell stays there.
    pub is_one_way: bool,
    /// Whether having no move accepts.
    pub accepts_by_halting: bool,
}

impl Program {
    /// With two-way tapes, no moves and no halting states.
    pub fn new(tapes: usize, states: usize, start: State) -> Self {
        let halts = vec![None; states];
        Self { tapes, start, halts, moves: Vec::new(), is_one_way: false, accepts_by_halting: false }
    }
}
