//! The stack alphabet of a block, and how its words are cut into symbols.

use kleene_automata::pda::StackSymbol;
use kleene_syntax::pushdown::pieces;
use kleene_syntax::{Atom, AtomKind, Fix, Lexicon, Problem, Span, cite, spell, words};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::names::Names;
use crate::reading::declared::ListEnd;
use crate::reading::doubt::doubts::{doubt, misread, rest_of_line};
use crate::reading::doubt::letters::is_epsilon_word;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::wording::phrase;

const LOW_DIGITS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The symbols that words are cut into, under each of their spellings.
#[derive(Clone, Default)]
struct Known {
    names: FxHashMap<String, String>,
    lexicon: Lexicon,
}

/// `Z0`, `Z_0`, `Z_{0}` and `Z₀`, for any of them.
pub(crate) fn twins(name: &str) -> Vec<String> {
    let Some(letter) = name.chars().next().filter(|c| c.is_alphabetic()) else { return Vec::new() };
    let index = name[letter.len_utf8()..].trim_start_matches(['_', '{']).trim_end_matches('}');
    let value =
        |c: char| c.to_digit(10).map(|digit| digit as usize).or_else(|| LOW_DIGITS.chars().position(|low| low == c));
    let Some(values) = index.chars().map(value).collect::<Option<Vec<usize>>>().filter(|values| !values.is_empty())
    else {
        return Vec::new();
    };
    let digits: String = values.iter().map(usize::to_string).collect();
    let low: String = values.iter().filter_map(|&value| LOW_DIGITS.chars().nth(value)).collect();
    vec![
        format!("{letter}{digits}"),
        format!("{letter}_{digits}"),
        format!("{letter}_{{{digits}}}"),
        format!("{letter}{low}"),
    ]
}

/// The length of the character that `text` starts with, with the primes and subscripts after it.
fn marked_len(text: &str) -> usize {
    let first = text.chars().next().map_or(0, char::len_utf8);
    if !text.starts_with(char::is_alphabetic) {
        return first;
    }
    let rest = &text[first..];
    let rest = match rest.strip_prefix('_') {
        Some(index) if index.starts_with('{') => {
            index[1..].trim_start_matches(char::is_alphanumeric).strip_prefix('}').unwrap_or(rest)
        }
        Some(index) => index.strip_prefix(char::is_alphanumeric).unwrap_or(rest),
        None => rest,
    };
    text.len() - rest.trim_start_matches(|c| c == '\'' || LOW_DIGITS.contains(c)).len()
}

/// One character, or a letter with digits, primes or a subscript.
fn looks_single(name: &str) -> bool {
    let rest = &name[marked_len(name)..];
    rest.is_empty() || (name.starts_with(char::is_alphabetic) && rest.chars().all(|c| c.is_ascii_digit() || c == '\''))
}

impl Known {
    /// A name that is only another spelling of a known one adds nothing, unless `are_distinct`.
    fn with<'a>(mut self, names: impl Iterator<Item = &'a str> + Clone, are_distinct: bool) -> Self {
        self.names.extend(names.clone().filter(|_| are_distinct).map(|name| (name.to_owned(), name.to_owned())));
        for name in names {
            let own = self.names.entry(name.to_owned()).or_insert_with(|| name.to_owned()).clone();
            twins(name).into_iter().for_each(|twin| _ = self.names.entry(twin).or_insert_with(|| own.clone()));
        }
        Self { lexicon: self.names.keys().collect(), ..self }
    }

    fn has(&self, typed: &str) -> bool {
        self.names.contains_key(typed)
    }

    /// By longest match. What is not known is one character, with its marks.
    fn cut<'a>(&self, mut rest: &'a str) -> Vec<&'a str> {
        let mut parts = Vec::new();
        while !rest.is_empty() {
            let (known, marked) = (self.lexicon.longest(rest), marked_len(rest));
            let is_followed = known > 0 && self.lexicon.longest(&rest[known..]) > 0;
            let part;
            (part, rest) = rest.split_at(if is_followed { known } else { known.max(marked) });
            parts.push(part);
        }
        parts
    }

    /// A way to cut `typed` into known symbols that is not `parts`.
    fn other_cut<'a>(&self, typed: &'a str, parts: &[&'a str]) -> Option<Vec<&'a str>> {
        // For each place from which the end can be reached, the length of a symbol that leads on.
        let mut onward = vec![None; typed.len() + 1];
        onward[typed.len()] = Some(0);
        let fitting = |at: usize, onward: &[Option<usize>], but: usize| {
            self.lexicon.prefixes(&typed[at..]).map(str::len).find(|&len| len != but && onward[at + len].is_some())
        };
        typed.char_indices().rev().for_each(|(at, _)| onward[at] = fitting(at, &onward, 0));
        let starts = parts.iter().scan(0, |at, part| Some(std::mem::replace(at, *at + part.len())));
        let (index, mut at, mut len) = starts
            .zip(parts)
            .enumerate()
            .find_map(|(index, (at, part))| Some((index, at, fitting(at, &onward, part.len())?)))?;
        let mut other = parts[..index].to_vec();
        while len > 0 {
            other.push(&typed[at..at + len]);
            (at, len) = (at + len, onward[at + len]?);
        }
        Some(other)
    }
}

