//! Runs a word: all branches, the one with the fewest moves first.
//!
//! Only the configurations with a choice are stored. Between them a branch runs in stretches that double in length,
//! and the beginning of each stretch is watched for a repeat.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::branch::{Branch, Pause};
use super::machine::Machine;
use super::repeat::{Repeat, watch};
use super::run::{Ending, Limit, Run};
use crate::{Budget, Stop, Symbol};

/// A stretch is watched for this many moves, or for a sixteenth of its length if that is more.
const WATCHED: u64 = 1 << 12;
/// The most moves between two looks at the limits.
const BATCH: u64 = 1 << 16;
/// What a stored branch takes beside its cells, counted in cells.
const BRANCH_CELLS: usize = 48;

/// The choice that a branch last made: the number of its configuration, and the move.
type Origin = Option<(u32, u32)>;

struct Open {
    branch: Branch,
    origin: Origin,
    /// How many moves it had made after that choice.
    began: u64,
}

pub(super) struct Search<'a> {
    machine: &'a Machine,
    budget: &'a Budget,
    /// What is held against [`Budget::work`], where many words share one budget.
    work: Option<&'a mut usize>,
    steps: u64,
    cells: usize,
    /// By their moves, and then in the order in which they came.
    open: BTreeMap<(u64, u64), Open>,
    added: u64,
    numbers: FxHashMap<Box<[u32]>, u32>,
    /// For each configuration with a choice, how it was first reached and after how many moves.
    forks: Vec<(Origin, u64)>,
    /// The other ways from one of them to another.
    links: Vec<(u32, u32)>,
}

impl Machine {
    /// Runs `word`, whose symbols must be in the input alphabet. Fails only if it is cancelled.
    pub fn run(&self, word: &[Symbol], budget: &Budget) -> Result<Run, Stop> {
        Search::new(self, budget, None).run(word)
    }
}

impl<'a> Search<'a> {
    pub(super) fn new(machine: &'a Machine, budget: &'a Budget, work: Option<&'a mut usize>) -> Self {
        let (open, numbers, forks, links) = Default::default();
        Self { machine, budget, work, steps: 0, cells: 0, open, added: 0, numbers, forks, links }
    }

    pub(super) fn run(mut self, word: &[Symbol]) -> Result<Run, Stop> {
        let mut current = Open { branch: Branch::new(self.machine, word), origin: None, began: 0 };
        // The best of the branches that do not accept: one that loops, or else the longest.
        let mut best: Option<(Ending, Open)> = None;
        loop {
            let ending = match current.branch.next(self.machine) {
                Err(Pause::Halt) => Some(Ending::Halts { accepts: self.accepts(&current.branch) }),
                _ if self.steps >= self.budget.max_steps() => {
                    Some(Ending::Stopped(Limit::Steps(self.budget.max_steps())))
                }
                Err(Pause::Choice) => self.fork(&current)?.map(Ending::Stopped),
                Ok(_) => match self.stretch(&mut current)? {
                    None if self.open.is_empty() => continue,
                    None => {
                        self.add(current);
                        current = self.open.pop_first().expect("one was just added").1;
                        continue;
                    }
                    ending => ending,
                },
            };
            let rank = |ending: Ending, open: &Open| (matches!(ending, Ending::Repeats { .. }), open.branch.steps);
            match ending {
                Some(ending @ Ending::Halts { accepts: true }) => return Ok(self.result(ending, &current, word)),
                Some(ending @ Ending::Stopped(_)) => return Ok(self.stopped(ending, &current, word)),
                Some(ending) if best.as_ref().is_none_or(|(old, open)| rank(*old, open) < rank(ending, &current)) => {
                    best = Some((ending, current));
                }
                _ => {}
            }
            let Some((_, next)) = self.open.pop_first() else { return Ok(self.exhausted(best, word)) };
            current = next;
        }
    }

    fn accepts(&self, halted: &Branch) -> bool {
        self.machine.program.halts[halted.state as usize].unwrap_or(self.machine.program.accepts_by_halting)
    }

    fn add(&mut self, open: Open) {
        self.added += 1;
        self.open.insert((open.branch.steps, self.added), open);
    }

    /// A move on one tape costs 10, and an elementary step is worth four of those.
    fn charge(&mut self, cost: u64) -> Result<(), Stop> {
        let Some(work) = &mut self.work else { return self.budget.proceed() };
        **work = work.saturating_add(usize::try_from(cost.div_ceil(40)).unwrap_or(usize::MAX));
        self.budget.work(**work)
    }

