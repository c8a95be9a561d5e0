//! Compares a written automaton with a construction, once it is settled what each state stands for.

use kleene_automata::{Automaton, EPSILON, State, Stop, Symbol, fa};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::checks::built::rules::{Ideal, TRAP, Table};

/// The automaton that is claimed to be built.
pub(crate) struct Work<'a> {
    /// Over the alphabet of the check.
    pub automaton: &'a Automaton,
    /// Whether each state has a transition, or a row in a table.
    pub has_row: Vec<bool>,
    pub is_reached: Vec<bool>,
}

impl<'a> Work<'a> {
    pub(crate) fn new(automaton: &'a Automaton, row_heads: impl Iterator<Item = State>) -> Self {
        let mut has_row: Vec<bool> = automaton.states().map(|state| !automaton.edges(state).is_empty()).collect();
        row_heads.for_each(|state| has_row[state as usize] = true);
        Self { automaton, has_row, is_reached: fa::reachable(automaton) }
    }

    pub(crate) fn labels(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.automaton.symbol_count() as Symbol).chain([EPSILON])
    }

    pub(crate) fn written(&self, cell: Cell) -> Vec<State> {
        match cell {
            Cell::Start => self.automaton.starts().to_vec(),
            Cell::On(state, label) => self.automaton.edges_on(state, label).iter().map(|edge| edge.target).collect(),
        }
    }
}

/// A place where states are entered.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cell {
    Start,
    On(State, Symbol),
}

/// What a written state stands for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stand {
    Unknown,
    /// Its name is wrong, so nothing more is said about it.
    Spoiled,
    For(Ideal),
}

pub(crate) enum Slip {
    Name(State, String),
    /// It stands for the same as this earlier one.
    Twin(State, State),
    Targets(Cell, Mismatch),
    /// The cell is right, but nothing leaves this target of it.
    NoRow(Cell, State),
    Final(State),
    Unreachable(State),
    /// The cell has several targets whose names do not tell which is which.
    Unclear(Cell, State),
}

pub(crate) struct Mismatch {
    pub missing: Vec<Ideal>,
    pub extra: Vec<State>,
    /// All that the cell must have.
    pub needed: Vec<Ideal>,
}

impl Mismatch {
    pub(crate) fn of(table: &mut Table, stands: &[Stand], written: &[State], right: &[Ideal]) -> Result<Self, Stop> {
        table.spend(written.len().saturating_mul(right.len()))?;
        let needed: Vec<Ideal> = right.iter().copied().filter(|&ideal| table.is_needed(ideal)).collect();
        let stand = |state: State| stands[state as usize];
        let fits = |state: State| match stand(state) {
            Stand::Unknown => false,
            Stand::Spoiled => true,
            Stand::For(ideal) => right.contains(&ideal) || (ideal == TRAP && needed.is_empty()),
        };
        let is_there = |ideal| written.iter().any(|&state| [Stand::For(ideal), Stand::Spoiled].contains(&stand(state)));
        let missing = needed.iter().copied().filter(|&ideal| !is_there(ideal)).collect();
        Ok(Self { missing, extra: written.iter().copied().filter(|&state| !fits(state)).collect(), needed })
    }
}

/// `faults` are those of the names.
pub(crate) fn slips(
    work: &Work,
    table: &mut Table,
    stands: &[Stand],
    faults: &[(State, String)],
) -> Result<Vec<Slip>, Stop> {
    let mut slips = of_names(table, stands, faults);
    let mut entries: Vec<Option<Cell>> = vec![None; stands.len()];
    let mut judge = |table: &mut Table, cell: Cell, right: &[Ideal]| {
        let written = work.written(cell);
        let mut found = Mismatch::of(table, stands, &written, right)?;
        if matches!(cell, Cell::On(_, EPSILON)) && right.is_empty() {
            found.extra.clone_from(&written);
        }
        for &state in written.iter().filter(|state| !found.extra.contains(state)) {
            entries[state as usize].get_or_insert(cell);
        }
        let are_unknown = found.extra.iter().all(|&state| stands[state as usize] == Stand::Unknown);
        match (found.missing.len(), found.extra.len()) {
            (0, 0) => {}
            (missing @ 2.., extra) if missing == extra && are_unknown => {
                slips.push(Slip::Unclear(cell, found.extra[0]))
            }
            _ => slips.push(Slip::Targets(cell, found)),
        }
        Ok::<(), Stop>(())
    };
    let starts = table.starts();
    judge(table, Cell::Start, &starts)?;
    let known = |state: State| if let Stand::For(ideal) = stands[state as usize] { Some((state, ideal)) } else { None };
    let mut lacks_row = vec![false; stands.len()];
    for (state, ideal) in work.automaton.states().filter_map(known) {
        for label in work.labels() {
            let right = table.targets(ideal, label)?;
            if work.has_row[state as usize] {
                judge(table, Cell::On(state, label), &right)?;
            } else {
                lacks_row[state as usize] |= right.iter().any(|&target| table.is_needed(target));
            }
        }
    }
    for (state, ideal) in work.automaton.states().filter_map(known) {
        let (entry, is_marked) = (entries[state as usize], work.automaton.is_final(state));
        // A state that only a wrong cell mentions is part of that slip.
        let is_meant = is_marked || entry.is_some() || work.has_row[state as usize];
        match entry.filter(|_| lacks_row[state as usize]) {
            Some(cell) => slips.push(Slip::NoRow(cell, state)),
            None if is_meant && is_marked != table.rules.is_final(table.members(ideal)) => {
                slips.push(Slip::Final(state))
            }
            None => {}
        }
    }
    if slips.is_empty() && !table.rules.allows_unreachable() {
        slips.extend(work.automaton.states().filter(|&state| !work.is_reached[state as usize]).map(Slip::Unreachable));
    }
    Ok(slips)
}

fn of_names(table: &Table, stands: &[Stand], faults: &[(State, String)]) -> Vec<Slip> {
    let (mut slips, mut first, mut doubled) = (Vec::new(), FxHashMap::default(), FxHashSet::default());
    for (&stand, state) in stands.iter().zip(0..) {
        let Stand::For(ideal) = stand else { continue };
        let earlier = *first.entry(ideal).or_insert(state);
        if earlier != state && (ideal != TRAP || table.rules.has_one_trap()) {
            slips.push(Slip::Twin(state, earlier));
            doubled.insert(ideal);
        }
    }
    // What one name lacks is likely in another, which is reported.
    let has_spoiled = stands.contains(&Stand::Spoiled);
    let is_own = |state: State| match stands[state as usize] {
        Stand::For(ideal) => !has_spoiled && !doubled.contains(&ideal),
        _ => true,
    };
    slips.extend(
        faults.iter().filter(|(state, _)| is_own(*state)).map(|(state, fault)| Slip::Name(*state, fault.clone())),
    );
    slips
}
