//! How many words two languages have of each length, and the first words in and outside one.

use super::meter::{Meter, effort};
use super::operator::{Obstacle, Operator};
use super::slices::{Halt, Slices};
use super::term::{Form, Term};
use crate::fa::Words;
use crate::{Budget, Decider, Stop, Symbol, grammar};

/// How many words of one length there are. The numbers are exact up to 2⁵³.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Counts {
    /// In the first language, those in both included.
    pub left: f64,
    /// In the second language, those in both included.
    pub right: f64,
    /// In both.
    pub both: f64,
}

/// What `step` gives for each length, until it gives nothing or cannot go on. Fails only if it is cancelled.
fn by_length<T>(mut step: impl FnMut(usize) -> Result<Option<T>, Halt>) -> Result<Vec<T>, Stop> {
    let mut results = Vec::new();
    loop {
        match step(results.len()) {
            Ok(Some(result)) => results.push(result),
            Err(Halt::Stopped(Stop::Cancelled)) => return Err(Stop::Cancelled),
            Ok(None) | Err(_) => return Ok(results),
        }
    }
}

/// The counts for each length from 0 `up_to` one, or fewer if the budget ends or a word is undecided.
///
/// Both terms are over the same symbols. Fails only if it is cancelled.
pub fn census(left: &Term, right: &Term, up_to: usize, budget: &Budget) -> Result<Vec<Counts>, Stop> {
    let mut slices = Slices::new(Meter::new(effort(budget), budget));
    let sets = by_length(|length| {
        if length > up_to {
            return Ok(None);
        }
        let (left, right) = (slices.words(left, length)?, slices.words(right, length)?);
        Ok(Some([left, right, slices.store.intersection(left, right)?]))
    })?;
    let sizes = slices.store.sizes();
    let counts = sets.into_iter().map(|sets| sets.map(|set| sizes[set as usize]));
    Ok(counts.map(|[left, right, both]| Counts { left, right, both }).collect())
}

/// The first words of a language, shortest first and then in alphabet order.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sample {
    /// What was found.
    pub words: Words,
    /// If the search ended before it knew whether there are more, it has all that are shorter than this.
    pub ended_at: Option<usize>,
}

/// The first `count` words that are in the language if `are_accepted`, and else outside it.
pub fn sample(term: &Term, are_accepted: bool, count: usize, budget: &Budget) -> Result<Sample, Stop> {
    const MOST_LENGTH: usize = 64;
    if !are_accepted {
        let all: Vec<Symbol> = (0..term.symbol_count() as Symbol).collect();
        return match Operator::Complement.apply(std::slice::from_ref(term), &all, budget) {
            Ok(others) => sample(&others, true, count, budget),
            Err(Obstacle::Stopped(stop)) => Err(stop),
            Err(Obstacle::Undecidable) => unreachable!("a complement drops no symbol"),
        };
    }
    let (mut words, mut ended_at) = (Vec::new(), None);
    match term.form() {
        Form::Regular(automaton) => {
            return Ok(Sample {
                words: crate::fa::accepted_words(automaton, automaton.starts(), count, budget)?,
                ended_at,
            });
        }
        Form::Grammar(rules) => words = grammar::first_words(rules, rules.start, count + 1, budget)?,
        _ => {
            let mut slices = Slices::new(Meter::new(effort(budget) / 4, budget));
            let lengths = by_length(|length| {
                if words.len() > count || length > MOST_LENGTH {
                    return Ok(None);
                }
                let set = slices.words(term, length)?;
                words.extend(slices.store.first_words(set, count + 1));
                Ok(Some(()))
            })?;
            ended_at = (words.len() <= count).then_some(lengths.len());
        }
    }
    let more = words.len() > count;
    words.truncate(count);
    Ok(Sample { words: Words { words, more }, ended_at })
}
