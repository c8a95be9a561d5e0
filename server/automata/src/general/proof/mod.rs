//! The ways to show that one language is within another, for words of every length.

mod conversions;
mod cover;
mod likeness;

use std::sync::Arc;

use super::compare::Relation;
use super::lengths::longest_length;
use super::meter::{Meter, attempt, effort};
use super::term::{Form, Term};
use super::transduction::Transduction;
use crate::grammar::{self, Grammar};
use crate::{Automaton, Budget, Decider, Stop, Symbol, fa};

/// A finite language with no more words than this has each of them parsed.
const MOST_PARSED: usize = 200;

/// What is known of whether one side is within the other.
pub(super) enum Inclusion {
    Proved,
    /// The first word that shows it to fail.
    Fails(Vec<Symbol>),
    /// The side has no word longer than this.
    Finite(usize),
    Open,
}

/// For the first side, and with [`Relation::Equal`] for the second too. `regular` has each side as an automaton.
///
/// Fails only if it is cancelled.
pub(super) fn inclusions(
    sides: &[Term; 2],
    regular: &[Option<Term>; 2],
    relation: Relation,
    budget: &Budget,
) -> Result<Vec<Inclusion>, Stop> {
    let small = budget.at_most(effort(budget) / 32);
    let mut meter = Meter::new(effort(budget), budget);
    if attempt(are_alike(&sides[0], &sides[1], &mut meter))? == Some(true) {
        return Ok(Vec::new());
    }
    // Only an inclusion is settled by the product alone, so only that is worth the whole budget.
    let (count, exact) = if relation == Relation::Equal { (2, &small) } else { (1, budget) };
    let inclusion = |side: usize| {
        let (inner, outer) = (&sides[side], &sides[1 - side]);
        if let Some(Form::Regular(all)) = regular[1 - side].as_ref().map(Term::form)
            && let Some(found) = attempt(within_regular(inner, all, exact))?.flatten()
        {
            return Ok(found);
        }
        let Some(rules) = inner.rules(budget)? else { return Ok(Inclusion::Open) };
        let outer = outer.rules(budget)?;
        if let Some(outer) = &outer {
            let meter = Meter::new(effort(budget).saturating_mul(4), budget);
            if let Some(found) = attempt(word_by_word(&rules, outer, &small))?.flatten() {
                return Ok(found);
            } else if attempt(cover::is_covered(&rules, outer, meter))? == Some(true) {
                return Ok(Inclusion::Proved);
            }
        }
        let longest = attempt(longest_length(&rules, &mut Meter::new(effort(budget), budget)))?.flatten();
        Ok(longest.map_or(Inclusion::Open, Inclusion::Finite))
    };
    let found: Vec<Inclusion> = (0..count).map(inclusion).collect::<Result<_, Stop>>()?;
    let is_open = found.iter().any(|found| matches!(found, Inclusion::Open))
        && !found.iter().any(|found| matches!(found, Inclusion::Fails(_)));
    let is_converted = is_open && conversions::is_either_converted(sides, &small)?;
    Ok(if is_converted { Vec::new() } else { found })
}

/// Whether both are the same operations on the same operands.
fn are_alike(left: &Term, right: &Term, meter: &mut Meter) -> Result<bool, Stop> {
    meter.spend(16)?;
    match (left.form(), right.form()) {
        _ if left.id() == right.id() => Ok(true),
        (Form::Grammar(left), Form::Grammar(right)) => likeness::are_alike(left, right, meter),
        (Form::Opaque(left), Form::Opaque(right)) => Ok(Arc::ptr_eq(left, right)),
        (Form::Regular(left), Form::Regular(right)) => Ok(left == right),
        (Form::Image(_, left, _), Form::Image(_, right, _)) if left != right => Ok(false),
        (left, right) if std::mem::discriminant(left) == std::mem::discriminant(right) => {
            let mut pairs = left.operands().into_iter().zip(right.operands());
            pairs.try_fold(true, |so_far, (left, right)| Ok(so_far && are_alike(left, right, meter)?))
        }
        _ => Ok(false),
    }
}

/// Exact for a grammar: what is left of it outside a regular language is a grammar again.
fn within_regular(inner: &Term, outer: &Automaton, budget: &Budget) -> Result<Option<Inclusion>, Stop> {
    let all: Vec<Symbol> = (0..inner.symbol_count() as Symbol).collect();
    let others = fa::minimal_dfa(&fa::complement(&fa::minimal_dfa(outer, budget)?, &all, budget)?.automaton, budget)?;
    if others.finals().next().is_none() && !inner.is_open() {
        return Ok(Some(Inclusion::Proved));
    }
    let Some(rules) = inner.rules(budget)? else { return Ok(None) };
    let outside = Transduction::filter(&others).of_grammar(&rules, budget)?;
    Ok(Some(
        grammar::first_words(&outside, outside.start, 1, budget)?.pop().map_or(Inclusion::Proved, Inclusion::Fails),
    ))
}

/// Exact for a few words, however long they are.
fn word_by_word(inner: &Grammar, outer: &Grammar, budget: &Budget) -> Result<Option<Inclusion>, Stop> {
    if !grammar::is_finite(inner) {
        return Ok(None);
    }
    let words = grammar::first_words(inner, inner.start, MOST_PARSED + 1, budget)?;
    if words.len() > MOST_PARSED {
        return Ok(None);
    }
    let share = budget.at_most(budget.max_states() / words.len().max(1));
    for word in words {
        if !grammar::accepts(outer, &word, &share)? {
            return Ok(Some(Inclusion::Fails(word)));
        }
    }
    Ok(Some(Inclusion::Proved))
}
