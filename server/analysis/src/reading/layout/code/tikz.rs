//! A picture for TikZ's `automata` library.

use kleene_syntax::cite;
use rustc_hash::FxHashMap;

use crate::reading::layout::code::cursor::{Cursor, after_unquoted, unreadable};
use crate::reading::layout::code::drawing::Drawing;
use crate::reading::layout::code::markup;
use crate::reading::layout::sketch::Obstacle;

/// What Kleene's own pictures set.
const SIGNATURE: &str = "accepting/.style={double, double distance=1.5pt, outer sep=1.3pt}";

pub(crate) fn opens(line: &str) -> bool {
    let rest = ["\\node", "\\path", "\\draw"].iter().find_map(|command| after_unquoted(line, command));
    rest.is_some_and(|rest| rest.trim_start().starts_with(['[', '(']))
}

pub(crate) fn read(code: &str) -> Result<Drawing, Obstacle> {
    if code.matches("\\begin{tikzpicture}").nth(1).is_some() {
        return Err("it holds several pictures, each of which needs a header such as `nfa M` above it".into());
    }
    let cursor = Cursor::new(code, &["%", "# "]);
    let mut picture =
        Picture { cursor, drawing: Drawing::default(), styles: FxHashMap::default(), whole: Look::default() };
    picture.drawing.is_exact = code.contains(SIGNATURE);
    while !picture.cursor.rest().is_empty() {
        if !["{", "}", ";"].iter().any(|sign| picture.cursor.eat(sign)) {
            picture.command()?;
        }
    }
    picture.drawing.comments = picture.cursor.comments;
    Ok(picture.drawing)
}

/// The options that bear on the automaton.
#[derive(Clone, Copy, Default)]
struct Look<'a> {
    is_start: bool,
    is_final: bool,
    is_state: bool,
    /// Whether there is a tip at the start of an arrow, and at its end.
    tips: Option<(bool, bool)>,
    label: Option<&'a str>,
    name: Option<&'a str>,
}

/// A line of a path that has not reached its target yet.
struct Stroke<'a> {
    at: u32,
    /// An `edge` leaves the path where it was.
    is_edge: bool,
    look: Look<'a>,
    labels: Vec<&'a str>,
}

struct Picture<'a> {
    cursor: Cursor<'a>,
    drawing: Drawing,
    styles: FxHashMap<&'a str, Look<'a>>,
    whole: Look<'a>,
}

impl<'a> Picture<'a> {
    fn command(&mut self) -> Result<(), Obstacle> {
        let start = self.cursor.place() as usize;
        self.cursor.expect("\\")?;
        let name = self.cursor.word();
        match name {
            "node" | "coordinate" | "path" | "draw" => return self.path(name),
            "useasboundingbox" | "clip" => _ = self.cursor.take_while(|c| c != ';'),
            "tikzstyle" => {
                let style = self.group()?;
                _ = self.cursor.eat("=") || self.cursor.eat("+=");
                let look = self.options(Look::default())?;
                self.styles.insert(style.trim(), look);
            }
            "tikzset" => _ = self.group().map(|list| self.look(list, Look::default(), true))?,
            "caption" => self.group().map(|caption| self.cursor.keep(start, caption))?,
            "centering" | "noindent" => {}
            "begin" | "end" | "documentclass" | "usepackage" | "usetikzlibrary" | "label" | "scalebox"
            | "resizebox" => {
                self.options(Look::default())?;
                let argument = self.group()?;
                if name == "resizebox" {
                    self.group()?;
                }
                self.whole = self.options(self.whole)?;
                if argument == "scope" && (self.whole.is_final || self.whole.tips.is_some_and(|(tail, _)| tail)) {
                    return Err(unreadable(&self.cursor.text[start..]));
                }
            }
            _ => return Err(unreadable(&self.cursor.text[start..])),
        }
        Ok(())
    }

