//! The automaton that a layout holds, by its names alone.

use kleene_syntax::{Key, cite, words};
use rustc_hash::FxHashSet;

use crate::object::names::Names;
use crate::reading::doubt::letters::is_epsilon_sign;

/// Why a layout cannot be rewritten. It follows a "but".
pub(crate) type Obstacle = String;

pub(crate) const TOO_LARGE: &str = "it is too large to rewrite";
/// A short text can stand for very many transitions.
const MAX_BYTES: usize = 32 << 20;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Empty,
    Symbol(String),
    /// Written as it is, such as `Σ` or `0-9`.
    Spelled(String),
}

impl Label {
    pub(crate) fn of(name: &str) -> Self {
        if name.is_empty() || words::is_epsilon(name) { Self::Empty } else { Self::Symbol(name.into()) }
    }

    pub(crate) fn text(&self) -> &str {
        match self {
            Self::Empty => "",
            Self::Symbol(text) | Self::Spelled(text) => text,
        }
    }

    fn symbol(&self) -> Option<&str> {
        matches!(self, Self::Symbol(_)).then(|| self.text())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Move {
    pub at: u32,
    pub source: String,
    pub label: Label,
    pub target: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Comment {
    pub at: u32,
    pub line_start: u32,
    pub text: String,
}

/// Each part has the offset that it was read at, which keeps it beside its comments.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sketch {
    /// Set if a header is to be written, though the name may be empty.
    pub block_name: Option<String>,
    pub keys: Vec<(u32, Key, Vec<String>)>,
    pub moves: Vec<Move>,
    pub comments: Vec<Comment>,
    /// Kleene wrote the text, so no symbol stands for anything else.
    pub is_exact: bool,
    bytes: usize,
}

impl Sketch {
    pub(crate) fn add(&mut self, at: u32, source: &str, label: &Label, target: &str) -> Result<(), Obstacle> {
        self.bytes += source.len() + label.text().len() + target.len() + " -> \n".len();
        self.moves.push(Move { at, source: source.into(), label: label.clone(), target: target.into() });
        if self.bytes > MAX_BYTES { Err(TOO_LARGE.into()) } else { Ok(()) }
    }

    pub(crate) fn list(&mut self, at: u32, key: Key, names: impl IntoIterator<Item = impl Into<String>>) {
        let names = names.into_iter().map(Into::into);
        match self.keys.iter_mut().find(|(_, known, _)| *known == key) {
            Some((.., listed)) => listed.extend(names),
            None => self.keys.push((at, key, names.collect())),
        }
    }

    pub(crate) fn has(&self, key: Key) -> bool {
        self.keys.iter().any(|(_, known, _)| *known == key)
    }

    pub(crate) fn names(&self, key: Key) -> impl Iterator<Item = &str> {
        self.keys.iter().filter(move |(_, known, _)| *known == key).flat_map(|(.., names)| names).map(String::as_str)
    }

    /// The source and the target of each transition.
    pub(crate) fn ends(&self) -> impl Iterator<Item = &str> {
        self.moves.iter().flat_map(|step| [&*step.source, &step.target])
    }

    fn used_symbols(&self) -> impl Iterator<Item = &str> {
        self.moves.iter().filter_map(|step| step.label.symbol())
    }

    fn symbols(&self) -> Names {
        self.names(Key::Alphabet).chain(self.used_symbols()).collect()
    }

    pub(crate) fn is_complete_dfa(&self) -> bool {
        let states: FxHashSet<&str> = self.ends().chain(self.names(Key::States)).collect();
        let mut seen = FxHashSet::default();
        self.names(Key::Start).count() == 1
            && self.moves.len() == states.len().saturating_mul(self.symbols().len())
            && self
                .moves
                .iter()
                .all(|step| step.label.symbol().is_some_and(|symbol| seen.insert((&step.source, symbol))))
    }

    /// Turns round transitions that have their target before their symbol.
    pub(crate) fn put_symbols_first(&mut self) {
        let marked = [Key::States, Key::Start, Key::Final].into_iter().flat_map(|key| self.names(key));
        let states: FxHashSet<&str> = marked.chain(self.moves.iter().map(|step| &*step.source)).collect();
        let alphabet: FxHashSet<&str> = self.names(Key::Alphabet).collect();
        let is_symbol = |name: &str| {
            Label::of(name) == Label::Empty
                || if alphabet.is_empty() { !states.contains(name) } else { alphabet.contains(name) }
        };
        let is_state = |name: &str| {
            states.contains(name) || (!self.has(Key::States) && !name.is_empty() && !alphabet.contains(name))
        };
        let fits = |symbol: &str, target: &str| is_symbol(symbol) && is_state(target);
        if !self.is_exact
            && self
                .moves
                .iter()
                .any(|step| states.contains(step.label.text()) && !fits(step.label.text(), &step.target))
            && self.moves.iter().all(|step| fits(&step.target, step.label.text()))
        {
            for step in &mut self.moves {
                (step.label, step.target) = (Label::of(&step.target), step.label.text().into());
            }
        }
    }

    /// Fails where the parts contradict each other, which the rewritten text would only repeat.
    pub(crate) fn check(&self) -> Result<(), Obstacle> {
        let states: FxHashSet<&str> = match self.has(Key::States) {
            true => self.names(Key::States).collect(),
            false if self.moves.is_empty() => self.names(Key::Start).collect(),
            false => self.ends().collect(),
        };
        let mut used = self.names(Key::Start).chain(self.names(Key::Final)).chain(self.ends());
        if let Some(name) = used.find(|name| name.is_empty() || !states.contains(name)) {
            return Err(format!("{} is not one of its states", cite(name)));
        }
        let alphabet: FxHashSet<&str> = self.names(Key::Alphabet).collect();
        let mut unlisted = self.used_symbols().filter(|name| self.has(Key::Alphabet) && !alphabet.contains(name));
        // One sign that the alphabet leaves out is the empty word.
        let first = unlisted.next();
        let stray =
            first.filter(|name| !may_be_empty_word(name)).or_else(|| unlisted.find(|&name| Some(name) != first));
        stray.map_or(Ok(()), |name| Err(format!("{} is not in its alphabet", cite(name))))
    }

    /// The likelier first. Where a sign such as `e` leaves two, each comes with the words that tell it from the other.
    pub(crate) fn readings(mut self, is_declared: impl Fn(&str) -> bool) -> Vec<(Self, Option<String>)> {
        if !self.is_exact {
            self.unlist(|name| Label::of(name) == Label::Empty);
        }
        let alphabet: FxHashSet<&str> = self.names(Key::Alphabet).collect();
        let unlisted = self.used_symbols().find(|name| self.has(Key::Alphabet) && !alphabet.contains(name));
        if let Some(sign) = unlisted.map(str::to_owned) {
            return vec![(self.with_empty_word(&sign), None)];
        } else if self.is_exact {
            return vec![(self.with_alphabet(), None)];
        }
        let has_epsilon = self.moves.iter().any(|step| step.label == Label::Empty);
        let sign = self.used_symbols().find(|name| is_epsilon_sign(name) && !is_declared(name));
        let Some(sign) = sign.filter(|_| !has_epsilon).map(str::to_owned) else { return vec![(self, None)] };
        let symbols = self.symbols();
        let is_usual =
            |name: &str| name == sign || name.starts_with(|c: char| c.is_alphanumeric() && !"dfDF".contains(c));
        let is_symbol = !(2..=4).contains(&symbols.len()) || !symbols.iter().all(is_usual) || self.is_complete_dfa();
        let mut both = vec![
            (self.clone().with_empty_word(&sign), Some(format!("{sign} as the empty word"))),
            (self.with_alphabet(), Some(format!("{sign} as a symbol"))),
        ];
        both.rotate_left(usize::from(is_symbol));
        both
    }

    fn unlist(&mut self, is_dropped: impl Fn(&str) -> bool) {
        let alphabets = self.keys.iter_mut().filter(|(_, key, _)| *key == Key::Alphabet);
        alphabets.for_each(|(.., names)| names.retain(|name| !is_dropped(name)));
    }

    pub(crate) fn with_empty_word(mut self, sign: &str) -> Self {
        self.unlist(|name| name == sign);
        self.moves
            .iter_mut()
            .filter(|step| step.label.symbol() == Some(sign))
            .for_each(|step| step.label = Label::Empty);
        self
    }

    /// A declared symbol is never doubted.
    fn with_alphabet(mut self) -> Self {
        if !self.has(Key::Alphabet) && !self.moves.iter().any(|step| matches!(step.label, Label::Spelled(_))) {
            self.list(0, Key::Alphabet, self.symbols().sorted().iter());
        }
        self
    }
}

/// Whether a label that the alphabet does not list can stand for the empty word.
pub(crate) fn may_be_empty_word(name: &str) -> bool {
    is_epsilon_sign(name) || Label::of(name) == Label::Empty || matches!(name, "#" | "~" | "^" | "-" | "null" | "empty")
}
