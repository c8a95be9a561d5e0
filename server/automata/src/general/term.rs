//! A language of any kind, in the strongest form that is known for it.

use std::any::Any;
use std::sync::Arc;

use super::meter::{attempt, effort};
use super::transduction::Transduction;
use super::{closure, membership, regular};
use crate::fa::{self, Extent};
use crate::grammar::{self, Grammar};
use crate::{Automaton, Budget, Decider, Decision, Steps, Stop, Symbol};

/// How deep operations may nest that are carried out anew for each word.
const MOST_DEPTH: usize = 200;

/// An automaton, a grammar, any [`Decider`], or an [`Operator`](super::Operator) on such. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Term(Arc<Node>);

#[derive(Debug)]
struct Node {
    form: Form,
    symbol_count: usize,
    depth: usize,
    is_open: bool,
    machine: Option<Source>,
}

/// The machine that a grammar was made from, and what became of each of its symbols.
pub(super) type Source = (Arc<dyn Decider>, Vec<Symbol>);

/// An operation is kept only where it gives neither an automaton nor a grammar.
#[derive(Debug)]
pub(super) enum Form {
    Regular(Arc<Automaton>),
    Grammar(Arc<Grammar>),
    Opaque(Arc<dyn Decider>),
    Union(Term, Term),
    Intersection(Term, Term),
    Difference(Term, Term),
    Concatenation(Term, Term),
    Shuffle(Term, Term),
    Star(Term),
    Reversal(Term),
    /// With the most symbols by which a word can shrink.
    Image(Term, Transduction, usize),
}

impl Form {
    pub(super) fn operands(&self) -> Vec<&Term> {
        match self {
            Self::Regular(_) | Self::Grammar(_) | Self::Opaque(_) => Vec::new(),
            Self::Star(inner) | Self::Reversal(inner) | Self::Image(inner, ..) => vec![inner],
            Self::Union(left, right)
            | Self::Intersection(left, right)
            | Self::Difference(left, right)
            | Self::Concatenation(left, right)
            | Self::Shuffle(left, right) => vec![left, right],
        }
    }
}

impl Term {
    fn leaf(symbol_count: usize, form: Form, machine: Option<Source>) -> Self {
        let is_open = matches!(&form, Form::Opaque(decider) if decider.is_open());
        Self(Arc::new(Node { form, symbol_count, depth: 0, is_open, machine }))
    }

    /// The words that it accepts.
    pub fn of_automaton(automaton: Arc<Automaton>) -> Self {
        Self::leaf(automaton.symbol_count(), Form::Regular(automaton), None)
    }

    /// The words that it derives.
    pub fn of_grammar(grammar: Arc<Grammar>) -> Self {
        Self::leaf(grammar.symbol_count, Form::Grammar(grammar), None)
    }

    /// By its grammar if it has one that fits the budget, and else word by word. Fails only if it is cancelled.
    pub fn of_decider(decider: Arc<dyn Decider>, budget: &Budget) -> Result<Self, Stop> {
        if let Some(term) = (&*decider as &dyn Any).downcast_ref::<Self>() {
            return Ok(term.clone());
        }
        let count = decider.symbol_count();
        Ok(match attempt(decider.grammar(budget))?.flatten() {
            Some(grammar) => {
                let grammar = Arc::new(Grammar { symbol_count: count, ..grammar });
                Self::leaf(count, Form::Grammar(grammar), Some((decider, (0..count as Symbol).collect())))
            }
            None => Self::leaf(count, Form::Opaque(decider), None),
        })
    }

    pub(super) fn composed(symbol_count: usize, form: Form) -> Result<Self, Stop> {
        let depth = form.operands().iter().map(|operand| operand.0.depth + 1).max().unwrap_or(0);
        if depth > MOST_DEPTH {
            return Err(Stop::RegexDepth(MOST_DEPTH));
        }
        let is_open = form.operands().iter().any(|operand| operand.0.is_open);
        Ok(Self(Arc::new(Node { form, symbol_count, depth, is_open, machine: None })))
    }

    /// The same language over `symbol_count` symbols, where symbol `s` is `new_symbols[s]`.
    pub fn relabelled(&self, new_symbols: &[Symbol], symbol_count: usize) -> Result<Self, Stop> {
        if new_symbols.iter().copied().eq(0..symbol_count as Symbol) {
            return Ok(self.clone());
        }
        Ok(match self.form() {
            Form::Regular(automaton) => Self::of_automaton(Arc::new(fa::relabel(automaton, new_symbols, symbol_count))),
            Form::Grammar(grammar) => {
                let machine = self.machine().map(|(machine, symbols)| {
                    (machine.clone(), symbols.iter().map(|&symbol| new_symbols[symbol as usize]).collect())
                });
                let grammar = closure::relabelled(grammar, new_symbols, symbol_count);
                Self::leaf(symbol_count, Form::Grammar(Arc::new(grammar)), machine)
            }
            _ => {
                let renaming = Transduction::homomorphism(new_symbols.iter().map(|&symbol| vec![symbol]));
                Self::composed(symbol_count, Form::Image(self.clone(), renaming, 0))?
            }
        })
    }

    /// Whether it has no word, finitely many or more. `None` unless it has an automaton or a grammar.
    pub fn extent(&self) -> Option<Extent> {
        Some(match self.form() {
            Form::Regular(automaton) => fa::extent(automaton),
            Form::Grammar(grammar) if grammar::is_empty(grammar) => Extent::Empty,
            Form::Grammar(grammar) if grammar::is_finite(grammar) => Extent::Finite,
            Form::Grammar(_) => Extent::Infinite,
            _ => return None,
        })
    }

    pub(super) fn form(&self) -> &Form {
        &self.0.form
    }

    pub(super) fn machine(&self) -> Option<&Source> {
        self.0.machine.as_ref()
    }

    /// Its clones have the same, and no other term does while it lives.
    pub(super) fn id(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// An automaton, if it has one or its grammar plainly gives one. Fails only if it is cancelled.
    pub(super) fn automaton(&self, budget: &Budget) -> Result<Option<Arc<Automaton>>, Stop> {
        Ok(match self.form() {
            Form::Regular(automaton) => Some(automaton.clone()),
            Form::Grammar(grammar) => {
                attempt(regular::automaton_of(grammar, &budget.at_most(effort(budget) / 8)))?.flatten().map(Arc::new)
            }
            _ => None,
        })
    }

    /// A grammar, if it has one or an automaton. Fails only if it is cancelled.
    pub(super) fn rules(&self, budget: &Budget) -> Result<Option<Arc<Grammar>>, Stop> {
        Ok(match self.form() {
            Form::Regular(automaton) => {
                let small = budget.at_most(automaton.state_count().saturating_mul(2).saturating_add(64));
                let minimal = attempt(fa::minimal_dfa(automaton, &small))?;
                Some(Arc::new(grammar::right_linear(minimal.as_ref().unwrap_or(automaton), &mut Steps::none()).grammar))
            }
            Form::Grammar(grammar) => Some(grammar.clone()),
            _ => None,
        })
    }
}

impl Decider for Term {
    fn symbol_count(&self) -> usize {
        self.0.symbol_count
    }

    fn is_open(&self) -> bool {
        self.0.is_open
    }

    fn decide(&self, word: &[Symbol], budget: &Budget) -> Result<Decision, Stop> {
        membership::decide(self, word, budget)
    }

    fn grammar(&self, budget: &Budget) -> Result<Option<Grammar>, Stop> {
        Ok(self.rules(budget)?.map(Arc::unwrap_or_clone))
    }
}
