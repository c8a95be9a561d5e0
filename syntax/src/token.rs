//! The tokens of keys, transitions and tables.

use crate::Span;
use crate::words::{arrow_len, command_len, name_len, quoted_len};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A name, or a LaTeX command.
    Word,
    Quoted,
    /// `[q0,q1]` or `[a-z]`.
    Bracket,
    Arrow,
    /// A backslash and the sign that it protects.
    Escaped(char),
    Sign(char),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    pub(crate) fn is(self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }

    /// Whether `next` follows with no space between.
    pub(crate) fn abuts(self, next: Token) -> bool {
        self.span.end == next.span.start
    }
}

pub(crate) fn tokens(text: &str, span: Span) -> impl Iterator<Item = Token> + Clone {
    let text = &text[..span.end as usize];
    let mut at = span.start as usize;
    // Once a quote or bracket is known to stay open, looking again for each later one would be quadratic.
    let (mut quotes_close, mut brackets_close) = (true, true);
    std::iter::from_fn(move || {
        at += usize::from(text.as_bytes().get(at) == Some(&b' '));
        let is_at_token = text.as_bytes().get(at).is_some_and(u8::is_ascii_graphic);
        let rest = if is_at_token { &text[at..] } else { text[at..].trim_start() };
        let first = rest.chars().next()?;
        let (kind, len) = match first {
            '0'..='9' | 'A'..='Z' | 'a'..='z' => (Kind::Word, name_len(rest)),
            ',' | '|' | '{' | '}' => (Kind::Sign(first), 1),
            _ if arrow_len(rest) > 0 => (Kind::Arrow, arrow_len(rest)),
            '"' if quotes_close => quoted_len(rest).map_or((Kind::Sign('"'), 1), |len| (Kind::Quoted, len)),
            '[' if brackets_close => bracket_len(rest).map_or((Kind::Sign('['), 1), |len| (Kind::Bracket, len)),
            '\\' => match rest[1..].chars().next() {
                Some(brace @ ('{' | '}')) => (Kind::Sign(brace), 2),
                Some(sign) if sign.is_ascii_punctuation() => (Kind::Escaped(sign), 2),
                _ if command_len(rest) > 0 => (Kind::Word, command_len(rest)),
                _ => (Kind::Sign('\\'), 1),
            },
            _ => match name_len(rest) {
                0 => (Kind::Sign(first), first.len_utf8()),
                len => (Kind::Word, len),
            },
        };
        quotes_close &= kind != Kind::Sign('"');
        brackets_close &= kind != Kind::Sign('[');
        let start = text.len() - rest.len();
        at = start + len;
        Some(Token { kind, span: Span::new(start, at) })
    })
}

/// The length of the bracketed group that `text` starts with. `[, ]` is two symbols, and no group spans an arrow.
pub(crate) fn bracket_len(text: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        match c {
            '[' => depth += 1,
            ']' if depth == 1 => return text[1..at].contains(|c| c != ',' && c != ' ').then_some(at + 1),
            ']' => depth -= 1,
            '|' | '"' => return None,
            _ if arrow_len(&text[at..]) > 0 => return None,
            _ => {}
        }
    }
    None
}

/// The first arrow that no parentheses enclose.
pub fn outer_arrow(text: &str, span: Span) -> Option<Span> {
    // Every arrow has one of these, and a key with a million values is spared its tokens.
    let bytes = span.of(text).as_bytes();
    memchr::memchr3(b'>', b'\\', "→".as_bytes()[0], bytes).or_else(|| memchr::memchr(b'=', bytes))?;
    let mut depth = 0usize;
    let mut enclosed = None;
    for token in tokens(text, span) {
        match token.kind {
            Kind::Sign('(') => depth += 1,
            Kind::Sign(')') => {
                depth = depth.saturating_sub(1);
                enclosed = None;
            }
            Kind::Arrow if depth == 0 => return Some(token.span),
            Kind::Arrow => enclosed = enclosed.or(Some(token.span)),
            _ => {}
        }
    }
    // In `p ( -> q` the parenthesis is a symbol. In a half-typed `hom(r, a -> b` it is not.
    enclosed.filter(|_| !span.of(text).contains("hom("))
}
