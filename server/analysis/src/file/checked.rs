//! What is kept about the checks and the diagnostics of a block.

use std::sync::Arc;

use kleene_automata::State;
use kleene_syntax::claim::{CheckLine, Claim};
use kleene_syntax::expression::Parsed;
use kleene_syntax::{Edit, Span};

use crate::faults::findings::Findings;
use crate::file::sequence::Sequence;
use crate::object::scope::Scope;
use crate::reading::mention::Mentions;

/// The checks that stand in one block. Their faults do not make the block unknown.
#[derive(Debug, Default)]
pub(crate) struct Checks {
    /// Those that could be read, and whose blocks all have a meaning.
    pub list: Vec<CheckModel>,
    pub findings: Findings,
    pub mentions: Mentions,
    /// Whether a word looks like the name of a block that is not there.
    pub has_unknown_name: bool,
}

#[derive(Debug)]
pub(crate) struct CheckModel {
    /// Where a failure is marked: the whole check, or one link of a chain.
    pub statement: Span,
    /// The whole check. Each link of a chain is a comparison of its own, and they share this.
    pub line: Span,
    pub syntax: CheckLine,
    pub subject: Operand,
    /// The right side of a comparison.
    pub operand: Option<Operand>,
    /// The symbols of each of its words.
    pub words: Vec<Vec<String>>,
    /// For `maps`, what each word must give.
    pub outputs: Vec<(Span, Vec<String>)>,
    /// For `runs` and `derives`.
    pub sequence: Sequence,
    /// The alphabet of both sides.
    pub scope: Arc<Scope>,
}

impl CheckModel {
    /// Where each of `words` is.
    pub(crate) fn word_spans(&self) -> &[Span] {
        match &self.syntax.claim {
            Claim::Words { words, .. } | Claim::Distinguishes { words } => words,
            _ => &self.sequence.inputs,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Operand {
    /// The block in which, or under which, the check stands.
    Above,
    Named(Box<str>),
    Expression(Parsed),
}

#[derive(Debug, Default)]
pub(crate) struct Verdicts {
    /// With the faults found in reading the checks.
    pub findings: Findings,
    /// The statements of the checks that hold.
    pub holding: Vec<Span>,
    /// Those that hold for every word up to some length, and are not proved.
    pub bounded: Vec<Bounded>,
}

#[derive(Debug)]
pub(crate) struct Bounded {
    pub line: Span,
    pub length: usize,
    /// Whether the symbols of those words are a guess.
    pub is_guess: bool,
}

/// A smallest repair of the block on the left of a comparison. Its spans count from the start of that block.
#[derive(Debug)]
pub(crate) struct Repaired {
    /// One edit or two.
    pub size: usize,
    pub pointers: Vec<Pointer>,
    /// On the text as it was typed.
    pub edits: Vec<Edit>,
    /// Unless it is proved.
    pub checked_up_to: Option<usize>,
}

#[derive(Debug)]
pub(crate) struct Pointer {
    pub span: Span,
    pub message: String,
    pub spot: Option<Spot>,
}

/// In the diagram of an automaton: a state, or its arrow to a target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spot {
    pub state: State,
    pub target: Option<State>,
}

/// What a report needs to know of a block none of whose diagnostics it shows.
#[derive(Clone, Copy)]
pub(crate) struct Tally {
    pub budget: (usize, u64),
    /// Those that were not kept too.
    pub count: usize,
    /// Whether it has kept one of each [`rank`].
    pub has_rank: [bool; 4],
    pub may_have_conflict: bool,
}
