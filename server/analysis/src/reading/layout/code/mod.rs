//! Code for another program. It is read as it was typed, since its signs are neither markup nor Kleene's.

pub(crate) mod cursor;
pub(crate) mod dot;
pub(crate) mod drawing;
pub(crate) mod jflap;
pub(crate) mod literal;
pub(crate) mod markup;
pub(crate) mod mermaid;
pub(crate) mod record;
pub(crate) mod script;
pub(crate) mod tikz;

use drawing::Drawing;
use kleene_syntax::{Key, KeyForm, KeyLine, Span, StatementKind};

use crate::faults::diagnostic::Diagnostic;
use crate::reading::body::Body;
use crate::reading::layout::code::cursor::LOOKED_AT;
use crate::reading::layout::found::MAX_BYTES;
use crate::reading::layout::sketch::{Obstacle, Sketch, TOO_LARGE};
use crate::reading::layout::writer::Replaced;

type Reader = fn(&str) -> Result<Drawing, Obstacle>;
type Opens = fn(&str) -> bool;

const DRAWINGS: [(&str, Opens, Reader); 4] = [
    ("TikZ code", tikz::opens, tikz::read),
    ("a Mermaid diagram", mermaid::opens, mermaid::read),
    ("a PlantUML diagram", mermaid::opens_plantuml, mermaid::read),
    ("a Graphviz drawing", dot::opens, dot::read),
];

pub(crate) fn diagnose(body: &Body) -> Option<Diagnostic> {
    let (block, text) = (body.block, body.text);
    let is_code = |kind| matches!(kind, StatementKind::Body | StatementKind::Continuation | StatementKind::Run);
    let statements = block
        .outline()
        .iter()
        .filter(|statement| is_code(statement.kind))
        .map(|statement| statement.span)
        .filter(|span| !body.notes.contains(span));
    // In Mermaid, `q: words` describes a state.
    let is_key = |&line: &Span| match KeyLine::parse(text, line).map(|key| key.form) {
        Some(KeyForm::Short) => line.of(text).contains('='),
        form => form == Some(KeyForm::Marked),
    };
    let until = |first: Span, last: Span| first.until(block.line_at(last.end).end.max(first.end)).trimmed(text);
    let typed = |span: Span| block.raw_lines(span).of(block.raw_text());
    let mut lines = statements.clone().take(LOOKED_AT).filter(|line| !is_key(line));
    let drawing = lines.find_map(|line| Some((line, DRAWINGS.iter().find(|(_, opens, _)| opens(line.of(text)))?)));
    if let Some((line, &(layout, _, read))) = drawing {
        // What stands above is a part of the drawing, unless it is a title or a key.
        let above = statements.clone().take_while(|above| above.start < line.start).collect::<Vec<_>>();
        let is_part = |above: &&Span| !is_key(above) && above.of(text).contains(['\\', '[', ']', '=', '>', '{', '}']);
        let first = above.iter().rev().take_while(is_part).last().copied().unwrap_or(line);
        let span = until(first, statements.rev().find(|line| !is_key(line))?);
        let replaced = Replaced { body, spans: &[span] };
        let sketch = within_limit(typed(span)).and_then(read).and_then(|drawing| drawing.sketch(&replaced));
        return Some(replaced.diagnose(layout, sketch.map(|sketch| with_header(sketch, &replaced, "", false))));
    }
    // In Python, `dfa = DFA(` is no header.
    let assignment = block.header().map(|header| header.span).filter(|line| script::is_assignment(line.of(text)));
    let first = assignment.or(statements.clone().next())?;
    let span = until(first, statements.clone().next_back().unwrap_or(first));
    let replaced = Replaced { body, spans: &[span] };
    if jflap::opens(first.of(text)) {
        return Some(jflap::diagnose(&replaced, within_limit(typed(span))));
    }
    let layout = script::layout(typed(span))?;
    let read = within_limit(typed(span)).and_then(script::read);
    let sketch = read.map(|(sketch, name)| with_header(sketch, &replaced, &name, assignment.is_some()));
    Some(replaced.diagnose(layout, sketch))
}

fn within_limit(code: &str) -> Result<&str, Obstacle> {
    if code.len() > MAX_BYTES { Err(TOO_LARGE.into()) } else { Ok(code) }
}

/// Without a header, its `alphabet` would hold for the whole file.
fn with_header(mut sketch: Sketch, replaced: &Replaced, name: &str, replaces_header: bool) -> Sketch {
    let has_keys = [Key::States, Key::Start, Key::Final].into_iter().any(|key| replaced.given(key).is_some());
    if replaces_header || (replaced.body.block.header().is_none() && !has_keys) {
        sketch.block_name = Some(name.into());
    }
    sketch
}
