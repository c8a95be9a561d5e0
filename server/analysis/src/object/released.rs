//! Public enums that cannot grow without a break. Later kinds and conversions are known by their names alone.

/// What a block holds. A kind that is not listed passes for the nearest that is; see `Analysis::keyword`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    /// `dfa`
    Dfa,
    /// `nfa`
    Nfa,
    /// An automaton without a header.
    Automaton,
    /// `gnfa`
    Gnfa,
    /// `grammar`, or a grammar without a header.
    Grammar,
    /// `strict grammar`
    StrictGrammar,
    /// `cfg`
    Cfg,
    /// `equations`
    Equations,
    /// `regex`, or a line of a `.regex` file.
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
    /// By the subset construction.
    Dfa,
    /// Without ε-transitions.
    EpsilonFree,
    /// One expression.
    Regex,
    /// The minimal DFA.
    MinDfa,
    /// A DFA with a trap state where it needs one.
    CompleteDfa,
    /// Without useless states or nonterminals.
    Trim,
    /// An automaton that may have choices.
    Nfa,
    /// By Thompson's construction.
    Thompson,
    /// A right-linear grammar.
    Grammar,
    /// A left-linear grammar.
    LeftGrammar,
    /// With only rules `A -> aB` and `A -> a`.
    StrictGrammar,
    /// One equation for each state.
    Equations,
    /// An automaton with regexes on its edges.
    Gnfa,
    /// A shorter regex, or a grammar without chain rules.
    Simplified,
    /// Chomsky normal form.
    Cnf,
    /// The same automaton as a table.
    Table,
    /// The same automaton as a list.
    List,
}

impl Target {
    /// Every target, in the order of the manual.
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
    /// A `dfa` or an `nfa`.
    pub automaton: bool,
    /// An automaton without choices or ε-transitions.
    pub deterministic: bool,
    /// An expression without complement, intersection or a function, that names only others of its kind.
    pub plain_regex: bool,
    /// A grammar that is right-linear or left-linear.
    pub regular_grammar: bool,
    /// A grammar with only rules `A -> aB` and `A -> a`.
    pub strict_grammar: bool,
    /// An expression in `unix` syntax with `^` or `$`, which add nothing to its language.
    pub anchored: bool,
}

/// A block of one version of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BlockId(pub(crate) usize);
