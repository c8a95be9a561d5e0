//! Whether two languages are equal, or one is within the other.

use super::meter::{Meter, attempt, effort};
use super::proof::{self, Inclusion};
use super::slices::{Halt, Slices};
use super::store::NOTHING;
use super::term::{Form, Term};
use crate::{Budget, Stop, Symbol, fa};

/// What is claimed of two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// They have the same words.
    Equal,
    /// The second has each word of the first.
    Within,
}

/// What is known of a [`Relation`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// It fails. The word is the shortest that shows it, and the first of those, if the search gets that far.
    Differs {
        /// What only one side has.
        word: Vec<Symbol>,
        /// Whether that is the first.
        in_left: bool,
    },
    /// It holds for all words.
    Proved,
    /// It holds for each word up to this length, and nothing is known beyond.
    UpTo(usize),
    /// It holds for each word shorter than this, and a machine was still running on a word that this length needs.
    Undecided(usize),
}

/// Compares two terms over the same symbols: all words, as far as the budget goes, or only those `up_to` a length.
///
/// It fails if the budget is not even enough for the empty word, or for two automata with no length.
pub fn compare(
    left: &Term,
    right: &Term,
    relation: Relation,
    up_to: Option<usize>,
    budget: &Budget,
) -> Result<Comparison, Stop> {
    let cut = |answer: Comparison| match (answer, up_to) {
        (Comparison::Differs { word, .. }, Some(most)) if word.len() > most => Comparison::UpTo(most),
        (answer, _) => answer,
    };
    let sides = [left.clone(), right.clone()];
    let automata = [left.automaton(budget)?, right.automaton(budget)?];
    if let [Some(first), Some(second)] = &automata {
        let are_given = sides.iter().all(|side| matches!(side.form(), Form::Regular(_)));
        let budget = if are_given { budget.clone() } else { budget.at_most(effort(budget) / 2) };
        let found = match relation {
            Relation::Equal => fa::difference(first, second, &budget),
            Relation::Within => fa::not_included(first, second, &budget).map(|word| word.map(|word| (word, true))),
        };
        if let Some(found) = if are_given && up_to.is_none() { Some(found?) } else { attempt(found)? } {
            return Ok(cut(found.map_or(Comparison::Proved, |(word, in_left)| Comparison::Differs { word, in_left })));
        }
    }
    let mut search = Search { slices: Slices::new(Meter::for_search(up_to, budget)), relation, length: 0, end: None };
    // Most wrong answers differ early, and most right ones need no more than that and a proof.
    search
        .run(&sides, |meter, length| length <= up_to.unwrap_or(usize::MAX).min(8) && meter.spent < meter.limit / 16)?;
    if let Some(Ok(differs @ Comparison::Differs { .. })) = search.end {
        return Ok(differs);
    }
    let regular = automata.map(|automaton| automaton.map(Term::of_automaton));
    let inclusions = proof::inclusions(&sides, &regular, relation, budget)?;
    let mut witnesses = Vec::new();
    // How many lengths the search must cover to complete the proof.
    let mut needed = Some(0);
    for (inclusion, in_left) in inclusions.into_iter().zip([true, false]) {
        match inclusion {
            Inclusion::Proved => {}
            Inclusion::Fails(word) => witnesses.push((word.len(), word, in_left)),
            Inclusion::Finite(longest) => needed = needed.map(|count| count.max(longest + 1)),
            Inclusion::Open => needed = None,
        }
    }
    let witness = witnesses.into_iter().min();
    let goal = witness.as_ref().map(|(length, ..)| length + 1).or(needed);
    match goal.into_iter().chain(up_to.map(|most| most.saturating_add(1))).min() {
        Some(count) => search.run(&sides, |_, length| length < count)?,
        None => search.run(&sides, Meter::is_worth)?,
    }
    let is_covered = needed.is_some_and(|count| search.length >= count);
    match (search.end, witness) {
        (Some(Ok(differs @ Comparison::Differs { .. })), _) => Ok(differs),
        (_, Some((length, word, in_left))) if up_to.is_none_or(|most| length <= most) => {
            Ok(Comparison::Differs { word, in_left })
        }
        (_, None) if is_covered => Ok(Comparison::Proved),
        (Some(Ok(undecided)), _) => Ok(undecided),
        (Some(Err(stop)), _) if search.length == 0 => Err(stop),
        _ => Ok(Comparison::UpTo(search.length - 1)),
    }
}

struct Search {
    slices: Slices,
    relation: Relation,
    /// The relation holds for all shorter words.
    length: usize,
    /// Why it cannot go on.
    end: Option<Result<Comparison, Stop>>,
}

impl Search {
    /// Fails only if it is cancelled.
    fn run(&mut self, sides: &[Term; 2], goes_on: impl Fn(&Meter, usize) -> bool) -> Result<(), Stop> {
        while self.end.is_none() && goes_on(&self.slices.store.meter, self.length) {
            match self.difference(sides) {
                Ok(None) => self.length += 1,
                Ok(Some((word, in_left))) => self.end = Some(Ok(Comparison::Differs { word, in_left })),
                Err(Halt::Undecided) => self.end = Some(Ok(Comparison::Undecided(self.length))),
                Err(Halt::Stopped(Stop::Cancelled)) => return Err(Stop::Cancelled),
                Err(Halt::Stopped(stop)) => self.end = Some(Err(stop)),
            }
        }
        Ok(())
    }

    fn difference(&mut self, [left, right]: &[Term; 2]) -> Result<Option<(Vec<Symbol>, bool)>, Halt> {
        let (left, right) = (self.slices.words(left, self.length)?, self.slices.words(right, self.length)?);
        let store = &mut self.slices.store;
        let only_left = store.difference(left, right)?;
        let only_right = if self.relation == Relation::Equal { store.difference(right, left)? } else { NOTHING };
        let first = |(set, in_left)| Some((store.first_words(set, 1).pop()?, in_left));
        Ok([(only_left, true), (only_right, false)].into_iter().filter_map(first).min())
    }
}
