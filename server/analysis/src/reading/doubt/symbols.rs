//! The doubts that a symbol raises in any kind of block.

use kleene_syntax::{Atom, Fix, Span, cite, without_filler};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::faults::diagnostic::Diagnostic;
use crate::object::names::Names;
use crate::reading::doubt::doubts::{Doubts, Use, doubt, ends_line, keep, misread, rest_of_line};
use crate::reading::doubt::letters::{is_epsilon_word, is_invisible, is_plain, latin_twin, may_mean_epsilon};
use crate::reading::doubt::quotes::{is_like_expression, single_quotes};
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::wording::phrase;

pub(crate) const BRACKETS: [[&str; 2]; 5] = [["(", ")"], ["[", "]"], ["{", "}"], ["<", ">"], ["⟨", "⟩"]];

pub(crate) fn is_operator(name: &str) -> bool {
    name.chars().count() == 1 && "+-*/^%=<>&!~?:.,¬∧∨×÷·∪∩∘≤≥≠↔⊕⊃∀∃∅√".contains(name)
}

/// What the other symbols of the block say about one.
struct Company {
    digits: usize,
    letters: usize,
    /// Whether a Cyrillic or Greek letter is surely meant, so that the others are too.
    has_foreign_letter: bool,
}

impl Company {
    fn of(symbols: &Names) -> Self {
        let count = |test: &dyn Fn(char) -> bool| symbols.iter().filter(|symbol| symbol.starts_with(test)).count();
        let is_foreign = |c: char| c.is_alphabetic() && !c.is_ascii() && latin_twin(c).is_none();
        Self {
            digits: count(&|c| c.is_ascii_digit()),
            letters: count(&|c| c.is_ascii_alphabetic()),
            has_foreign_letter: count(&is_foreign) > 0,
        }
    }

    fn has_in_numerals(&self, sign: &str) -> bool {
        (self.digits > 0 && matches!(sign, "+" | "-" | "." | ":")) || (self.digits > 2 && matches!(sign, "/" | ","))
    }
}

impl Doubts<'_> {
    /// The last look at each symbol. `has_operators` says that the words of the block are themselves expressions.
    pub(crate) fn symbols(&mut self, uses: &[Use], has_operators: bool) {
        let company = Company::of(&self.symbols);
        let in_words: FxHashSet<&str> = uses.iter().filter(|used| !used.is_alone).map(|used| &*used.name).collect();
        let mut epsilons = FxHashMap::default();
        for used in uses.iter().filter(|used| !used.is_vouched && !is_plain(&used.name)) {
            let (name, span) = (&*used.name, used.span);
            if self.is_explained(span) {
                continue;
            }
            let is_operand = has_operators && is_operator(name);
            let mut is_epsilon = || *epsilons.entry(name).or_insert_with(|| may_mean_epsilon(name, &self.symbols));
            let found = if used.is_literal && is_like_expression(name) {
                let message = format!(
                    "{} is read as one symbol, not as an expression; to keep it, declare the alphabet",
                    cite(name)
                );
                Some(doubt(span, message))
            } else if used.is_literal {
                self.spelled_by_others(used)
            } else if !in_words.contains(name) && !is_operand && is_epsilon() {
                Some(misread(name, span, "ε", "the empty word"))
            } else if let Some(found) = single_quotes(self.text, span) {
                self.add("single quotes", found);
                continue;
            } else {
                let is_paired =
                    BRACKETS.iter().any(|pair| pair.contains(&name) && pair.iter().all(|end| self.has(end)));
                let is_trusted = is_operand
                    || is_paired
                    || (name == "," && self.has("(") && self.has(")"))
                    || company.has_in_numerals(name);
                let stray = || stray(self.text, name, span).filter(|_| !is_trusted);
                look_alike(name, span, &company).or_else(stray).or_else(|| self.spelled_by_others(used))
            };
            found.into_iter().for_each(|found| self.add(name, found));
        }
    }

    fn spelled_by_others(&self, used: &Use) -> Option<Diagnostic> {
        let letters: Vec<String> = used.name.chars().take(100).map(String::from).collect();
        if letters.len() < 2 || !letters.iter().all(|letter| self.has(letter)) {
            return None;
        }
        let name = cite(&used.name);
        let message = format!("{name} is read as one symbol, which is not the word that its letters spell");
        Some(doubt(used.span, format!("{message}; to keep it, declare the alphabet")))
    }
}

fn look_alike(name: &str, span: Span, company: &Company) -> Option<Diagnostic> {
    let is_among_digits = company.letters <= 1 && company.digits > 0;
    let code = |c: char| format!("U+{:04X}", u32::from(c));
    let (meant, message) = match (name.chars().next()?, name.chars().nth(1)) {
        (c, None) if is_invisible(c) => {
            let message = format!("the invisible character {} is read as a symbol", code(c));
            return Some(doubt(span, message).with_fix("Remove it", span, ""));
        }
        ('o' | 'O', None) if is_among_digits => ('0', format!("`{name}` is a letter, among digits")),
        ('l' | 'I', None) if is_among_digits => ('1', format!("`{name}` is a letter, among digits")),
        (c, None) if !company.has_foreign_letter && company.letters + company.digits > 0 => {
            let twin = latin_twin(c)?;
            (twin, format!("`{name}` is {}, which only looks like the Latin `{twin}`", code(c)))
        }
        _ => return None,
    };
    Some(doubt(span, message).with_fixes([Fix::new(format!("Change to {meant}"), span, meant), keep(name, span)]))
}

