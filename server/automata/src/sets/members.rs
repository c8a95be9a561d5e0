//! Exact membership in any set: it tries the sizes of the variables from left to right, and the length fixes the last.

use std::sync::Arc;

use super::evaluate::Trial;
use super::set::{Condition, Piece, Set};
use super::watch::tidy;
use crate::grammar::Grammar;
use crate::{Automaton, Budget, Decider, Decision, Stop, Symbol};

/// A language that a condition names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Operand {
    /// A regular one.
    Automaton(Arc<Automaton>),
    /// Any other.
    Decider(Arc<dyn Decider>),
}

/// A [`Set`] with its operands, ready to be asked.
#[derive(Debug)]
pub struct Members {
    pub(super) set: Set,
    pub(super) operands: Vec<Operand>,
    /// The variables as the pattern meets them, each with the symbols that one unit of its size adds to the word.
    pub(super) order: Vec<(usize, i128)>,
    /// For each piece, how many of those must have a size for it to have one.
    needs: Vec<usize>,
    /// For each word variable, the piece that first spells it, and whether that is backwards.
    pub(super) homes: Vec<Option<(usize, bool)>>,
    /// For each word variable, a DFA for what that piece may spell, by the regular conditions on it alone.
    pub(super) guides: Vec<Option<Automaton>>,
    /// The conditions that the guides leave.
    pub(super) rest: Condition,
}

impl Set {
    /// `operands` are those of its conditions. A word is in none that is missing.
    pub fn members(self, mut operands: Vec<Operand>, budget: &Budget) -> Result<Members, Stop> {
        for operand in &mut operands {
            if let Operand::Automaton(automaton) = operand {
                *automaton = Arc::new(tidy(automaton, budget)?);
            }
        }
        let (mut order, mut needs) = (Vec::<(usize, i128)>::new(), Vec::new());
        let mut homes = vec![None; self.variable_count];
        for (place, piece) in self.pattern.iter().enumerate() {
            for (variable, weight) in piece.weights() {
                match order.iter_mut().find(|(known, _)| *known == variable) {
                    Some((_, total)) => *total += weight,
                    None => order.push((variable, weight)),
                }
            }
            needs.push(order.len());
            if let Piece::Word(word) = piece {
                homes[word.variable].get_or_insert((place, word.is_reversed));
            }
        }
        let (guides, rest) = (vec![None; self.variable_count], self.condition.clone());
        let mut members = Members { set: self, operands, order, needs, homes, guides, rest };
        for variable in 0..members.set.variable_count {
            let Some(word) = members.set.first_word(variable) else { continue };
            let (own, others) = members.own_conditions(&members.rest, variable);
            if let Some(guide) = members.guide(Piece::Word(word), own, budget)? {
                (members.guides[variable], members.rest) = (Some(guide), others);
            }
        }
        Ok(members)
    }
}

impl Members {
    fn regular_operand(&self, place: usize) -> Option<&Automaton> {
        if let Some(Operand::Automaton(automaton)) = self.operands.get(place) { Some(automaton) } else { None }
    }

    /// The parts of `condition` that are regular and about this variable alone, and the other parts.
    pub(super) fn own_conditions(&self, condition: &Condition, variable: usize) -> (Condition, Condition) {
        let is_regular = |atom| !matches!(atom, &Condition::In(_, place) if self.regular_operand(place).is_none());
        let (own, others) = condition.conjuncts().into_iter().partition::<Vec<_>, _>(|&part| {
            part.variables().iter().all(|&other| other == variable)
                && part.obstacle().is_none()
                && part.atoms().into_iter().all(is_regular)
        });
        let all = |parts: Vec<&Condition>| Condition::All(parts.into_iter().cloned().collect());
        (all(own), all(others))
    }

    /// A DFA for the set with this one piece, if it has a small one.
    pub(super) fn guide(&self, piece: Piece, condition: Condition, budget: &Budget) -> Result<Option<Automaton>, Stop> {
        const MOST_STATES: usize = 10_000;
        let alone = Set { pattern: vec![piece], condition, symbol_count: self.set.symbol_count, ..self.set };
        match alone.automaton_over(&|place| self.regular_operand(place), &budget.at_most(MOST_STATES)) {
            Err(Stop::States(_) | Stop::Work(_)) => Ok(None),
            found => Ok(found?.filter(Automaton::is_deterministic)),
        }
    }

    /// What the variables must add to the symbols that are always there, for a word of this length.
    pub(super) fn slack(&self, length: usize) -> i128 {
        let fixed = |piece: &Piece| match piece {
            Piece::Word(_) => 0,
            Piece::Power { base, constant, .. } => i128::from(*constant) * base.len() as i128,
        };
        length as i128 - self.set.pattern.iter().map(fixed).sum::<i128>()
    }

