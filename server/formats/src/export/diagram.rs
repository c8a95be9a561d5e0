//! What every picture of an automaton shows: states, and one labelled arrow for each pair that has transitions.

use std::borrow::Cow;
use std::collections::BTreeMap;

use kleene_automata::{EPSILON, Symbol};
use rustc_hash::FxHashSet;

use super::{DIAGRAM_STATES, ExportError, Named};
use crate::escape::visible;
use crate::subscript::{self, Piece};

/// A longer label is cut, since TeX and Graphviz fail on very wide ones.
const LABEL_CHARS: usize = 200;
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
}

pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: Vec<Piece>,
}

impl Diagram {
    pub(super) fn new(named: &Named) -> Result<Self, ExportError> {
        let automaton = named.automaton;
        if automaton.state_count() > DIAGRAM_STATES {
            return Err(ExportError::TooManyStates(automaton.state_count()));
        }
        let names: Vec<&str> = automaton.states().map(named.state).collect();
        let is_plain = |name: &&str| {
            (1..=20).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        };
        let names_are_ids = names.iter().all(is_plain);
        let nodes = automaton.states().zip(set_names(&names)).map(|(state, label)| Node {
            id: if names_are_ids { names[state as usize].to_owned() } else { format!("s{state}") },
            label: cut(label),
            is_start: automaton.is_start(state),
            is_final: automaton.is_final(state),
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
                label: cut(vec![Piece::plain(&symbol_list(named, &symbols))]),
            }));
        }
        let title = named.title.map(|title| title.chars().take(LABEL_CHARS).map(visible).collect());
        Ok(Self { title, nodes: nodes.collect(), arrows })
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

/// A symbol as it stands in a list, where a comma, a space or a literal ε would mislead.
pub(super) fn shown_symbol<'a>(named: &Named<'a>, symbol: Symbol) -> Cow<'a, str> {
    if symbol == EPSILON {
        return "ε".into();
    }
    match (named.symbol)(symbol) {
        " " => "␣".into(),
        name if matches!(name, "" | "ε" | "ϵ" | "λ") || name.contains([',', ' ', '–']) => {
            format!("“{name}”").into()
        }
        name => name.into(),
    }
}

fn symbol_list(named: &Named, symbols: &[Symbol]) -> String {
    let names: Vec<_> = symbols.iter().map(|&symbol| shown_symbol(named, symbol)).collect();
    let follows = |a: &Cow<str>, b: &Cow<str>| match (a.as_bytes(), b.as_bytes()) {
        (&[a], &[b]) => a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && a + 1 == b,
        _ => false,
    };
    let parts = names.chunk_by(follows).map(|run| match run {
        [first, .., last] if run.len() >= SHORTEST_RANGE => format!("{first}–{last}"),
        _ => run.join(", "),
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
