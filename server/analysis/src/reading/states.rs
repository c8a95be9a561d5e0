//! The states of an automaton that is being read.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use kleene_automata::State;
use kleene_syntax::{Atom, AtomKind, Braces, Key, Span, cite, source_of, spell};
use rustc_hash::FxBuildHasher;

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::declared::ListEnd;
use crate::reading::mention::Role;
use crate::reading::reader::{Aliases, Reader};
use crate::wording::phrase;

const ABSENT: State = State::MAX;
/// How many lines or values are looked up together.
pub(crate) const BATCH: usize = 128;

/// Numbers states in the order: declared, start, source of a transition, any other.
pub(crate) struct States {
    pub names: Names,
    /// The states that are `prefix` and a number, by that number. Large files name them so, and this spares hashing.
    numbered: Vec<State>,
    prefix: Option<String>,
    max_number: usize,
    /// The rest, by their names.
    others: HashTable<State>,
    aliases: Aliases,
    /// How many the `states` key declares, and where it ends.
    declared: Option<(usize, ListEnd)>,
    pub braces: Braces,
    pub first_mentions: Vec<Span>,
    pub starts: Vec<(State, Span)>,
    pub finals: Vec<State>,
    /// The values of `start` and `final`, until it is known whether `∅` is a state.
    marked: Vec<(Key, Vec<Atom>)>,
}

/// A leading zero would give two names one number.
#[inline]
fn number(digits: &[u8]) -> Option<usize> {
    if !matches!(digits, [_] | [b'1'..=b'9', ..]) || digits.len() > 9 {
        return None;
    }
    let values = digits.iter().map(|digit| digit.wrapping_sub(b'0'));
    let (sum, is_valid) = values.fold((0usize, true), |(sum, is_valid), value| {
        (sum.wrapping_mul(10).wrapping_add(value.into()), is_valid & (value < 10))
    });
    is_valid.then_some(sum)
}

/// The `q` of `q12`.
fn prefix_of(name: &str) -> Option<String> {
    let prefix = name.trim_end_matches(|c: char| c.is_ascii_digit());
    number(&name.as_bytes()[prefix.len()..]).map(|_| prefix.to_owned())
}

/// Whether `atom` is surely a state, and its name is its text.
#[inline]
pub(crate) fn is_state_as_typed(text: &str, atom: Atom) -> bool {
    let typed = atom.span.of(text);
    match atom.kind {
        AtomKind::Word if typed.as_bytes()[0].is_ascii_alphanumeric() => true,
        _ => !atom.is_empty_set(text) && atom.check_state(text).is_ok() && atom.name(text) == typed,
    }
}

impl States {
    /// Reads the keys `states`, `start` and `final`.
    pub(crate) fn new(reader: &mut Reader, body: &Body) -> Self {
        let text = reader.text;
        let starts_with_braces = |line| source_of(text, line).is_some_and(|(braces, _)| braces == Braces::Name);
        let has_subsets =
            text.contains('{') && body.lines().filter(|line| line.of(text).contains('{')).any(starts_with_braces);
        let mut states = Self {
            names: Names::default(),
            numbered: Vec::new(),
            prefix: None,
            max_number: if reader.aliases.is_empty() { text.len() / 4 } else { 0 },
            aliases: reader.aliases.clone(),
            others: HashTable::new(),
            declared: None,
            braces: if has_subsets { Braces::Name } else { Braces::Set },
            first_mentions: Vec::new(),
            starts: Vec::new(),
            finals: Vec::new(),
            marked: Vec::new(),
        };
        let (mut end, mut is_readable) = (None, true);
        for key in [Key::States, Key::Start, Key::Final] {
            for entry in body.entries(key) {
                let atoms = entry
                    .atoms(text, states.braces)
                    .and_then(|atoms| atoms.iter().try_for_each(|atom| atom.check_state(text)).map(|()| atoms));
                let atoms = reader.findings.unless_problem(atoms);
                if key != Key::States {
                    states.marked.extend(atoms.map(|atoms| (key, atoms)));
                    continue;
                }
                is_readable &= atoms.is_some();
                end = Some(ListEnd::of(text, entry, atoms.as_deref().unwrap_or_default()));
                atoms
                    .into_iter()
                    .flatten()
                    .for_each(|atom| _ = states.mention(reader, &atom.name(text), atom.span, true));
            }
        }
        states.declared = end.filter(|_| is_readable).map(|end| (states.names.len(), end));
        let starts = states.marked.iter().filter(|(key, _)| *key == Key::Start).flat_map(|(_, atoms)| atoms.clone());
        for atom in starts.filter(|atom| !atom.is_empty_set(text)).collect::<Vec<_>>() {
            states.intern(&atom.name(text));
        }
        states
    }

