//! The words of a line without a key, and the transitions that they can stand for.

use std::borrow::Cow;

use kleene_syntax::{AtomKind, Braces, Order, Span, Transition, split_transitions, values, words};

use crate::reading::body::Body;
use crate::reading::layout::label;
use crate::reading::layout::sketch::Label;

pub(crate) struct Line<'a> {
    pub at: u32,
    pub words: Vec<Cow<'a, str>>,
    /// How many symbols follow the source, if an arrow or the like shows it.
    pub symbols: Option<usize>,
}

/// What the words of a transition are.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    SymbolFirst,
    TargetFirst,
    /// A state, whether it is final, and pairs of a symbol and a target.
    Row,
    /// The same, with the number of pairs before them.
    CountedRow,
}

impl Shape {
    pub(crate) const ALL: [Self; 4] = [Self::SymbolFirst, Self::TargetFirst, Self::CountedRow, Self::Row];

    pub(crate) fn is_row(self) -> bool {
        matches!(self, Self::Row | Self::CountedRow)
    }
}

impl Line<'_> {
    pub(crate) fn has_shape(&self, shape: Shape) -> bool {
        let len = self.words.len();
        match shape {
            _ if self.symbols.is_some() => shape == Shape::SymbolFirst,
            Shape::SymbolFirst | Shape::TargetFirst => len >= 3,
            Shape::Row => self.is_final().is_some() && len.is_multiple_of(2),
            Shape::CountedRow => {
                self.is_final().is_some() && len % 2 == 1 && self.words[2].parse() == Ok((len - 3) / 2)
            }
        }
    }

    /// What a row says of its state.
    pub(crate) fn is_final(&self) -> Option<bool> {
        match &**self.words.get(1)? {
            "1" | "true" | "True" | "yes" => Some(true),
            "0" | "false" | "False" | "no" => Some(false),
            _ => None,
        }
    }

    /// Each symbol with its target, if the line has this shape.
    pub(crate) fn pairs(&self, shape: Shape) -> impl Iterator<Item = (&str, &str)> {
        let (pairs, (symbols, targets)) = match (shape, self.words[1..].split_at(self.symbols.unwrap_or(1))) {
            (Shape::SymbolFirst, lists) => (&[][..], lists),
            (Shape::TargetFirst, (targets, symbols)) => (&[][..], (symbols, targets)),
            _ => (&self.words[2 + self.words.len() % 2..], Default::default()),
        };
        let product = symbols.iter().flat_map(move |symbol| targets.iter().map(move |target| (&**symbol, &**target)));
        product.chain(pairs.chunks(2).map(|pair| (&*pair[0], &*pair[1])))
    }
}

/// The statements as lines. `p; q; r` is one list, and `(p, a, q), (q, b, p)` is two lines.
pub(crate) fn lines<'a>(body: &Body<'a>, statements: &[Span]) -> Option<Vec<Line<'a>>> {
    // Long lists on both sides of an arrow stand for too many transitions to weigh.
    const LONGEST_LIST: usize = 8;
    let (text, mut parsed, mut lines) = (body.text, Transition::default(), Vec::<Line>::new());
    let mut list_end = None;
    for &statement in statements {
        let inner =
            inside(text, statement, "{(", '}').or_else(|| inside(text, statement, "[", ']')).unwrap_or(statement);
        for piece in split_transitions(text, inner) {
            let is_known = parsed.parse(text, piece, Braces::Set).is_ok() && parsed.order == Order::Known;
            let list = [("(", ')'), ("<", '>')].into_iter().find_map(|(open, close)| inside(text, piece, open, close));
            let atoms = match is_known {
                true if parsed.labels.len().min(parsed.targets.len()) > LONGEST_LIST => return None,
                true => [&[parsed.source], &parsed.labels[..], &parsed.targets].concat(),
                false => values(text, &[list.unwrap_or(piece)], Braces::Set).ok()?,
            };
            let words =
                atoms.iter().map(|atom| if atom.kind == AtomKind::Gap { "".into() } else { unquoted(atom.name(text)) });
            let goes_on = list_end
                .take()
                .and_then(|end| text.get(end..statement.start as usize))
                .is_some_and(|gap| gap.trim_matches(' ') == ";");
            match lines.last_mut().filter(|_| goes_on && atoms.len() == 1) {
                Some(last) => last.words.extend(words),
                None => lines.push(Line {
                    at: statement.start,
                    words: words.collect(),
                    symbols: is_known.then_some(parsed.labels.len()),
                }),
            }
            list_end = (atoms.len() == 1).then_some(statement.end as usize);
        }
    }
    Some(lines)
}

/// Takes off the first byte of `opening`, and `close`.
fn inside(text: &str, span: Span, opening: &str, close: char) -> Option<Span> {
    let typed = span.of(text);
    (typed.starts_with(opening) && typed.ends_with(close))
        .then(|| Span { start: span.start + 1, end: span.end - 1 }.trimmed(text))
}

fn unquoted(word: Cow<'_, str>) -> Cow<'_, str> {
    word.strip_prefix('\'')
        .and_then(|rest| rest.strip_suffix('\''))
        .map(|inner| inner.to_owned().into())
        .unwrap_or(word)
}

pub(crate) fn label_of(word: &str) -> Label {
    label::one(word).unwrap_or_else(|| Label::of(word))
}

/// The symbols that a line lists. One word is several symbols run together, unless it is used as it stands.
pub(crate) fn alphabet(list: &[&str], is_used: impl Fn(&str) -> bool) -> Vec<String> {
    let symbols = |word: &&str| match words::range_ends(word).filter(|(_, high)| high.is_ascii()) {
        Some((low, high)) => (low..=high).map(String::from).collect(),
        None if list.len() == 1 && !is_used(word) => word.chars().map(String::from).collect(),
        None => vec![(*word).to_owned()],
    };
    list.iter().flat_map(symbols).collect()
}

/// How many lines may stand above the transitions, or below them.
pub(crate) const MOST_LINES: usize = 24;
