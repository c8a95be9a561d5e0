//! The declared alphabet, and the uses of symbols that it lacks.

use std::sync::Arc;

use kleene_automata::Symbol;
use kleene_syntax::regex::Class;
use kleene_syntax::{Atom, AtomKind, Braces, Key, Problem, Span, cite, spell, words};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::declared::{Declared, ListEnd};
use crate::reading::doubt::letters::{is_epsilon_sign, is_epsilon_word};
use crate::reading::doubt::symbols::declared_epsilon;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::wording::phrase;

/// The class that an atom spells, as `a-z` and `[abc]` do.
pub(crate) fn class_of(text: &str, atom: Atom) -> Option<Result<Class, Problem>> {
    let typed = atom.span.of(text);
    match atom.kind {
        AtomKind::Word => words::range_ends(typed).map(|(low, high)| Class::of_range(atom.span, low, high)),
        AtomKind::Bracket if typed.contains(',') && !typed.contains("\\,") => {
            let problem = Problem::syntax(
                atom.span,
                "in a class such as `[abc]` a comma is a symbol: for a list, leave out the brackets",
            );
            Some(Err(problem.with_fix("Read it as a list", atom.span, &typed[1..typed.len() - 1]).with_fix(
                "Read the comma as a symbol",
                atom.span,
                typed.replace(',', "\\,"),
            )))
        }
        AtomKind::Bracket => Some(Class::parse(text, atom.span, false).map(|(class, _)| class)),
        _ => None,
    }
}

impl Reader<'_> {
    pub(crate) fn read_alphabet(&mut self, body: &Body) {
        let text = self.text;
        self.settings.alphabet = None;
        let (mut symbols, mut end, mut is_readable) = (Names::default(), None, true);
        let mut epsilons = Vec::new();
        for entry in body.entries(Key::Alphabet) {
            let Some(atoms) = self.findings.unless_problem(entry.atoms(text, Braces::Set)) else {
                is_readable = false;
                continue;
            };
            end = Some(ListEnd::of(text, entry, &atoms));
            for (place, &atom) in atoms.iter().enumerate() {
                let name = atom.name(text);
                let problem = match class_of(text, atom) {
                    Some(Ok(class)) if !self.has_room_for(&class, atom.span, symbols.len()) => {
                        is_readable = false;
                        continue;
                    }
                    Some(Ok(class)) if !class.is_negated => {
                        class.chars().for_each(|c| _ = symbols.intern(c.encode_utf8(&mut [0; 4])));
                        self.mentions.add(atom.span, Role::Symbols);
                        continue;
                    }
                    Some(Ok(_)) => {
                        Problem::syntax(atom.span, "expected the symbols of the alphabet, not those that it lacks")
                    }
                    Some(Err(problem)) => problem,
                    None if name.is_empty() => Problem::syntax(atom.span, "expected a symbol between the quotes"),
                    None if atom.kind == AtomKind::Word && name == "∅" && atoms.len() == 1 => continue,
                    None => {
                        symbols.intern(&name);
                        self.mentions.declare(atom.span, Role::Symbol, &name);
                        if atom.kind == AtomKind::Word && matches!(&*name, "ε" | "ϵ" | "λ") {
                            epsilons.push(declared_epsilon(text, &atoms, place));
                        }
                        continue;
                    }
                };
                self.findings.problem(problem);
                is_readable = false;
            }
        }
        if symbols.iter().filter(|symbol| symbol.starts_with(|c| ('α'..='ω').contains(&c) || c == 'ϵ')).count() == 1
        {
            epsilons.into_iter().for_each(|found| self.findings.add(found));
        }
        self.settings.is_inherited = false;
        // Half an alphabet would make every other symbol unknown.
        self.symbols = if is_readable { symbols.clone() } else { Names::default() };
        self.settings.alphabet = is_readable.then(|| Arc::new(Declared::new(symbols, end)));
    }

    /// The id of a symbol that is used at `span`. `split` joins the symbols that its letters would be.
    pub(crate) fn symbol(&mut self, name: &str, span: Span, split: &str) -> Symbol {
        let id = self.symbols.intern(name);
        if let Some(declared) = self.settings.alphabet.as_ref().filter(|declared| id as usize >= declared.symbols.len())
        {
            self.findings
                .report_unknown(Code::UnknownSymbol, name, span, || unknown_symbol(declared, name, span, split));
        }
        id
    }

    /// Counts the symbols of a class, beside the `met` symbols so far, and reports the first class that is too many.
    fn has_room_for(&mut self, class: &Class, span: Span, met: usize) -> bool {
        let (room, had_room) = (self.room, self.class_sizes <= self.room.0);
        let is_too_wide = self.settings.alphabet.is_none() && met + class.size() > room.symbols();
        self.class_sizes = if is_too_wide { usize::MAX } else { self.class_sizes.saturating_add(class.size()) };
        let has_room = self.class_sizes <= room.0;
        self.findings.is_fatal |= !has_room;
        if had_room && !has_room {
            let (limit, things) =
                if is_too_wide { (room.symbols(), "symbols") } else { (room.0, "members of ranges and classes") };
            self.findings.add(room.exceeded(span, limit, things));
        }
        has_room
    }

    /// The ids of the symbols that a class lists. One diagnostic tells of all that the alphabet lacks.
    pub(crate) fn class_symbols(&mut self, class: &Class, span: Span) -> Vec<Symbol> {
        if !self.has_room_for(class, span, self.symbols.len()) {
            return Vec::new();
        }
        let mut buffer = [0; 4];
        let Some(declared) = self.settings.alphabet.as_ref() else {
            return class.chars().map(|c| self.symbols.intern(c.encode_utf8(&mut buffer))).collect();
        };
        let lacking: Vec<String> =
            class.chars().map(String::from).filter(|name| !declared.lexicon.contains(name)).collect();
        if !lacking.is_empty() && !class.is_named && !class.is_negated {
            let message = format!(
                "{} has {}, which the alphabet lacks",
                cite(span.of(self.text)),
                phrase::listed(lacking.iter().map(String::as_str))
            );
            let spelled: Vec<_> = lacking.iter().map(|name| spell::symbol(name)).collect();
            let fix = declared.end.filter(|_| spelled.len() <= 100).map(|end| end.declare(&spelled.join(", ")));
            self.findings.add(Diagnostic::new(Code::UnknownSymbol, span, message).with_fixes(fix));
        }
        class.chars().filter_map(|c| declared.symbols.find(c.encode_utf8(&mut buffer))).collect()
    }
}