    /// Marks the start and final states, once the sources of all transitions are known.
    pub(crate) fn read_marks(&mut self, reader: &mut Reader) {
        let text = reader.text;
        let mut ids = Vec::new();
        for (key, atoms) in std::mem::take(&mut self.marked) {
            for batch in atoms.chunks(BATCH) {
                if key == Key::Final && batch.iter().all(|&atom| is_state_as_typed(text, atom)) {
                    self.mention_as_typed(reader, &batch.iter().map(|atom| atom.span).collect::<Vec<_>>(), &mut ids);
                    self.finals.extend(&ids);
                    continue;
                }
                for &atom in batch {
                    match self.target(reader, atom) {
                        Some(state) if key == Key::Start => self.starts.push((state, atom.span)),
                        state => self.finals.extend(state),
                    }
                }
            }
        }
    }

    pub(crate) fn is_declared(&self) -> bool {
        self.declared.is_some()
    }

    pub(crate) fn declared_count(&self) -> usize {
        self.declared.map_or(0, |(count, _)| count)
    }

    /// Whether `name` is declared, or, with no `states` key, has been met.
    pub(crate) fn is_known(&self, name: &str) -> bool {
        let id = match self.number_of(name.as_bytes()) {
            Some(number) => self.numbered.get(number).copied().filter(|&id| id != ABSENT),
            None => self.other(name),
        };
        id.is_some_and(|id| self.declared.is_none_or(|(count, _)| (id as usize) < count))
    }

    #[inline]
    fn other(&self, name: &str) -> Option<State> {
        let name = self.aliases.get(name).map_or(name, String::as_str);
        self.others.find(FxBuildHasher.hash_one(name), |&state| self.names.get(state) == name).copied()
    }

    #[inline(always)]
    fn number_of(&self, name: &[u8]) -> Option<usize> {
        let digits = match (self.prefix.as_ref()?.as_bytes(), name) {
            ([], digits) => digits,
            ([letter], [first, digits @ ..]) => (letter == first).then_some(digits)?,
            (prefix, name) => name.strip_prefix(prefix)?,
        };
        number(digits).filter(|&number| number < self.max_number)
    }

    #[inline]
    pub(crate) fn intern(&mut self, name: &str) -> State {
        if self.prefix.is_none() {
            self.prefix = prefix_of(name);
        }
        let Some(number) = self.number_of(name.as_bytes()) else {
            return self.other(name).unwrap_or_else(|| {
                let state = self.names.push(self.aliases.get(name).map_or(name, String::as_str));
                let hash = |&state: &State| FxBuildHasher.hash_one(self.names.get(state));
                *self.others.insert_unique(hash(&state), state, hash).get()
            });
        };
        self.intern_number(number)
    }

    #[inline]
    pub(crate) fn intern_word(&mut self, text: &str, word: Span) {
        match self.number_of(&text.as_bytes()[word.range()]) {
            Some(number) => self.intern_number(number),
            None => self.intern(word.of(text)),
        };
    }

