//! Graphviz DOT, also without the `digraph` around its edges.

use crate::reading::layout::code::cursor::{Cursor, after_unquoted};
use crate::reading::layout::code::drawing::{Drawing, Node};
use crate::reading::layout::code::markup;
use crate::reading::layout::sketch::Obstacle;

const MAX_DEPTH: usize = 16;

pub(crate) fn opens(line: &str) -> bool {
    let line = line.strip_prefix("strict ").unwrap_or(line);
    // A state may be called `digraph` too.
    let is_graph = line.strip_prefix("digraph").is_some_and(|rest| {
        let name = rest.split('{').next().unwrap_or(rest).trim();
        !name.contains(' ') || name.starts_with('"')
    });
    let attributes = after_unquoted(line, "->").and_then(|rest| after_unquoted(rest, "["));
    is_graph
        || attributes
            .and_then(|list| list.split_once("label"))
            .is_some_and(|(_, rest)| rest.trim_start().starts_with('='))
}

pub(crate) fn read(code: &str) -> Result<Drawing, Obstacle> {
    let mut parser = Parser { cursor: Cursor::new(code, &["//", "#"]), drawing: Drawing::default() };
    parser.cursor.eat("strict ");
    if parser.cursor.eat("digraph") {
        if !parser.cursor.rest().starts_with('{') {
            parser.id()?;
        }
        parser.cursor.expect("{")?;
        parser.statements(Look::default(), Look::default(), 1)?;
        parser.cursor.eat(";");
    } else {
        parser.statements(Look::default(), Look::default(), 0)?;
    }
    if !parser.cursor.rest().is_empty() {
        return Err(parser.cursor.stuck());
    }
    parser.drawing.comments = parser.cursor.comments;
    Ok(parser.drawing)
}

/// The attributes that bear on the automaton.
#[derive(Clone, Default)]
struct Look {
    label: Option<std::rc::Rc<str>>,
    is_double: Option<bool>,
    has_two_rings: bool,
    is_faint: Option<bool>,
    is_invisible: bool,
    is_backward: bool,
    is_both_ways: bool,
}

impl Look {
    fn dress(&self, node: &mut Node) {
        const LONGEST_NAME: usize = 100;
        if let Some(label) = self.label.as_deref().filter(|label| label.len() < LONGEST_NAME) {
            node.label = Some(label.into());
        }
        node.is_final = self.is_double.unwrap_or(node.is_final) || self.has_two_rings;
        node.is_faint = self.is_faint.unwrap_or(node.is_faint) || self.is_invisible;
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    drawing: Drawing,
}

impl Parser<'_> {
    /// Reads up to the closing brace, and gives the nodes on the way.
    fn statements(&mut self, mut node: Look, mut edge: Look, depth: usize) -> Result<Vec<usize>, Obstacle> {
        let mut all = Vec::new();
        while !(if depth == 0 { self.cursor.rest().is_empty() } else { self.cursor.eat("}") }) {
            if self.cursor.eat(";") || self.cursor.eat(",") || self.setting(&mut node, &mut edge)? {
                continue;
            }
            let at = self.cursor.place();
            let mut chain = vec![self.operand(&node, &edge, depth)?];
            while self.cursor.eat("->") {
                chain.push(self.operand(&node, &edge, depth)?);
            }
            let look = self.attributes(if chain.len() > 1 { edge.clone() } else { Look::default() })?;
            if let [nodes] = &chain[..] {
                nodes.iter().for_each(|&id| look.dress(&mut self.drawing.nodes[id]));
            } else if look.is_both_ways {
                return Err("an edge points both ways".into());
            }
            for pair in chain.windows(2).filter(|_| !look.is_invisible) {
                let (sources, targets) = if look.is_backward { (&pair[1], &pair[0]) } else { (&pair[0], &pair[1]) };
                let mut ends = sources.iter().flat_map(|&from| targets.iter().map(move |&to| (from, to)));
                ends.try_for_each(|(from, to)| {
                    self.drawing.connect(at, from, to, look.label.as_deref().unwrap_or_default())
                })?;
            }
            all.extend(chain.concat());
        }
        Ok(all)
    }

