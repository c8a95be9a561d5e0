//! Cuts plain text into statements, and groups them into blocks.

mod grouping;
mod lines;

use crate::dialect::Dialect;
use crate::header::Header;
use crate::{FileKind, Span};

/// What the scanner can tell of a statement without the rest of its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatementKind {
    /// It opens a block.
    Header,
    /// A key, transition, table row, rule or equation. Which of them depends on the whole block.
    Body,
    /// More values of a key whose brace is still open.
    Continuation,
    /// It starts with `check`.
    Check,
    /// It runs to the end of its line.
    Comment,
    /// Whole lines of plain transitions, right below another such line. Only [`crate::Block::outline`] has these.
    Run,
}

/// A statement or comment, without the white space around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Statement {
    /// What it is.
    pub kind: StatementKind,
    /// It counts from the start of its block.
    pub span: Span,
}

impl Statement {
    /// The lines of a run, or else this statement.
    #[inline]
    pub fn unfolded(self, text: &str) -> impl Iterator<Item = Statement> + Clone {
        let is_run = self.kind == StatementKind::Run;
        let lines = crate::run_transitions(text, if is_run { self.span } else { Span::default() });
        let line = |[source, _, target]: [Span; 3]| Statement { kind: StatementKind::Body, span: source.to(target) };
        (!is_run).then_some(self).into_iter().chain(lines.map(line))
    }
}

/// A block as the scanner finds it. Its spans count from `start`.
pub(crate) struct Scanned {
    pub start: usize,
    pub starts_line: bool,
    pub header: Option<Header>,
    pub statements: Vec<Statement>,
}

/// The first block is always the one before any header, though it may be empty.
pub(crate) fn scan(text: &str, kind: FileKind, dialect: Dialect) -> Vec<Scanned> {
    let first = Scanned { start: 0, starts_line: true, header: None, statements: Vec::new() };
    let mut scanner = Scanner { text, kind, dialect, done: Vec::new(), block: first, line_start: 0, open_braces: 0 };
    while scanner.line_start < text.len() {
        scanner.line_start = scanner.plain_lines().unwrap_or_else(|| scanner.line() + 1);
    }
    scanner.done.push(scanner.block);
    scanner.done
}

struct Scanner<'a> {
    text: &'a str,
    kind: FileKind,
    dialect: Dialect,
    done: Vec<Scanned>,
    block: Scanned,
    line_start: usize,
    /// The braces that a key's values have left open.
    open_braces: usize,
}

/// Includes the mark that DOS put at the end of a file.
fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0x0b | 0x0c | 0x1a)
}

impl Scanner<'_> {
    #[inline]
    fn push(&mut self, kind: StatementKind, span: Span) {
        let base = self.block.start as u32;
        self.block.statements.push(Statement { kind, span: Span { start: span.start - base, end: span.end - base } });
    }
}
