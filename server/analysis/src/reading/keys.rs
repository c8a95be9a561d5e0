//! Reads `alphabet`, `syntax` and `allow`, and the names that other keys list.

use std::sync::Arc;

use kleene_syntax::{Atom, Block, Braces, Key, Lexicon, Problem, Span, cite, values};

use crate::faults::diagnostic::Code;
use crate::reading::body::Body;
use crate::reading::declared::Declared;
use crate::reading::lines::Parts;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::reading::settings::Settings;
use crate::wording::phrase;

/// The keys that a kind of block takes, beside those of the whole file.
#[derive(Debug)]
pub(crate) struct KeyRules {
    /// Each with what it means there, the likeliest first.
    pub own: &'static [(Key, &'static str)],
    /// Whether `transitions` may introduce its lines.
    pub has_lines: bool,
    /// Whether `syntax` changes how it is read.
    pub obeys_syntax: bool,
}

impl KeyRules {
    pub(crate) const NONE: Self = Self { own: &[], has_lines: false, obeys_syntax: false };
    pub(crate) const OF_STATES: Self = Self {
        own: &[(Key::Start, "the start states"), (Key::Final, "the final states"), (Key::States, "all states")],
        has_lines: true,
        obeys_syntax: false,
    };
}

impl Settings {
    /// The settings that the text outside blocks gives to the whole file.
    pub(crate) fn of_file<'a>(outside: impl Iterator<Item = &'a Block>) -> Self {
        let no_names = Lexicon::default();
        let mut file = Self::default();
        for block in outside {
            let body = Body::of(block);
            let mut reader = Reader::new(block.text(), &no_names, Self::default(), false);
            let mut symbols = file.alphabet.as_ref().map(|declared| declared.symbols.clone()).unwrap_or_default();
            for key in [Key::Alphabet, Key::Syntax, Key::Allow] {
                reader.read_setting(&body, key);
                if std::mem::take(&mut reader.findings.is_fatal) && key != Key::Allow {
                    file.broken.push(key);
                }
            }
            if reader.settings.alphabet.is_some() {
                reader.symbols.iter().for_each(|symbol| _ = symbols.intern(symbol));
                file.alphabet = Some(Arc::new(Declared::new(symbols, None)));
            }
            file.unix = if body.has(Key::Syntax) { reader.settings.unix } else { file.unix };
            file.allowed.extend(reader.settings.allowed);
        }
        file.alphabet = file.alphabet.filter(|_| !file.broken.contains(&Key::Alphabet));
        Self { is_inherited: file.alphabet.is_some(), ..file }
    }
}

impl Reader<'_> {
    /// Reads the keys that all blocks have, and reports those that this kind has not.
    pub(crate) fn read_settings(&mut self, body: &Body, keyword: Option<&str>, rules: &KeyRules) {
        for key in [Key::Allow, Key::Syntax, Key::Alphabet] {
            self.read_setting(body, key);
        }
        self.settings.broken.retain(|&key| !body.has(key) && (key == Key::Alphabet || rules.obeys_syntax));
        body.key_lines.iter().for_each(|&(span, line)| self.lines.add(span, || Parts::Key(line)));
        let is_own =
            |key: Key| rules.own.iter().any(|&(own, _)| own == key) || (key == Key::Transitions && rules.has_lines);
        for entry in &body.keys {
            self.mentions.add(entry.name, Role::Key(entry.key));
            entry.parts.iter().skip(1).for_each(|&line| self.lines.add(line, || Parts::Values));
            if !entry.key.is_file_wide() && !is_own(entry.key) {
                let place =
                    keyword.map_or("outside a block".into(), |keyword| format!("in this {} block", cite(keyword)));
                self.findings.problem(Problem::syntax(
                    entry.name,
                    format!("the key `{}` has no meaning {place}", entry.key.as_str()),
                ));
            }
        }
        if let Some(brace) = body.unclosed {
            self.findings.problem(Problem::syntax(brace, "expected a `}` to close this `{`"));
        }
    }

    fn read_setting(&mut self, body: &Body, key: Key) {
        if !body.has(key) {
            return;
        }
        if key == Key::Alphabet {
            return self.read_alphabet(body);
        }
        if key == Key::Allow {
            self.settings.allowed.clear();
        }
        for entry in body.entries(key) {
            let atoms = self.findings.unless_problem(entry.atoms(self.text, Braces::Set));
            if key == Key::Syntax && atoms.as_ref().is_some_and(|atoms| atoms.len() != 1) {
                self.findings.problem(Problem::syntax(entry.span(), "expected `syntax: textbook` or `syntax: unix`"));
                continue;
            }
            for atom in atoms.into_iter().flatten() {
                if key == Key::Syntax {
                    self.settings.unix = self.one_of(atom, &["textbook", "unix"], "`textbook` or `unix`") == Some(1);
                } else {
                    let names: Vec<&str> = Code::ALL.iter().map(|code| code.as_str()).collect();
                    let code = self.one_of(atom, &names, "the code of a diagnostic").map(|index| Code::ALL[index]);
                    self.settings.allowed.extend(code);
                }
            }
        }
        self.findings.allowed = self.settings.allowed.clone();
    }

    fn one_of(&mut self, atom: Atom, choices: &[&str], expected: &str) -> Option<usize> {
        let word = atom.name(self.text);
        self.mentions.add(atom.span, Role::Constant);
        let found = choices.iter().position(|choice| choice.eq_ignore_ascii_case(&word));
        if found.is_none() {
            let mut problem = Problem::syntax(atom.span, format!("expected {expected}, found {}", cite(&word)));
            let begun = || choices.iter().copied().find(|choice| choice.starts_with(&*word));
            if let Some(choice) = phrase::nearest(&word, choices.iter().copied()).or_else(begun) {
                problem = problem.with_fix(format!("Change to {choice}"), atom.span, choice);
            }
            self.findings.problem(problem);
        }
        found
    }
}

/// The names that a key lists. Unlike states, they may be in angle brackets.
pub(crate) fn key_names(reader: &mut Reader, body: &Body, key: Key) -> Vec<Span> {
    let text = reader.text;
    let mut names = Vec::new();
    for entry in body.entries(key) {
        let mut parts = Vec::new();
        for &part in &entry.parts {
            let mut rest = part;
            while let Some((open, len)) =
                rest.of(text).find('<').and_then(|open| Some((open, rest.of(text)[open..].find('>')? + 1)))
            {
                let name = Span::new(open, open + len).shifted(rest.start);
                names.push(name);
                parts.push(rest.until(name.start));
                rest = rest.from(name.end).trimmed(text);
                rest = rest.from(rest.start + u32::from(rest.of(text).starts_with(',')));
            }
            parts.push(rest);
        }
        names.extend(
            reader
                .findings
                .unless_problem(values(text, &parts, Braces::Set))
                .into_iter()
                .flatten()
                .map(|atom| atom.span),
        );
    }
    names.sort_unstable();
    names
}
