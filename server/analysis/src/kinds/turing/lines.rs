//! The moves on the lines and in the tables of a block, as they are typed.

use kleene_syntax::table::{Row, RowHead, is_ruled_line};
use kleene_syntax::turing::{self, Moves, Tuple};
use kleene_syntax::{Braces, Key, Problem, Span, cite};

use crate::kinds::turing::keys::KEYS;
use crate::reading::line_fixes::with_line_fixes;
use crate::reading::lines::Parts;
use crate::reading::reader::Reader;
use crate::wording::phrase;

/// The words at the heads of the columns with the symbol read, the next state, the symbol written and the direction.
const HEADS: [&[&str]; 4] = [
    &["read", "reads", "input", "symbol", "current symbol", "read symbol", "input symbol", "tape symbol"],
    &["next", "next state", "new state", "to", "target"],
    &["write", "writes", "output", "new symbol", "write symbol"],
    &["move", "direction", "shift", "head"],
];

pub(crate) struct Typed {
    pub moves: Moves,
    /// The line or cell that says nothing else.
    pub own: Option<Span>,
}

#[derive(Default)]
pub(crate) struct TypedLines {
    pub list: Vec<Typed>,
    pub row_heads: Vec<RowHead>,
}

enum Columns {
    /// What each column reads.
    Symbols(Vec<Vec<Tuple>>),
    /// Each row is one move, whose parts are in these cells, in the order of [`HEADS`].
    Parts([usize; 4]),
}

impl Columns {
    fn read(reader: &mut Reader, cells: &[Span]) -> Self {
        let text = reader.text;
        let place = |words: &[&str]| cells.iter().position(|cell| words.contains(&&*cell.of(text).to_lowercase()));
        if let ([Some(read), Some(next), Some(write), Some(way)], 4) = (HEADS.map(place), cells.len()) {
            return Self::Parts([read, next, write, way].map(|place| place + 1));
        }
        let named = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let reads = |&cell: &Span| reader.findings.unless_problem(turing::reads(text, cell)).unwrap_or_default();
        Self::Symbols(cells[..named].iter().map(reads).collect())
    }

    fn width(&self) -> usize {
        if let Self::Symbols(columns) = self { columns.len() } else { HEADS.len() }
    }
}

/// A line that is no move may be a tuple or a misspelled key.
fn with_fixes(text: &str, problem: Problem, line: Span) -> Problem {
    let (name, parts) = line.of(text).split_once('=').unwrap_or_default();
    if !name.contains(['(', ',', '>']) && parts.trim_start().starts_with('(') && parts.matches(',').count() >= 4 {
        let message = "a `tm` has keys in the place of a tuple: \
                       `states`, `alphabet`, `tape_alphabet`, `start`, `blank`, `final` and `reject`";
        return Problem::syntax(line, message).with_fix("Make the line a comment", Span::at(line.start), "# ");
    }
    let Some((word, _)) =
        line.of(text).split_once(':').filter(|(word, _)| !word.trim_end().contains([' ', '(', '>', '→']))
    else {
        return with_line_fixes(text, problem, line);
    };
    let name = line.until(line.start + word.len() as u32).trimmed(text);
    let known = KEYS.iter().map(|key| key.name()).chain(Key::ALL.map(Key::as_str));
    let problem = Problem::syntax(name, format!("{} is no key of a Turing machine", cite(name.of(text))));
    phrase::nearest(name.of(text), known)
        .into_iter()
        .fold(problem, |problem, key| problem.with_fix(format!("Change to {key}"), name, key))
}

impl TypedLines {
    pub(crate) fn read(reader: &mut Reader, lines: &[Span]) -> Self {
        let (text, mut found, mut columns) = (reader.text, Self::default(), None);
        for (index, &line) in lines.iter().enumerate() {
            if is_ruled_line(line.of(text)) {
                reader.lines.add(line, || Parts::Ruled);
            } else if let Some(row) = Row::parse(text, line).filter(|row| !row.cells.is_empty()) {
                match columns.as_ref().filter(|_| !row.cells[0].is_empty()) {
                    Some(columns) => found.row(reader, columns, &row),
                    None => {
                        // Over rows without outer bars, the bar that starts the head is the one after its empty corner.
                        let next = lines[index + 1..].iter().find(|line| !is_ruled_line(line.of(text)));
                        let is_bare = next.is_some_and(|next| !next.of(text).starts_with('|'));
                        let lacks_corner = row.has_left_bar && !row.cells[0].is_empty() && is_bare;
                        columns = Some(Columns::read(reader, &row.cells[usize::from(!lacks_corner)..]));
                    }
                }
                reader.lines.add(line, || Parts::Row(row));
            } else {
                reader.lines.add(line, || Parts::Transitions);
                let parsed = turing::moves(text, line).map_err(|problem| with_fixes(text, problem, line));
                let list = reader.findings.unless_problem(parsed).unwrap_or_default();
                let own = (list.len() == 1).then_some(line);
                found.list.extend(list.into_iter().map(|moves| Typed { moves, own }));
            }
        }
        found
    }

    fn row(&mut self, reader: &mut Reader, columns: &Columns, row: &Row) {
        let text = reader.text;
        let Some(mut head) = reader.findings.unless_problem(RowHead::parse(text, row.cells[0], Braces::Set)) else {
            return;
        };
        let cell = |place: usize| row.cells.get(place).copied().unwrap_or(Span::at(row.span.end));
        let mut add = |reads: Result<Vec<Tuple>, Problem>, cells: &[Span], own: Span| {
            let moves = reads.and_then(|reads| Ok(Moves::new(head.state, reads, turing::effects(text, cells)?)));
            self.list.extend(reader.findings.unless_problem(moves).map(|moves| Typed { moves, own: Some(own) }));
        };
        match columns {
            Columns::Symbols(columns) => {
                for (reads, &cell) in columns.iter().zip(&row.cells[1..]).filter(|(_, cell)| !cell.is_empty()) {
                    add(Ok(reads.clone()), &[cell], cell);
                }
            }
            Columns::Parts(places) if places.iter().all(|&place| matches!(cell(place).of(text), "" | "-")) => {}
            Columns::Parts([read, rest @ ..]) => add(turing::reads(text, cell(*read)), &rest.map(cell), row.span),
        }
        match row.cells.iter().skip(columns.width() + 1).find(|cell| !cell.is_empty()) {
            Some(&mark) if mark.of(text).eq_ignore_ascii_case("F") => head.final_mark = Some(mark),
            Some(&extra) => {
                let message = format!("{} stands in a column with no symbol at its head", cite(extra.of(text)));
                reader.findings.problem(Problem::syntax(extra, message));
            }
            None => {}
        }
        self.row_heads.push(head);
    }
}
