//! Follows all runs on a word at once, in cubic time at worst.
//!
//! The stacks of all runs are one graph. A cell is made once for each push and place in the word, and knows every cell
//! that may lie below it. So a loop that pushes on ε is only a cycle in that graph.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{Pda, StackSymbol};
use crate::{Budget, EPSILON, State, Stop, Symbol};

pub(super) const NONE: u32 = u32::MAX;
/// The cell that stands for the empty stack.
const FLOOR: u32 = 0;
/// A look-up in a hash table counts as so many steps.
const STEPS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Action {
    Keep,
    Push(StackSymbol),
    Pop(StackSymbol),
}

/// A part of a move that touches at most one stack symbol. The states between the parts follow the automaton's own.
#[derive(Clone, Copy)]
pub(super) struct Part {
    read: Symbol,
    pub action: Action,
    target: State,
    /// The move that it begins, or else `NONE`.
    pub begins: u32,
}

/// How a state came to stand on a cell.
#[derive(Clone, Copy)]
pub(super) struct Cause {
    pub part: u32,
    /// The visit that the part left from, unless this is the first.
    pub before: u32,
    /// After a pop: the visit that pushed the popped cell.
    pub pusher: u32,
}

/// A state on a cell, at the present place in the word.
#[derive(Clone, Copy)]
struct Visit {
    state: State,
    cell: u32,
    /// The fewest moves that lead here, if runs are traced.
    moves: u64,
    /// Its place among the causes.
    id: u32,
}

struct Cell {
    symbol: StackSymbol,
    place: usize,
    /// The fewest moves that lead to its push.
    moves: u64,
    /// The visits that pushed it, each with the moves up to and with the push.
    pushers: Vec<Visit>,
    /// The pops at its own place, which hold for later pushers too.
    pops: Vec<(Visit, u32)>,
}

/// What is known once the word is read, or no run goes on.
pub(super) struct Outcome {
    pub is_accepted: bool,
    /// The end of a shortest run that accepts, or else of a shortest among those that read most.
    pub last: u32,
    pub moves: u64,
}

pub(super) struct Chart<'a> {
    pda: &'a Pda,
    budget: &'a Budget,
    /// Without this, visits come in any order and their causes are not kept.
    is_traced: bool,
    pub parts: Vec<Part>,
    /// For each state, the parts that leave it.
    leaving: Vec<Vec<u32>>,
    pub causes: Vec<Cause>,
    cells: Vec<Cell>,
    /// For each part, the last cell that it pushed.
    pushed: Vec<u32>,
    place: usize,
    fewest: FxHashMap<(State, u32), u64>,
    found: Vec<Visit>,
    /// The places in `found` of the visits that are yet to be followed.
    agenda: BinaryHeap<Reverse<(u64, usize)>>,
    work: usize,
    links: usize,
}

impl<'a> Chart<'a> {
    pub(super) fn new(pda: &'a Pda, is_traced: bool, budget: &'a Budget) -> Self {
        let (mut parts, mut leaving) = (Vec::new(), vec![Vec::new(); pda.state_count() + 1]);
        let mut add = |mut source: State, mut part: Part, actions: Vec<Action>| {
            let last = part.target;
            for (index, &action) in actions.iter().enumerate() {
                let target = if index + 1 == actions.len() { last } else { leaving.len() as State };
                leaving.resize(leaving.len().max(target as usize + 1), Vec::new());
                leaving[source as usize].push(parts.len() as u32);
                parts.push(Part { action, target, ..part });
                (source, part.read, part.begins) = (target, EPSILON, NONE);
            }
        };
        // The state after the last leads to the start states.
        for &target in &pda.starts {
            let part = Part { read: EPSILON, action: Action::Keep, target, begins: NONE };
            add(pda.state_count() as State, part, vec![pda.bottom.map_or(Action::Keep, Action::Push)]);
        }
        for (step, begins) in pda.moves.iter().zip(0..) {
            let (pops, pushes) = (step.pop.iter().copied(), step.push.iter().rev().copied());
            let mut actions: Vec<Action> = pops.map(Action::Pop).chain(pushes.map(Action::Push)).collect();
            actions.extend(actions.is_empty().then_some(Action::Keep));
            add(step.source, Part { read: step.read, action: Action::Keep, target: step.target, begins }, actions);
        }
        let floor = Cell { symbol: NONE, place: usize::MAX, moves: 0, pushers: Vec::new(), pops: Vec::new() };
        Self {
            pda,
            budget,
            is_traced,
            pushed: vec![FLOOR; parts.len()],
            parts,
            leaving,
            causes: Vec::new(),
            cells: vec![floor],
            place: 0,
            fewest: FxHashMap::default(),
            found: Vec::new(),
            agenda: BinaryHeap::new(),
            work: 0,
            links: 0,
        }
    }

