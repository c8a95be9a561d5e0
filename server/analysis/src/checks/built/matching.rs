//! Settles what each written state stands for: by its name, or else by walking from the start.

use std::collections::VecDeque;

use kleene_automata::{EPSILON, State, Stop};
use rustc_hash::FxHashSet;

use crate::checks::built::rules::{Ideal, Sureness, TRAP, Table};
use crate::checks::built::slips::{Cell, Mismatch, Slip, Stand, Work, slips};
use crate::object::names::Names;

/// How many cells the further walks may look at, in all.
const MOST_RETRIED: usize = 200_000;
/// How many cells a walk may take for wrong.
const MOST_AMENDED: usize = 3;

/// One reading of the written automaton, and what is wrong under it.
pub(crate) struct Matching {
    pub stands: Vec<Stand>,
    pub slips: Vec<Slip>,
    /// The lower, the likelier it is what the author meant.
    pub cost: usize,
    /// The cells by which the walk has matched a state.
    trusted: Vec<Cell>,
}

/// What the names of the written states say under one variant of a construction.
pub(crate) struct Naming {
    named: Vec<Stand>,
    faults: Vec<(State, String)>,
    /// Whether the names are meant to say what their states stand for.
    is_meant: bool,
    /// How many of them do so, if they are.
    pub understood: usize,
}

impl Naming {
    pub(crate) fn of(names: &Names, table: &mut Table) -> Result<Self, Stop> {
        let (mut named, mut faults, mut sureness) = (Vec::new(), Vec::new(), Sureness::Chance);
        for (name, state) in names.iter().zip(0..) {
            table.spend(name.len())?;
            let Some(said) = table.rules.read(name)? else {
                named.push(Stand::Unknown);
                continue;
            };
            named.push(said.members.map_or(Stand::Spoiled, |members| Stand::For(table.intern(members))));
            faults.extend(said.fault.map(|fault| (state, fault)));
            sureness = sureness.max(said.sureness);
        }
        let silent = named.iter().filter(|&&stand| stand == Stand::Unknown).count();
        // One name that says nothing may be that of the trap.
        let is_meant = sureness == Sureness::Sure || (sureness == Sureness::Likely && silent < 2 && !is_serial(names));
        let understood = named.iter().filter(|stand| is_meant && matches!(stand, Stand::For(_))).count();
        Ok(Self { named, faults, is_meant, understood })
    }

    /// The likeliest reading of the automaton.
    pub(crate) fn matching(&self, work: &Work, table: &mut Table) -> Result<Matching, Stop> {
        let by_names = Walker { work, named: &self.named, faults: &self.faults }.best(table)?;
        let nameless = vec![Stand::Unknown; self.named.len()];
        if self.is_meant || by_names.cost == 0 || self.named == nameless {
            return Ok(by_names);
        }
        let by_walking = Walker { work, named: &nameless, faults: &[] }.best(table)?;
        Ok(if by_walking.cost < by_names.cost { by_walking } else { by_names })
    }
}

/// Among the states `0` to `12`, the last is no set.
fn is_serial(names: &Names) -> bool {
    let is_in_range = |name: &str| name.parse().is_ok_and(|number: usize| number <= names.len());
    names.len() >= 10 && names.iter().all(is_in_range)
}

struct Walker<'a> {
    work: &'a Work<'a>,
    named: &'a [Stand],
    faults: &'a [(State, String)],
}

