//! A JFLAP finite automaton. States go by id, and a label of several symbols becomes a chain.

use std::borrow::Cow;

use kleene_syntax::{Span, cite};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Element;
use super::labels::{self, Range};
use super::symbols::{Alphabet, Splitter, declared, warn_if_literal};
use crate::encoding::MAX_FILE_BYTES;
use crate::export::Place;
use crate::import::draft::{Draft, Transition};
use crate::import::{ImportError, Imported, too_large};

/// The memory that each further transition of a range or chain takes, beside its names.
const TRANSITION_BYTES: usize = 400;

/// Reads the states and transitions of any machine that has only those.
pub(super) struct Reader<'a> {
    pub draft: Draft<'static>,
    pub out: &'a mut Imported,
    names: FxHashMap<String, String>,
    taken: FxHashSet<String>,
    /// How many new names have been made from each stem.
    made: FxHashMap<String, usize>,
    pub alphabet: Alphabet,
    splitter: Splitter,
    /// JFLAP 8 has none.
    has_ranges: bool,
    /// The target of each range, and its label.
    after_ranges: Vec<(String, Span)>,
    bytes: usize,
}

pub(super) fn read(
    structure: Element,
    header: Span,
    split_commas: bool,
    out: &mut Imported,
) -> Result<(), ImportError> {
    let mut reader = Reader::with_states(structure, header, out)?;
    for transition in transitions(structure) {
        reader.transition(transition, split_commas)?;
    }
    reader.finish();
    reader.warn_of_epsilon_after_ranges();
    reader.draft.write(reader.out)
}

/// JFLAP 4 has no `<automaton>` around its states and transitions.
fn body(structure: Element) -> Element {
    structure.child("automaton").unwrap_or(structure)
}

/// Those of a Turing machine may be blocks.
pub(super) fn states(structure: Element) -> impl Iterator<Item = Element> {
    structure.part("state_set").unwrap_or(body(structure)).children("state").chain(body(structure).children("block"))
}

pub(super) fn transitions(structure: Element) -> impl Iterator<Item = Element> {
    let listed = structure.part("transition_set").into_iter().flat_map(|set| set.children("fsa_trans"));
    body(structure).children("transition").chain(listed)
}

/// What a transition reads, and where it says so.
pub(super) fn label_of(transition: Element) -> (String, Span) {
    let read = transition.child("read").or(transition.child("input"));
    read.map_or((String::new(), transition.tag()), |read| (read.text(), read.span()))
}

/// An attribute, or in JFLAP 8 a child.
fn field(element: Element, name: &'static str) -> Option<String> {
    let value = element.0.attribute(name).map(str::to_owned).or_else(|| Some(element.child(name)?.text()))?;
    Some(value.trim().to_owned()).filter(|value| !value.is_empty())
}

/// `None` also for a place that no screen has.
fn place_of(element: Element) -> Option<Place> {
    let pixels = |name| field(element, name)?.parse().ok().filter(|pixels: &f64| pixels.abs() < 30_000.0);
    Some([pixels("x")?, pixels("y")?])
}

impl<'a> Reader<'a> {
    pub(super) fn with_states(structure: Element, header: Span, out: &'a mut Imported) -> Result<Self, ImportError> {
        let alphabet = declared(structure, "input_alph")?;
        let mut reader = Self {
            draft: Draft { header, ..Draft::default() },
            out,
            names: FxHashMap::default(),
            taken: FxHashSet::default(),
            made: FxHashMap::default(),
            splitter: Splitter::new(alphabet.keys()),
            alphabet,
            has_ranges: structure.child("type").is_some(),
            after_ranges: Vec::new(),
            bytes: 0,
        };
        reader.states(&states(structure).collect::<Vec<_>>())?;
        reader.marks_of_version_8(structure)?;
        Ok(reader)
    }

    /// Completes the draft, once all transitions are in it.
    pub(super) fn finish(&mut self) {
        self.keep_one_start();
        let alphabet = std::mem::take(&mut self.alphabet);
        self.draft.alphabet = alphabet.into_iter().map(|(name, source)| (name.into(), source)).collect();
    }

