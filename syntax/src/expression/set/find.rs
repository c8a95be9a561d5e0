//! Tells the braces of a set-builder from those of a set of words, in one pass over a line.

use super::exponent::lowered;
use crate::Span;
use crate::words::{command_len, quoted_len};

/// The words of the conditions, and some others that only prose has.
const WORDS: &str = "and but or not iff if then in is are has have contains contain starts start begins begin ends end \
    with does mod even odd divisible multiple palindrome exactly least most than length number occurrences \
    the of every each all some that where such as at no";
const RELATIONS: &str = "=≠<≤>≥≡≢∈∉⩽⩾";
const COMMANDS: &str = "in notin ne neq le leq ge geq lt gt leqslant geqslant equiv bmod pmod";

pub(super) fn is_listed(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed.eq_ignore_ascii_case(word))
}

pub(super) fn is_english(word: &str) -> bool {
    is_listed(WORDS, word)
}

/// The length of the sign between pattern and conditions that `rest` starts with, or 0.
pub(super) fn separator_len(rest: &str) -> usize {
    match rest.as_bytes() {
        [b'|' | b':', ..] => 1,
        _ if &rest[..command_len(rest)] == "\\mid" => 4,
        _ => 0,
    }
}

#[derive(Default)]
struct Brace {
    start: usize,
    /// The parentheses and square brackets that are open in it.
    depth: usize,
    /// The arguments of LaTeX commands that are open in it, as in `\text{`.
    arguments: usize,
    has_letter: bool,
    bars: usize,
    is_builder: bool,
    /// A relation stands before the first bar, as in `{x=0 | x=1}`.
    is_list: bool,
}

/// The outermost set-builders of `line`, in order. One that is never closed runs to the end.
///
/// `is_symbol` tells the words and signs that the alphabet declares. `is_latex`: `\{` and `\}` are braces too.
pub(crate) fn set_builders(line: &str, is_latex: bool, is_symbol: &dyn Fn(&str) -> bool) -> Vec<Span> {
    let (mut found, mut open, mut at, mut quotes_close) = (Vec::<Span>::new(), Vec::<Brace>::new(), 0, true);
    let mut follows_command = false;
    let mut close = |brace: Brace, end: usize| {
        if brace.is_builder {
            found.truncate(found.partition_point(|inner| (inner.start as usize) < brace.start));
            found.push(Span::new(brace.start, end));
        }
    };
    while let Some(first) = line[at..].chars().next() {
        let rest = &line[at..];
        let quoted = (first == '"' && quotes_close).then(|| quoted_len(rest)).flatten();
        quotes_close &= first != '"' || quoted.is_some();
        let len = quoted.unwrap_or(match first {
            '\\' => command_len(rest).max(1 + rest[1..].chars().next().map_or(0, char::len_utf8)),
            'a'..='z' | 'A'..='Z' => rest.bytes().take_while(u8::is_ascii_alphabetic).count(),
            '<' | '>' | '=' | '!' => 1 + usize::from(rest[1..].starts_with('=')),
            _ => first.len_utf8(),
        });
        let token = &rest[..len];
        let is_argument = is_latex && token == "{" && follows_command;
        follows_command = ["\\text", "\\math", "\\mbox"].iter().any(|command| token.starts_with(command));
        match if is_latex { token.strip_prefix('\\').unwrap_or(token) } else { token } {
            "{" if is_argument => open.last_mut().into_iter().for_each(|brace| brace.arguments += 1),
            "}" if token == "}" && open.last().is_some_and(|brace| brace.arguments > 0) => {
                open.last_mut().into_iter().for_each(|brace| brace.arguments -= 1);
            }
            "{" => open.push(Brace { start: at, ..Brace::default() }),
            "}" => open.pop().into_iter().for_each(|brace| close(brace, at + len)),
            _ => open.last_mut().into_iter().for_each(|brace| brace.see(&line[..at], token, &rest[len..], is_symbol)),
        }
        at += len;
    }
    open.into_iter().rev().for_each(|brace| close(brace, line.len()));
    found
}

