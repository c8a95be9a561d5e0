//! What a file's keys change about how its text is cut: declared signs are no markup, and `grep` has no `;`.

use crate::regex::Class;
use crate::token::{Kind, tokens};
use crate::words::unquote;
use crate::{Block, Key, KeyLine, Span, Statement, StatementKind};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dialect {
    /// Whether the file or any of its blocks has `syntax: unix`.
    pub has_unix: bool,
    /// Whether the file has.
    pub is_unix: bool,
    /// A bit for each ASCII sign that some alphabet declares.
    signs: u128,
}

impl Dialect {
    /// From blocks that were read in the default dialect. It stays the default where another would change nothing.
    pub(crate) fn of<'a>(blocks: impl Iterator<Item = &'a Block> + Clone) -> Self {
        let mut dialect = Self::default();
        for block in blocks.clone() {
            let Some(is_unix) = block.is_unix else { continue };
            dialect.has_unix |= is_unix;
            dialect.is_unix = if block.header().is_none() { is_unix } else { dialect.is_unix };
        }
        if blocks.clone().any(|block| block.has_markup) {
            dialect.signs = blocks.fold(0, |signs, block| signs | block.declared_signs());
        }
        dialect
    }

    pub(crate) fn declares(self, sign: char) -> bool {
        self.signs & bit(sign) != 0
    }
}

fn bit(sign: char) -> u128 {
    if sign.is_ascii_punctuation() || sign == ' ' { 1 << sign as u32 } else { 0 }
}

/// The values of each line of `key`, with those on the lines below it.
fn values<'a>(text: &'a str, outline: &'a [Statement], key: Key) -> impl Iterator<Item = Span> + 'a {
    let (mut is_in_key, mut has_values) = (false, false);
    outline.iter().filter_map(move |statement| match statement.kind {
        StatementKind::Continuation => is_in_key.then_some(statement.span),
        StatementKind::Body => {
            let Some(line) = KeyLine::parse(text, statement.span) else {
                is_in_key &= !std::mem::replace(&mut has_values, true);
                return is_in_key.then_some(statement.span);
            };
            (is_in_key, has_values) = (line.key == key, !line.values.is_empty());
            is_in_key.then_some(line.values)
        }
        _ => None,
    })
}

/// What the block's own `syntax` key says, if it has one.
pub(crate) fn is_unix(text: &str, outline: &[Statement]) -> Option<bool> {
    let bytes = text.as_bytes();
    let ends_key = |at: usize| at >= 5 && bytes[at - 5..=at].eq_ignore_ascii_case(b"syntax");
    memchr::memchr2_iter(b'x', b'X', bytes).find(|&at| ends_key(at))?;
    values(text, outline, Key::Syntax).last().map(|value| names_unix(value.of(text)))
}

pub(crate) fn names_unix(value: &str) -> bool {
    value.trim_matches(['"', '{', '}', ' ', ',']).eq_ignore_ascii_case("unix")
}

pub(crate) fn declared_signs(text: &str, outline: &[Statement]) -> u128 {
    let bits = |chars: &mut dyn Iterator<Item = char>| chars.fold(0, |signs, c| signs | bit(c));
    let declared = values(text, outline, Key::Alphabet).flat_map(|list| tokens(text, list));
    declared.fold(0, |signs, token| {
        signs
            | match token.kind {
                Kind::Sign(',' | '{' | '}') | Kind::Word | Kind::Arrow => 0,
                Kind::Sign(sign) | Kind::Escaped(sign) => bit(sign),
                Kind::Quoted => bits(&mut unquote(token.span.of(text)).chars()),
                Kind::Bracket => Class::parse(text, token.span, false).map_or(0, |(class, _)| bits(&mut class.chars())),
            }
    })
}