fn unknown_symbol(declared: &Declared, name: &str, span: Span, split: &str) -> Diagnostic {
    let message =
        format!("{} is not in the alphabet, which has {}", cite(name), phrase::listed(declared.symbols.iter()));
    let mut found = Diagnostic::new(Code::UnknownSymbol, span, message);
    let letters: Vec<String> = name.chars().map(String::from).collect();
    if letters.len() > 1 && letters.iter().all(|letter| declared.lexicon.contains(letter)) {
        let spelled: Vec<_> = letters.iter().map(|letter| spell::symbol(letter)).collect();
        found = found.with_fix(format!("Split into {}", spelled.join(split)), span, spelled.join(split));
    }
    if is_epsilon_sign(name) || is_epsilon_word(name) || phrase::nearest(name, ["epsilon", "lambda", "empty"]).is_some()
    {
        found = found.with_fix("Change to ε", span, "ε");
    }
    let is_alike = |symbol: &&str| {
        letters.len() > 1
            || symbol.eq_ignore_ascii_case(name)
            || matches!((name, *symbol), ("o" | "O", "0") | ("l" | "I", "1"))
    };
    if let Some(nearest) =
        phrase::nearest(name, declared.symbols.iter().filter(is_alike)).filter(|_| found.fixes.is_empty())
    {
        found = found.with_fix(format!("Change to {nearest}"), span, spell::symbol(nearest));
    }
    match declared.end {
        Some(end) => found.with_fixes([end.declare(&spell::symbol(name))]),
        None => Diagnostic { undeclared: Some(name.into()), ..found },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reading::settings::Settings;
    use kleene_syntax::Lexicon;

    #[test]
    fn classes_past_the_limit_are_reported_once_and_not_expanded() {
        let (names, span) = (Lexicon::default(), Span::new(0, 3));
        let mut reader = Reader::new("a-z", &names, Settings::default(), false);
        reader.class_sizes = reader.room.0 - 26;
        let class = Class::of_range(span, 'a', 'z').unwrap();
        assert_eq!([(); 3].map(|()| reader.class_symbols(&class, span).len()), [26, 0, 0]);
        assert_eq!((reader.findings.count(Code::Limit), reader.findings.is_fatal), (1, true));
    }
}
