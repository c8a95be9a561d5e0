//! The keys that only one kind of block has, such as `bottom`. A `Body` leaves them among its lines.

use kleene_syntax::{Atom, Braces, Problem, Span, cite, outer_arrow, values};

use crate::reading::body::Body;
use crate::reading::lines::Parts;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::wording::phrase;

#[derive(Debug)]
pub(crate) struct FurtherKey {
    /// The written one first. Case does not count, and a space may stand for `_`.
    pub spellings: &'static [&'static str],
    /// What completion says of it.
    pub meaning: &'static str,
    /// Its possible values, if they are fixed phrases.
    pub choices: &'static [&'static str],
}

/// One such key with its values, which may stand on several lines.
#[derive(Debug)]
pub(crate) struct FurtherEntry {
    pub key: &'static str,
    pub name: Span,
    pub parts: Vec<Span>,
}

/// The lines of a block, told apart.
pub(crate) struct FurtherKeys {
    entries: Vec<FurtherEntry>,
    /// Those that are no keys.
    pub lines: Vec<Span>,
}

fn is_alike(typed: &str, spelling: &str) -> bool {
    let plain = |byte: u8| if matches!(byte, b'_' | b'-') { b' ' } else { byte.to_ascii_lowercase() };
    typed.bytes().map(plain).eq(spelling.bytes().map(plain))
}

impl FurtherKey {
    pub(crate) fn name(&self) -> &'static str {
        self.spellings[0]
    }

    /// The key as it is typed and its values, if `line` is this key. A long spelling needs no colon.
    pub(crate) fn split(&self, text: &str, line: Span) -> Option<(Span, Span)> {
        self.spellings.iter().find_map(|spelling| {
            line.of(text).get(..spelling.len()).filter(|typed| is_alike(typed, spelling))?;
            let name = line.until(line.start + spelling.len() as u32);
            let rest = line.from(name.end).trimmed(text);
            let is_marked = rest.of(text).starts_with([':', '=']);
            let is_bare = spelling.len() > 3 && rest.start > name.end && !rest.of(text).starts_with('(');
            let is_key =
                (is_marked || (is_bare && !rest.of(text).contains([':', '=']))) && outer_arrow(text, line).is_none();
            is_key.then(|| (name, rest.from(rest.start + u32::from(is_marked)).trimmed(text)))
        })
    }
}

impl FurtherEntry {
    /// From the key to its last value.
    pub(crate) fn span(&self) -> Span {
        self.name.to(self.parts.iter().copied().rfind(|part| !part.is_empty()).unwrap_or(self.name))
    }

    fn is_open(&self, text: &str) -> bool {
        let [first, ..] = self.parts[..] else { return false };
        let last = self.parts[self.parts.len() - 1];
        last.is_empty() || (first.of(text).starts_with('{') && !last.of(text).ends_with('}'))
    }

    /// What it lists, unless that cannot be read, which is then reported.
    pub(crate) fn atoms(&self, reader: &mut Reader) -> Option<Vec<Atom>> {
        reader.findings.unless_problem(values(reader.text, &self.parts, Braces::Set))
    }
}

impl FurtherKeys {
    pub(crate) fn read(reader: &mut Reader, body: &Body, keys: &[&FurtherKey]) -> Self {
        let (text, mut found) = (reader.text, Self { entries: Vec::new(), lines: Vec::new() });
        let mut is_under_key = false;
        for line in body.lines() {
            let key = keys.iter().find_map(|key| Some((key.name(), key.split(text, line)?)));
            let is_list = || !line.of(text).contains([':', '=', '(']) && outer_arrow(text, line).is_none();
            let open = found.entries.last_mut().filter(|entry| is_under_key && entry.is_open(text));
            is_under_key = true;
            if let Some((key, (name, values))) = key {
                reader.mentions.add(name, Role::OwnKey);
                reader.lines.add(line, || Parts::FurtherKey { name, values });
                found.entries.push(FurtherEntry { key, name, parts: vec![values] });
            } else if let Some(entry) = open.filter(|_| is_list()) {
                reader.lines.add(line, || Parts::Values);
                entry.parts.retain(|part| !part.is_empty());
                entry.parts.push(line);
            } else {
                is_under_key = false;
                found.lines.push(line);
            }
        }
        found
    }

    pub(crate) fn entries(&self, key: &FurtherKey) -> impl Iterator<Item = &FurtherEntry> + Clone {
        self.entries.iter().filter(move |entry| entry.key == key.name())
    }

    /// The entry of a key that a block may have only once. Any other is reported.
    pub(crate) fn only(&self, reader: &mut Reader, key: &FurtherKey) -> Option<&FurtherEntry> {
        for again in self.entries(key).skip(1) {
            let problem = Problem::syntax(again.span(), format!("the block has the key `{}` already", key.name()));
            reader.findings.problem(problem.with_fix("Remove this key", again.span(), ""));
        }
        self.entries.iter().find(|entry| entry.key == key.name())
    }

    /// The place among its `choices` of the value of `key`, and where that stands. A choice may be cut to its first word.
    pub(crate) fn choice(&self, reader: &mut Reader, key: &FurtherKey) -> Option<(usize, Span)> {
        let entry = self.only(reader, key)?;
        let (span, text) = (entry.parts[0], reader.text);
        let typed = span.of(text).trim_matches('"');
        let typed = typed.strip_prefix("by ").unwrap_or(typed);
        reader.mentions.add(span, Role::Constant);
        let is_it = |choice: &&str| {
            [typed, typed.trim_end_matches('s')].into_iter().any(|typed| is_alike(typed, choice))
                || choice.split_once(' ').is_some_and(|(first, _)| is_alike(typed, first))
        };
        let place = key.choices.iter().position(is_it);
        if place.is_none() {
            let (last, others) = key.choices.split_last()?;
            let expected = format!("expected `{}` or `{last}`", others.join("`, `"));
            let mut problem = match typed {
                "" => Problem::syntax(entry.name, format!("{expected} after this key")),
                _ => Problem::syntax(span, format!("{expected}, found {}", cite(typed))),
            };
            if let Some(choice) = phrase::nearest(typed, key.choices.iter().copied()).filter(|_| !typed.is_empty()) {
                problem = problem.with_fix(format!("Change to {choice}"), span, choice);
            }
            reader.findings.problem(problem);
        }
        Some((place?, span))
    }
}
