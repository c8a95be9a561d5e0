//! The worked steps of the normal forms. Their ids are those of the result.

use crate::grammar::{Grammar, Item, Nonterminal, Rule, Step};

/// One worked step. A stage follows the findings that it rests on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormStep {
    /// A step that other constructions have too.
    Shared(Step),
    /// A rule, and the right sides that come from leaving out nullable nonterminals.
    Shortened(Rule, Vec<Vec<Item>>),
    /// The nonterminals that derive ε and nothing else.
    OnlyEmpty(Vec<Nonterminal>),
    /// Substitution alone would leave left recursion, which passes through ε-rules or a cycle of chain rules.
    HiddenRecursion,
    /// The left-recursive nonterminals, in the order in which they are treated.
    Order(Vec<Nonterminal>),
    /// The rules of a nonterminal, once those of another stand for that one at their beginning.
    Substituted {
        /// Whose rules change.
        left: Nonterminal,
        /// What they began with.
        first: Nonterminal,
        /// Its right sides now.
        rights: Vec<Vec<Item>>,
    },
    /// The rules of a nonterminal without direct left recursion, and those of the new one that repeats in its place.
    Unrolled(Nonterminal, Vec<Rule>),
    /// A new nonterminal, which derives what may follow `corner` in a form of `whole` that begins with it.
    Remainder {
        /// The new nonterminal.
        rest: Nonterminal,
        /// What it completes.
        whole: Nonterminal,
        /// What comes before it.
        corner: Nonterminal,
    },
    /// The grammar after a stage.
    Stage(FormStage, Grammar),
}

/// One rewriting of a whole grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormStage {
    /// With a new start symbol, needed or not.
    FreshStart,
    /// With a new start symbol, since the old one derives ε and is on a right side.
    StartForEpsilon,
    /// Without ε-rules, but for that of the start symbol.
    EpsilonFree,
    /// With a stand-in for each terminal that does not stand alone.
    StandIns,
    /// With a stand-in for each terminal that does not stand first.
    LaterStandIns,
    /// Without left recursion; each new nonterminal has an ε-rule.
    NoLeftRecursion,
    /// Without left recursion, and without new ε-rules.
    NoLeftRecursionNorEpsilon,
    /// With rules that derive a word from its first terminal upwards.
    LeftCorners,
    /// With a terminal first on each right side.
    TerminalFirst,
    /// Without the nonterminals that substitution left unreachable.
    Unused,
}
