//! From an expression with any operation to an ε-NFA.

use std::sync::Arc;

use super::rows::single_state;
use super::{Boolean, trim};
use crate::{Automaton, Budget, Builder, EPSILON, State, Stop, Symbol};

/// A regular language, built from symbols and automata that share their symbol ids.
#[derive(Clone, Debug)]
pub enum Expr {
    /// `∅`: no word.
    Empty,
    /// Just the empty word.
    Epsilon,
    /// Each of these symbols, as a word of length one.
    OneOf(Vec<Symbol>),
    /// The words that this automaton accepts.
    Automaton(Arc<Automaton>),
    /// A word of each part, one after the other.
    Concat(Vec<Expr>),
    /// The words of any part.
    Union(Vec<Expr>),
    /// A star is `min: 0, max: None`. With `max` below `min` there is no word.
    Repeat {
        /// What is repeated.
        inner: Box<Expr>,
        /// The fewest repeats.
        min: u64,
        /// The most repeats, if there is a limit.
        max: Option<u64>,
    },
    /// Each word read backwards.
    Reverse(Box<Expr>),
    /// The other words over Σ. It determinizes, so it is exponential at worst.
    Complement(Box<Expr>),
    /// The words of both, by a product, which is quadratic.
    Intersection(Box<Expr>, Box<Expr>),
    /// The words of the first that the second lacks. Exponential in the second at worst.
    Difference(Box<Expr>, Box<Expr>),
    /// Each word with every listed symbol replaced by its image. Other symbols stay.
    Hom(Box<Expr>, Vec<(Symbol, Vec<Symbol>)>),
    /// The words over Σ that end in one of these.
    Ending(Box<Expr>),
    /// The words over Σ that have one of these inside them.
    Containing(Box<Expr>),
    /// The words over Σ that have one of these scattered through them.
    Subsequence(Box<Expr>),
    /// Every beginning of a word, from ε to all of it.
    Prefixes(Box<Expr>),
    /// Every ending of a word, from ε to all of it.
    Suffixes(Box<Expr>),
    /// Every stretch of a word, from ε to all of it.
    Substrings(Box<Expr>),
    /// The words at most this many replacements away from one of these.
    Hamming(Box<Expr>, u64),
    /// The words at most this many replacements, insertions and deletions away from one of these.
    Levenshtein(Box<Expr>, u64),
}

/// An ε-NFA with a start state, and no useless state unless the language is empty.
///
/// `universe` is Σ for complement and the search functions. The size is linear in the expression with its counts
/// written out, and is checked before anything is built. It recurses on the depth of `expr`.
pub fn compile(expr: &Expr, symbol_count: usize, universe: &[Symbol], budget: &Budget) -> Result<Automaton, Stop> {
    Compiler { symbol_count, universe, budget, built: 0 }.automaton(expr)
}

/// A non-empty language in terms of union, concatenation and repetition, and what it takes to build.
struct Plan<'e> {
    shape: Shape<'e>,
    /// Not counting the two states between which it is built.
    states: usize,
    transitions: usize,
}

