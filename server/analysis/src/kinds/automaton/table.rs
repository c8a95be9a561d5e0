//! Reads the rows of a transition table.

use kleene_automata::State;
use kleene_syntax::table::{Row, RowHead, is_ruled_line};
use kleene_syntax::{Braces, Problem, Span, Statement, StatementKind, check_commas, cite, plain_word, values};
use rustc_hash::FxHashSet;

use crate::kinds::automaton::column_heads::{self, Mark};
use crate::kinds::automaton::labels::{Label, Transitions};
use crate::reading::body::Body;
use crate::reading::lines::{Lines, Parts};
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::reading::states::States;

/// A line of a block with a table in it.
pub(crate) enum Line {
    /// The cells that name the columns.
    Head {
        row: Row,
        cells: Vec<Span>,
        has_rows: bool,
    },
    Row(Row),
    /// Plain transitions, one on each line.
    Run(Span),
    /// The `|---|` under a head.
    Ruled(Span),
    Other(Span),
}

impl Line {
    #[inline]
    pub(crate) fn record(&self, lines: &mut Lines) {
        match self {
            Self::Head { row, .. } | Self::Row(row) => lines.add(row.span, || Parts::Row(row.clone())),
            Self::Ruled(line) => lines.add(*line, || Parts::Ruled),
            Self::Run(line) | Self::Other(line) => lines.add(*line, || Parts::Transitions),
        }
    }
}

/// How far below its head the first row of a table may stand.
const LOOKED_AT: usize = 20;

pub(crate) fn lines<'a>(body: &'a Body) -> impl Iterator<Item = Line> + 'a {
    let text = body.text;
    let has_bars = text.contains('|');
    let mut rest = body.lines_and_runs();
    let mut has_head = false;
    std::iter::from_fn(move || {
        let Statement { kind, span: line } = rest.next()?;
        if kind == StatementKind::Run {
            return Some(Line::Run(line));
        }
        if !has_bars {
            return Some(Line::Other(line));
        }
        if is_ruled_line(line.of(text)) {
            return Some(Line::Ruled(line));
        }
        let Some(row) = Row::parse(text, line) else { return Some(Line::Other(line)) };
        let has_empty_corner = row.cells.first().is_none_or(|cell| cell.is_empty());
        if has_head && !has_empty_corner {
            return Some(Line::Row(row));
        }
        has_head = true;
        // Over rows without outer bars, the bar that starts the head is the one after its empty corner.
        let next_row = rest
            .clone()
            .map(|line| line.span)
            .filter(|line| !is_ruled_line(line.of(text)))
            .take(LOOKED_AT)
            .find_map(|line| Row::parse(text, line));
        let has_rows = next_row.is_some();
        let lacks_corner = row.has_left_bar && !has_empty_corner && next_row.is_some_and(|next| !next.has_left_bar);
        let cells = row.cells.iter().skip(usize::from(!lacks_corner)).copied().collect();
        Some(Line::Head { row, cells, has_rows })
    })
}

/// The labels of each column. A column whose head cannot be read has none.
pub(crate) struct Columns {
    labels: Vec<Vec<(Label, Span)>>,
    /// The columns that say yes or no, by their places.
    marks: Vec<(usize, Mark)>,
    /// Whether each row is a source, its symbols and their targets.
    lists_triples: bool,
    /// Whether a row was too long. The head is the likely cause, so one message does for all rows.
    is_too_short: bool,
    /// The symbols at the head. Each row has an entry for each, even a row that stops short.
    symbols: usize,
    /// Those of the cell that was read last.
    targets: Vec<(State, Span)>,
}

/// The labels in a cell, which stands at `place`.
fn labels(reader: &mut Reader, transitions: &mut Transitions, cell: Span, place: &str) -> Vec<(Label, Span)> {
    if cell.is_empty() {
        reader.findings.problem(Problem::syntax(cell, format!("expected a symbol {place}, or `ε`")));
    }
    let atoms =
        values(reader.text, &[cell], Braces::Set).and_then(|atoms| check_commas(reader.text, &atoms).map(|()| atoms));
    let atoms =
        atoms.map_err(|problem| Problem { message: format!("{}; symbols stand {place}", problem.message), ..problem });
    let atoms = reader.findings.unless_problem(atoms).unwrap_or_default();
    atoms.into_iter().filter_map(|atom| Some((transitions.label(reader, atom)?, atom.span))).collect()
}