    fn states(&mut self, states: &[Element]) -> Result<(), ImportError> {
        self.taken = states.iter().filter_map(|&state| field(state, "name")).collect();
        let mut used = FxHashSet::default();
        for &state in states {
            let source = state.tag();
            let id = field(state, "id").ok_or_else(|| ImportError::new(source, "this state has no `id`"))?;
            let name = match field(state, "name") {
                Some(name) if used.insert(name.clone()) => name,
                Some(repeated) => {
                    let name = self.new_name(&repeated, 2);
                    self.out.push_comment(source, &format!("{name} is another state named {repeated}"));
                    name
                }
                None if self.taken.insert(format!("q{id}")) => format!("q{id}"),
                None => self.new_name(&format!("q{id}"), 2),
            };
            if let Some(label) = field(state, "label") {
                self.out.push_comment(source, &format!("{name}: {label}"));
            }
            let mention = (Cow::from(name.clone()), source);
            self.draft.starts.extend(state.child("initial").map(|_| mention.clone()));
            self.draft.finals.extend(state.child("final").map(|_| mention.clone()));
            self.draft.places.extend(place_of(state).map(|place| (mention.clone(), place)));
            self.draft.states.push(mention);
            if self.names.insert(id.clone(), name).is_some() {
                return Err(ImportError::new(source, format!("two states have the id {}", cite(&id))));
            }
        }
        Ok(())
    }

    fn marks_of_version_8(&mut self, structure: Element) -> Result<(), ImportError> {
        let mut listed = |part: &str| {
            let states = structure.part(part).into_iter().flat_map(|part| part.children("state"));
            let states = states.filter(|&state| field(state, "id").is_some());
            states.map(|state| Ok((self.named_by(state)?.into(), state.tag()))).collect::<Result<Vec<_>, _>>()
        };
        let (starts, finals) = (listed("start_state")?, listed("final_states")?);
        self.draft.starts.extend(starts);
        self.draft.finals.extend(finals);
        let root = Element(structure.0.document().root_element());
        for entry in root.all("state_point") {
            let name = entry.child("state").and_then(|state| self.names.get(state.text().trim()));
            let placed = name.zip(entry.child("point").and_then(place_of));
            self.draft.places.extend(placed.map(|(name, place)| ((name.clone().into(), entry.tag()), place)));
        }
        Ok(())
    }

    fn keep_one_start(&mut self) {
        if self.draft.starts.len() < 2 {
            return;
        }
        let ids: FxHashMap<&str, Option<i64>> =
            self.names.iter().map(|(id, name)| (&**name, id.parse().ok())).collect();
        let Some((name, source)) = self.draft.starts.drain(..).max_by_key(|(name, _)| ids.get(&**name)) else { return };
        let message =
            format!("several states are marked initial, and JFLAP keeps the one with the highest id, {}", cite(&name));
        self.out.warn("nondeterministic", source, message);
        self.draft.starts.push((name, source));
    }

    fn warn_of_epsilon_after_ranges(&mut self) {
        let empty = self.draft.transitions.iter().filter(|edge| edge.symbol.is_none() && edge.from != edge.to);
        let sources: FxHashSet<&str> = empty.map(|edge| &*edge.from).collect();
        for (target, source) in self.after_ranges.iter().filter(|(target, _)| sources.contains(&**target)) {
            let message = format!(
                "after this range JFLAP's simulator forgets the empty transitions from {}, \
                 so it may reject words that are accepted here",
                cite(target)
            );
            self.out.warn("suspicious-symbol", *source, message);
        }
    }