    fn group(&mut self) -> Result<&'a str, Obstacle> {
        self.cursor.between('{', '}')?.ok_or_else(|| self.cursor.stuck())
    }

    fn options(&mut self, mut look: Look<'a>) -> Result<Look<'a>, Obstacle> {
        loop {
            let start = self.cursor.place() as usize;
            let Some(list) = self.cursor.between('[', ']')? else { return Ok(look) };
            let comments =
                list.lines().filter_map(|line| line.split_once('%')).filter(|(code, _)| !code.ends_with('\\'));
            comments.for_each(|(_, comment)| self.cursor.keep(start, comment));
            look = self.look(list, look, true);
        }
    }

    fn look(&mut self, list: &'a str, mut look: Look<'a>, may_define: bool) -> Look<'a> {
        for option in options_in(list) {
            if let Some(quoted) = option.strip_prefix('"') {
                look.label = quoted.rsplit_once('"').map(|(label, _)| label);
                continue;
            }
            let (key, value) = option.split_once('=').map_or((option, ""), |(key, value)| (key.trim(), value.trim()));
            if let Some((style, _)) = key.split_once("/.").filter(|_| may_define) {
                let defined =
                    self.look(value.strip_prefix('{').unwrap_or(value).trim_end_matches('}'), Look::default(), false);
                self.styles.insert(style, defined);
            }
            let every = format!("every {key}");
            for style in [key, &every].into_iter().filter_map(|name| self.styles.get(name)) {
                look.is_start |= style.is_start;
                look.is_final |= style.is_final;
                look.is_state |= style.is_state;
                look.tips = style.tips.or(look.tips);
            }
            let is_mark = |mark: &str| {
                key.strip_prefix(mark).is_some_and(|rest| {
                    ["", "above", "below", "left", "right", "by arrow", "by double", "by diamond"]
                        .contains(&rest.trim())
                })
            };
            look.is_start |= is_mark("initial");
            look.is_final |= is_mark("accepting") || key == "double";
            look.is_state |= key == "state" || key == "circle";
            look.name = if key == "name" { Some(value) } else { look.name };
            let tips = key.split_once('-').filter(|(tail, head)| value.is_empty() && tail.len() + head.len() > 0);
            look.tips = tips.map(|(tail, head)| (!tail.is_empty(), !head.is_empty())).or(look.tips);
        }
        look
    }

    /// Reads up to the `;`.
    fn path(&mut self, command: &str) -> Result<(), Obstacle> {
        let mut look = Look { tips: self.whole.tips, ..Look::default() };
        // The node that the path stands at, or `None` at a point.
        let (mut here, mut stroke) = (None, None::<Stroke>);
        let mut word = command;
        loop {
            let at = self.cursor.place();
            match word {
                "path" | "draw" => look = self.options(look)?,
                "node" | "coordinate" => match (self.node(word == "node")?, &mut stroke) {
                    ((None, label), Some(stroke)) => stroke.labels.push(label),
                    ((_, label), Some(stroke)) if !label.is_empty() => stroke.labels.push(label),
                    ((None, label), None) => self.label_last_arrow(at, label)?,
                    ((node, _), _) => here = node,
                },
                "edge" | "to" | "--" | "-|" | "|-" | ".." => {
                    let stroke = stroke.get_or_insert(Stroke { at, is_edge: word == "edge", look, labels: Vec::new() });
                    stroke.look = self.options(stroke.look)?;
                }
                "controls" | "and" => {
                    self.cursor.take_while(|c| c == '+');
                    self.cursor.between('(', ')')?;
                }
                "+" | "++" => {}
                "circle" => return Err("it draws its states as circles, where Kleene needs `\\node[state]`".into()),
                _ => return Err(unreadable(word)),
            }
            while let Some(place) = self.cursor.between('(', ')')? {
                let there = if place.trim().is_empty() { here } else { self.node_at(place)? };
                match stroke.take() {
                    // A line may pass through points on its way.
                    Some(open) if there.is_none() && !open.is_edge => stroke = Some(open),
                    Some(done) => {
                        self.draw(&done, here, there)?;
                        here = if done.is_edge { here } else { there };
                    }
                    None => here = there,
                }
            }
            if self.cursor.eat(";") || (stroke.is_none() && self.cursor.rest().is_empty()) {
                return stroke.map_or(Ok(()), |last| self.draw(&last, here, None));
            }
            word = ["--", "-|", "|-", "..", "++", "+"]
                .into_iter()
                .find(|sign| self.cursor.eat(sign))
                .unwrap_or_else(|| self.cursor.word());
            if word.is_empty() {
                return Err(self.cursor.stuck());
            }
        }
    }

    /// Reads what follows `node`, and gives the node if it has a name, and its text.
    fn node(&mut self, has_text: bool) -> Result<(Option<usize>, &'a str), Obstacle> {
        let mut look = Look::default();
        loop {
            look = self.options(look)?;
            let is_place = self.cursor.eat("at");
            match self.cursor.between('(', ')')? {
                Some(name) if !is_place => look.name = Some(name),
                Some(_) => {}
                None => break,
            }
        }
        let text = if has_text { self.group()? } else { "" };
        let Some(name) = look.name else {
            return if look.is_state { Err(format!("the state {} has no name", cite(text))) } else { Ok((None, text)) };
        };
        let id = self.drawing.node(name.trim());
        let node = &mut self.drawing.nodes[id];
        (node.is_start, node.is_final, node.is_faint) = (look.is_start, look.is_final, !look.is_state);
        node.label = markup::of_latex(text).ok();
        Ok((Some(id), text))
    }

    /// The node that `(q0)` or `(q0.west)` names. A point is none.
    fn node_at(&self, place: &str) -> Result<Option<usize>, Obstacle> {
        let place = place.trim();
        let name = place.rsplit(']').next().unwrap_or_default().split('.').next().unwrap_or_default();
        match self.drawing.find(place).or_else(|| self.drawing.find(name.trim())) {
            _ if place.starts_with(['[', '$']) => Ok(None),
            None if !place.contains([',', ':']) => Err(format!("no node is called {}", cite(place))),
            node => Ok(node),
        }
    }

    fn draw(&mut self, stroke: &Stroke, here: Option<usize>, there: Option<usize>) -> Result<(), Obstacle> {
        let (from, to) = match stroke.look.tips {
            Some((true, true)) if here != there => return Err("an arrow points both ways".into()),
            Some((true, false)) => (there, here),
            _ => (here, there),
        };
        let labels = stroke.labels.iter().chain(&stroke.look.label).map(|label| markup::of_latex(label));
        let label = labels.collect::<Result<Vec<_>, _>>()?.join("\n");
        let from = from.unwrap_or_else(|| {
            let point = self.drawing.node("");
            self.drawing.nodes[point].is_faint = true;
            point
        });
        self.drawing.connect(stroke.at, from, to.ok_or("an arrow ends at no state")?, &label)
    }

    /// Text without a name belongs to the arrow before it, and is a caption if that has its label.
    fn label_last_arrow(&mut self, at: u32, text: &str) -> Result<(), Obstacle> {
        match self.drawing.arrows.last_mut().filter(|arrow| arrow.label.is_empty()) {
            Some(arrow) => arrow.label = markup::of_latex(text)?,
            None => self.cursor.keep(at as usize, text),
        }
        Ok(())
    }
}

/// Cuts at the commas outside braces, and leaves comments out.
fn options_in(list: &str) -> impl Iterator<Item = &str> {
    let (mut depth, mut is_comment, mut last) = (0usize, false, ' ');
    let pieces = list.split(move |c: char| {
        let was_comment = is_comment;
        is_comment = (is_comment && c != '\n') || (c == '%' && depth == 0 && last != '\\');
        last = c;
        match c {
            '{' if !is_comment => depth += 1,
            '}' if !is_comment => depth = depth.saturating_sub(1),
            _ => {}
        }
        was_comment || is_comment || (c == ',' && depth == 0)
    });
    pieces.map(str::trim).filter(|option| !option.is_empty())
}