enum Shape<'e> {
    Epsilon,
    OneOf(&'e [Symbol]),
    Automaton(Automaton),
    Concat(Vec<Plan<'e>>),
    Union(Vec<Plan<'e>>),
    /// `copies` in a row, which may be left after `min` of them. If it `loops`, the last one repeats.
    Repeat {
        inner: Box<Plan<'e>>,
        min: usize,
        copies: usize,
        loops: bool,
    },
}

impl<'e> Plan<'e> {
    const EPSILON: Self = Plan { shape: Shape::Epsilon, states: 0, transitions: 1 };

    fn is_epsilon(&self) -> bool {
        matches!(self.shape, Shape::Epsilon)
    }

    fn joined(mut parts: Vec<Self>, shape: fn(Vec<Self>) -> Shape<'e>, states_between: usize) -> Option<Self> {
        if parts.len() < 2 {
            return parts.pop();
        }
        let states = parts.iter().fold(states_between, |sum, part| sum.saturating_add(part.states));
        let transitions = parts.iter().fold(0usize, |sum, part| sum.saturating_add(part.transitions));
        Some(Plan { shape: shape(parts), states, transitions })
    }

    fn repeated(self, min: u64, max: Option<u64>) -> Self {
        if self.is_epsilon() || (min, max) == (1, Some(1)) {
            return self;
        }
        let fit = |count: u64| usize::try_from(count).unwrap_or(usize::MAX);
        let (min, copies, loops) = (fit(min), fit(max.unwrap_or(min.max(1))), max.is_none());
        let (loop_states, loop_transitions) = match (loops, min) {
            (false, _) => (0, copies - min),
            (true, 0) => (1, 2),
            (true, _) => (2, 3),
        };
        let states = self.states.saturating_mul(copies).saturating_add(copies - 1).saturating_add(loop_states);
        let transitions = self.transitions.saturating_mul(copies).saturating_add(loop_transitions);
        Plan { shape: Shape::Repeat { inner: Box::new(self), min, copies, loops }, states, transitions }
    }

    /// Adds paths from `from` to `to`, and no transition into `from` or out of `to`, so that parts can share them.
    fn build(&self, from: State, to: State, builder: &mut Builder) {
        match &self.shape {
            Shape::Epsilon if from == to => {}
            Shape::Epsilon => builder.add(from, EPSILON, to),
            Shape::OneOf(symbols) => symbols.iter().for_each(|&symbol| builder.add(from, symbol, to)),
            Shape::Automaton(automaton) => {
                let first = builder.add_copy(automaton);
                automaton.starts().iter().for_each(|&start| builder.add(from, EPSILON, first + start));
                automaton.finals().for_each(|state| builder.add(first + state, EPSILON, to));
            }
            Shape::Union(parts) => parts.iter().for_each(|part| part.build(from, to, builder)),
            Shape::Concat(parts) => {
                let mut here = from;
                for (place, part) in parts.iter().enumerate() {
                    let next = if place + 1 == parts.len() { to } else { builder.add_state() };
                    part.build(here, next, builder);
                    here = next;
                }
            }
            &Shape::Repeat { ref inner, min, copies, loops } => {
                let mut here = from;
                for done in 0..copies - usize::from(loops) {
                    if done >= min {
                        builder.add(here, EPSILON, to);
                    }
                    let next = if done + 1 == copies { to } else { builder.add_state() };
                    inner.build(here, next, builder);
                    here = next;
                }
                if loops {
                    let entry = builder.add_state();
                    let exit = if min == 0 { entry } else { builder.add_state() };
                    builder.add(here, EPSILON, entry);
                    inner.build(entry, exit, builder);
                    Self::EPSILON.build(exit, entry, builder);
                    builder.add(exit, EPSILON, to);
                }
            }
        }
    }
}

struct Compiler<'a> {
    symbol_count: usize,
    universe: &'a [Symbol],
    budget: &'a Budget,
    /// The states and transitions of all operands so far, so that many of them cannot each spend the whole budget.
    built: usize,
}

impl Compiler<'_> {
    fn automaton(&mut self, expr: &Expr) -> Result<Automaton, Stop> {
        let plan = match self.plan(expr)? {
            None => return Ok(single_state(false, self.symbol_count)),
            Some(Plan { shape: Shape::Epsilon, .. }) => return Ok(single_state(true, self.symbol_count)),
            Some(Plan { shape: Shape::Automaton(automaton), .. }) => return Ok(automaton),
            Some(plan) => plan,
        };
        self.budget.states(plan.states.saturating_add(2))?;
        self.budget.items(plan.transitions)?;
        let mut builder = Builder::with_states(2);
        builder.set_start(0);
        builder.set_final(1);
        plan.build(0, 1, &mut builder);
        Ok(builder.build(self.symbol_count))
    }

    /// None for the empty language.
    fn plan<'e>(&mut self, expr: &'e Expr) -> Result<Option<Plan<'e>>, Stop> {
        Ok(match expr {
            Expr::Empty => None,
            Expr::Epsilon => Some(Plan::EPSILON),
            Expr::OneOf(symbols) if symbols.is_empty() => None,
            Expr::OneOf(symbols) => Some(Plan { shape: Shape::OneOf(symbols), states: 0, transitions: symbols.len() }),
            Expr::Concat(parts) => {
                let mut plans = Vec::with_capacity(parts.len());
                for part in parts {
                    let Some(plan) = self.plan(part)? else { return Ok(None) };
                    plans.extend(Some(plan).filter(|plan| !plan.is_epsilon()));
                }
                let between = plans.len().saturating_sub(1);
                Plan::joined(plans, Shape::Concat, between).or(Some(Plan::EPSILON))
            }
            Expr::Union(parts) => {
                let mut plans = Vec::with_capacity(parts.len());
                for part in parts {
                    plans.extend(self.plan(part)?);
                }
                plans.dedup_by(|a, b| a.is_epsilon() && b.is_epsilon());
                Plan::joined(plans, Shape::Union, 0)
            }
            Expr::Repeat { min, max: Some(max), .. } if max < min => None,
            Expr::Repeat { max: Some(0), .. } => Some(Plan::EPSILON),
            Expr::Repeat { inner, min, max } => match self.plan(inner)? {
                Some(plan) => Some(plan.repeated(*min, *max)),
                None => (*min == 0).then_some(Plan::EPSILON),
            },
            Expr::Automaton(automaton) => self.operand(automaton)?,
            Expr::Reverse(inner) => self.unary(inner, |a, _, _| Ok(super::reverse(a)))?,
            Expr::Complement(inner) => self.unary(inner, |a, all, budget| {
                Ok(super::complement(&super::minimal_dfa(a, budget)?, all, budget)?.automaton)
            })?,
            Expr::Intersection(left, right) => self.binary(left, right, Boolean::Intersection)?,
            Expr::Difference(left, right) => self.binary(left, right, Boolean::Difference)?,
            Expr::Hom(inner, images) => self.unary(inner, |a, _, budget| super::homomorphism(a, images, budget))?,
            Expr::Ending(inner) => self.unary(inner, super::ending)?,
            Expr::Containing(inner) => self.unary(inner, super::containing)?,
            Expr::Subsequence(inner) => self.unary(inner, super::subsequence)?,
            Expr::Prefixes(inner) => self.unary(inner, |a, _, _| Ok(super::prefixes(a)))?,
            Expr::Suffixes(inner) => self.unary(inner, |a, _, _| Ok(super::suffixes(a)))?,
            Expr::Substrings(inner) => self.unary(inner, |a, _, _| Ok(super::substrings(a)))?,
            Expr::Hamming(inner, k) => self.unary(inner, |a, all, budget| super::hamming(a, *k, all, budget))?,
            Expr::Levenshtein(inner, k) => {
                self.unary(inner, |a, all, budget| super::levenshtein(a, *k, all, budget))?
            }
        })
    }

    // Not inlined, so that the frame of `plan`, which deep expressions stack up, stays small.
    #[inline(never)]
    fn unary<'e>(
        &mut self,
        inner: &Expr,
        operation: impl FnOnce(&Automaton, &[Symbol], &Budget) -> Result<Automaton, Stop>,
    ) -> Result<Option<Plan<'e>>, Stop> {
        let inner = self.automaton(inner)?;
        self.count(&inner)?;
        self.operand(&operation(&inner, self.universe, self.budget)?)
    }

    fn binary<'e>(&mut self, left: &Expr, right: &Expr, operation: Boolean) -> Result<Option<Plan<'e>>, Stop> {
        let right = self.automaton(right)?;
        self.count(&right)?;
        self.unary(left, |left, _, budget| Ok(super::product(left, &right, operation, budget)?.automaton))
    }

    fn count(&mut self, automaton: &Automaton) -> Result<(), Stop> {
        self.built += automaton.state_count() + automaton.transition_count();
        self.budget.items(self.built)
    }

    fn operand<'e>(&mut self, automaton: &Automaton) -> Result<Option<Plan<'e>>, Stop> {
        self.count(automaton)?;
        let mut automaton = trim(automaton).automaton;
        automaton.symbol_count = self.symbol_count as u32;
        let finals = automaton.finals().count();
        if finals == 0 {
            return Ok(None);
        }
        if automaton.edges.iter().all(|edge| edge.label == EPSILON) {
            return Ok(Some(Plan::EPSILON));
        }
        let transitions = automaton.transition_count() + automaton.starts().len() + finals;
        Ok(Some(Plan { states: automaton.state_count(), transitions, shape: Shape::Automaton(automaton) }))
    }
}
