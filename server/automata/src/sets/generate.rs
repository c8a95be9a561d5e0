//! The words of one length, from the pattern: first the sizes of the variables, and then what the word variables spell.

use super::evaluate::{Trial, step};
use super::members::Members;
use super::set::Piece;
use crate::{Automaton, Budget, State, Stop, Symbol};

/// As [`crate::Decider::words_of_length`].
pub(super) fn words_of_length(
    members: &Members,
    length: usize,
    work: &mut usize,
    budget: &Budget,
    found: &mut dyn FnMut(&[Symbol]) -> Result<(), Stop>,
) -> Result<bool, Stop> {
    let mut generator = Generator { trial: Trial::new(members, *work, budget), text: vec![0; length], found };
    let is_decided = generator.choose_sizes(0, members.slack(length));
    *work = generator.trial.work;
    is_decided
}

struct Generator<'a> {
    trial: Trial<'a>,
    text: Vec<Symbol>,
    found: &'a mut dyn FnMut(&[Symbol]) -> Result<(), Stop>,
}

/// A place in the word where a variable's symbol is chosen.
struct Cell<'a> {
    at: usize,
    guide: Option<&'a Automaton>,
    is_first: bool,
    is_last: bool,
    /// The guide's state after the symbol.
    state: State,
}

impl<'a> Generator<'a> {
    /// False if a word is undecided.
    fn choose_sizes(&mut self, level: usize, slack: i128) -> Result<bool, Stop> {
        let members = self.trial.members;
        self.trial.spend(16)?;
        let Some(&(variable, weight)) = members.order.get(level) else {
            let fits =
                slack == 0 && (0..members.set.pattern.len()).all(|piece| self.trial.place(piece, self.text.len()));
            self.trial.spend(8 * members.set.pattern.len())?;
            return match if fits { self.trial.holds(&members.rest, None)? } else { Some(false) } {
                Some(false) => Ok(true),
                verdict => self.choose_symbols(verdict.is_some()),
            };
        };
        for size in members.sizes(level, slack) {
            self.trial.sizes[variable] = size;
            if !self.choose_sizes(level + 1, slack - weight * size as i128)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Writes the powers out, and gives the places that are left to choose. `None` if a guide forbids an empty word.
    fn cells(&mut self) -> Option<Vec<Cell<'a>>> {
        let (members, mut cells) = (self.trial.members, Vec::new());
        for (place, piece) in members.set.pattern.iter().enumerate() {
            let stretch = self.trial.stretch(place);
            match piece {
                Piece::Power { base, .. } => {
                    self.text[stretch].iter_mut().zip(base.iter().cycle()).for_each(|(cell, &symbol)| *cell = symbol);
                }
                Piece::Word(word) if members.homes[word.variable].is_some_and(|(home, _)| home == place) => {
                    let guide = members.guides[word.variable].as_ref();
                    if stretch.is_empty() && guide.is_some_and(|guide| !guide.is_final(guide.starts()[0])) {
                        return None;
                    }
                    let (first, end) = (stretch.start, stretch.end);
                    let cell = |at| Cell { at, guide, is_first: at == first, is_last: at + 1 == end, state: 0 };
                    cells.extend(stretch.map(cell));
                }
                Piece::Word(_) => {}
            }
        }
        Some(cells)
    }

    /// Counts through the symbols of the cells. `is_met`: the sizes alone meet what the guides leave.
    fn choose_symbols(&mut self, is_met: bool) -> Result<bool, Stop> {
        self.trial.spend(40 + 2 * self.text.len())?;
        let Some(mut cells) = self.cells() else { return Ok(true) };
        let symbol_count = self.trial.members.set.symbol_count as Symbol;
        let (mut depth, mut least) = (0, 0);
        loop {
            if let Some(cell) = cells.get(depth) {
                let after = |symbol: Symbol| {
                    let Some(guide) = cell.guide else { return Some((symbol, 0)) };
                    let before = if cell.is_first { guide.starts()[0] } else { cells[depth - 1].state };
                    let state = step(guide, before, symbol).filter(|&state| !cell.is_last || guide.is_final(state))?;
                    Some((symbol, state))
                };
                let choice = (least..symbol_count).find_map(after);
                self.trial.spend(4 + 3 * (choice.map_or(symbol_count, |(symbol, _)| symbol) - least) as usize)?;
                if let Some((symbol, state)) = choice {
                    (self.text[cell.at], cells[depth].state) = (symbol, state);
                    (depth, least) = (depth + 1, 0);
                    continue;
                }
            } else if !self.offer(is_met)? {
                return Ok(false);
            }
            let Some(before) = depth.checked_sub(1) else { return Ok(true) };
            (depth, least) = (before, self.text[cells[before].at] + 1);
        }
    }

    /// Writes the repeats of the variables, and gives the word away if it is one. False if that is undecided.
    fn offer(&mut self, is_met: bool) -> Result<bool, Stop> {
        let members = self.trial.members;
        let verdict = if is_met { Some(true) } else { self.trial.holds(&members.rest, Some(&self.text))? };
        if verdict != Some(true) {
            return Ok(verdict.is_some());
        }
        for (place, piece) in members.set.pattern.iter().enumerate() {
            let Piece::Word(word) = piece else { continue };
            let ((home, is_backwards), stretch) = (self.trial.home(*word), self.trial.stretch(place));
            if home != stretch {
                self.text.copy_within(home, stretch.start);
                if is_backwards {
                    self.text[stretch].reverse();
                }
            }
        }
        self.trial.spend(8 + self.text.len())?;
        (self.found)(&self.text).map(|()| true)
    }
}