    pub(super) fn read(&mut self, word: &[Symbol]) -> Result<Outcome, Stop> {
        let own_states = self.pda.state_count() as State;
        self.arrive(own_states, FLOOR, 0, Cause { part: NONE, before: NONE, pusher: NONE });
        let (mut visits, mut outcome) = (Vec::new(), Outcome { is_accepted: false, last: NONE, moves: 0 });
        loop {
            self.close(&mut visits)?;
            let own = || visits.iter().filter(|visit| visit.state < own_states);
            let accepts = |visit: &&Visit| self.pda.is_accepting(visit.state, visit.cell == FLOOR);
            let accepting = own().take_while(|_| self.place == word.len()).find(accepts);
            let Some(last) = accepting.or_else(|| own().next()) else { return Ok(outcome) };
            outcome = Outcome { is_accepted: accepting.is_some(), last: last.id, moves: last.moves };
            let next = word.get(self.place).filter(|&&symbol| (symbol as usize) < self.pda.symbol_count);
            let Some(&symbol) = next else { return Ok(outcome) };
            self.place += 1;
            self.fewest.clear();
            self.found.clear();
            for &visit in &visits {
                self.follow(visit, symbol)?;
            }
        }
    }

    /// Follows every part that reads nothing, and gives all visits at this place, the nearest first.
    fn close(&mut self, visits: &mut Vec<Visit>) -> Result<(), Stop> {
        visits.clear();
        loop {
            let next = if self.is_traced { self.agenda.pop().map(|Reverse((_, at))| at) } else { Some(visits.len()) };
            let Some(&visit) = next.and_then(|at| self.found.get(at)) else { return Ok(()) };
            if !self.is_traced || self.fewest[&(visit.state, visit.cell)] == visit.moves {
                visits.push(visit);
                self.follow(visit, EPSILON)?;
            }
        }
    }

    fn follow(&mut self, visit: Visit, read: Symbol) -> Result<(), Stop> {
        for index in 0..self.leaving[visit.state as usize].len() {
            let id = self.leaving[visit.state as usize][index];
            let part = self.parts[id as usize];
            self.work = self.work.saturating_add(1);
            if part.read != read {
                continue;
            }
            let moves = visit.moves.saturating_add(u64::from(self.is_traced && part.begins != NONE));
            let (visit, cause) = (Visit { moves, ..visit }, Cause { part: id, before: visit.id, pusher: NONE });
            match part.action {
                Action::Keep => self.arrive(part.target, visit.cell, moves, cause),
                Action::Push(symbol) => self.push(visit, symbol, cause),
                Action::Pop(symbol) if symbol == self.cells[visit.cell as usize].symbol => {
                    let cell = &mut self.cells[visit.cell as usize];
                    if cell.place == self.place {
                        cell.pops.push((visit, id));
                        self.links += 1;
                    }
                    for index in 0..cell.pushers.len() {
                        self.pop(visit, id, self.cells[visit.cell as usize].pushers[index]);
                    }
                }
                Action::Pop(_) => {}
            }
        }
        // A link or a visit is the size of several small items.
        let kept = self.links.saturating_add(self.found.len()).saturating_mul(8);
        self.budget.items(kept.saturating_add(self.causes.len().saturating_mul(3)))?;
        self.budget.work(self.work)
    }

    fn push(&mut self, visit: Visit, symbol: StackSymbol, cause: Cause) {
        let pushed = &mut self.pushed[cause.part as usize];
        let is_new = self.cells[*pushed as usize].place != self.place;
        if is_new {
            *pushed = self.cells.len() as u32;
            let (pushers, pops) = (Vec::with_capacity(1), Vec::new());
            self.cells.push(Cell { symbol, place: self.place, moves: visit.moves, pushers, pops });
            self.links += 3;
        }
        let cell = *pushed;
        self.cells[cell as usize].pushers.push(visit);
        self.links += 1;
        if is_new {
            self.arrive(self.parts[cause.part as usize].target, cell, visit.moves, cause);
        }
        for index in 0..self.cells[cell as usize].pops.len() {
            let (popper, part) = self.cells[cell as usize].pops[index];
            self.pop(popper, part, visit);
        }
    }

    #[inline]
    fn pop(&mut self, popper: Visit, part: u32, pusher: Visit) {
        let between = popper.moves - self.cells[popper.cell as usize].moves;
        let cause = Cause { part, before: popper.id, pusher: pusher.id };
        self.arrive(self.parts[part as usize].target, pusher.cell, pusher.moves.saturating_add(between), cause);
    }

    #[inline]
    fn arrive(&mut self, state: State, cell: u32, moves: u64, cause: Cause) {
        self.work = self.work.saturating_add(STEPS);
        let mut is_new = false;
        let fewest = self.fewest.entry((state, cell)).or_insert_with(|| {
            is_new = true;
            moves
        });
        if !is_new && *fewest <= moves {
            return;
        }
        *fewest = moves;
        let id = self.causes.len() as u32;
        if self.is_traced {
            self.causes.push(cause);
            self.agenda.push(Reverse((moves, self.found.len())));
        }
        self.found.push(Visit { state, cell, moves, id });
    }
}
