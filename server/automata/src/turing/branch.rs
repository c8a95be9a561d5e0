//! One configuration, and the moves that follow from it until there is a choice.

use super::machine::{CHOICE, Machine, NO_MOVE};
use super::program::Move;
use super::tape::Tape;
use crate::{State, Symbol};

/// Why a branch does not simply go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pause {
    Halt,
    Choice,
}

#[derive(Clone, Debug)]
pub(super) struct Branch {
    pub state: State,
    pub tapes: Vec<Tape>,
    pub steps: u64,
}

impl Branch {
    pub(super) fn new(machine: &Machine, word: &[Symbol]) -> Self {
        let mut tapes = vec![Tape::new(word.iter().map(|&symbol| machine.inputs[symbol as usize]))];
        tapes.resize_with(machine.program.tapes, || Tape::new(std::iter::empty()));
        Self { state: machine.program.start, tapes, steps: 0 }
    }

    pub(super) fn stored_cells(&self) -> usize {
        self.tapes.iter().map(|tape| tape.cells.len()).sum()
    }

    pub(super) fn growth(&self) -> usize {
        self.tapes.iter().map(Tape::growth).sum()
    }

    /// At most `most` of the moves that it can make.
    pub(super) fn options(&self, machine: &Machine, most: usize) -> Vec<u32> {
        let (seen, mut ids): (Vec<Symbol>, _) = (self.tapes.iter().map(Tape::symbol).collect(), Vec::new());
        machine.applicable(self.state, &seen, most, &mut ids);
        ids
    }

    /// The one move that it can make.
    #[inline]
    pub(super) fn next(&self, machine: &Machine) -> Result<u32, Pause> {
        let id = if machine.table.is_empty() {
            match self.options(machine, 2)[..] {
                [] => NO_MOVE,
                [id] => id,
                _ => CHOICE,
            }
        } else {
            let within = |index: usize, tape: &Tape| index * machine.tape_symbols + tape.symbol() as usize;
            machine.table[self.tapes.iter().fold(self.state as usize, within)].id
        };
        match id {
            NO_MOVE => Err(Pause::Halt),
            CHOICE => Err(Pause::Choice),
            id => Ok(id),
        }
    }

    #[inline]
    pub(super) fn make(&mut self, machine: &Machine, id: u32) {
        let Move { target, actions, .. } = &machine.program.moves[id as usize];
        for (tape, action) in self.tapes.iter_mut().zip(actions) {
            if let Some(symbol) = action.write {
                tape.cells[tape.head] = symbol;
            }
            tape.head = tape.head.wrapping_add_signed(action.shift as isize);
            if tape.head < tape.first || tape.head > tape.last {
                tape.extend(machine.program.is_one_way);
            }
        }
        self.state = *target;
        self.steps += 1;
    }

    /// Makes moves until it has made `until` in all, or pauses.
    pub(super) fn advance(&mut self, machine: &Machine, until: u64) {
        if machine.is_quick() {
            return self.advance_on_one_tape(machine, until);
        }
        while let Some(id) = self.next(machine).ok().filter(|_| self.steps < until) {
            self.make(machine, id);
        }
    }

    fn advance_on_one_tape(&mut self, machine: &Machine, until: u64) {
        let (tape, table) = (&mut self.tapes[0], &machine.table[..]);
        let (mut row, mut steps) = (self.state as usize * machine.tape_symbols, self.steps);
        loop {
            let (cells, mut head) = (&mut tape.cells[tape.first..=tape.last], tape.head - tape.first);
            let is_outside = loop {
                let Some(cell) = cells.get_mut(head) else { break true };
                let entry = table[row + *cell as usize];
                if entry.id >= CHOICE || steps >= until {
                    break false;
                }
                (*cell, row, steps) = (entry.write, entry.next as usize, steps + 1);
                head = head.wrapping_add_signed(entry.shift as isize);
            };
            tape.head = head.wrapping_add(tape.first);
            if !is_outside {
                break;
            }
            tape.extend(machine.program.is_one_way);
        }
        (self.state, self.steps) = ((row / machine.tape_symbols) as State, steps);
    }

    /// The same for two configurations that differ only by a shift of whole tapes.
    pub(super) fn key(&self, is_one_way: bool) -> Box<[u32]> {
        let mut key = vec![self.state];
        for tape in &self.tapes {
            let (start, symbols) = tape.written();
            let wall = if is_one_way { tape.head() } else { 0 };
            key.extend([wall as u32, (tape.head() - start) as u32, symbols.len() as u32]);
            key.extend(symbols);
        }
        key.into()
    }
}

impl Machine {
    /// Whether a move is one look into its table.
    pub(super) fn is_quick(&self) -> bool {
        self.program.tapes == 1 && !self.table.is_empty()
    }
}