pub(crate) struct Stack {
    pub names: Names,
    known: Known,
    /// Those of `known`, and every other symbol that some word has.
    used: Known,
    /// Those that stand in quotes somewhere.
    quoted: Names,
    /// Where the key `stack` ends, if the block has it.
    declared: Option<ListEnd>,
}

fn is_empty_word(text: &str, piece: Atom) -> bool {
    match piece.kind {
        AtomKind::Word => words::is_epsilon(piece.span.of(text)),
        _ => piece.name(text).is_empty(),
    }
}

impl Stack {
    /// `listed` and `bottom` are the values of the keys.
    pub(crate) fn new(
        text: &str,
        (listed, bottom): (&[Atom], Option<Atom>),
        declared: Option<ListEnd>,
        pops: &[Span],
        pushes: &[Span],
    ) -> Self {
        let (listed, bottom): (Names, _) =
            (listed.iter().map(|atom| atom.name(text)).collect(), bottom.map(|atom| atom.name(text)));
        let mut known = Known::default().with(listed.iter(), true).with(bottom.as_deref().into_iter(), false);
        if declared.is_some() {
            return Self { names: Names::default(), used: known.clone(), known, quoted: Names::default(), declared };
        }
        let all = |words: &[Span]| -> Vec<Atom> {
            words.iter().flat_map(|&word| pieces(text, word)).filter(|&piece| !is_empty_word(text, piece)).collect()
        };
        let (popped, pushed) = (all(pops), all(pushes));
        let bare = |atoms: &[Atom]| -> Names {
            atoms.iter().filter(|atom| atom.kind == AtomKind::Word).map(|atom| atom.span.of(text)).collect()
        };
        let literals: Names = popped
            .iter()
            .chain(&pushed)
            .filter(|atom| atom.kind != AtomKind::Word)
            .map(|atom| atom.name(text))
            .collect();
        let (popped, pushed) = (bare(&popped), bare(&pushed));
        known = known.with(literals.iter(), true).with(popped.iter().filter(|name| looks_single(name)), false);

        // A longer pop is several symbols if each of them also stands elsewhere, and else it is one.
        let long: Vec<&str> = popped.iter().filter(|name| !known.has(name)).collect();
        let generous = known.clone().with(long.iter().copied(), false);
        let alone: FxHashSet<&str> = popped.iter().chain(pushed.iter()).flat_map(|typed| generous.cut(typed)).collect();
        let is_bottom = |part: &&str| known.names.get(*part).is_some_and(|own| Some(&**own) == bottom.as_deref());
        let is_one = |name: &&str| {
            let parts = known.cut(name);
            parts.iter().any(|part| !known.has(part) && !alone.contains(part))
                && parts.iter().any(|part| *part != parts[0])
                && name.chars().all(words::is_name_char)
                && !parts.last().is_some_and(is_bottom)
        };
        let singles: Vec<&str> = long.iter().copied().filter(is_one).collect();
        let known = known.with(singles.into_iter(), false);
        let parts: Vec<&str> = popped.iter().chain(pushed.iter()).flat_map(|typed| known.cut(typed)).collect();
        Self {
            names: Names::default(),
            used: known.clone().with(parts.into_iter(), false),
            known,
            quoted: literals,
            declared,
        }
    }

    /// The symbol that a key lists.
    pub(crate) fn listed(&mut self, reader: &mut Reader, atom: Atom) -> StackSymbol {
        let typed = atom.name(reader.text);
        let name = self.known.names.get(&*typed).map_or(&*typed, String::as_str);
        reader.mentions.declare(atom.span, Role::StackSymbol, name);
        self.names.intern(name)
    }

