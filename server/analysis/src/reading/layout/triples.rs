//! Transitions under a head such as `from,symbol,to`, which reads as one more of them.

use kleene_syntax::{Span, cite};

use crate::faults::diagnostic::Diagnostic;
use crate::reading::layout::columns::Column;
use crate::reading::layout::grid::{Grid, Separator};
use crate::reading::layout::label;
use crate::reading::layout::sketch::{Label, Obstacle, Sketch};
use crate::reading::layout::writer::Replaced;

pub(crate) fn diagnose(grid: &Grid) -> Option<Diagnostic> {
    if grid.separator == Separator::Bar || grid.head.len() != 3 {
        return None;
    }
    let place = |column: Column| grid.head.iter().position(|cell| Column::of(cell) == Some(column));
    let places = [place(Column::Source)?, place(Column::Symbol)?, place(Column::Target)?];
    let rows: Vec<_> = grid.rows().collect();
    let is_state =
        |head: &String| grid.is_state(head) || rows.iter().flat_map(|(_, row)| row).any(|row| row.contains(head));
    if rows.is_empty() || is_state(&grid.head[places[0]]) || is_state(&grid.head[places[2]]) {
        return None;
    }
    let spans: Vec<Span> = std::iter::once(grid.head_span).chain(rows.iter().map(|(line, _)| *line)).collect();
    let mut sketch = Sketch::default();
    let mut cell_rows = rows.iter().filter_map(|(line, row)| Some((*line, row.as_ref()?)));
    let read = cell_rows.try_for_each(|(line, row)| {
        add(&mut sketch, line, row, places)
            .unwrap_or_else(|| Err(format!("{} is not one source, symbol and target", cite(line.of(grid.body.text)))))
    });
    Some(
        Replaced { body: grid.body, spans: &spans }
            .diagnose("a list of transitions under a head", read.map(|()| sketch)),
    )
}

fn add(sketch: &mut Sketch, line: Span, row: &[String], places: [usize; 3]) -> Option<Result<(), Obstacle>> {
    let [source, symbols, targets] = places.map(|place| row.get(place).filter(|_| row.len() == 3));
    let is_name = |name: &str| !name.is_empty() && name.chars().all(kleene_syntax::words::is_name_char);
    let source = source.filter(|name| is_name(name))?;
    let labels = if symbols?.is_empty() { vec![Label::Empty] } else { label::typed(symbols?).ok()? };
    let targets = targets?.split([',', ' ', '{', '}']).filter(|name| !["", "-", "∅"].contains(name));
    let mut pairs = targets
        .clone()
        .all(is_name)
        .then(|| targets.flat_map(|target| labels.iter().map(move |label| (label, target))))?;
    Some(pairs.try_for_each(|(label, target)| sketch.add(line.start, source, label, target)))
}
