//! Where a pattern in `unix` syntax ends. To `grep`, `;` is a symbol, and so is a `#` in brackets.

use crate::claim::{CheckLine, Claim};
use crate::dialect::names_unix;
use crate::grading::GradingLine;
use crate::header::{Header, after_keyword, definition};
use crate::regex::Class;
use crate::words::quoted_len;
use crate::{FileKind, Key, KeyForm, KeyLine, Span};

/// The text from `start` to the next `;` or the end of its line.
pub(crate) fn piece(text: &str, start: usize) -> Span {
    let rest = &text.as_bytes()[start..];
    Span::new(start, start + memchr::memchr3(b';', b'\n', b'\r', rest).unwrap_or(rest.len())).trimmed(text)
}

pub(crate) fn is_comparison(text: &str, piece: Span) -> bool {
    CheckLine::parse(text, piece).is_ok_and(|check| matches!(check.claim, Claim::Compare { .. }))
}

/// What the `syntax` key of the block says whose header starts at `start`.
pub(crate) fn own_syntax(text: &str, start: usize, kind: FileKind) -> Option<bool> {
    let breaks = memchr::memchr3_iter(b';', b'\n', b'\r', &text.as_bytes()[start..]).map(|at| start + at);
    let mut is_comment = false;
    for at in breaks {
        let (next, starts_line) = (piece(text, at + 1), text.as_bytes()[at] != b';');
        is_comment =
            (is_comment && !starts_line) || ["#", "//", "%"].iter().any(|sign| next.of(text).starts_with(sign));
        if is_comment || next.is_empty() {
            continue;
        }
        let is_outdented = kind == FileKind::Regex && starts_line && next.start as usize == at + 1;
        if Header::parse(text, next).is_some() || (is_outdented && after_keyword(text, next, "check").is_none()) {
            return None;
        }
        if let Some(line) = KeyLine::parse(text, next).filter(|line| line.key == Key::Syntax) {
            return Some(line.values.of(text).split_whitespace().next().is_some_and(names_unix));
        }
    }
    None
}

/// The end of the statement at `start`: its line's end, a comment, or a `;` that plainly has a statement after it.
pub(crate) fn pattern_end(text: &str, start: usize, line_end: usize) -> usize {
    let (bytes, mut at) = (&text.as_bytes()[..line_end], start);
    let (mut quotes_close, mut brackets_close) = (true, true);
    while at < line_end {
        at += match bytes[at..] {
            [b';', ..] if is_statement(text, piece(text, at + 1)) => return at,
            [b'#', ..] | [b'/', b'/', ..] if at > start && matches!(bytes[at - 1], b' ' | b'\t') => return at,
            [b'\\', b';' | b'[' | b'\\' | b'"', ..] => 2,
            [b'"', ..] if quotes_close => {
                let len = quoted_len(&text[at..]);
                quotes_close = len.is_some();
                len.unwrap_or(1)
            }
            [b'[', ..] if brackets_close => {
                let class = Class::parse(text, Span::new(at, line_end), true).ok();
                brackets_close = class.is_some();
                class.map_or(1, |(_, span)| span.len())
            }
            _ => 1,
        };
    }
    line_end
}

fn is_statement(text: &str, piece: Span) -> bool {
    let is_spaced_definition =
        definition(text, piece).is_some_and(|(name, _)| text[name.end as usize..].starts_with(' '));
    Header::parse(text, piece).is_some()
        || after_keyword(text, piece, "check").is_some()
        || KeyLine::parse(text, piece).is_some_and(|line| line.key.is_file_wide() && line.form != KeyForm::Short)
        || GradingLine::is_unmistakable(text, piece)
        || is_spaced_definition
}
