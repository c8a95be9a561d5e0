//! A transition table that was pasted with tabs or spaces between its cells.

use kleene_syntax::table::{align, is_ruled_line};
use kleene_syntax::{Edit, Fix, Key, KeyForm, KeyLine, Span, outer_arrow};
use rustc_hash::FxHashSet;

use super::{Body, unknown};
use crate::Diagnostic;

const MARKS: [char; 5] = ['-', '>', '→', '*', ' '];

pub(super) fn diagnose(body: &Body) -> Option<Diagnostic> {
    let text = body.text;
    // `state 0 1` and `delta 0 1` read as keys, but here they are the head.
    let is_key = |line: Span| {
        KeyLine::parse(text, line)
            .is_some_and(|key| key.form != KeyForm::Bare || !matches!(key.key, Key::States | Key::Transitions))
    };
    let mut lines = body.statements().filter(|&line| !is_key(line));
    let head_span = lines.next().filter(|&line| !line.of(text).contains('|') && outer_arrow(text, line).is_none())?;
    let mut head = cells(head_span.of(text));
    let (mut rows, mut states) = (Vec::new(), FxHashSet::default());
    for line in lines {
        let row = (!is_ruled_line(line.of(text))).then(|| cells(line.of(text)));
        if let Some(row) = &row {
            let has_inner_arrow = row[1..].iter().any(|cell| cell.contains(['>', '→', '|', '=']));
            if has_inner_arrow || !states.insert(row[0].trim_start_matches(MARKS).to_owned()) {
                return None;
            }
        }
        rows.push((line, row));
    }
    let cell_rows = rows.iter().filter_map(|(_, row)| row.as_ref());
    let width = cell_rows
        .clone()
        .map(|row| row.len() - usize::from(row.len() > 2 && row[row.len() - 1] == "F" && !states.contains("F")))
        .max()?;
    let has_marks = cell_rows.clone().any(|row| row[0].starts_with(MARKS));
    let has_corner =
        ["δ", "Δ", "delta", "state", "states", "Q"].iter().any(|corner| corner.eq_ignore_ascii_case(&head[0]));
    let names_state = head.iter().skip(usize::from(has_corner)).any(|cell| states.contains(cell));
    if head.len() + 1 == width && !has_corner {
        head.insert(0, String::new());
    } else if head.len() != width || !(has_corner || has_marks) {
        return None;
    }
    let has_tabs = head_span.of(text).contains('\t');
    if width < 2 || (names_state && !has_marks && !has_tabs) || !(has_marks || has_tabs || rows.len() > 1) {
        return None;
    }
    let found = unknown(head_span, "this looks like a transition table, which needs `|` between its cells");
    // With spaces alone, nothing shows which cell of a short row is the empty one.
    if rows.iter().any(|(line, row)| {
        row.as_ref().is_some_and(|row| row.len() < width && !line.of(text).contains('\t')) && !has_tabs
    }) {
        return has_marks.then_some(found);
    }
    let (spans, table): (Vec<Span>, Vec<_>) = std::iter::once((head_span, Some(head))).chain(rows).unzip();
    let with_indent = |span: Span| span.from(text[..span.start as usize].trim_end_matches([' ', '\t']).len() as u32);
    let indent = if body.block.header().is_some() { "  " } else { "" };
    let edits = spans
        .into_iter()
        .zip(align(&table))
        .map(|(span, line)| Edit::new(with_indent(span), format!("{indent}{line}")))
        .collect();
    Some(found.with_fixes([Fix { title: "Add the bars".into(), edits }]))
}

/// Cuts at tabs if there are any, and else at the spaces that no list or mark holds together.
fn cells(line: &str) -> Vec<String> {
    let pieces: Vec<&str> =
        if line.contains('\t') { line.split('\t').map(str::trim).collect() } else { line.split_whitespace().collect() };
    let mut cells: Vec<String> = Vec::new();
    for piece in pieces {
        let is_first = cells.len() == 1;
        match cells.last_mut() {
            Some(last)
                if (is_first && last.chars().all(|c| MARKS.contains(&c)))
                    || last.ends_with(',')
                    || last.contains('{') != last.contains('}') =>
            {
                last.extend([" ", piece]);
            }
            _ => cells.push(piece.into()),
        }
    }
    cells.resize(cells.len().max(1), String::new());
    cells
}