    #[inline(always)]
    fn intern_number(&mut self, number: usize) -> State {
        if number >= self.numbered.len() {
            self.numbered.resize(number + 1 + number.min(BATCH), ABSENT);
        }
        if self.numbered[number] == ABSENT {
            self.numbered[number] = self.names.push_numbered(self.prefix.as_deref().unwrap_or_default(), number as u32);
        }
        self.numbered[number]
    }

    #[inline]
    pub(crate) fn mention(&mut self, reader: &mut Reader, name: &str, span: Span, is_declaration: bool) -> State {
        let state = self.intern(name);
        if reader.mentions.is_wanted {
            let name = self.aliases.get(name).map_or(name, String::as_str);
            reader.mentions.named(span, Role::State, name, is_declaration);
            self.first_mentions.resize(self.names.len(), Span::at(u32::MAX));
            self.first_mentions[state as usize] = self.first_mentions[state as usize].min(span);
        }
        if let Some((count, end)) = self.declared.filter(|&(count, _)| state as usize >= count) {
            reader.findings.report_unknown(Code::UnknownState, name, span, || {
                self.unknown(name, span.of(reader.text), span, count, end)
            });
        }
        state
    }

    /// Puts into `ids` what [`Self::mention`] gives for each of `words`, which are named as they are typed.
    pub(crate) fn mention_as_typed(&mut self, reader: &mut Reader, words: &[Span], ids: &mut Vec<State>) {
        let text = reader.text;
        ids.clear();
        ids.extend(
            words
                .iter()
                .map(|word| self.number_of(&text.as_bytes()[word.range()]).map_or(ABSENT, |number| number as u32)),
        );
        ids.iter_mut().for_each(|id| *id = self.numbered.get(*id as usize).copied().unwrap_or(ABSENT));
        if !self.others.is_empty() {
            self.find_others(text, words, ids);
        }
        let needing_nothing =
            if reader.mentions.is_wanted { 0 } else { self.declared.map_or(ABSENT, |(count, _)| count as u32) };
        for (id, &word) in ids.iter_mut().zip(words).filter(|(id, _)| **id >= needing_nothing) {
            *id = self.mention(reader, word.of(text), word, false);
        }
    }

    /// Fills in absent `ids` by their hashes. Guessing all and then checking all lets the cache misses overlap.
    fn find_others(&self, text: &str, words: &[Span], ids: &mut [State]) {
        let guess = |word: &Span| self.others.find(FxBuildHasher.hash_one(word.of(text)), |_| true).copied();
        let absent = words.iter().enumerate().filter(|&(place, _)| ids[place] == ABSENT);
        let guesses: Vec<_> = absent.filter_map(|(place, word)| Some((place, guess(word)?))).collect();
        self.names.prefetch(guesses.iter().map(|&(_, state)| state));
        for (place, state) in guesses {
            if self.names.get(state) == words[place].of(text) {
                ids[place] = state;
            }
        }
    }

    /// The state that `atom` names, unless it says that there is none.
    pub(crate) fn target(&mut self, reader: &mut Reader, atom: Atom) -> Option<State> {
        let name = atom.name(reader.text);
        if atom.is_empty_set(reader.text) && !self.is_known(&name) {
            reader.mentions.add(atom.span, Role::Constant);
            return None;
        }
        reader.findings.unless_problem(atom.check_state(reader.text))?;
        Some(self.mention(reader, &name, atom.span, false))
    }

    fn unknown(&self, name: &str, typed: &str, span: Span, count: usize, end: ListEnd) -> Diagnostic {
        let mut found =
            Diagnostic::new(Code::UnknownState, span, format!("{} is not among the declared states", cite(name)));
        if let Some(nearest) = phrase::nearest(name, self.names.iter().take(count)) {
            let is_subset = self.braces == Braces::Name && spell::is_subset(nearest);
            found = found.with_fix(
                format!("Change to {nearest}"),
                span,
                if is_subset { nearest.into() } else { spell::state(nearest) },
            );
        }
        found.with_fixes([end.declare(typed)])
    }
}