fn stray(text: &str, name: &str, span: Span) -> Option<Diagnostic> {
    let is_picture = |c: char| ('\u{1f000}'..='\u{1faff}').contains(&c);
    if name.contains(|c: char| c.is_ascii_digit() || c.is_alphabetic() || is_picture(c)) {
        return None;
    }
    // After a space, only a machine with a stack or tapes reads `#` as a symbol, and there it is a usual one.
    if name == "#" && text[..span.start as usize].ends_with(' ') {
        return None;
    }
    let found = doubt(span, format!("{} is read as a symbol; if it is one, quote or declare it", cite(name)));
    Some(match name {
        "." | "," | ":" if ends_line(text, span.end) => {
            found.with_fix("Remove it", span, "").with_fixes([keep(name, span)])
        }
        // Exercises separate the parts of a word with these.
        "#" | "$" | "@" => found.with_fixes([keep(name, span)]),
        _ => found,
    })
}

/// Doubts the labels of an automaton.
pub(crate) fn in_labels(reader: &mut Reader) {
    if !reader.mentions.is_wanted || reader.symbols.iter().all(is_plain) {
        return;
    }
    let (text, mentions) = (reader.text, &reader.mentions);
    let labels = mentions.list.iter().filter(|mention| mention.role == Role::Symbol && !mention.is_declaration);
    let uses = labels.filter(|label| !is_plain(mentions.name(label))).map(|label| {
        let (name, is_literal) = (mentions.name(label), label.span.of(text).starts_with(['"', '\\']));
        Use { span: label.span, name: name.into(), is_literal, is_vouched: reader.declares(name), is_alone: true }
    });
    let mut doubts = Doubts::new(reader);
    let has_operators = reader.symbols.iter().filter(|&symbol| is_operator(symbol) || symbol == "(").count() > 1;
    let uses: Vec<Use> = uses.collect();
    let is_among_letters = reader.symbols.iter().any(is_plain);
    for Use { name, span, .. } in uses.iter().filter(|used| is_among_letters && !used.is_sure()) {
        match &*name.to_lowercase() {
            "any" | "all" | "anything" => doubts.add(name, misread(name, *span, "Σ", "every symbol")),
            "else" | "otherwise" | "others" | "default" => {
                doubts.add(name, misread(name, *span, "other", "the other symbols"))
            }
            word if word.contains("closure") => doubts.add(
                name,
                doubt(*span, format!("{} is read as a symbol, so this column adds transitions: remove it", cite(name))),
            ),
            _ => {
                let next = Span::at(span.end + 1);
                let is_before_label = rest_of_line(text, span.end)
                    .strip_prefix(' ')
                    .is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
                let is_in_list = text[..span.start as usize].ends_with('(');
                if let Some(fix) = (is_before_label && is_in_list).then(|| without_filler(text, *span, next)).flatten()
                {
                    let found = doubt(
                        *span,
                        format!("{} is read as one more symbol; if it is one, quote or declare it", cite(name)),
                    );
                    doubts.add(name, found.with_fixes([fix, keep(name, *span)]));
                }
            }
        }
    }
    doubts.symbols(&uses, has_operators);
    for found in doubts.found.iter_mut().filter(|found| found.fixes.is_empty()) {
        match found.span.of(text) {
            "*" | "." | "?" => found.message += "; any symbol is `Σ`",
            label if label.contains(char::is_alphanumeric) => found.message += "; a list has commas",
            _ => {}
        }
    }
    doubts.report(&mut reader.findings, reader.settings.alphabet.is_some());
}

/// A checked word, cut into `symbols`, that has what only stands in for a word. Other foreign symbols may well be meant.
pub(crate) fn in_word(
    typed: &str,
    span: Span,
    symbols: &[String],
    alphabet: &Names,
    is_declared: bool,
) -> Option<Diagnostic> {
    let mut foreign =
        symbols.iter().filter(|symbol| alphabet.find(symbol).is_none() && !typed.contains('"')).peekable();
    foreign.peek()?;
    if is_epsilon_word(typed) || (!is_declared && may_mean_epsilon(typed, alphabet)) {
        let message = format!("{} is not read as the empty word, which is `ε`; to keep it, quote it", cite(typed));
        return Some(doubt(span, message).with_fixes([Fix::new("Change to ε", span, "ε"), keep(typed, span)]));
    }
    let is_odd = |c: char| "*'+|(){}[].…`".contains(c) || is_invisible(c) || latin_twin(c).is_some();
    let sign = foreign.find(|symbol| symbol.starts_with(is_odd))?;
    let message = format!(
        "{} is read as a symbol, which the alphabet lacks: a word is written out in {}, without operators or single quotes",
        cite(sign),
        phrase::listed(alphabet.iter())
    );
    Some(doubt(span, message))
}

/// Students list ε in the alphabet of an ε-NFA, which makes it an ordinary symbol. It is the value at `place`.
pub(crate) fn declared_epsilon(text: &str, atoms: &[Atom], place: usize) -> Diagnostic {
    let (span, name) = (atoms[place].span, atoms[place].span.of(text));
    let with_separator = match (place.checked_sub(1), atoms.get(place + 1)) {
        (Some(before), _) => Span { start: atoms[before].span.end, end: span.end },
        (None, Some(next)) => span.until(next.span.start),
        (None, None) => span,
    };
    doubt(span, format!("`{name}` is declared, so it is an ordinary symbol here and not the empty word"))
        .with_fixes([Fix::new(format!("Remove {name} from the alphabet"), with_separator, ""), keep(name, span)])
}