impl Brace {
    fn see(&mut self, before: &str, token: &str, after: &str, is_symbol: &dyn Fn(&str) -> bool) {
        let command = token.strip_prefix('\\').filter(|name| is_listed(COMMANDS, name));
        match token {
            " " => {}
            "(" | "[" => self.depth += 1,
            ")" | "]" => self.depth = self.depth.saturating_sub(1),
            _ if separator_len(token) > 0 => self.bars += usize::from(self.depth == 0 || self.bars > 0),
            _ if self.bars == 0 && starts_variable_power(token, after) => self.is_builder |= !is_symbol(token),
            _ if token.contains(|c| RELATIONS.contains(c)) && !token.starts_with(['"', '\\']) || command.is_some() => {
                let is_spaced = before.ends_with(' ') && after.starts_with(' ');
                let is_relation = (is_spaced || !is_symbol(token)) && self.has_sides(before, after);
                if self.bars > 0 || token == "∈" || command == Some("in") {
                    self.is_builder |= is_relation && self.has_letter && !self.is_list;
                } else {
                    self.is_list = true;
                }
            }
            _ if self.bars == 0 => self.has_letter |= token.starts_with(char::is_alphabetic),
            _ => {
                let follows_word = before.strip_suffix(' ').is_some_and(|before| self.ends_operand(before.trim_end()));
                let leads_word = after.starts_with(' ') && after.trim_start().starts_with(char::is_alphanumeric);
                let is_alone = before.ends_with([' ', '|', ':']) && !after.starts_with(|c| !" },".contains(c));
                let is_word = is_alone && (follows_word || leads_word) && is_english(token) && !is_symbol(token);
                self.is_builder |= is_word && self.has_letter && !self.is_list;
            }
        }
    }

    /// Whether the sign stands between two things, unlike those of `{a | < | >}`.
    fn has_sides(&self, before: &str, after: &str) -> bool {
        let has_right = match after.trim_start().as_bytes() {
            [b'|', next, ..] => next.is_ascii_alphabetic() || !next.is_ascii(),
            [] | [b'}' | b',' | b'|', ..] => before.ends_with(' '),
            _ => true,
        };
        has_right && self.ends_operand(before.trim_end())
    }

    /// The bars of lengths come in pairs, after the one that ends the pattern.
    fn ends_operand(&self, text: &str) -> bool {
        text.ends_with(|c: char| c.is_alphanumeric() || ")]}'$".contains(c)) && !text.ends_with("\\mid")
            || (text.ends_with('|') && self.bars > 1 && self.bars % 2 == 1)
    }
}

/// `^n`, `^{1+2n}`, `^(n)` or `ⁿ`, which no regex has.
fn starts_variable_power(token: &str, after: &str) -> bool {
    let is_variable = |c: char| c.is_ascii_alphabetic() && c != 'R';
    match token {
        "^" => match after.trim_start().strip_prefix(['{', '(']) {
            Some(inside) => {
                let (mut is_command, mut exponent) =
                    (false, inside.chars().take_while(|c| !"{})".contains(*c)).take(32));
                exponent.any(|c| {
                    is_command = c == '\\' || (is_command && c.is_ascii_alphabetic());
                    !is_command && is_variable(lowered(c).unwrap_or(c))
                })
            }
            None => after.trim_start().starts_with(is_variable),
        },
        _ => token.chars().next().and_then(lowered).is_some_and(is_variable),
    }
}

/// Finds the `#` that are counts, which would otherwise start a comment. It looks at its line once, if it is asked.
pub(crate) struct Counts<'a> {
    /// From the start of the line on. It may go on past its end.
    text: &'a str,
    sets: Option<Vec<Span>>,
}

impl<'a> Counts<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, sets: None }
    }

    /// Whether the `#` at this offset stands in a closed set-builder, directly before a symbol or `_`.
    pub(crate) fn has(&mut self, at: usize) -> bool {
        let text = self.text;
        if !text[at..].starts_with('#') || text[at + 1..].chars().next().is_none_or(char::is_whitespace) {
            return false;
        }
        let sets = self.sets.get_or_insert_with(|| {
            let line = &text[..text.find(['\n', '\r']).unwrap_or(text.len())];
            let mut sets = if line.contains('{') { set_builders(line, true, &|_| false) } else { Vec::new() };
            // Past the arrow of a rule or a transition, a brace is a symbol.
            let arrow = sets.first().and_then(|first| crate::outer_arrow(line, Span::new(0, first.start as usize)));
            sets.retain(|set| set.of(line).ends_with('}') && (arrow.is_none() || line.contains(';')));
            sets
        });
        let next = sets.partition_point(|set| set.end as usize <= at);
        sets.get(next).is_some_and(|set| (set.start as usize) < at)
    }
}
