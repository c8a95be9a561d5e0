//! The markers that a merge leaves in a file.

use kleene_syntax::{Block, Edit, Fix, Span, Tree};

use crate::faults::diagnostic::Diagnostic;
use crate::reading::layout::found::unknown;

const OPENING: &str = "<<<<<<<";
const BASE: &str = "|||||||";
const MIDDLE: &str = "=======";
const CLOSING: &str = ">>>>>>>";

fn lines_that_start<'a>(block: &'a Block, signs: &'a [&'a str]) -> impl Iterator<Item = (&'a str, Span)> {
    let mut last = None;
    block.outline().iter().filter_map(move |statement| {
        let sign = signs.iter().find(|sign| statement.span.of(block.text()).starts_with(**sign))?;
        // `;` can put two on one line, which must be removed only once.
        if last.is_some_and(|line: Span| statement.span.start < line.end) {
            return None;
        }
        Some((*sign, *last.insert(block.line_at(statement.span.start))))
    })
}

/// The lines that open or close a conflict.
pub(crate) fn markers(block: &Block) -> impl Iterator<Item = Span> {
    lines_that_start(block, &[OPENING, CLOSING]).map(|(_, line)| line)
}

/// A marker's line in the file.
#[derive(Clone, Copy)]
struct Line {
    text: Span,
    with_break: Span,
}

impl Line {
    fn of(tree: &Tree, index: usize, line: Span) -> Self {
        // The lines of one file need not all end alike.
        let break_len = match tree.blocks()[index].text().as_bytes()[line.end as usize..] {
            [] => 0,
            [b'\r', b'\n', ..] => 2,
            _ => 1,
        };
        Self { text: tree.absolute(index, line), with_break: tree.absolute(index, line.until(line.end + break_len)) }
    }
}

/// One diagnostic for each conflict in the file, with all the text that it covers.
pub(crate) fn conflicts(tree: &Tree) -> Vec<(Span, Diagnostic)> {
    let blocks = tree.blocks().iter().enumerate();
    let marks: Vec<(&str, Line)> = blocks
        .flat_map(|(index, block)| {
            lines_that_start(block, &[OPENING, BASE, MIDDLE, CLOSING])
                .map(move |(sign, line)| (sign, Line::of(tree, index, line)))
        })
        .collect();
    let conflict = |marks: &[(&str, Line)]| {
        let (first, last) = (marks[0].1, marks[marks.len() - 1].1);
        let found = unknown(first.text, "this looks like a merge conflict: keep one version, and remove the markers");
        let removal = |title: &str, stretches: &[(Line, Line)]| Fix {
            title: title.into(),
            edits: stretches.iter().map(|(from, to)| Edit::new(from.with_break.to(to.with_break), "")).collect(),
        };
        let fixes = match *marks {
            [(OPENING, _), (MIDDLE, middle), (CLOSING, _)]
            | [(OPENING, _), (BASE, _), (MIDDLE, middle), (CLOSING, _)] => vec![
                removal("Keep the first version", &[(first, first), (marks[1].1, last)]),
                removal("Keep the second version", &[(first, middle), (last, last)]),
            ],
            _ => vec![removal("Remove the markers", &marks.iter().map(|&(_, line)| (line, line)).collect::<Vec<_>>())],
        };
        (first.text.to(last.text), found.with_fixes(fixes))
    };
    let groups = marks.chunk_by(|before, next| before.0 != CLOSING && next.0 != OPENING);
    groups.filter(|marks| marks.iter().any(|&(sign, _)| sign == OPENING || sign == CLOSING)).map(conflict).collect()
}
