//! Writes names so that they read back as themselves.

use std::borrow::Cow;
use std::fmt::Write;

use crate::atom::{Braces, bracket_name, leading_state};
use crate::fast::plain::is_plain_subset;
use crate::fold::fold;
use crate::header::block_name_len;
use crate::token::bracket_len;
use crate::words::{is_any_symbol, is_empty_set, is_epsilon, is_other, name_len, range_ends};
use crate::{AtomKind, Span};

/// `name` in quotes, which protect any text.
pub fn quoted(name: &str) -> String {
    let is_plain = fold(name).is_none();
    let mut text = String::from('"');
    for c in name.chars() {
        if c.is_control() || c == char::REPLACEMENT_CHARACTER || (!is_plain && !c.is_ascii()) {
            let _ = write!(text, "\\u{{{:x}}}", c as u32);
        } else {
            text.extend(matches!(c, '"' | '\\').then_some('\\').into_iter().chain([c]));
        }
    }
    text + "\""
}

fn bare_if(is_safe: bool, name: &str) -> Cow<'_, str> {
    if is_safe && !name.is_empty() && fold(name).is_none() { name.into() } else { quoted(name).into() }
}

fn is_bracketed(name: &str) -> bool {
    name.starts_with('[')
        && bracket_len(name) == Some(name.len())
        && bracket_name(name) == name
        && !name.contains(|c: char| c.is_control() || matches!(c, ';' | '#' | '/' | '\\'))
}

fn is_keyword(name: &str) -> bool {
    is_epsilon(name) || is_any_symbol(name) || is_empty_set(name)
}

fn only_char(name: &str) -> Option<char> {
    let mut chars = name.chars();
    chars.next().filter(|_| chars.next().is_none())
}

/// A state, in a block where braces make sets.
pub fn state(name: &str) -> Cow<'_, str> {
    bare_if((name_len(name) == name.len() && !is_empty_set(name)) || is_bracketed(name), name)
}

/// Appends the name of the subset with these members, each spelled by [`state`] and in natural order.
pub fn push_subset(name: &mut String, members: impl Iterator<Item = impl AsRef<str>>) {
    let mut separator = '{';
    for member in members {
        name.push(separator);
        name.push_str(member.as_ref());
        separator = ',';
    }
    name.push(if separator == '{' { '∅' } else { '}' });
}

/// Whether `name` reads as itself without quotes, in a block where braces name states.
pub fn is_subset(name: &str) -> bool {
    if is_plain_subset(name) {
        return true;
    }
    let whole = Span::new(0, name.len());
    name.starts_with('{')
        && fold(name).is_none()
        && leading_state(name, whole, Braces::Name)
            .is_ok_and(|(atom, rest)| atom.kind == AtomKind::Subset && rest.is_empty() && atom.name(name) == name)
}

/// A symbol in a key, a transition or a table.
pub fn symbol(name: &str) -> Cow<'_, str> {
    let is_sign = only_char(name).is_some_and(|c| "+*/.!$@&?^~".contains(c) || is_harmless(c));
    let is_word =
        name_len(name) == name.len() && !name.starts_with('\'') && range_ends(name).is_none() && !is_other(name);
    bare_if((is_sign || is_word) && !is_keyword(name), name)
}

/// Whether a character beyond ASCII has no role in any kind of block.
fn is_harmless(c: char) -> bool {
    let has_role = "→⟨⟩…∪∩∖·∘¬⁺ᴿ⁰¹²³⁴⁵⁶⁷⁸⁹≠⊆⊇≡≤≥∨•×\u{fffd}".contains(c);
    !c.is_ascii() && !c.is_control() && !has_role && !unicode_normalization::char::is_combining_mark(c)
}

/// A symbol in a regex or on the right side of a rule. It cannot be taken for a name there, but a run of them can
/// still spell a word such as `eps`.
pub fn regex_symbol(name: &str) -> Cow<'_, str> {
    let is_safe = |c: char| !c.is_uppercase() && (c.is_ascii_alphanumeric() || is_harmless(c));
    bare_if(only_char(name).is_some_and(is_safe) && !is_keyword(name), name)
}

/// A terminal on the right side of a rule, under the same terms as [`regex_symbol`].
pub fn terminal(name: &str) -> Cow<'_, str> {
    if only_char(name).is_some_and(|c| "+*).?^~".contains(c)) { name.into() } else { regex_symbol(name) }
}

/// A nonterminal, in angle brackets unless it is a capital with digits or primes, or is bracketed already.
pub fn nonterminal(name: &str) -> Cow<'_, str> {
    let mut chars = name.chars();
    let is_simple =
        chars.next().is_some_and(|c| c.is_ascii_uppercase()) && chars.all(|c| c.is_ascii_digit() || c == '\'');
    if is_simple || is_bracketed(name) {
        return name.into();
    }
    let mut text = String::from('<');
    for c in name.chars() {
        if c.is_alphanumeric() || c == '\'' {
            text.push(c);
        } else {
            let _ = write!(text, "_{:x}_", c as u32);
        }
    }
    (text + ">").into()
}

/// Whether `name`, written in a header, reads back as just that name.
pub fn is_block_name(name: &str) -> bool {
    !name.is_empty() && block_name_len(name) == name.len() && fold(name).is_none() && !name.contains([';', '#', '/'])
}

/// `text` as comment lines, each with its line break.
pub fn comment(text: &str) -> String {
    let lines = text.lines().flat_map(|line| line.split('\r'));
    lines.map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect()
}

/// One entry of a `layout:` line, such as `q0 (0, 1.5)`.
#[doc(hidden)]
pub fn place(name: &str, at: [f64; 2]) -> String {
    // Adding zero turns -0 into 0.
    let [x, y] = at.map(|distance| (distance * 100.0).round() / 100.0 + 0.0);
    let is_bare = (is_subset(name) || name == "∅") && !name.contains(['(', '"']);
    let spelled = if name.contains('(') { quoted(name).into() } else { state(name) };
    format!("{} ({x}, {y})", if is_bare { name } else { &spelled })
}
