//! The markers that a merge leaves in a file.

use kleene_syntax::{Block, Edit, Fix, Span, Tree};

use super::unknown;
use crate::Diagnostic;

const OPENING: &str = "<<<<<<<";
const BASE: &str = "|||||||";
const MIDDLE: &str = "=======";
const CLOSING: &str = ">>>>>>>";

fn lines_that_start<'a>(block: &'a Block, signs: &'a [&'a str]) -> impl Iterator<Item = (&'a str, Span)> {
    block.outline().iter().filter_map(move |statement| {
        let sign = signs.iter().find(|sign| statement.span.of(block.text()).starts_with(**sign))?;
        Some((*sign, block.line_at(statement.span.start)))
    })
}

/// The lines that open or close a conflict.
pub(crate) fn markers(block: &Block) -> impl Iterator<Item = Span> {
    lines_that_start(block, &[OPENING, CLOSING]).map(|(_, line)| line)
}

/// One diagnostic for each conflict in the file, with all the text that it covers.
pub(crate) fn conflicts(tree: &Tree) -> Vec<(Span, Diagnostic)> {
    let with_break = |line: Span| line.until((line.end + tree.line_break().len() as u32).min(tree.len() as u32));
    let blocks = tree.blocks().iter().enumerate();
    let marks: Vec<(&str, Span)> = blocks
        .flat_map(|(index, block)| {
            lines_that_start(block, &[OPENING, BASE, MIDDLE, CLOSING])
                .map(move |(sign, line)| (sign, tree.absolute(index, line)))
        })
        .collect();
    let conflict = |marks: &[(&str, Span)]| {
        let (first, last) = (marks[0].1, marks[marks.len() - 1].1);
        let found = unknown(first, "this looks like a merge conflict: keep one version, and remove the markers");
        let removal = |title: &str, spans: &[Span]| Fix {
            title: title.into(),
            edits: spans.iter().map(|&span| Edit::new(with_break(span), "")).collect(),
        };
        let fixes = match *marks {
            [(OPENING, _), (MIDDLE, middle), (CLOSING, _)]
            | [(OPENING, _), (BASE, _), (MIDDLE, middle), (CLOSING, _)] => vec![
                removal("Keep the first version", &[first, marks[1].1.to(last)]),
                removal("Keep the second version", &[first.to(middle), last]),
            ],
            _ => vec![removal("Remove the markers", &marks.iter().map(|&(_, line)| line).collect::<Vec<_>>())],
        };
        (first.to(last), found.with_fixes(fixes))
    };
    let groups = marks.chunk_by(|before, next| before.0 != CLOSING && next.0 != OPENING);
    groups.filter(|marks| marks.iter().any(|&(sign, _)| sign == OPENING || sign == CLOSING)).map(conflict).collect()
}