impl Columns {
    pub(crate) fn read(
        reader: &mut Reader,
        body: &Body,
        states: &States,
        transitions: &mut Transitions,
        cells: &[Span],
    ) -> Self {
        let text = reader.text;
        let named = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let cells = &cells[..named];
        let is_free = |cell: &Span| !reader.declares(cell.of(text));
        let lists_triples = cells.iter().all(is_free) && column_heads::lists_triples(text, cells);
        let mark = |(place, cell): (usize, &Span)| {
            let mark = Mark::of(cell.of(text)).filter(|_| is_free(cell))?;
            let below = lines(body)
                .filter_map(|line| if let Line::Row(row) = line { row.cells.get(place + 1).copied() } else { None });
            let mut answers = below.filter(|below| below.start > cell.end).map(|below| below.of(text));
            answers
                .all(|answer| column_heads::says_yes(answer).is_some() && !states.is_known(answer))
                .then_some((place, mark))
        };
        let marks: Vec<_> = cells.iter().enumerate().take(LOOKED_AT).filter_map(mark).collect();
        let column = |(place, &cell): (usize, &Span)| {
            if lists_triples || marks.iter().any(|&(marked, _)| marked == place) {
                return Vec::new();
            }
            labels(reader, transitions, column_heads::symbols_in(text, cell), "at the head of this column")
        };
        let mut labels: Vec<Vec<(Label, Span)>> = cells.iter().enumerate().map(column).collect();
        let mut seen = FxHashSet::default();
        let is_repeated = |(label, _): &&(Label, Span)| matches!(label, Label::One(symbol) if !seen.insert(*symbol));
        if let Some(&(_, span)) = labels.iter().flatten().find(is_repeated).filter(|_| !reader.findings.is_fatal) {
            reader
                .findings
                .problem(Problem::syntax(span, format!("{} heads an earlier column too", cite(span.of(reader.text)))));
            labels.iter_mut().for_each(Vec::clear);
        }
        let size = |(label, _): &(Label, Span)| match label {
            Label::Several(symbols) | Label::AllBut(symbols) => symbols.len().max(1),
            Label::One(_) | Label::Other => 1,
        };
        let symbols = labels.iter().map(|column| column.iter().map(size).sum::<usize>().max(1)).sum();
        Self { labels, marks, lists_triples, is_too_short: false, symbols, targets: Vec::new() }
    }

    pub(crate) fn read_row(
        &mut self,
        reader: &mut Reader,
        states: &mut States,
        transitions: &mut Transitions,
        row: &Row,
    ) {
        let text = reader.text;
        let Some(head) = reader.findings.unless_problem(RowHead::parse(text, row.cells[0], states.braces)) else {
            return;
        };
        let source = states.mention(reader, &head.state.name(text), head.state.span, true);
        let marked = |mark: Span| mark.min(head.state.span).to(mark.max(head.state.span));
        states.starts.extend(head.start_mark.map(|mark| (source, marked(mark))));
        states.finals.extend(head.final_mark.map(|_| source));
        head.start_mark.into_iter().chain(head.final_mark).for_each(|mark| reader.mentions.add(mark, Role::Operator));
        if !transitions.has_room_for_row(reader, self.symbols, head.state.span) {
            return;
        }
        for &(place, mark) in &self.marks {
            let Some(&cell) =
                row.cells.get(place + 1).filter(|cell| column_heads::says_yes(cell.of(text)) == Some(true))
            else {
                continue;
            };
            match mark {
                Mark::Start => states.starts.push((source, cell)),
                Mark::Final => states.finals.push(source),
            }
        }
        if self.lists_triples {
            let cell = row.cells.get(1).copied().unwrap_or(Span::at(row.span.end));
            self.labels[1] = labels(reader, transitions, cell, "in the second cell of the row");
        }
        let targets = &mut self.targets;
        for (place, column) in self.labels.iter().enumerate() {
            if (self.lists_triples && place == 0) || self.marks.iter().any(|&(marked, _)| marked == place) {
                continue;
            }
            let cell = row.cells.get(place + 1).filter(|cell| !matches!(cell.of(text), "-" | "--"));
            targets.clear();
            if let Some(word) = cell.and_then(|&cell| plain_word(text, cell)) {
                targets.push((states.mention(reader, word.span.of(text), word.span, false), word.span));
            } else if let Some(&cell) = cell {
                let atoms = reader.findings.unless_problem(values(text, &[cell], states.braces)).unwrap_or_default();
                targets.extend(atoms.into_iter().filter_map(|atom| Some((states.target(reader, atom)?, atom.span))));
            }
            column.iter().for_each(|(label, span)| transitions.add(reader, source, label, *span, targets));
        }
        for (place, &cell) in
            row.cells.iter().enumerate().skip(self.labels.len() + 1).filter(|(_, cell)| !cell.is_empty())
        {
            if place == self.labels.len() + 1 && cell.of(text).eq_ignore_ascii_case("F") {
                states.finals.push(source);
                reader.mentions.add(cell, Role::Operator);
            } else if !std::mem::replace(&mut self.is_too_short, true) {
                let message = format!(
                    "{} stands in a column with no symbol at its head, where only `F` may; the head's first cell is the one above the states",
                    cite(cell.of(text))
                );
                return reader.findings.problem(Problem::syntax(cell, message));
            }
        }
    }
}
