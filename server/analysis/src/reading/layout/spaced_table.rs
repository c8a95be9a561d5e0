//! A transition table that was pasted with tabs, commas or spaces between its cells.

use kleene_syntax::table::align;
use kleene_syntax::{Edit, Fix, Span};
use rustc_hash::FxHashSet;

use crate::faults::diagnostic::Diagnostic;
use crate::reading::layout::found::unknown;
use crate::reading::layout::grid::{Grid, MARKS, Separator};

pub(crate) fn diagnose(grid: &Grid) -> Option<Diagnostic> {
    let (body, text, mut head) = (grid.body, grid.body.text, grid.head.clone());
    if grid.separator == Separator::Bar {
        return None;
    }
    let is_cut_clearly = grid.separator != Separator::Space;
    let has_corner = grid.has_corner();
    let (mut rows, mut states) = (Vec::new(), FxHashSet::default());
    for (line, row) in grid.rows() {
        if let Some(row) = &row {
            let has_inner_arrow = row[1..].iter().any(|cell| cell.contains(['>', '→', '|', '=']));
            // A long list of transitions ends here, before it is copied.
            let is_list =
                rows.len() == 1000 && !has_corner && row.len() == head.len() && !text.contains(['*', '>', '→']);
            if has_inner_arrow || is_list || !states.insert(row[0].trim_start_matches(MARKS).to_owned()) {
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
    let has_corner = has_corner && (head[0].is_empty() || !cell_rows.clone().flatten().any(|cell| *cell == head[0]));
    let names_state = head.iter().skip(usize::from(has_corner)).any(|cell| states.contains(cell));
    if head.len() + 1 == width && !has_corner {
        head.insert(0, String::new());
    } else if head.len() < width
        || (head.len() > width && !(has_corner && is_cut_clearly))
        || !(has_corner || has_marks)
    {
        return None;
    }
    // `q,a,p` and `state,a,p` may be transitions, unless all other states are numbers.
    let is_head = grid.separator == Separator::Tab
        || (has_corner && matches!(&*head[0], "δ" | "Δ"))
        || (has_corner
            && is_cut_clearly
            && (head[0].is_empty() || states.iter().all(|name| name.parse::<u32>().is_ok())));
    // Under a title of two words, the symbols of `p a q` would pass for targets.
    let is_target = |word: &str| states.contains(word) || ["-", "∅"].contains(&word) || grid.is_state(word);
    let has_targets = || {
        cell_rows
            .clone()
            .take(20)
            .filter_map(|row| row.get(1))
            .any(|cell| cell.split([',', ' ', '{', '}']).take(20).any(is_target))
    };
    if width < 2 || !(has_marks || is_head || (!names_state && rows.len() > 1 && has_targets())) {
        return None;
    }
    let found = unknown(grid.head_span, "this looks like a transition table, which needs `|` between its cells");
    // With spaces alone, nothing shows which cell of a short row is the empty one.
    if !is_cut_clearly
        && rows
            .iter()
            .any(|(line, row)| row.as_ref().is_some_and(|row| row.len() < width && !line.of(text).contains('\t')))
    {
        return has_marks.then_some(found);
    }
    let (spans, table): (Vec<Span>, Vec<_>) = std::iter::once((grid.head_span, Some(head))).chain(rows).unzip();
    let with_indent = |span: Span| span.from(text[..span.start as usize].trim_end_matches([' ', '\t']).len() as u32);
    let indent = if body.block.header().is_some() { "  " } else { "" };
    let edits = spans
        .into_iter()
        .zip(align(&table))
        .map(|(span, line)| Edit::new(with_indent(span), format!("{indent}{line}")))
        .collect();
    Some(found.with_fixes([Fix { title: "Add the bars".into(), edits }]))
}
