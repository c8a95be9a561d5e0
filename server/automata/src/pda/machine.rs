//! The type of a pushdown automaton.

use crate::grammar::Grammar;
use crate::{Budget, Decider, Decision, State, Stop, Symbol};

/// A stack symbol's id, below [`Pda::stack_symbol_count`].
pub type StackSymbol = u32;

/// What must hold when the word is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    /// The state is final.
    FinalState,
    /// The stack is empty.
    EmptyStack,
    /// The state is final and the stack is empty.
    Both,
}

/// One transition. Its words have the top of the stack first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// The state that it leaves.
    pub source: State,
    /// A symbol, or [`EPSILON`](crate::EPSILON).
    pub read: Symbol,
    /// What it takes off the stack. If that is nothing, it works on an empty stack too.
    pub pop: Vec<StackSymbol>,
    /// The state that it enters.
    pub target: State,
    /// What it then puts on the stack.
    pub push: Vec<StackSymbol>,
}

/// A pushdown automaton. Constructions never renumber: new states and stack symbols follow the old.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pda {
    /// The size of the input alphabet.
    pub symbol_count: usize,
    /// The size of the stack alphabet.
    pub stack_symbol_count: usize,
    /// The states that a run may begin in.
    pub starts: Vec<State>,
    /// One for each state.
    pub is_final: Vec<bool>,
    /// What the stack starts with, unless it starts empty.
    pub bottom: Option<StackSymbol>,
    /// When a run accepts.
    pub acceptance: Acceptance,
    /// Its transitions.
    pub moves: Vec<Move>,
}

impl Pda {
    /// Without moves, start states, final states or a bottom symbol.
    pub fn new(state_count: usize, symbol_count: usize, stack_symbol_count: usize, acceptance: Acceptance) -> Self {
        let (starts, is_final, moves) = (Vec::new(), vec![false; state_count], Vec::new());
        Self { symbol_count, stack_symbol_count, starts, is_final, bottom: None, acceptance, moves }
    }

    /// Every state's id is below this.
    pub fn state_count(&self) -> usize {
        self.is_final.len()
    }

    /// The ids of its states.
    pub fn states(&self) -> std::ops::Range<State> {
        0..self.state_count() as State
    }

    /// Adds a state that is not final.
    pub fn add_state(&mut self) -> State {
        self.is_final.push(false);
        self.state_count() as State - 1
    }

    /// Adds a move.
    pub fn add(&mut self, source: State, read: Symbol, pop: &[StackSymbol], target: State, push: &[StackSymbol]) {
        self.moves.push(Move { source, read, pop: pop.into(), target, push: push.into() });
    }

    /// Whether a run that has read its word may end so.
    pub(super) fn is_accepting(&self, state: State, is_stack_empty: bool) -> bool {
        match self.acceptance {
            Acceptance::FinalState => self.is_final[state as usize],
            Acceptance::EmptyStack => is_stack_empty,
            Acceptance::Both => self.is_final[state as usize] && is_stack_empty,
        }
    }
}

impl Decider for Pda {
    fn symbol_count(&self) -> usize {
        self.symbol_count
    }

    fn decide(&self, word: &[Symbol], budget: &Budget) -> Result<Decision, Stop> {
        self.accepts(word, budget).map(Decision::of)
    }

    /// That of [`SinglePops::triples`](super::SinglePops::triples), shortened. It has no rule if the language is empty.
    fn grammar(&self, budget: &Budget) -> Result<Option<Grammar>, Stop> {
        Ok(Some(self.single_pops(budget)?.triples(budget)?.shortened(budget)?.grammar))
    }
}