impl Walker<'_> {
    /// A wrong cell on the way matches its target wrongly, and all behind it. So the walk is tried with each cell amended.
    fn best(&self, table: &mut Table) -> Result<Matching, Stop> {
        let (states, mut amended) = (self.work.automaton.states(), Vec::new());
        let mut best = self.walk(table, &amended)?;
        let cells = self.named.len().saturating_mul(1 + self.work.automaton.symbol_count());
        let mut walks_left = if self.named.contains(&Stand::Unknown) { MOST_RETRIED / cells.max(1) } else { 0 };
        while best.cost > 2 && amended.len() < MOST_AMENDED {
            let wrong =
                best.slips.iter().filter_map(|slip| if let Slip::Targets(cell, _) = slip { Some(*cell) } else { None });
            let suspects: Vec<Cell> = best.trusted.iter().copied().chain(wrong).collect();
            // The likeliest come first: what a cell was meant to lead to may have no other way in.
            let are_reached =
                |wanted: bool| states.clone().filter(move |&state| self.work.is_reached[state as usize] == wanted);
            let meant = [None].into_iter().chain(are_reached(false).chain(are_reached(true)).map(Some));
            let amendments = meant.flat_map(|state| suspects.iter().map(move |&cell| (cell, state)));
            let mut choice = None;
            for amendment in amendments.take(walks_left) {
                walks_left -= 1;
                let other = self.walk(table, &[&amended[..], &[amendment]].concat())?;
                if other.cost < best.cost {
                    (best, choice) = (other, Some(amendment));
                }
            }
            let Some(amendment) = choice else { break };
            amended.push(amendment);
        }
        Ok(best)
    }

    /// Each cell in `amended` is taken to lead to the state beside it, or nowhere.
    fn walk(&self, table: &mut Table, amended: &[(Cell, Option<State>)]) -> Result<Matching, Stop> {
        let written = |cell: Cell| match amended.iter().find(|(other, _)| *other == cell) {
            Some(&(_, state)) => Vec::from_iter(state),
            None => self.work.written(cell),
        };
        let ideals =
            self.named.iter().filter_map(|stand| if let Stand::For(ideal) = stand { Some(*ideal) } else { None });
        let mut walk = Walk { stands: self.named.to_vec(), taken: ideals.collect(), trusted: Vec::new() };
        let mut goes_on = self.named.contains(&Stand::Unknown);
        while goes_on {
            let (before, starts) = (walk.trusted.len(), table.starts());
            walk.enter(table, Cell::Start, &written(Cell::Start), &starts)?;
            let is_known = |&state: &State| walk.stands[state as usize] != Stand::Unknown;
            let mut waiting: VecDeque<State> = self.work.automaton.states().filter(is_known).collect();
            while let Some(state) = waiting.pop_front() {
                let Stand::For(ideal) = walk.stands[state as usize] else { continue };
                for label in self.work.labels() {
                    let (cell, right) = (Cell::On(state, label), table.targets(ideal, label)?);
                    waiting.extend(walk.enter(table, cell, &written(cell), &right)?);
                }
            }
            // Among several targets, one that is matched now may single out another.
            goes_on = walk.trusted.len() > before && !table.rules.is_deterministic();
        }
        let Walk { stands, trusted, .. } = walk;
        let mut slips = slips(self.work, table, &stands, self.faults)?;
        let is_lost =
            |state: usize| stands[state] == Stand::Unknown && (self.work.is_reached[state] || !slips.is_empty());
        let mut cost = 2 * slips.len() + (0..stands.len()).filter(|&state| is_lost(state)).count();
        if let Some(place) = slips.iter().position(|slip| matches!(slip, Slip::Unclear(..))) {
            cost += 2 * stands.len();
            slips = vec![slips.swap_remove(place)];
        }
        Ok(Matching { stands, slips, cost, trusted })
    }
}

struct Walk {
    stands: Vec<Stand>,
    taken: FxHashSet<Ideal>,
    trusted: Vec<Cell>,
}

impl Walk {
    /// Matches the one unknown target of a cell with the one state that the cell lacks, and gives it.
    fn enter(
        &mut self,
        table: &mut Table,
        cell: Cell,
        written: &[State],
        right: &[Ideal],
    ) -> Result<Option<State>, Stop> {
        let mut unknown = written.iter().copied().filter(|&state| self.stands[state as usize] == Stand::Unknown);
        let (Some(state), None) = (unknown.next(), unknown.next()) else { return Ok(None) };
        let found = Mismatch::of(table, &self.stands, written, right)?;
        let ideal = match found.missing[..] {
            [ideal] => ideal,
            [] if found.needed.is_empty() && !matches!(cell, Cell::On(_, EPSILON)) => TRAP,
            _ => return Ok(None),
        };
        if !self.taken.insert(ideal) && (ideal != TRAP || table.rules.has_one_trap()) {
            return Ok(None);
        }
        self.stands[state as usize] = Stand::For(ideal);
        self.trusted.push(cell);
        Ok(Some(state))
    }
}
