//! `alphabet`, `syntax` and `allow`, which a block inherits from its file.

use std::sync::Arc;

use kleene_syntax::{Atom, Block, Braces, Key, Lexicon, Problem, cite};

use super::{BlockKind, Body, Declared, Reader, Role};
use crate::{Code, phrase};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    pub alphabet: Option<Arc<Declared>>,
    /// Whether the alphabet is the file's, and not the block's own.
    pub is_inherited: bool,
    pub unix: bool,
    pub allowed: Vec<Code>,
    /// The keys of the file that cannot be read, which leave the blocks that rely on them unknown.
    pub broken: Vec<Key>,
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
    pub(super) fn read_settings(&mut self, body: &Body, kind: Option<BlockKind>) {
        for key in [Key::Allow, Key::Syntax, Key::Alphabet] {
            self.read_setting(body, key);
        }
        self.settings.broken.retain(|&key| {
            !body.has(key) && (key == Key::Alphabet || matches!(kind, Some(BlockKind::Regex | BlockKind::Gnfa)))
        });
        let own: &[Key] = match kind {
            None | Some(BlockKind::Regex) => &[],
            Some(BlockKind::Equations) => &[Key::Start, Key::Final, Key::Transitions],
            Some(BlockKind::Grammar | BlockKind::StrictGrammar | BlockKind::Cfg) => {
                &[Key::Start, Key::Nonterminals, Key::Transitions]
            }
            Some(_) => &[Key::Start, Key::Final, Key::States, Key::Transitions],
        };
        for entry in &body.keys {
            self.mentions.add(entry.name, Role::Key(entry.key));
            if !entry.key.is_file_wide() && !own.contains(&entry.key) {
                let place =
                    kind.map_or("outside a block".into(), |kind| format!("in this {} block", cite(kind.as_str())));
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
