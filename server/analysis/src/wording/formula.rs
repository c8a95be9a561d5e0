//! States, words, regexes and rules in the notation of [`crate::wording::markup`], for hovers and worked steps.
//!
//! Each is given without `$`, and ends in `…` where it is too long to read.

use kleene_automata::grammar::{Grammar, Item, Linearity, Rule};
use kleene_automata::regex::{Regex, View, Visit};
use kleene_automata::{Automaton, EPSILON, Symbol};
use kleene_syntax::spell;
use kleene_syntax::words::natural_order;

use crate::object::names::Names;
use crate::wording::markup::{GAP, Markup, verbatim};
use crate::wording::phrase;

/// About the most bytes of notation in one list or formula.
const LONGEST: usize = 2400;
/// The most characters shown of one name.
const LONGEST_NAME: usize = 200;

/// The user's `text`, cut if long.
pub(crate) fn text(text: &str) -> String {
    match text.char_indices().nth(LONGEST_NAME) {
        Some((end, _)) => verbatim(&text[..end]) + "…",
        None => verbatim(text),
    }
}

/// A state or unknown, in quotes if it could be taken for several.
pub(crate) fn state(names: &Names, id: u32) -> String {
    let name = names.get(id);
    let is_enclosed = name.starts_with(['{', '[', '(', '<', '⟨']) && name.ends_with(['}', ']', ')', '>', '⟩']);
    if !is_enclosed && name.contains([',', ' ']) { text(&spell::quoted(name)) } else { text(name) }
}

/// A set of states, in the order in which their subset is named.
pub(crate) fn states(names: &Names, ids: impl Iterator<Item = u32>) -> String {
    let mut ids: Vec<u32> = ids.take(LONGEST).collect();
    ids.sort_by(|&a, &b| natural_order(names.get(a), names.get(b)));
    set(ids.into_iter().map(|id| state(names, id)))
}

/// A symbol or ε. It is in quotes if it could be taken for notation.
pub(crate) fn symbol(alphabet: &Names, id: Symbol) -> String {
    if id == EPSILON { "ε".into() } else { quoted_if(alphabet.get(id), "ε∅,{}|") }
}

/// A symbol in a regex, in quotes if it could be taken for an operator.
pub(crate) fn regex_symbol(name: &str) -> String {
    quoted_if(name, "ε∅Σ|+∪∩∖*⁺?·()")
}

fn quoted_if(name: &str, signs: &str) -> String {
    if name.contains(|c: char| c.is_whitespace() || signs.contains(c)) {
        text(&spell::quoted(name))
    } else {
        text(name)
    }
}

pub(crate) fn symbols(alphabet: &Names, ids: impl Iterator<Item = Symbol>) -> String {
    set(ids.map(|id| symbol(alphabet, id)))
}

/// A word as a check would spell it.
pub(crate) fn word(alphabet: &Names, word: &[Symbol]) -> String {
    text(&phrase::word_text(word.iter().take(LONGEST_NAME + 1).map(|&id| alphabet.get(id)), alphabet))
}

pub(crate) fn set(members: impl Iterator<Item = String>) -> String {
    let members = joined(members, ", ");
    if members.is_empty() { "∅".into() } else { format!("{{{members}}}") }
}

/// Takes only as many parts as are shown.
pub(crate) fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    let mut out = String::new();
    for (place, part) in parts.enumerate() {
        out.push_str(if place > 0 { separator } else { "" });
        if out.len() > LONGEST {
            return out + "…";
        }
        out.push_str(&part);
    }
    out
}

/// `a, b and c`
pub(crate) fn list(parts: impl Iterator<Item = String>) -> String {
    let mut parts: Vec<String> = parts.take(LONGEST).collect();
    let Some(last) = parts.pop() else { return "none".into() };
    match joined(parts.into_iter(), ", ") {
        others if others.is_empty() => last,
        others if others.ends_with('…') => others,
        others => format!("{others} and {last}"),
    }
}

/// `name`, with as many primes as make it none of `names`.
pub(crate) fn fresh(names: &Names, name: &str) -> String {
    let mut name = name.to_owned();
    while names.find(&name).is_some() {
        name.push('\'');
    }
    text(&name)
}

pub(crate) fn subscript(number: usize) -> String {
    number.to_string().bytes().filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0'))).collect()
}

/// `1 state`, `1,000 states`
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", phrase::grouped(number), if number == 1 { "" } else { "s" })
}

/// The narrowest kind that an automaton is.
pub(crate) fn automaton_kind(automaton: &Automaton) -> &'static str {
    match automaton.is_deterministic() {
        true if automaton.is_complete() => "complete DFA",
        true => "partial DFA",
        false if automaton.has_epsilon() => "ε-NFA",
        false => "NFA",
    }
}

/// The narrowest kind that a grammar is.
pub(crate) fn grammar_kind(grammar: &Grammar) -> &'static str {
    match grammar.linearity() {
        _ if grammar.is_strict() => "strict right-linear grammar",
        Linearity::Right | Linearity::Both => "right-linear grammar",
        Linearity::Left => "left-linear grammar",
        Linearity::Neither if grammar.is_cnf() => "context-free grammar in Chomsky normal form",
        Linearity::Neither => "context-free grammar",
    }
}

