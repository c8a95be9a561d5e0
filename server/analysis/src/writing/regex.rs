//! Prints a regex with only the parentheses and quotes that it needs.

use kleene_automata::Symbol;
use kleene_automata::regex::{Regex, View};
use kleene_syntax::expression::{Function, Pairing};
use kleene_syntax::{Key, Keyword, Lexicon, spell, words};

use crate::object::names::Names;
use crate::reading::doubt::letters::may_mean_epsilon;
use crate::reading::doubt::numbered::Numbered;
use crate::writing::class::with_class;
use crate::writing::sheet::Style;

pub(crate) struct RegexWriter<'a> {
    alphabet: &'a Names,
    spelled: Vec<String>,
    block_names: &'a Lexicon,
    unknowns: Option<&'a Lexicon>,
    numbered: Numbered,
    pub(crate) union: &'a str,
    epsilon: &'static str,
    empty: &'static str,
    /// Declared symbols of several characters could be formed by accident, or read badly, without spaces.
    separates_symbols: bool,
    has_classes: bool,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Star,
}

enum Job<'a> {
    Text(&'a str),
    Class(String),
    Part(&'a Regex, Binding),
}

impl<'a> RegexWriter<'a> {
    pub(crate) fn new(style: Style<'a>, unknowns: Option<&'a Lexicon>) -> Self {
        let is_declared = style.declares_alphabet || style.inherits_alphabet;
        let declares = |name: &str| is_declared && style.alphabet.find(name).is_some();
        let spelled = |name: &str| {
            let is_capital = name.len() == 1 && name.starts_with(|c: char| c.is_ascii_uppercase() && !"LU".contains(c));
            let is_word = name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
            if !is_declared && may_mean_epsilon(name, style.alphabet) {
                spell::quoted(name)
            } else if (is_capital && (is_declared || (unknowns.is_none() && style.name.is_some())))
                || (is_word && is_declared)
                || name == ":"
            {
                name.to_owned()
            } else {
                spell::regex_symbol(name).into_owned()
            }
        };
        let usual = if unknowns.is_some() { "+" } else { "|" };
        // Beside a class, `+` means one or more.
        let has_classes = style.has_classes && unknowns.is_none();
        let is_usable = |sign: &&str| !declares(sign) && (!has_classes || *sign != "+");
        Self {
            has_classes,
            alphabet: style.alphabet,
            spelled: style.alphabet.iter().map(spelled).collect(),
            block_names: style.block_names,
            unknowns,
            numbered: Numbered::among(unknowns.into_iter().flat_map(Lexicon::words)),
            union: Some(style.union.unwrap_or(usual)).filter(is_usable).unwrap_or("|"),
            epsilon: if declares("ε") { "()" } else { "ε" },
            empty: if declares("∅") { "{}" } else { "∅" },
            separates_symbols: is_declared && style.alphabet.has_long_name(),
        }
    }

    /// With spaces around the outermost signs for union.
    pub(crate) fn spaced(&self, regex: &Regex) -> String {
        let members = if let View::Union(members) = regex.view() { members } else { std::slice::from_ref(regex) };
        let (class, others) = self.gathered(members);
        let others = others.into_iter().map(|member| self.print(member, Binding::Union));
        class.into_iter().chain(others).collect::<Vec<_>>().join(&format!(" {} ", self.union))
    }

    /// The class that stands for some members of a union, if any does, and the other members.
    fn gathered<'r>(&self, members: &'r [Regex]) -> (Option<String>, Vec<&'r Regex>) {
        match self.has_classes.then(|| with_class(members, self.alphabet)).flatten() {
            Some((class, others)) => (Some(class), others),
            None => (None, members.iter().collect()),
        }
    }

    /// So that it can stand next to an unknown.
    pub(crate) fn factor(&self, regex: &Regex) -> String {
        self.print(regex, Binding::Concat)
    }

    fn print(&self, regex: &Regex, binding: Binding) -> String {
        let (mut text, mut run) = (String::new(), Vec::new());
        let mut jobs = vec![Job::Part(regex, binding)];
        let command = format!(" {} ", self.union);
        let union = if self.union.starts_with('\\') || self.separates_symbols { &command } else { self.union };
        while let Some(job) = jobs.pop() {
            let (part, needed) = match job {
                Job::Part(part, needed) => (part, needed),
                Job::Class(class) => {
                    self.flush(&mut run, &mut text, true);
                    text.push_str(&class);
                    continue;
                }
                Job::Text(piece) => {
                    self.flush(&mut run, &mut text, piece == "(");
                    text.push_str(piece);
                    continue;
                }
            };
            let (class, others) =
                if let View::Union(members) = part.view() { self.gathered(members) } else { (None, Vec::new()) };
            let binding = match part.view() {
                View::Union(_) if !others.is_empty() => Binding::Union,
                View::Concat(_) | View::Plus(_) => Binding::Concat,
                _ => Binding::Star,
            };
            if binding < needed {
                jobs.extend([Job::Text(")"), Job::Part(part, Binding::Union), Job::Text("(")]);
                continue;
            }
            match part.view() {
                View::Empty => jobs.push(Job::Text(self.empty)),
                View::Epsilon => jobs.push(Job::Text(self.epsilon)),
                View::Symbol(symbol) => run.push(symbol),
                View::Star(inner) => jobs.extend([Job::Text("*"), Job::Part(inner, Binding::Star)]),
                View::Plus(inner) => {
                    jobs.extend([Job::Text("*"), Job::Part(inner, Binding::Star), Job::Part(inner, Binding::Concat)])
                }
                View::Concat(parts) => jobs.extend(parts.iter().rev().map(|part| Job::Part(part, Binding::Concat))),
                View::Union(_) => {
                    let others = others.into_iter().rev().map(|part| Job::Part(part, Binding::Union));
                    jobs.extend(others.chain(class.map(Job::Class)).flat_map(|job| [job, Job::Text(union)]));
                    jobs.pop();
                }
            }
        }
        self.flush(&mut run, &mut text, false);
        text
    }

    /// Appends symbols in a row, and quotes each one with which a name or a keyword would start.
    fn flush(&self, run: &mut Vec<Symbol>, text: &mut String, is_before_parenthesis: bool) {
        let separator = if self.separates_symbols { " " } else { "" };
        let joined =
            run.iter().map(|&symbol| self.spelled[symbol as usize].as_str()).collect::<Vec<_>>().join(separator);
        let mut rest = &joined[..];
        for symbol in run.drain(..) {
            let spelled = &self.spelled[symbol as usize];
            if self.separates_symbols && text.ends_with(|c| !matches!(c, ' ' | '(')) {
                text.push(' ');
            }
            let starts_word = !text.ends_with(|c: char| words::is_name_char(c) && c != 'ε');
            let is_sure = spelled.starts_with('"')
                || (self.separates_symbols
                    && spelled.len() > 1
                    && self.block_names.longest(rest) <= spelled.len()
                    && self.unknowns.is_none());
            if !is_sure && (self.starts_name(rest, starts_word) || (text.is_empty() && spelled == ":")) {
                text.push_str(&spell::quoted(self.alphabet.get(symbol)));
            } else {
                text.push_str(spelled);
            }
            rest = rest.get(spelled.len() + separator.len()..).unwrap_or_default();
        }
        if self.separates_symbols && is_before_parenthesis && text.ends_with(|c| !matches!(c, ' ' | '(')) {
            text.push(' ');
        }
    }

    fn starts_name(&self, rest: &str, starts_word: bool) -> bool {
        let is_reserved = || {
            let word = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
            let statements = Keyword::ALL
                .into_iter()
                .map(Keyword::as_str)
                .chain(Key::ALL.into_iter().map(Key::as_str))
                .chain(["check", "strict"]);
            words::is_epsilon(word)
                || Function::named(word).is_some()
                || Pairing::starting(rest).is_some()
                || statements.into_iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
        };
        let is_found = |name: &str| {
            name.starts_with(char::is_uppercase)
                || (starts_word
                    && !rest[name.len()..].starts_with(words::is_name_char)
                    && name.contains(|c: char| !c.is_ascii_digit()))
        };
        self.unknowns.is_some_and(|unknowns| unknowns.longest(rest) > 0)
            || self.numbered.starts(rest)
            || self.block_names.prefixes(rest).any(is_found)
            || (starts_word && is_reserved())
    }
}
