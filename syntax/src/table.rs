//! The rows and cells of a transition table.

use crate::atom::{Atom, Braces};
use crate::fast::plain::plain_word;
use crate::token::{Kind, Token, tokens};
use crate::{Problem, Span};

/// A statement with `|` between its cells.
#[derive(Clone, Debug)]
pub struct Row {
    /// The whole statement, with its outer bars.
    pub span: Span,
    /// Whether a bar stands before the first cell.
    pub has_left_bar: bool,
    /// Whether a bar stands after the last cell.
    pub has_right_bar: bool,
    /// Without the spaces around them.
    pub cells: Vec<Span>,
}

/// The first cell of a row: a state and its marks.
#[derive(Clone, Copy, Debug)]
pub struct RowHead {
    /// The source of the row's transitions.
    pub state: Atom,
    /// The sign that makes it a start state, such as `->`.
    pub start_mark: Option<Span>,
    /// The sign that makes it final, such as `*`.
    pub final_mark: Option<Span>,
}

impl Row {
    /// Cuts a statement at its bars. `None` if it has none, or an arrow after a name makes it a transition or rule.
    pub fn parse(text: &str, statement: Span) -> Option<Self> {
        let line = statement.of(text);
        if !line.contains('|') {
            return None;
        }
        let (mut cells, mut start) = (Vec::with_capacity(8), statement.start);
        let mut cut_at = |bar: u32| {
            cells.push(Span { start, end: bar }.trimmed(text));
            start = bar + 1;
        };
        let mut is_after_name = false;
        for token in tokens(text, statement) {
            // In a table an arrow marks the start state. After a name, it makes a transition or a rule.
            if token.kind == Kind::Arrow && is_after_name {
                return None;
            }
            is_after_name |= matches!(token.kind, Kind::Word | Kind::Quoted | Kind::Bracket);
            if token.is('|') {
                cut_at(token.span.start);
            }
        }
        let has_left_bar = cells.first()?.is_empty();
        let has_right_bar = start == statement.end;
        if !has_right_bar {
            cells.push(statement.from(start).trimmed(text));
        }
        if has_left_bar {
            cells.remove(0);
        }
        Some(Self { span: statement, has_left_bar, has_right_bar, cells })
    }

    /// Whether this is the `|---|` row of a Markdown table.
    pub fn is_rule(&self, text: &str) -> bool {
        is_ruled_line(self.span.of(text))
    }
}

/// Whether a line only separates a table's head from its rows: `|---|---|` or `---+---`.
pub fn is_ruled_line(line: &str) -> bool {
    let is_drawn = line.bytes().all(|byte| matches!(byte, b'-' | b'|' | b':' | b'+' | b'=' | b' ' | b'\t'));
    is_drawn && (line.contains("--") || line.contains("==") || line.contains("|-") || line.contains(":-"))
}

impl RowHead {
    /// Reads a first cell, which must have one state and else only marks.
    pub fn parse(text: &str, cell: Span, braces: Braces) -> Result<Self, Problem> {
        let star = cell.of(text).starts_with('*').then(|| cell.until(cell.start + 1));
        if let Some(state) = plain_word(text, star.map_or(cell, |star| cell.from(star.end).trimmed(text))) {
            return Ok(Self { state, start_mark: None, final_mark: star });
        }
        let list: Vec<Token> = tokens(text, cell).collect();
        let (mut state, mut start_mark, mut final_mark) = (None, None, None);
        let mut at = 0;
        while let Some(token) = list.get(at) {
            match token.kind {
                Kind::Arrow | Kind::Sign('>') if start_mark.is_none() && state.is_none() => {
                    start_mark = Some(token.span)
                }
                Kind::Sign('*' | '+') | Kind::Escaped('*') if final_mark.is_none() => final_mark = Some(token.span),
                // Some books mark the start with a minus, and a final state with a plus.
                Kind::Sign('-') if start_mark.is_none() => start_mark = Some(token.span),
                Kind::Sign('±') => (start_mark, final_mark) = (Some(token.span), Some(token.span)),
                Kind::Sign('^') if list.get(at + 1).is_some_and(|next| next.is('*')) => {}
                Kind::Sign('(') if state.is_some() => {
                    let remark = cell.from(token.span.start);
                    for word in remark.of(text).split(['(', ')', ',', '/', '&', ' ']) {
                        match word.to_lowercase().as_str() {
                            "start" | "initial" | "inicial" => start_mark = Some(remark),
                            "final" | "accept" | "accepting" => final_mark = Some(remark),
                            "" | "and" | "state" | "trap" | "dead" | "sink" => {}
                            _ => return Err(Problem::syntax(remark, "expected `(start)` or `(final)` after a state")),
                        }
                    }
                    break;
                }
                _ if state.is_none() => {
                    let (atom, taken) = Atom::first(text, &list[at..], braces)?;
                    atom.check_state(text)?;
                    state = Some(atom);
                    at += taken - 1;
                }
                _ => {
                    return Err(Problem::syntax(
                        token.span,
                        "expected `|`: the first cell holds one state, marked `->` or `*`",
                    ));
                }
            }
            at += 1;
        }
        let state = state.ok_or_else(|| Problem::syntax(cell, "expected a state in the first cell of the row"))?;
        Ok(Self { state, start_mark, final_mark })
    }
}

/// Lays out rows of cells with outer bars and equally wide columns. A row that is `None` is the `|---|` row.
pub fn align(rows: &[Option<Vec<String>>]) -> Vec<String> {
    let grid = Grid::fitting(rows.len(), |measure| rows.iter().flatten().for_each(|cells| measure(cells)));
    let line = |row: &Option<Vec<String>>| {
        let mut line = String::new();
        grid.write(row.as_deref(), &mut line);
        line
    };
    rows.iter().map(line).collect()
}

/// The same, a row at a time.
pub struct Grid {
    /// `None` where one very wide cell or row would be paid for in every row.
    widths: Option<Vec<usize>>,
}

fn width(cell: &str) -> usize {
    if cell.is_ascii() { cell.len() } else { unicode_width::UnicodeWidthStr::width(cell) }
}

impl Grid {
    /// `show` hands over the cells of each row.
    pub fn fitting(row_count: usize, show: impl FnOnce(&mut dyn FnMut(&[String]))) -> Self {
        let (mut widths, mut needed) = (Vec::new(), 0);
        show(&mut |cells| {
            widths.resize(widths.len().max(cells.len()), 1);
            for (own, widest) in cells.iter().map(|cell| width(cell)).zip(&mut widths) {
                *widest = own.max(*widest);
                needed += own + 3;
            }
        });
        let padded = widths.iter().map(|width| width + 3).sum::<usize>() * row_count;
        Self { widths: (padded <= (100 * needed).max(1 << 20)).then_some(widths) }
    }

    /// Appends a row to `line`, padded to the widths of the columns. `None` is the rule under the head.
    pub fn write(&self, row: Option<&[String]>, line: &mut String) {
        let Some(widths) = &self.widths else {
            return line.push_str(&row.map_or("|---|".into(), |cells| format!("| {} |", cells.join(" | "))));
        };
        line.push('|');
        for (column, &widest) in widths.iter().enumerate() {
            match row.map(|cells| cells.get(column).map_or("", String::as_str)) {
                Some(cell) => {
                    line.extend([" ", cell]);
                    (width(cell)..=widest).for_each(|_| line.push(' '));
                }
                None => line.push_str(&"-".repeat(widest + 2)),
            }
            line.push('|');
        }
    }
}
