//! The worked steps of the constructions on grammars. Their ids are those of the construction's result.

use super::{Grammar, Nonterminal, Rule};
use crate::{State, Steps, Symbol};

/// One worked step. A [`Step::Stage`] follows the findings that it rests on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// A rule, and the part of an automaton that says the same.
    Pair {
        /// The grammar's side of the pair.
        rule: Rule,
        /// The automaton's side.
        counterpart: Counterpart,
    },
    /// The nonterminals that derive a word, by the round in which each is found.
    Productive(Vec<Vec<Nonterminal>>),
    /// The nonterminals that the start symbol reaches, nearest first.
    Reachable(Vec<Nonterminal>),
    /// The nonterminals that derive ε, by the round in which each is found.
    Nullable(Vec<Vec<Nonterminal>>),
    /// All that chain rules alone derive from the first member.
    ChainClosure(Vec<Nonterminal>),
    /// The grammar after a stage.
    Stage(Stage, Grammar),
}

/// What a rule is in an automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Counterpart {
    /// Transitions in a row, each as source, label and target.
    Path(Vec<(State, Symbol, State)>),
    /// That this state is a start state.
    Start(State),
    /// That this state is final.
    Final(State),
}

/// One rewriting of a whole grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The rules that were read off an automaton.
    FromAutomaton,
    /// Without the rules that mention a nonterminal that derives no word.
    Productive,
    /// Without the rules of nonterminals that the start symbol does not reach.
    Reachable,
    /// With a start symbol that is on no right side, where ε makes one necessary.
    NewStart,
    /// With at most two items on each right side.
    Binary,
    /// With at most one terminal on each right side.
    SingleTerminal,
    /// Without ε-rules, but for that of the start symbol.
    EpsilonFree,
    /// Without chain rules.
    ChainFree,
    /// Without the nonterminals that only chain rules reached, or that had only chain rules.
    Leftovers,
    /// With a stand-in for each terminal that does not stand alone.
    StandIns,
    /// With one rule that derives nothing, as the language is empty.
    EmptyLanguage,
    /// The rules of the operands, joined. The strict construction adds no chain rule or ε-rule.
    Joined {
        /// How they are joined.
        operation: Operation,
        /// Whether the strict construction was used.
        strict: bool,
        /// Whether the rules are left-linear, and so joined from the other end.
        left_linear: bool,
    },
}

/// An operation on the rules of regular grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// The words of either grammar.
    Union,
    /// A word of the first grammar, and then one of the second.
    Concatenation,
    /// Any number of words of one grammar in a row.
    Star,
}

impl Grammar {
    /// Ends a stage, and records the grammar that it leaves.
    pub(super) fn end_stage(&mut self, stage: Stage, steps: &mut Steps<Step>) {
        self.tidy();
        steps.record(|| Step::Stage(stage, self.clone()));
    }
}
