//! A construction as a student writes it down, and the slips in doing so.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::models::{Construction, SYMBOLS, Set};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Start,
    Final(usize),
    Cell(usize, usize),
}

#[derive(Clone)]
pub(super) struct Sheet {
    pub states: Vec<Set>,
    starts: Vec<usize>,
    finals: Vec<bool>,
    cells: Vec<[Vec<usize>; 2]>,
    dropped_row: Option<usize>,
    pub slip: Option<Place>,
}

impl Sheet {
    /// The states that the start and `more` reach.
    pub(super) fn of(construction: &Construction, more: Vec<Set>, has_trap: bool) -> Self {
        let mut states: Vec<Set> = Vec::new();
        let ids = |states: &mut Vec<Set>, sets: Vec<Set>, has_trap: bool| -> Vec<usize> {
            let id = |set: Set| {
                states.iter().position(|known| *known == set).unwrap_or_else(|| {
                    states.push(set);
                    states.len() - 1
                })
            };
            sets.into_iter().filter(|set| has_trap || !set.is_empty()).map(id).collect()
        };
        let starts = ids(&mut states, construction.starts.clone(), true);
        ids(&mut states, more, has_trap);
        let mut cells = Vec::new();
        while let Some(set) = states.get(cells.len()).cloned() {
            cells.push([0, 1].map(|symbol| ids(&mut states, (construction.targets)(&set, symbol), has_trap)));
        }
        let finals = states.iter().map(|set| (construction.is_final)(set)).collect();
        Self { states, starts, finals, cells, dropped_row: None, slip: None }
    }

    /// In how many places it differs from a construction.
    pub(super) fn distance(&self, from: &Construction) -> usize {
        let rows = (0..self.states.len()).filter(|&row| self.dropped_row != Some(row));
        let places = rows.flat_map(|row| [Place::Cell(row, 0), Place::Cell(row, 1), Place::Final(row)]);
        places.chain([Place::Start]).filter(|&place| self.differs(from, place)).count()
    }

    fn differs(&self, from: &Construction, place: Place) -> bool {
        let live = |sets: Vec<&Set>| sets.into_iter().filter(|set| !set.is_empty()).cloned().collect::<BTreeSet<_>>();
        let (written, right) = match place {
            Place::Start => (&self.starts, from.starts.clone()),
            Place::Cell(row, symbol) => (&self.cells[row][symbol], (from.targets)(&self.states[row], symbol)),
            Place::Final(row) => return self.finals[row] != (from.is_final)(&self.states[row]),
        };
        live(written.iter().map(|&id| &self.states[id]).collect()) != live(right.iter().collect())
    }

    /// Whether the slip has put there what each of the common variants has. A missing mark says nothing.
    pub(super) fn slip_is_commonly_right(&self, variants: &[Construction]) -> bool {
        let is_written =
            |place: &Place| !self.has_dropped_row() && !matches!(*place, Place::Final(row) if !self.finals[row]);
        let mut common = variants.iter().filter(|variant| variant.is_common);
        self.slip
            .filter(is_written)
            .is_some_and(|place| !variants.is_empty() && common.all(|it| !self.differs(it, place)))
    }

    /// `None` if the slip that was drawn would be none.
    pub(super) fn with_slip(&self, random: &mut Rng, is_table: bool) -> Option<Self> {
        let mut sheet = self.clone();
        let (row, symbol, other) =
            (random.usize(..self.states.len()), random.usize(..2), random.usize(..self.states.len()));
        let is_live = |id: &usize| !self.states[*id].is_empty();
        let cell = &mut sheet.cells[row][symbol];
        sheet.slip = Some(match random.u8(..8) {
            0 if !self.starts.contains(&other) => {
                sheet.starts[0] = other;
                Place::Start
            }
            1 | 2 => {
                sheet.finals[row] ^= true;
                Place::Final(row)
            }
            3 => {
                let mut entering = (0..self.states.len()).flat_map(|id| [(id, 0), (id, 1)]);
                let (source, symbol) =
                    entering.find(|&(id, symbol)| id != row && self.cells[id][symbol].contains(&row))?;
                let leads_on = self.cells[row].iter().flatten().any(is_live);
                (leads_on && !self.starts.contains(&row)).then_some(())?;
                (sheet.dropped_row, sheet.finals[row]) = (Some(row), false);
                Place::Cell(source, symbol)
            }
            4 if is_table || cell.len() > 1 => {
                cell.pop().filter(is_live)?;
                Place::Cell(row, symbol)
            }
            _ => {
                let old = cell.pop();
                (!self.cells[row][symbol].contains(&other) && old.iter().chain([&other]).any(is_live)).then_some(())?;
                cell.push(other);
                Place::Cell(row, symbol)
            }
        });
        Some(sheet)
    }