    /// Runs it for as many moves as it has made since its last choice. Gives its ending if it repeats or is too large.
    fn stretch(&mut self, Open { branch, began, .. }: &mut Open) -> Result<Option<Ending>, Stop> {
        let (machine, from, tapes) = (self.machine, branch.steps, branch.tapes.len() as u64);
        // Most runs are short, so where nobody will read how soon a loop was found, the first moves are not watched.
        let is_hasty = from == *began && self.work.is_some();
        let length = if is_hasty { 256 } else { (from - *began).max(1) };
        let end = from + length.min(self.budget.max_steps() - self.steps);
        let (most_cells, stored) = (self.budget.max_cells(), branch.stored_cells());
        if !is_hasty {
            let watched = WATCHED.max(length / 16).min(most_cells as u64);
            let repeat = watch(branch, machine, end.min(from + watched));
            self.steps += branch.steps - from;
            self.charge(512 + branch.stored_cells() as u64 + (branch.steps - from) * 48 * tapes)?;
            if let Some(Repeat { since, is_shifted }) = repeat {
                return Ok(Some(Ending::Repeats { since, is_shifted }));
            }
        }
        let price = if machine.is_quick() { 10 } else { tapes * if machine.table.is_empty() { 200 } else { 24 } };
        while branch.steps < end && branch.next(machine).is_ok() && branch.growth() <= most_cells {
            let before = branch.steps;
            branch.advance(machine, end.min(before + BATCH));
            self.steps += branch.steps - before;
            self.charge((branch.steps - before) * price)?;
        }
        if branch.next(machine) != Err(Pause::Halt) && branch.growth() > most_cells {
            return Ok(Some(Ending::Stopped(Limit::Tape(most_cells))));
        }
        if self.open.is_empty() {
            return Ok(None);
        }
        self.cells += branch.stored_cells() - stored;
        Ok(self.crowded().filter(|_| branch.next(machine) != Err(Pause::Halt)).map(Ending::Stopped))
    }

    /// Opens a branch for each move, unless the configuration has come before.
    fn fork(&mut self, Open { branch, origin, .. }: &Open) -> Result<Option<Limit>, Stop> {
        let fresh = self.forks.len() as u32;
        self.charge(512 + 4 * branch.stored_cells() as u64)?;
        let number = *self.numbers.entry(branch.key(self.machine.program.is_one_way)).or_insert(fresh);
        if number != fresh {
            self.links.extend(origin.map(|(from, _)| (from, number)));
            return Ok(None);
        }
        self.forks.push((*origin, branch.steps));
        for id in branch.options(self.machine, usize::MAX) {
            self.charge(1024)?;
            self.cells += branch.stored_cells() + BRANCH_CELLS * branch.tapes.len();
            if let Some(limit) = self.crowded() {
                return Ok(Some(limit));
            }
            let mut next = branch.clone();
            next.make(self.machine, id);
            self.steps += 1;
            self.add(Open { began: next.steps, branch: next, origin: Some((number, id)) });
        }
        Ok(None)
    }

    fn crowded(&self) -> Option<Limit> {
        let most = self.budget.max_cells().saturating_mul(8);
        (self.cells > most).then_some(Limit::Search(most))
    }

    /// A branch that has run ahead of the others may have accepted.
    fn stopped(&self, ending: Ending, current: &Open, word: &[Symbol]) -> Run {
        let has_accepted =
            |open: &&Open| open.branch.next(self.machine) == Err(Pause::Halt) && self.accepts(&open.branch);
        match self.open.values().find(has_accepted) {
            Some(open) => self.result(Ending::Halts { accepts: true }, open, word),
            None => self.result(ending, current, word),
        }
    }

    /// No branch accepts.
    fn exhausted(&self, best: Option<(Ending, Open)>, word: &[Symbol]) -> Run {
        match best {
            Some((ending, open)) if matches!(ending, Ending::Repeats { .. }) || !self.has_circle() => {
                self.result(ending, &open, word)
            }
            _ => {
                let (origin, steps) = self.forks[self.forks.len() - 1];
                let choices = self.choices(origin);
                Run { ending: Ending::Circles, steps, has_choices: true, output: None, choices, seen: word.len() }
            }
        }
    }

    /// Whether some configurations with a choice remain when those that no other leads to are taken away.
    fn has_circle(&self) -> bool {
        if self.links.is_empty() {
            return false;
        }
        let first_ways = (0..).zip(&self.forks).filter_map(|(to, (origin, _))| Some((origin.as_ref()?.0, to)));
        let mut ways: Vec<(u32, u32)> = first_ways.chain(self.links.iter().copied()).collect();
        ways.sort_unstable();
        let mut entering = vec![0u32; self.forks.len()];
        ways.iter().for_each(|&(_, to)| entering[to as usize] += 1);
        let mut free: Vec<u32> = if entering[0] == 0 { vec![0] } else { Vec::new() };
        while let Some(fork) = free.pop() {
            let leaving = ways[ways.partition_point(|&(from, _)| from < fork)..].iter();
            for &(_, to) in leaving.take_while(|&&(from, _)| from == fork) {
                entering[to as usize] -= 1;
                free.extend((entering[to as usize] == 0).then_some(to));
            }
        }
        entering.iter().any(|&count| count > 0)
    }

    fn choices(&self, origin: Origin) -> Vec<u32> {
        let way_back = std::iter::successors(origin, |&(fork, _)| self.forks[fork as usize].0);
        let mut choices: Vec<u32> = way_back.map(|(_, id)| id).collect();
        choices.reverse();
        choices
    }

    fn result(&self, ending: Ending, Open { branch, origin, .. }: &Open, word: &[Symbol]) -> Run {
        let has_choices = !self.forks.is_empty();
        let has_output = matches!(ending, Ending::Halts { accepts } if accepts || !has_choices) && self.work.is_none();
        Run {
            ending,
            steps: branch.steps,
            has_choices,
            output: has_output.then(|| branch.tapes[0].written().1.to_vec()),
            choices: self.choices(*origin),
            seen: if has_choices { word.len() } else { branch.tapes[0].seen().min(word.len()) },
        }
    }
}