    /// The sizes that the variable at this place of the order can have.
    pub(super) fn sizes(&self, level: usize, slack: i128) -> std::ops::Range<usize> {
        let weight = self.order[level].1;
        let most = usize::try_from(slack / weight).unwrap_or(usize::MAX - 1);
        match level + 1 == self.order.len() {
            _ if slack < 0 => 0..0,
            true => most..most + usize::from(slack % weight == 0),
            false => 0..most + 1,
        }
    }
}

/// The search for values that spell one word.
struct Search<'a> {
    trial: Trial<'a>,
    word: &'a [Symbol],
    /// For each power, the last place at which it was tried, and how many symbols go on repeating its base there.
    runs: Vec<Option<(usize, usize)>>,
    is_undecided: bool,
}

impl Search<'_> {
    /// `level` variables have a size, and the pieces before `piece` are known to match.
    fn finds(&mut self, level: usize, mut piece: usize, slack: i128) -> Result<bool, Stop> {
        let members = self.trial.members;
        self.trial.spend(16)?;
        while members.needs.get(piece).is_some_and(|&needed| needed <= level) {
            if !self.trial.place(piece, self.word.len()) || !self.matches(piece) {
                return Ok(false);
            }
            piece += 1;
        }
        let Some(&(variable, weight)) = members.order.get(level) else {
            if slack != 0 || !self.trial.follows_guides(self.word) {
                return Ok(false);
            }
            let verdict = self.trial.holds(&members.rest, Some(self.word))?;
            self.is_undecided |= verdict.is_none();
            return Ok(verdict == Some(true));
        };
        for size in members.sizes(level, slack) {
            self.trial.sizes[variable] = size;
            if self.finds(level + 1, piece, slack - weight * size as i128)? {
                return Ok(true);
            }
            // A longer run would hold this one.
            if self.is_past_run(piece, level) {
                break;
            }
        }
        Ok(false)
    }

    /// Whether the piece is a power that has its size from this level on, and is longer than the word allows.
    fn is_past_run(&mut self, piece: usize, level: usize) -> bool {
        let members = self.trial.members;
        let Piece::Power { base, .. } = &members.set.pattern[piece] else { return false };
        members.needs[piece] == level + 1 && self.trial.length(piece) > self.run(piece, base) as i128
    }

    fn run(&mut self, piece: usize, base: &[Symbol]) -> usize {
        let start = self.trial.starts[piece];
        if let Some((_, run)) = self.runs[piece].filter(|&(known, _)| known == start) {
            return run;
        }
        let run = self.word[start..].iter().zip(base.iter().cycle()).take_while(|(a, b)| a == b).count();
        self.trial.work = self.trial.work.saturating_add(run);
        self.runs[piece] = Some((start, run));
        run
    }

    fn matches(&mut self, piece: usize) -> bool {
        let members = self.trial.members;
        let spelled = &self.word[self.trial.stretch(piece)];
        match &members.set.pattern[piece] {
            Piece::Power { base, .. } => spelled.len() <= self.run(piece, base),
            Piece::Word(word) if members.homes[word.variable].is_some_and(|(home, _)| home == piece) => true,
            Piece::Word(word) => {
                let same = self.trial.symbols(*word, self.word).zip(spelled).take_while(|(a, b)| a == *b).count();
                self.trial.work = self.trial.work.saturating_add(same);
                same == spelled.len()
            }
        }
    }
}

impl Decider for Members {
    fn symbol_count(&self) -> usize {
        self.set.symbol_count
    }

    fn is_open(&self) -> bool {
        self.operands.iter().any(|operand| matches!(operand, Operand::Decider(decider) if decider.is_open()))
    }

    fn decide(&self, word: &[Symbol], budget: &Budget) -> Result<Decision, Stop> {
        if word.iter().any(|&symbol| symbol as usize >= self.set.symbol_count) {
            return Ok(Decision::Rejected);
        }
        let runs = vec![None; self.set.pattern.len()];
        let mut search = Search { trial: Trial::new(self, 0, budget), word, runs, is_undecided: false };
        let is_found = search.finds(0, 0, self.slack(word.len()))?;
        Ok(if !is_found && search.is_undecided { Decision::Undecided } else { Decision::of(is_found) })
    }

    fn grammar(&self, budget: &Budget) -> Result<Option<Grammar>, Stop> {
        super::nested::grammar(self, budget)
    }

    fn words_of_length(
        &self,
        length: usize,
        work: &mut usize,
        budget: &Budget,
        found: &mut dyn FnMut(&[Symbol]) -> Result<(), Stop>,
    ) -> Result<bool, Stop> {
        super::generate::words_of_length(self, length, work, budget, found)
    }
}