    /// The reachable rows, with the states numbered as they are met.
    pub(super) fn shape(&self) -> Vec<(bool, [Option<usize>; 2])> {
        let (mut met, mut rows) = (self.starts.clone(), Vec::new());
        while let Some(&row) = met.get(rows.len()) {
            let number = |symbol: usize| {
                let target = *self.cells[row][symbol].first()?;
                met.extend((!met.contains(&target)).then_some(target));
                met.iter().position(|&state| state == target)
            };
            rows.push((self.finals[row], [0, 1].map(number)));
        }
        rows
    }

    pub(super) fn has_dropped_row(&self) -> bool {
        self.dropped_row.is_some()
    }

    /// The lines under the header, with the slip between `«` and `»`.
    pub(super) fn text(&self, names: &[String], is_table: bool) -> String {
        let at = |place: Place, text: String| if self.slip == Some(place) { format!("«{text}»") } else { text };
        let listed = |ids: &[usize]| ids.iter().map(|&id| &*names[id]).collect::<Vec<_>>().join(", ");
        let rows = (0..self.states.len()).filter(|&row| self.dropped_row != Some(row));
        if is_table {
            let line = |row: usize| {
                let marks = [(self.starts.contains(&row), "-> "), (self.finals[row], "* ")];
                let head: String =
                    marks.iter().filter(|mark| mark.0).map(|mark| mark.1).chain([&*names[row]]).collect();
                let head = at(Place::Final(row), if row == self.starts[0] { at(Place::Start, head) } else { head });
                let cells = [0, 1].map(|symbol| format!("| {} |", listed(&self.cells[row][symbol])));
                let first = at(Place::Cell(row, 0), cells[0].clone());
                let first = if self.slip == Some(Place::Cell(row, 1)) {
                    format!("{}«|", &first[..first.len() - 1])
                } else {
                    first
                };
                let end = if self.slip == Some(Place::Cell(row, 1)) { "»" } else { "" };
                format!("  | {head} {first}{}{end}\n", &cells[1][1..])
            };
            return format!("  | | a | b |\n{}", rows.map(line).collect::<String>());
        }
        let finals: Vec<usize> = (0..self.states.len()).filter(|&row| self.finals[row]).collect();
        let finals = format!("final: {}", if finals.is_empty() { "{}".into() } else { listed(&finals) });
        let is_final_slip = matches!(self.slip, Some(Place::Final(_)));
        let mut text = format!("  {}\n", at(Place::Start, format!("start: {}", listed(&self.starts))));
        for (row, symbol) in
            rows.flat_map(|row| [(row, 0), (row, 1)]).filter(|&(row, a)| !self.cells[row][a].is_empty())
        {
            let targets = at(Place::Cell(row, symbol), listed(&self.cells[row][symbol]));
            text += &format!("  {} {} -> {targets}\n", names[row], SYMBOLS[symbol]);
        }
        let finals = finals.replace(": {}", ":");
        text + &if is_final_slip { format!("  «{finals}»\n") } else { format!("  {finals}\n") }
    }

    /// Whether each state is the source of a transition, so that a list shows it as a table does.
    pub(super) fn fits_a_list(&self) -> bool {
        self.cells.iter().all(|row| row.iter().any(|cell| !cell.is_empty()))
    }
}
