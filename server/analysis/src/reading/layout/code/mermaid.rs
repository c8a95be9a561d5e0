//! Mermaid's state diagrams and flowcharts.

use crate::reading::layout::code::cursor::{Cursor, LOOKED_AT, unreadable};
use crate::reading::layout::code::drawing::Drawing;
use crate::reading::layout::code::markup;
use crate::reading::layout::sketch::{Comment, Obstacle};

const TERMINAL: &str = "[*]";
/// The longer of two that start alike comes first.
const SHAPES: [(&str, &str); 7] =
    [("(((", ")))"), ("((", "))"), ("([", "])"), ("[[", "]]"), ("(", ")"), ("[", "]"), ("{", "}")];

pub(crate) fn opens(line: &str) -> bool {
    is_head(line)
        || line
            .strip_prefix(TERMINAL)
            .and_then(|rest| rest.trim_start().strip_prefix("-->"))
            .is_some_and(|target| !target.contains(':'))
}

/// PlantUML draws states as Mermaid does.
pub(crate) fn opens_plantuml(line: &str) -> bool {
    line.starts_with("@startuml")
}

fn is_head(line: &str) -> bool {
    match line.split_whitespace().take(3).collect::<Vec<_>>()[..] {
        ["stateDiagram" | "stateDiagram-v2" | "flowchart" | "graph"] => true,
        ["flowchart" | "graph", way] => ["LR", "RL", "TD", "TB", "BT"].contains(&way),
        _ => false,
    }
}

pub(crate) fn read(code: &str) -> Result<Drawing, Obstacle> {
    let (mut cursor, mut drawing) = (Cursor::new(code, &["%%", "#", "//"]), Drawing::default());
    let is_flowchart = code
        .lines()
        .take(LOOKED_AT)
        .any(|line| is_head(line.split(';').next().unwrap_or(line)) && !line.contains("stateDiagram"));
    while !cursor.rest().is_empty() {
        let at = cursor.place();
        let line = cursor.line();
        let (line, comment) = line.split_once("%%").unwrap_or((line, ""));
        cursor.keep(at as usize + line.len(), comment);
        let line = line.trim_end();
        for statement in statements(line) {
            match statement.split_once(' ').unwrap_or((statement, "")) {
                _ if is_head(statement) => {}
                (_, rest) if rest.starts_with("--") => chain(&mut drawing, at, statement, is_flowchart)?,
                ("direction" | "linkStyle" | "@startuml" | "@enduml" | "hide" | "skinparam", _) => {}
                ("style", rest) => {
                    let node = drawing.node(rest.split(' ').next().unwrap_or(rest));
                    drawing.nodes[node].is_faint |= rest.contains("stroke:none");
                }
                ("classDef", rest) => {
                    drawing.is_exact |=
                        rest == "hidden fill:none,stroke:none" && code.contains("[\" \"]:::hidden --> s")
                }
                ("note" | "accTitle:" | "accDescr:", _) if statement.contains(':') => {
                    cursor.keep(at as usize, statement)
                }
                ("class", rest) => {
                    let (ids, class) = rest.rsplit_once(' ').ok_or_else(|| unreadable(statement))?;
                    for id in ids.split(',') {
                        let node = drawing.node(id.trim());
                        classify(&mut drawing, node, class);
                    }
                }
                ("state", rest) => {
                    let (label, id) = rest.rsplit_once(" as ").ok_or_else(|| unreadable(statement))?;
                    let node = drawing.node(id.trim());
                    drawing.nodes[node].label = Some(shown(label));
                }
                _ => chain(&mut drawing, at, statement, is_flowchart)?,
            }
        }
    }
    drawing.comments = cursor.comments;
    Ok(drawing)
}

