//! Random machines, and the plainest simulator. Nothing here calls the engine.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::turing::{Action, Move, Program, Read, Shift};
use crate::{State, Symbol};

pub(super) const SYMBOLS: u32 = 3;

pub(super) fn random_program(rng: &mut Rng, has_choices: bool) -> Program {
    let (tapes, states) = (if rng.u8(..4) == 0 { 2 } else { 1 }, rng.u32(1..=4));
    let mut program = Program::new(tapes, states as usize + 2, 0);
    program.halts[states as usize..].copy_from_slice(&[Some(true), Some(false)]);
    (program.is_one_way, program.accepts_by_halting) = (rng.u8(..3) == 0, rng.u8(..4) == 0);
    let mut add = |rng: &mut Rng, source: State, reads: Vec<Read>, is_fallback: bool| {
        let action = |read| {
            let shift = [Shift::Left, Shift::Left, Shift::Right, Shift::Right, Shift::Stay][rng.usize(..5)];
            Action::new(read, rng.bool().then(|| rng.u32(..SYMBOLS)), shift)
        };
        let actions = reads.into_iter().map(action).collect();
        let target = if rng.u8(..10) == 0 { states + rng.u32(..2) } else { rng.u32(..states) };
        program.moves.push(Move { source, target, actions, is_fallback });
    };
    for source in 0..=states {
        for row in 0..SYMBOLS.pow(tapes as u32) {
            let reads = [row % SYMBOLS, row / SYMBOLS].map(Read::One)[..tapes].to_vec();
            let count = [0, 1, 1, 1, 1, 1, 1, 1 + usize::from(has_choices)][rng.usize(..8)];
            (0..count).for_each(|_| add(rng, source, reads.clone(), false));
        }
        if rng.u8(..3) == 0 {
            add(rng, source, vec![Read::AnyBut(Vec::new()); tapes], true);
        }
        if has_choices && rng.u8(..6) == 0 {
            let reads = (0..tapes).map(|_| Read::AnyBut(vec![rng.u32(..SYMBOLS)])).collect();
            add(rng, source, reads, false);
        }
    }
    program
}

/// A tape is its head and the cells that are not blank.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Naive {
    pub state: State,
    pub tapes: Vec<(i64, BTreeMap<i64, Symbol>)>,
}

impl Naive {
    pub(super) fn start(program: &Program, on_tape: &[Symbol]) -> Self {
        let mut tapes = vec![(0, BTreeMap::new()); program.tapes];
        tapes[0].1 = (0..).zip(on_tape.iter().copied()).collect();
        Self { state: program.start, tapes }
    }

    pub(super) fn moves<'a>(&self, program: &'a Program) -> Vec<&'a Move> {
        let fits = |(action, (head, cells)): (&Action, &(i64, BTreeMap<i64, Symbol>))| {
            let seen = cells.get(head).unwrap_or(&0);
            match &action.read {
                Read::One(symbol) => symbol == seen,
                Read::AnyBut(symbols) => !symbols.contains(seen),
            }
        };
        let own = program.moves.iter().filter(|step| step.source == self.state);
        let mut moves: Vec<&Move> = own.filter(|step| step.actions.iter().zip(&self.tapes).all(fits)).collect();
        let has_plain = moves.iter().any(|step| !step.is_fallback);
        moves.retain(|step| step.is_fallback != has_plain && program.halts[self.state as usize].is_none());
        moves
    }

    pub(super) fn after(mut self, program: &Program, step: &Move) -> Self {
        self.state = step.target;
        for (action, (head, cells)) in step.actions.iter().zip(&mut self.tapes) {
            match action.write {
                Some(0) => _ = cells.remove(head),
                Some(symbol) => _ = cells.insert(*head, symbol),
                None => {}
            }
            match action.shift {
                Shift::Left if *head > 0 || !program.is_one_way => *head -= 1,
                Shift::Right => *head += 1,
                _ => {}
            }
        }
        self
    }

    pub(super) fn successors(&self, program: &Program) -> BTreeSet<Self> {
        self.moves(program).into_iter().map(|step| self.clone().after(program, step)).collect()
    }

    pub(super) fn has_accepted(&self, program: &Program) -> bool {
        program.halts[self.state as usize].unwrap_or(program.accepts_by_halting && self.moves(program).is_empty())
    }

    pub(super) fn output(&self) -> Vec<Symbol> {
        let cells = &self.tapes[0].1;
        let ends = cells.keys().next().zip(cells.keys().last());
        ends.into_iter().flat_map(|(&first, &last)| first..=last).map(|at| *cells.get(&at).unwrap_or(&0)).collect()
    }
}
