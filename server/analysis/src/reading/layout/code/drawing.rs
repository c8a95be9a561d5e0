//! Nodes and arrows, and the automaton that they show.

use kleene_syntax::{Key, cite};
use rustc_hash::FxHashSet;

use crate::object::names::Names;
use crate::reading::layout::found::MAX_BYTES;
use crate::reading::layout::label;
use crate::reading::layout::sketch::{Comment, Obstacle, Sketch, TOO_LARGE};
use crate::reading::layout::writer::Replaced;

const MAX_ARROWS: usize = 1 << 20;

#[derive(Clone, Default)]
pub(crate) struct Node {
    pub label: Option<String>,
    pub is_start: bool,
    pub is_final: bool,
    /// Drawn as a dot, as bare text or not at all.
    pub is_faint: bool,
}

pub(crate) struct Arrow {
    pub at: u32,
    pub from: usize,
    pub to: usize,
    pub label: String,
}

#[derive(Default)]
pub(crate) struct Drawing {
    ids: Names,
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
    pub comments: Vec<Comment>,
    /// Whether Kleene drew it.
    pub is_exact: bool,
    label_bytes: usize,
}

impl Drawing {
    pub(crate) fn find(&self, id: &str) -> Option<usize> {
        self.ids.find(id).map(|node| node as usize)
    }

    /// The node of this id, which is new if there was none.
    pub(crate) fn node(&mut self, id: &str) -> usize {
        let node = self.ids.intern(id) as usize;
        self.nodes.resize_with(self.ids.len(), Node::default);
        node
    }

    pub(crate) fn connect(&mut self, at: u32, from: usize, to: usize, label: &str) -> Result<(), Obstacle> {
        self.arrows.push(Arrow { at, from, to, label: label.into() });
        self.label_bytes += label.len();
        if self.arrows.len() > MAX_ARROWS || self.label_bytes > MAX_BYTES { Err(TOO_LARGE.into()) } else { Ok(()) }
    }

    fn shown(&self, node: usize) -> &str {
        self.nodes[node].label.as_deref().unwrap_or(self.ids.get(node as u32)).trim()
    }

    /// Whether each node is a state, and not only the tail of a start arrow or a caption.
    fn states(&self) -> Vec<bool> {
        let is_start_word = |text: &str| {
            let word = text.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase();
            text.is_empty() || ["start", "init", "initial", "inicio", "begin", "entry"].contains(&&*word)
        };
        let is_state = |(id, node): (usize, &Node)| {
            node.is_start
                || node.is_final
                || !(node.is_faint || is_start_word(self.shown(id)) || is_start_word(self.ids.get(id as u32)))
        };
        let mut states: Vec<bool> = self.nodes.iter().enumerate().map(is_state).collect();
        for arrow in &self.arrows {
            states[arrow.from] |= !is_start_word(arrow.label.trim());
            states[arrow.to] = true;
        }
        states
    }

    pub(crate) fn sketch(self, replaced: &Replaced) -> Result<Sketch, Obstacle> {
        let is_state = self.states();
        let states = || (0..self.nodes.len()).filter(|&node| is_state[node]);
        let (given_starts, given_finals) = (replaced.given(Key::Start), replaced.given(Key::Final));
        let given = || given_starts.iter().chain(&given_finals).flat_map(Names::iter);
        let mut names: Vec<String> = (0..self.nodes.len()).map(|node| without_subscripts(self.shown(node))).collect();
        let mut labels = FxHashSet::default();
        let are_names = states().all(|node| !names[node].is_empty() && labels.insert(&*names[node]));
        if !are_names || !given().all(|name| labels.contains(name)) {
            if let Some(name) = given().find(|name| self.find(name).is_none()) {
                return Err(format!("{} is not one of its nodes", cite(name)));
            }
            names = self.ids.iter().map(str::to_owned).collect();
        }
        let mut sketch = Sketch::default();
        let mut starts: Vec<usize> = states().filter(|&node| self.nodes[node].is_start).collect();
        for arrow in &self.arrows {
            let (source, target) = (&names[arrow.from], &names[arrow.to]);
            if !is_state[arrow.from] {
                starts.push(arrow.to);
            } else if arrow.label.trim().is_empty() {
                return Err(format!("the edge from {} to {} has no label", cite(source), cite(target)));
            } else {
                let labels = if self.is_exact { label::exported(&arrow.label) } else { label::typed(&arrow.label) };
                labels?.iter().try_for_each(|label| sketch.add(arrow.at, source, label, target))?;
            }
        }
        let finals: Vec<usize> = states().filter(|&node| self.nodes[node].is_final).collect();
        let example = names.get(states().next().ok_or("it has no states")?).map_or("p", String::as_str);
        let lacks = |what: &str, key: &str| {
            format!("it does not show {what}: write a line such as {} above it", cite(&format!("{key}: {example}")))
        };
        match (starts.is_empty(), finals.is_empty() && !self.is_exact) {
            (true, _) if given_starts.is_none() => return Err(lacks("the start state", "start")),
            (_, true) if given_finals.is_none() => return Err(lacks("the final states", "final")),
            _ => {}
        }
        if sketch.ends().collect::<FxHashSet<_>>().len() < states().count() {
            sketch.list(0, Key::States, states().map(|node| &names[node]));
        }
        sketch.list(0, Key::Start, starts.iter().map(|&node| &names[node]));
        if !finals.is_empty() || given_finals.is_none() {
            sketch.list(0, Key::Final, finals.iter().map(|&node| &names[node]));
        }
        (sketch.comments, sketch.is_exact) = (self.comments, self.is_exact);
        Ok(sketch)
    }
}

fn without_subscripts(label: &str) -> String {
    let lifted =
        |c: char| if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c };
    label.chars().map(lifted).collect()
}
