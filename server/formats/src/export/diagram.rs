//! What every picture of an automaton shows: states, and one labelled arrow for each pair that has transitions.

use std::borrow::Cow;
use std::collections::BTreeMap;

use kleene_automata::{EPSILON, State, Symbol};
use rustc_hash::FxHashSet;

use super::layout::{Point, UNITS_PER_CM};
use super::{DIAGRAM_STATES, ExportError, Subject};
use crate::escape::visible;
use crate::subscript::{self, Piece};

/// A longer label is cut, since TeX and Graphviz fail on very wide ones.
const LABEL_CHARS: usize = 200;
/// More lines would not fit on a page.
const LABEL_LINES: usize = 32;
/// So many neighbouring letters or digits are shown as a range.
const SHORTEST_RANGE: usize = 5;

pub(super) struct Diagram {
    pub title: Option<String>,
    pub nodes: Vec<Node>,
    pub arrows: Vec<Arrow>,
}

pub(super) struct Node {
    /// Letters, digits and `_`: the state's name if all names are that plain.
    pub id: String,
    pub label: Vec<Piece>,
    pub is_start: bool,
    pub is_final: bool,
    /// Where its author put it.
    pub place: Option<Point>,
}

pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    /// Its lines, from the top.
    pub label: Vec<Vec<Piece>>,
}

impl Diagram {
    pub(super) fn new(subject: &Subject) -> Result<Self, ExportError> {
        let (named, automaton) = (subject.named, subject.named.automaton);
        if automaton.state_count() > DIAGRAM_STATES {
            return Err(ExportError::TooManyStates(automaton.state_count()));
        }
        let names: Vec<&str> = automaton.states().map(named.state).collect();
        let is_plain = |name: &&str| {
            (1..=20).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        };
        let names_are_ids = names.iter().all(is_plain);
        let output = |state| Some(Piece::plain(&format!("/{}", subject.outputs?.of_state(state)?.shown())));
        let nodes = automaton.states().zip(set_names(&names)).map(|(state, label)| Node {
            id: if names_are_ids { names[state as usize].to_owned() } else { format!("s{state}") },
            label: cut(label.into_iter().chain(output(state)).collect()),
            is_start: automaton.is_start(state),
            is_final: automaton.is_final(state),
            place: subject.places.get(state as usize).copied().flatten().map(|[x, y]| Point::new(x, y) * UNITS_PER_CM),
        });
        let mut arrows = Vec::new();
        for from in automaton.states() {
            let mut symbols: BTreeMap<u32, Vec<Symbol>> = BTreeMap::new();
            for edge in automaton.edges(from) {
                symbols.entry(edge.target).or_default().push(edge.label);
            }
            arrows.extend(symbols.into_iter().map(|(to, symbols)| Arrow {
                from: from as usize,
                to: to as usize,
                label: lines(subject, from, &symbols).iter().map(|line| cut(vec![Piece::plain(line)])).collect(),
            }));
        }
        let title = named.title.map(|title| title.chars().take(LABEL_CHARS).map(visible).collect());
        Ok(Self { title, nodes: nodes.collect(), arrows })
    }

    pub(super) fn starts(&self) -> Vec<usize> {
        (0..self.nodes.len()).filter(|&state| self.nodes[state].is_start).collect()
    }

    pub(super) fn is_pinned(&self) -> bool {
        self.nodes.iter().any(|node| node.place.is_some())
    }
}

/// The names with their subscripts set, unless two of them (`q1` and `q_1`) would then look the same.
pub(super) fn set_names(names: &[&str]) -> Vec<Vec<Piece>> {
    let set: Vec<_> = names.iter().map(|name| subscript::split(name)).collect();
    if set.iter().collect::<FxHashSet<_>>().len() == set.len() {
        set
    } else {
        names.iter().map(|name| vec![Piece::plain(name)]).collect()
    }
}

pub(super) fn shown_symbol<'a>(subject: &Subject<'a>, symbol: Symbol) -> Cow<'a, str> {
    match symbol {
        EPSILON => "ε".into(),
        _ if subject.has_phrases => (subject.named.symbol)(symbol).into(),
        _ => shown_name((subject.named.symbol)(symbol), subject.outputs.is_some()),
    }
}

/// A symbol as it stands in a list, where a comma, a space or a literal ε would mislead, and beside outputs a slash.
pub(super) fn shown_name(name: &str, has_outputs: bool) -> Cow<'_, str> {
    let misleads = matches!(name, "" | "ε" | "ϵ" | "λ") || name.contains([',', ' ', '–']);
    match name {
        " " => "␣".into(),
        _ if misleads || (has_outputs && name.contains('/')) => format!("“{name}”").into(),
        _ => name.into(),
    }
}

fn lines(subject: &Subject, source: State, symbols: &[Symbol]) -> Vec<String> {
    if subject.stacked.is_none() {
        return vec![symbol_list(subject, source, symbols)];
    }
    let shown = if symbols.len() > LABEL_LINES { LABEL_LINES - 1 } else { symbols.len() };
    let rest = (shown < symbols.len()).then(|| format!("… {} more", symbols.len() - shown));
    symbols[..shown].iter().map(|&symbol| shown_symbol(subject, symbol).into_owned()).chain(rest).collect()
}

/// The label of an arrow from `source`. Only symbols with the same output make a range.
fn symbol_list(subject: &Subject, source: State, symbols: &[Symbol]) -> String {
    let output = |symbol| subject.outputs?.of_transition(source, symbol);
    let follows = |&a: &Symbol, &b: &Symbol| {
        let are_neighbours = match (shown_symbol(subject, a).as_bytes(), shown_symbol(subject, b).as_bytes()) {
            (&[a], &[b]) => a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && a + 1 == b,
            _ => false,
        };
        are_neighbours && output(a).map(|word| word.symbols) == output(b).map(|word| word.symbols)
    };
    let whole = |&symbol: &Symbol| match output(symbol) {
        Some(word) => format!("{}/{}", shown_symbol(subject, symbol), word.shown()),
        None => shown_symbol(subject, symbol).into_owned(),
    };
    // The rest would be cut anyway.
    let parts = symbols.chunk_by(follows).take(LABEL_CHARS).flat_map(|run| match run {
        [first, .., last] if run.len() >= SHORTEST_RANGE => {
            vec![format!("{}–{}", shown_symbol(subject, *first), whole(last))]
        }
        _ => run.iter().map(whole).collect(),
    });
    parts.collect::<Vec<_>>().join(", ")
}

fn cut(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut room = LABEL_CHARS;
    let mut kept = Vec::new();
    for piece in pieces {
        let length = piece.text.chars().count();
        if room > 0 {
            kept.push(Piece { text: piece.text.chars().take(room).map(visible).collect(), low: piece.low });
        }
        if length > room {
            kept.push(Piece::plain("…"));
            break;
        }
        room -= length;
    }
    kept
}