    pub(crate) fn word(&mut self, reader: &mut Reader, span: Span) -> Vec<StackSymbol> {
        let (text, mut word) = (reader.text, Vec::new());
        for piece in pieces(text, span) {
            let typed = piece.span.of(text);
            if is_empty_word(text, piece) {
                reader.mentions.add(piece.span, Role::Constant);
            } else if piece.kind != AtomKind::Word || (typed.starts_with('\\') && self.known.has(typed)) {
                word.push(self.symbol(reader, &piece.name(text), piece.span));
            } else if typed == "∅" || typed.starts_with('\\') {
                let problem = Problem::syntax(piece.span, "expected stack symbols, or `ε` for none");
                reader.findings.problem(problem.with_fix("Change to ε", piece.span, "ε"));
            } else {
                let parts = self.known.cut(typed);
                self.doubt(reader, piece.span, &parts, piece.span == span);
                let mut rest = piece.span;
                for part in parts {
                    let place = rest.until(rest.start + part.len() as u32);
                    rest = rest.from(place.end);
                    if matches!(part, "ε" | "ϵ" | "λ") {
                        reader.mentions.add(place, Role::Constant);
                    } else {
                        word.push(self.symbol(reader, part, place));
                    }
                }
            }
        }
        word
    }

    fn symbol(&mut self, reader: &mut Reader, typed: &str, span: Span) -> StackSymbol {
        let name = self.used.names.get(typed).map_or(typed, String::as_str);
        reader.mentions.refer(span, Role::StackSymbol, name);
        if let Some(end) = self.declared.filter(|_| !self.known.has(typed)) {
            reader.findings.report_unknown(Code::UnknownSymbol, &format!("stack {name}"), span, || {
                let symbols = phrase::listed(self.names.iter().filter(|name| self.known.has(name)));
                let message = format!("{} is not in the stack alphabet, which has {symbols}", cite(name));
                Diagnostic::new(Code::UnknownSymbol, span, message).with_fixes([end.declare(&spell::symbol(name))])
            });
        }
        self.names.intern(name)
    }

    /// Warns where `#` is a stack symbol, and a comment after `push` may be the rest of that word.
    pub(crate) fn doubt_comment(&self, reader: &mut Reader, push: Span) {
        let is_word = |rest: &&str| {
            rest.split_whitespace().flat_map(|typed| self.used.cut(typed)).all(|part| self.used.has(part))
        };
        if self.used.has("#") && rest_of_line(reader.text, push.end).strip_prefix(" #").filter(is_word).is_some() {
            let sign = Span::new(1, 2).shifted(push.end);
            let found = doubt(sign, "`#` starts a comment here; as a symbol after a space it needs quotes");
            let found = found.with_fix("Read # as a symbol", sign, "\"#\"");
            reader.findings.add(found.with_fix("Keep it as a comment", sign, " //"));
        }
    }

    /// Warns of a piece of a word that may well be meant otherwise than as `parts`.
    fn doubt(&self, reader: &mut Reader, span: Span, parts: &[&str], is_whole: bool) {
        let typed = span.of(reader.text);
        let is_open = self.declared.is_none();
        if is_open && is_whole && (matches!(typed, "e" | "Λ" | "∈" | "є" | "-") || is_epsilon_word(typed)) {
            return reader.findings.add(misread(typed, span, "ε", "the empty word"));
        }
        // A long pop that nothing declares may also be a known symbol and further ones.
        let shorter = self
            .known
            .lexicon
            .prefixes(typed)
            .nth(1)
            .filter(|_| is_open && parts.len() == 1 && !looks_single(typed) && self.quoted.find(typed).is_none());
        let by_letters = || shorter.map(|first| [vec![first], self.used.cut(&typed[first.len()..])].concat());
        let Some(other) = self.used.other_cut(typed, parts).or_else(by_letters) else { return };
        let told = |parts: &[&str]| match parts {
            [only] => format!("the one symbol {}", cite(only)),
            _ => phrase::listed(parts.iter().copied()),
        };
        let fix = |parts: &[&str]| {
            let spelled = parts.iter().map(|&part| {
                if part.chars().nth(1).is_some() { spell::quoted(part) } else { spell::symbol(part).into() }
            });
            let spelled = spelled.collect::<Vec<_>>().join(" ");
            Fix::new(format!("Read it as {spelled}"), span, spelled)
        };
        reader.findings.report(Code::SuspiciousSymbol, || {
            let message = format!(
                "the stack word {} has two readings: it is read as {}, and may be {}",
                cite(typed),
                told(parts),
                told(&other)
            );
            doubt(span, message).with_fixes([fix(parts), fix(&other)])
        });
    }
}
