//! The lines of a table, and their cells, whatever separates those.

use kleene_syntax::table::{Row, is_ruled_line};
use kleene_syntax::{Key, KeyForm, KeyLine, Span, outer_arrow};

use crate::reading::body::Body;
use crate::reading::layout::columns;

pub(crate) const MARKS: [char; 5] = ['-', '>', '→', '*', ' '];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Separator {
    Bar,
    Tab,
    Comma,
    Space,
}

/// What may be a table. Only its head is read at first, since nearly every block is none.
pub(crate) struct Grid<'a> {
    pub body: &'a Body<'a>,
    pub head_span: Span,
    pub head: Vec<String>,
    pub separator: Separator,
}

/// `state 0 1` and `delta 0 1` read as keys, but here they are the head.
fn lines<'a>(body: &'a Body) -> impl Iterator<Item = Span> + 'a {
    body.statements().filter(|&line| {
        KeyLine::parse(body.text, line)
            .is_none_or(|key| key.form == KeyForm::Bare && matches!(key.key, Key::States | Key::Transitions))
    })
}

impl<'a> Grid<'a> {
    pub(crate) fn of(body: &'a Body) -> Option<Self> {
        const LONGEST_HEAD: usize = 1 << 14;
        let text = body.text;
        let head_span = lines(body)
            .find(|line| !is_ruled_line(line.of(text)))
            .filter(|&line| line.len() < LONGEST_HEAD && outer_arrow(text, line).is_none())?;
        let line = head_span.of(text);
        // In `δ a,b c` the comma only joins the symbols of one column.
        let is_one_cell = |cell: &str| !cell.trim().contains(' ') || cell.split_whitespace().all(|word| word.len() > 3);
        let separator = match line {
            _ if line.contains('|') => Separator::Bar,
            _ if line.contains('\t') => Separator::Tab,
            _ if line.contains(',') && line.split(',').all(is_one_cell) => Separator::Comma,
            _ => Separator::Space,
        };
        let mut grid = Self { body, head_span, head: Vec::new(), separator };
        grid.head = grid.cells(head_span);
        Some(grid)
    }

    /// The lines under the head. A ruled line has no cells.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (Span, Option<Vec<String>>)> {
        let lines = lines(self.body).filter(|line| line.start > self.head_span.start);
        lines.map(|line| (line, (!is_ruled_line(line.of(self.body.text))).then(|| self.cells(line))))
    }

    /// Whether the head starts with a cell that stands above the states: an empty one, `δ`, `Current state` or `Q\Σ`.
    pub(crate) fn has_corner(&self) -> bool {
        let word = columns::folded(self.head[0].split(['/', '\\']).next().unwrap_or_default());
        let is_usual = ["δ", "delta", "q", "estado", "estados", "state", "states", "currentstate", "presentstate"]
            .contains(&&*word);
        self.head[0].is_empty()
            || (is_usual && self.head[0].starts_with(char::is_alphabetic) && !self.is_state(&self.head[0]))
    }

    /// Whether a key names it as a state.
    pub(crate) fn is_state(&self, name: &str) -> bool {
        let entries = [Key::Start, Key::Final, Key::States].into_iter().flat_map(|key| self.body.entries(key));
        let parts = entries.filter(|entry| entry.name.start != self.head_span.start).flat_map(|entry| &entry.parts);
        !name.is_empty()
            && parts.flat_map(|part| part.of(self.body.text).split([',', ' ', '\t', '{', '}'])).any(|word| word == name)
    }

    /// There is always a first.
    fn cells(&self, span: Span) -> Vec<String> {
        let (text, line) = (self.body.text, span.of(self.body.text));
        let mut cells = match self.separator {
            Separator::Bar => {
                Row::parse(text, span).iter().flat_map(|row| &row.cells).map(|cell| cell.of(text).into()).collect()
            }
            Separator::Comma => at_commas(line),
            _ => at_spaces(line),
        };
        cells.resize(cells.len().max(1), String::new());
        cells
    }
}

/// In CSV, quotes only hold a cell together.
fn at_commas(line: &str) -> Vec<String> {
    let (mut is_quoted, mut is_in_set) = (false, false);
    let cells = line.split(|c| {
        is_quoted ^= c == '"';
        is_in_set = (is_in_set || c == '{') && c != '}';
        c == ',' && !is_quoted && !is_in_set
    });
    let unquoted = |cell: &str| {
        cell.strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .filter(|&inner| inner != "," && inner != " ")
            .unwrap_or(cell)
            .to_owned()
    };
    cells.map(str::trim).map(unquoted).collect()
}

/// Cuts at tabs if there are any, and else at the spaces that no list or mark holds together.
fn at_spaces(line: &str) -> Vec<String> {
    let pieces: Vec<&str> =
        if line.contains('\t') { line.split('\t').map(str::trim).collect() } else { line.split_whitespace().collect() };
    let (mut cells, mut goes_on, mut is_in_set, mut is_marks) = (Vec::<String>::new(), false, false, true);
    for piece in pieces {
        match cells.last_mut().filter(|_| goes_on) {
            Some(last) => last.extend([" ", piece]),
            None => cells.push(piece.into()),
        }
        is_marks &= piece.chars().all(|c| MARKS.contains(&c));
        is_in_set = (is_in_set || piece.contains('{')) && !piece.contains('}');
        goes_on = is_marks || is_in_set || piece.ends_with(',');
    }
    cells
}
