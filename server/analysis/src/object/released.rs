//! Public enums that cannot grow without a break. Later kinds and conversions are known by their names alone.

/// What a block holds. A kind that is not listed passes for the nearest that is; see `Analysis::keyword`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    Dfa,
    Nfa,
    /// An automaton without a header.
    Automaton,
    Gnfa,
    Grammar,
    StrictGrammar,
    Cfg,
    Equations,
    Regex,
}

impl BlockKind {
    /// The header's keyword, or `automaton`.
    pub fn as_str(self) -> &'static str {
        ["dfa", "nfa", "automaton", "gnfa", "grammar", "strict grammar", "cfg", "equations", "regex"][self as usize]
    }
}

/// What a block can be converted to. `Recipe` has these and all later conversions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    Dfa,
    EpsilonFree,
    Regex,
    MinDfa,
    CompleteDfa,
    Trim,
    Nfa,
    Thompson,
    Grammar,
    LeftGrammar,
    StrictGrammar,
    Equations,
    Gnfa,
    Simplified,
    Cnf,
    Table,
    List,
}

impl Target {
    pub const ALL: [Self; 17] = [
        Self::Dfa,
        Self::EpsilonFree,
        Self::Regex,
        Self::MinDfa,
        Self::CompleteDfa,
        Self::Trim,
        Self::Nfa,
        Self::Thompson,
        Self::Grammar,
        Self::LeftGrammar,
        Self::StrictGrammar,
        Self::Equations,
        Self::Gnfa,
        Self::Simplified,
        Self::Cnf,
        Self::Table,
        Self::List,
    ];

    /// The word after `--to`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Dfa => "dfa",
            Self::EpsilonFree => "epsilon-free",
            Self::Regex => "regex",
            Self::MinDfa => "min-dfa",
            Self::CompleteDfa => "complete-dfa",
            Self::Trim => "trim",
            Self::Nfa => "nfa",
            Self::Thompson => "thompson",
            Self::Grammar => "grammar",
            Self::LeftGrammar => "left-grammar",
            Self::StrictGrammar => "strict-grammar",
            Self::Equations => "equations",
            Self::Gnfa => "gnfa",
            Self::Simplified => "simplified",
            Self::Cnf => "cnf",
            Self::Table => "table",
            Self::List => "list",
        }
    }
}
/// Which kinds of answer a block can pass for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Form {
    pub automaton: bool,
    pub deterministic: bool,
    /// An expression without complement, intersection or a function, that names only others of its kind.
    pub plain_regex: bool,
    pub regular_grammar: bool,
    pub strict_grammar: bool,
    /// An expression in `unix` syntax with `^` or `$`, which add nothing to its language.
    pub anchored: bool,
}

/// A block of one version of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockId(pub(crate) usize);