/// Cuts at each `;` that is outside quotes and ends no entity.
fn statements(line: &str) -> impl Iterator<Item = &str> {
    let (mut is_quoted, mut is_entity) = (false, false);
    let pieces = line.split(move |c: char| {
        let is_end = c == ';' && !is_quoted && !is_entity;
        is_quoted ^= c == '"';
        is_entity = matches!(c, '#' | '&') || (is_entity && c.is_alphanumeric());
        is_end
    });
    pieces.map(str::trim).filter(|piece| !piece.is_empty())
}

fn classify(drawing: &mut Drawing, node: usize, class: &str) {
    let (node, class) = (&mut drawing.nodes[node], class.to_lowercase());
    let says = |stems: &[&str]| {
        class.split(|c: char| !c.is_alphabetic()).any(|word| stems.iter().any(|stem| word.starts_with(stem)))
    };
    node.is_final |= says(&["accept", "acept", "final"]) && !says(&["no"]);
    node.is_faint |= says(&["hidden", "invis"]);
}

fn shown(label: &str) -> String {
    let label = label.trim();
    markup::of_html(label.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(label), true)
}

/// Reads `p --> q : a`, `p -->|a| q -- b --> r`, or a node alone.
fn chain(drawing: &mut Drawing, at: u32, statement: &str, is_flowchart: bool) -> Result<(), Obstacle> {
    let mut cursor = Cursor::new(statement, &[]);
    let mut from = node(drawing, &mut cursor).ok_or_else(|| unreadable(statement))?;
    if let Some(described) = from.filter(|_| !is_flowchart && cursor.eat(":")) {
        drawing.comments.push(Comment { at, line_start: at, text: statement.into() });
        classify(drawing, described, cursor.rest());
        return Ok(());
    }
    while !cursor.rest().is_empty() {
        let mut label = link(&mut cursor).ok_or_else(|| unreadable(statement))?;
        let to = node(drawing, &mut cursor).ok_or_else(|| unreadable(statement))?;
        if !is_flowchart && cursor.eat(":") {
            label = cursor.line();
        }
        match (from, to) {
            (Some(from), Some(to)) => drawing.connect(at, from, to, &shown(label))?,
            // A symbol on the way in or out would be lost.
            _ if !["", "start", "accept", "final", "end"]
                .iter()
                .any(|word| label.trim().to_lowercase().trim_end_matches("ing") == *word) =>
            {
                return Err(unreadable(statement));
            }
            (None, Some(to)) => drawing.nodes[to].is_start = true,
            (Some(from), None) => drawing.nodes[from].is_final = true,
            (None, None) => return Err(unreadable(statement)),
        }
        from = to;
    }
    Ok(())
}

/// Reads an arrow, and gives its label.
fn link<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    if ["--->", "-->", "==>", "-.->", "->"].iter().any(|arrow| cursor.eat(arrow)) {
        return if cursor.eat("|") { until(cursor, "|") } else { Some("") };
    }
    cursor.eat("--").then(|| until(cursor, "-->"))?
}

/// Reads up to an `end` that is outside quotes, and past it.
fn until<'a>(cursor: &mut Cursor<'a>, end: &str) -> Option<&'a str> {
    let rest = cursor.rest();
    let quoted = rest.strip_prefix('"').and_then(|inner| inner.find('"')).map_or(0, |len| len + 2);
    let inner = cursor.take(quoted + rest[quoted..].find(end)?);
    cursor.take(end.len());
    Some(inner)
}

/// Reads a node with its shape and class. The inner `None` is `[*]`.
fn node(drawing: &mut Drawing, cursor: &mut Cursor) -> Option<Option<usize>> {
    if cursor.eat(TERMINAL) {
        return Some(None);
    }
    let node = drawing.node(Some(cursor.word()).filter(|id| !id.is_empty())?);
    if let Some((open, close)) = SHAPES.into_iter().find(|(open, _)| cursor.eat(open)) {
        drawing.nodes[node].label = Some(shown(until(cursor, close)?));
        drawing.nodes[node].is_final |= open == "(((";
    }
    if cursor.eat(":::") {
        classify(drawing, node, cursor.word());
    }
    Some(Some(node))
}