    /// Reads `node […]`, `edge […]`, `graph […]` or `rankdir=LR`, if one is next.
    fn setting(&mut self, node: &mut Look, edge: &mut Look) -> Result<bool, Obstacle> {
        let (start, comments) = (self.cursor.place() as usize, self.cursor.comments.len());
        match self.cursor.word().to_lowercase().as_str() {
            "node" => *node = self.attributes(node.clone())?,
            "edge" => *edge = self.attributes(edge.clone())?,
            "graph" => _ = self.attributes(Look::default())?,
            name if !name.is_empty() && self.cursor.eat("=") => {
                let value = self.id()?;
                self.cursor.keep(start, if name == "label" { &value } else { "" });
            }
            _ => {
                self.cursor.at = start;
                self.cursor.comments.truncate(comments);
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn operand(&mut self, node: &Look, edge: &Look, depth: usize) -> Result<Vec<usize>, Obstacle> {
        if self.cursor.eat("subgraph") && !self.cursor.rest().starts_with('{') {
            self.id()?;
        }
        if depth < MAX_DEPTH && self.cursor.eat("{") {
            return self.statements(node.clone(), edge.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let (name, known) = (self.id()?, self.drawing.nodes.len());
            let id = self.drawing.node(&name);
            // As in Graphviz, the defaults hold for the nodes that are new.
            if id == known {
                node.dress(&mut self.drawing.nodes[id]);
            }
            nodes.push(id);
            // A port has no space before it, unlike the label of `p -> q : a`.
            while self.cursor.text[self.cursor.at..]
                .strip_prefix(':')
                .is_some_and(|port| port.starts_with(char::is_alphabetic))
            {
                self.cursor.take(1);
                self.cursor.word();
            }
            if !self.cursor.eat(",") {
                return Ok(nodes);
            }
        }
    }

    fn attributes(&mut self, mut look: Look) -> Result<Look, Obstacle> {
        while self.cursor.eat("[") {
            while !self.cursor.eat("]") {
                let name = self.id()?;
                let value = if self.cursor.eat("=") { self.id()? } else { String::new() };
                match (name.as_str(), value.as_str()) {
                    ("label", "\\N") => look.label = None,
                    ("label", _) => look.label = Some(value.into()),
                    ("xlabel" | "taillabel" | "headlabel", _) => _ = look.label.get_or_insert(value.into()),
                    ("shape", shape) => {
                        look.is_double = Some(shape.starts_with("double"));
                        look.is_faint = Some(matches!(shape, "none" | "point" | "plain" | "plaintext"));
                    }
                    ("peripheries", count) => look.has_two_rings = count == "2",
                    ("style", style) => look.is_invisible = style.contains("invis"),
                    ("color", "white" | "transparent") => look.is_faint = Some(true),
                    ("dir", way) => (look.is_backward, look.is_both_ways) = (way == "back", way == "both"),
                    ("class", class) => self.drawing.is_exact |= class.starts_with("state"),
                    _ => {}
                }
                _ = self.cursor.eat(",") || self.cursor.eat(";");
            }
        }
        Ok(look)
    }

    fn id(&mut self) -> Result<String, Obstacle> {
        if let Some(quoted) = self.cursor.between('"', '"')? {
            return Ok(markup::of_html(&unescaped(quoted), false));
        }
        if let Some(html) = self.cursor.between('<', '>')? {
            return Ok(markup::of_html(&unescaped(html), true));
        }
        let is_negative = !self.cursor.rest().starts_with("->") && self.cursor.eat("-");
        match self
            .cursor
            .take_while(|c| c.is_alphanumeric() || "_.".contains(c) || !(c.is_ascii() || c.is_whitespace()))
        {
            "" => Err(self.cursor.stuck()),
            word => Ok(format!("{}{word}", if is_negative { "-" } else { "" })),
        }
    }
}

fn unescaped(text: &str) -> String {
    // `\lambda` is no line break.
    if kleene_syntax::words::is_epsilon(text) {
        return text.into();
    }
    let piece = |piece: &str| piece.replace("\\\"", "\"").replace("\\n", "\n").replace("\\l", "\n");
    text.split("\\\\").map(piece).collect::<Vec<_>>().join("\\")
}
