//! A table with a row and a column for each state, and symbols in its cells.

use kleene_syntax::{Key, Span};
use rustc_hash::FxHashSet;

use crate::faults::diagnostic::Diagnostic;
use crate::reading::layout::grid::{Grid, MARKS, Separator};
use crate::reading::layout::label;
use crate::reading::layout::sketch::{Obstacle, Sketch};
use crate::reading::layout::writer::Replaced;

fn is_blank(cell: &str) -> bool {
    ["", "-", "--", "∅", "{}", "Ø"].contains(&cell)
}

fn state_of(row: &[String]) -> &str {
    row[0].trim_start_matches(MARKS)
}

pub(crate) fn diagnose(grid: &Grid) -> Option<Diagnostic> {
    let first = grid.rows().find_map(|(_, row)| row)?;
    let has_corner = grid.separator == Separator::Bar || grid.has_corner();
    let columns = &grid.head[usize::from(has_corner && grid.head[0] != state_of(&first))..];
    let states: FxHashSet<&str> = columns.iter().map(String::as_str).collect();
    // A cell that names a state is a target, as in any table.
    let is_target = |cell: &String| cell.split([',', ' ', '{', '}']).any(|word| states.contains(word));
    let fits = |row: &[String]| {
        let is_short = row.len() <= columns.len() && grid.separator != Separator::Space;
        states.contains(state_of(row))
            && (is_short || row.len() == columns.len() + 1)
            && !row[1..].iter().any(is_target)
    };
    if states.len() < columns.len().max(2) || states.contains("") {
        return None;
    }
    let rows: Vec<_> =
        grid.rows().map(|(line, row)| row.as_deref().is_none_or(fits).then_some((line, row))).collect::<Option<_>>()?;
    let spans: Vec<Span> = std::iter::once(grid.head_span).chain(rows.iter().map(|(line, _)| *line)).collect();
    let (replaced, rows) =
        (Replaced { body: grid.body, spans: &spans }, rows.into_iter().filter_map(|(line, row)| Some((line, row?))));
    let rows: Vec<(Span, Vec<String>)> = rows.collect();
    let mut marked = [Key::States, Key::Start, Key::Final].into_iter().filter_map(|key| replaced.given(key));
    let mut sources = FxHashSet::default();
    if marked.any(|names| names.iter().any(|name| !states.contains(name)))
        || replaced.given(Key::Alphabet).is_some_and(|symbols| symbols.iter().any(|symbol| states.contains(symbol)))
        || !rows.iter().all(|(_, row)| sources.insert(state_of(row)))
        || rows.iter().all(|(_, row)| row[1..].iter().all(|cell| is_blank(cell)))
        || rows.len() < if grid.separator == Separator::Bar || grid.head[0].is_empty() { 2 } else { columns.len() }
    {
        return None;
    }
    Some(replaced.diagnose("a matrix with a column for each target and symbols in its cells", sketch(columns, &rows)))
}

fn sketch(columns: &[String], rows: &[(Span, Vec<String>)]) -> Result<Sketch, Obstacle> {
    if columns.len() > 2 && rows.iter().all(|(_, row)| row[1..].iter().all(|cell| cell == "0" || cell == "1")) {
        return Err("its `0` may be a symbol or stand for no transition".into());
    }
    let mut sketch = Sketch::default();
    for (line, row) in rows {
        let (source, marks) = (state_of(row), &row[0][..row[0].len() - state_of(row).len()]);
        for (key, signs) in [(Key::Start, ['>', '→', '-']), (Key::Final, ['*'; 3])] {
            if marks.contains(signs) {
                sketch.list(0, key, [source]);
            }
        }
        for (cell, target) in row[1..].iter().zip(columns).filter(|(cell, _)| !is_blank(cell)) {
            label::typed(cell)?.iter().try_for_each(|label| sketch.add(line.start, source, label, target))?;
        }
    }
    Ok(sketch)
}
