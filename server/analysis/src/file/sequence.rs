//! The steps that a check lists, as they were read.

use kleene_syntax::Span;

#[derive(Debug, Default)]
pub(crate) struct Sequence {
    /// Of a run.
    pub configurations: Vec<Configuration>,
    /// Where each configuration has what is left of the input.
    pub inputs: Vec<Span>,
    /// Of a derivation.
    pub forms: Vec<Vec<Letter>>,
}

#[derive(Debug)]
pub(crate) struct Configuration {
    pub state: String,
    pub state_span: Span,
    /// A stack from its top, or a tape from its head on.
    pub ahead: Vec<String>,
    /// The tape to the left of the head.
    pub behind: Vec<String>,
}

/// A symbol of a sentential form. The grammar need not have it.
#[derive(Debug)]
pub(crate) struct Letter {
    pub span: Span,
    pub name: String,
    pub is_nonterminal: bool,
}