    pub(super) fn new_name(&mut self, stem: &str, first_number: usize) -> String {
        let number = self.made.entry(stem.to_owned()).or_insert(first_number);
        loop {
            let name = format!("{stem}_{number}");
            *number += 1;
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    /// The state whose id an element holds.
    pub(super) fn named_by(&mut self, element: Element) -> Result<String, ImportError> {
        let id = field(element, "id").unwrap_or_else(|| element.text().trim().to_owned());
        let unknown = || ImportError::new(element.span(), format!("no state has the id {}", cite(&id)));
        let name = self.names.get(&id).cloned().ok_or_else(unknown)?;
        self.spend(name.len(), element.span())?;
        Ok(name)
    }

    /// A short file can stand for a huge text, through ranges, chains and long names.
    pub(super) fn spend(&mut self, bytes: usize, source: Span) -> Result<(), ImportError> {
        self.bytes += bytes;
        if self.bytes > MAX_FILE_BYTES { Err(too_large(source)) } else { Ok(()) }
    }

    /// The state that the child `name` of `element` names.
    pub(super) fn state_in(&mut self, element: Element, name: &'static str) -> Result<String, ImportError> {
        let noun = if name == "state" { "output" } else { "transition" };
        let missing = || ImportError::new(element.tag(), format!("this {noun} has no `<{name}>`"));
        self.named_by(element.child(name).ok_or_else(missing)?)
    }

    pub(super) fn ends(&mut self, transition: Element) -> Result<(String, String), ImportError> {
        let ends = (self.state_in(transition, "from")?, self.state_in(transition, "to")?);
        match ["pop", "push", "write", "move"].into_iter().find_map(|name| transition.child(name)) {
            Some(foreign) => Err(ImportError::new(foreign.span(), "a finite automaton has no stack or tape")),
            None => Ok(ends),
        }
    }

    pub(super) fn warn_of_comma(&mut self, label: &str, source: Span) {
        let (shown, length) = (cite(label), label.chars().count());
        let message =
            format!("JFLAP reads {shown} as one word of {length} characters; `--split-commas` reads it as a list");
        self.out.warn("comma-label", source, message);
    }

    fn transition(&mut self, transition: Element, split_commas: bool) -> Result<(), ImportError> {
        let ((from, to), (label, source)) = (self.ends(transition)?, label_of(transition));
        let parts = labels::listed(&label);
        if split_commas && !parts.is_empty() {
            return parts.into_iter().try_for_each(|part| self.label(&from, part, &to, source));
        }
        if !label.contains(',') || label == "," || self.range(&label).is_some() {
            return self.label(&from, &label, &to, source);
        }
        self.warn_of_comma(&label, source);
        self.word(&from, &label, &to, source)
    }

    fn range(&self, label: &str) -> Option<Range> {
        Range::of(label).filter(|_| self.has_ranges)
    }

    fn label(&mut self, from: &str, label: &str, to: &str, source: Span) -> Result<(), ImportError> {
        if let Some(range) = self.range(label) {
            range.doubt(label).into_iter().for_each(|(code, message)| self.out.warn(code, source, message));
            self.spend(range.chars().skip(1).count() * TRANSITION_BYTES, source)?;
            self.after_ranges.push((to.to_owned(), source));
            return range.chars().try_for_each(|c| self.add(from, Some(c.encode_utf8(&mut [0; 4])), to, source));
        }
        match labels::word_doubt(label, self.has_ranges) {
            Some(message) => self.out.warn("suspicious-symbol", source, message),
            None => warn_if_literal(label, source, self.out),
        }
        self.word(from, label, to, source)
    }

    fn word(&mut self, from: &str, label: &str, to: &str, source: Span) -> Result<(), ImportError> {
        self.spend(label.chars().skip(1).count() * TRANSITION_BYTES, source)?;
        let symbols: Vec<&str> = self.splitter.split(label).collect();
        let mut current = from.to_owned();
        for &symbol in &symbols[..symbols.len().saturating_sub(1)] {
            let next = self.new_name(from, 1);
            self.draft.states.push((next.clone().into(), source));
            self.add(&current, Some(symbol), &next, source)?;
            current = next;
        }
        self.add(&current, symbols.last().copied(), to, source)
    }

    pub(super) fn add(&mut self, from: &str, symbol: Option<&str>, to: &str, source: Span) -> Result<(), ImportError> {
        self.spend(from.len() + to.len(), source)?;
        if let Some(symbol) = symbol.filter(|&symbol| !self.alphabet.contains_key(symbol)) {
            self.alphabet.insert(symbol.to_owned(), source);
        }
        let own = |name: &str| Cow::Owned(name.to_owned());
        self.draft.transitions.push(Transition { from: own(from), symbol: symbol.map(own), to: own(to), source });
        Ok(())
    }
}
