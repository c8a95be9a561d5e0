//! Reads the rows of a transition table.

use kleene_syntax::table::{Row, RowHead, is_ruled_line};
use kleene_syntax::{Braces, Problem, Span, cite, values};

use super::labels::{Label, Transitions};
use super::states::States;
use super::{Body, Reader, Role};

/// A line of a block with a table in it.
pub(super) enum Line {
    /// The cells that name the columns.
    Head(Vec<Span>),
    Row(Row),
    Other(Span),
}

/// The lines of the block, less the `|---|` rows.
pub(super) fn lines<'a>(body: &'a Body) -> impl Iterator<Item = Line> + 'a {
    let text = body.text;
    let has_bars = text.contains('|');
    let mut rest = body.lines();
    let mut has_head = false;
    std::iter::from_fn(move || {
        loop {
            let line = rest.next()?;
            if !has_bars {
                return Some(Line::Other(line));
            }
            if is_ruled_line(line.of(text)) {
                continue;
            }
            let Some(mut row) = Row::parse(text, line) else { return Some(Line::Other(line)) };
            let has_empty_corner = row.cells.first().is_none_or(|cell| cell.is_empty());
            if has_head && !has_empty_corner {
                return Some(Line::Row(row));
            }
            has_head = true;
            // Over rows without outer bars, the bar that starts the head is the one after its empty corner.
            let next_row =
                rest.clone().find(|line| !is_ruled_line(line.of(text))).and_then(|line| Row::parse(text, line));
            let lacks_corner = row.has_left_bar && !has_empty_corner && next_row.is_some_and(|next| !next.has_left_bar);
            if !lacks_corner && !row.cells.is_empty() {
                row.cells.remove(0);
            }
            return Some(Line::Head(row.cells));
        }
    })
}

/// The labels of each column. A column whose head cannot be read has none.
#[derive(Default)]
pub(super) struct Columns(Vec<Vec<(Label, Span)>>);

impl Columns {
    pub(super) fn read(reader: &mut Reader, transitions: &mut Transitions, cells: &[Span]) -> Self {
        let named = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let column = |&cell: &Span| {
            if cell.is_empty() {
                reader.findings.problem(Problem::syntax(cell, "expected a symbol at the head of this column, or `ε`"));
            }
            let atoms = values(reader.text, &[cell], Braces::Set).map_err(|problem| Problem {
                message: format!("{}; the first row of a table lists its symbols", problem.message),
                ..problem
            });
            let atoms = reader.findings.unless_problem(atoms).unwrap_or_default();
            atoms.into_iter().filter_map(|atom| Some((transitions.label(reader, atom)?, atom.span))).collect()
        };
        Self(cells[..named].iter().map(column).collect())
    }

    pub(super) fn read_row(&self, reader: &mut Reader, states: &mut States, transitions: &mut Transitions, row: &Row) {
        let text = reader.text;
        let Some(head) = reader.findings.unless_problem(RowHead::parse(text, row.cells[0], states.braces)) else {
            return;
        };
        let source = states.mention(reader, &head.state.name(text), head.state.span, true);
        states.starts.extend(head.start_mark.map(|mark| (source, mark.to(head.state.span))));
        states.finals.extend(head.final_mark.map(|_| source));
        head.start_mark.into_iter().chain(head.final_mark).for_each(|mark| reader.mentions.add(mark, Role::Operator));
        for (place, column) in self.0.iter().enumerate() {
            let cell = row.cells.get(place + 1).filter(|cell| !matches!(cell.of(text), "-" | "--"));
            let atoms = cell.and_then(|&cell| reader.findings.unless_problem(values(text, &[cell], states.braces)));
            let targets: Vec<_> = atoms
                .into_iter()
                .flatten()
                .filter_map(|atom| Some((states.target(reader, atom)?, atom.span)))
                .collect();
            column.iter().for_each(|(label, span)| transitions.add(reader, source, label, *span, &targets));
        }
        for (place, &cell) in row.cells.iter().enumerate().skip(self.0.len() + 1).filter(|(_, cell)| !cell.is_empty()) {
            if place == self.0.len() + 1 && cell.of(text).eq_ignore_ascii_case("F") {
                states.finals.push(source);
                reader.mentions.add(cell, Role::Operator);
            } else {
                let message =
                    format!("{} stands in a column with no symbol at its head; only `F` may", cite(cell.of(text)));
                return reader.findings.problem(Problem::syntax(cell, message));
            }
        }
    }
}