/// `An NFA`, for one of those kinds.
pub(crate) fn with_article(kind: &str) -> String {
    format!("{} {kind}", if kind.ends_with("NFA") { "An" } else { "A" })
}

/// How the regexes and rules of one block are written.
#[derive(Clone, Copy)]
pub(crate) struct Spelling<'a> {
    alphabet: &'a Names,
    /// The states, nonterminals or unknowns.
    names: &'a Names,
    union: char,
    has_long_symbol: bool,
    /// Whether a name could run into the symbol or name after it.
    has_long_name: bool,
}

impl<'a> Spelling<'a> {
    pub(crate) fn new(alphabet: &'a Names, names: &'a Names, union: char) -> Self {
        let misleads = |c: char| c.is_alphabetic() || alphabet.find(c.encode_utf8(&mut [0; 4])).is_some();
        let has_long_name = names.iter().any(|name| name.chars().skip(1).any(misleads));
        Self { alphabet, names, union, has_long_symbol: alphabet.has_long_name(), has_long_name }
    }

    pub(crate) fn with_names(&self, names: &'a Names) -> Self {
        Self::new(self.alphabet, names, self.union)
    }

    pub(crate) fn names(&self) -> &'a Names {
        self.names
    }

    pub(crate) fn union(&self) -> char {
        self.union
    }

    pub(crate) fn item(&self, item: Item) -> String {
        match item {
            Item::Nonterminal(id) => text(self.names.get(id)),
            Item::Terminal(id) if self.names.find(self.alphabet.get(id)).is_some() => {
                text(&spell::quoted(self.alphabet.get(id)))
            }
            Item::Terminal(id) => quoted_if(self.alphabet.get(id), "ε∅|"),
        }
    }

    /// A right side or a sentential form.
    pub(crate) fn form(&self, items: &[Item]) -> String {
        let has_nonterminal = || items.iter().any(|item| item.nonterminal().is_some());
        let gap =
            if self.has_long_symbol || self.has_long_name && has_nonterminal() { GAP.into() } else { String::new() };
        if items.is_empty() { "ε".into() } else { joined(items.iter().map(|&item| self.item(item)), &gap) }
    }

    pub(crate) fn rule(&self, rule: &Rule) -> String {
        format!("{} → {}", self.item(Item::Nonterminal(rule.left)), self.form(&rule.right))
    }

    pub(crate) fn regex(&self, regex: &Regex) -> String {
        self.write(regex, |_| String::new())
    }

    /// A regex that can stand in a concatenation.
    pub(crate) fn factor(&self, regex: &Regex) -> String {
        if matches!(regex.view(), View::Union(_)) { format!("({})", self.regex(regex)) } else { self.regex(regex) }
    }

    /// A regex with the position of each letter below it.
    pub(crate) fn numbered_regex(&self, regex: &Regex) -> String {
        self.write(regex, subscript)
    }

    fn write(&self, regex: &Regex, mark: impl Fn(usize) -> String) -> String {
        let (mut out, mut letters) = (String::new(), 0);
        // Each operation that is being written, and whether it has had an operand.
        let mut open: Vec<(View, bool)> = Vec::new();
        for visit in regex.walk() {
            if out.len() > LONGEST {
                return out + "…";
            }
            match visit {
                Visit::Enter(part) => {
                    match open.last_mut().map(|(outer, has_operand)| (*outer, std::mem::replace(has_operand, true))) {
                        Some((View::Union(_), true)) => out.extend([' ', self.union, ' ']),
                        Some((View::Concat(_), true)) if self.has_long_symbol => out.push(GAP),
                        _ => {}
                    }
                    out.extend(needs_parentheses(part.view(), open.last()).then_some('('));
                    match part.view() {
                        View::Empty => out.push('∅'),
                        View::Epsilon => out.push('ε'),
                        View::Symbol(id) => {
                            letters += 1;
                            out += &(regex_symbol(self.alphabet.get(id)) + &mark(letters));
                        }
                        _ => {}
                    }
                    open.push((part.view(), false));
                }
                Visit::Leave(part) => {
                    open.pop();
                    out.extend(matches!(part.view(), View::Star(_)).then_some('*'));
                    out.extend(matches!(part.view(), View::Plus(_)).then_some('⁺'));
                    out.extend(needs_parentheses(part.view(), open.last()).then_some(')'));
                }
            }
        }
        out
    }
}

fn needs_parentheses(inner: View, outer: Option<&(View, bool)>) -> bool {
    match outer {
        Some((View::Concat(_), _)) => matches!(inner, View::Union(_)),
        Some((View::Star(_) | View::Plus(_), _)) => !matches!(inner, View::Empty | View::Epsilon | View::Symbol(_)),
        _ => false,
    }
}

impl Markup {
    /// Starts with `**name** · role`.
    pub(crate) fn titled(name: &str, role: impl AsRef<str>) -> Self {
        let mut titled = Self::default();
        titled.say(format!("**{}** · {}", text(name), role.as_ref()));
        titled
    }
}
