//! The bullet or number before a line of a list.

use super::{Change, code_of, first_arrow, lines};
use crate::dialect::Dialect;
use crate::fast::plain::is_word_byte;
use crate::header::{Header, after_keyword, definition};
use crate::{FileKind, Span};

#[derive(Clone, Copy, PartialEq)]
enum Marker {
    /// `•`, `1)` or `a)`, which starts no statement.
    Sure,
    /// `-`, `1.` or `(1)`, which may also start a regex.
    Symbols,
    /// `*` or `+`, which may also mark a row or continue an expression.
    Operator,
    /// `R1:`, which may also be a state.
    RuleName,
}

pub(super) fn changes(text: &str, kind: FileKind, _: Dialect) -> Vec<Change> {
    let change = |(start, line): (u32, &str)| {
        let trimmed = line.trim_ascii_start();
        let (marker, len) = marker(trimmed)?;
        let code = code_of(&trimmed[len..]);
        let indent = line.len() - trimmed.len();
        is_marker(marker, code.trim_end(), kind).then(|| (Span::new(indent, indent + len).shifted(start), ""))
    };
    lines(text).filter_map(change).collect()
}

/// The length of what may be a marker at the start of a line, with the space after it.
pub(super) fn marker_len(line: &str) -> usize {
    marker(line).map_or(0, |(_, len)| len)
}

#[inline]
fn marker(line: &str) -> Option<(Marker, usize)> {
    let bytes = line.as_bytes();
    // Nearly every line of a large file starts like `q1`.
    if matches!(bytes, [b'a'..=b'o' | b'q' | b's'..=b'z', b'0'..=b'9', ..]) {
        return None;
    }
    let label_end = |from: usize| from + bytes[from..].iter().take(8).take_while(|&&byte| is_word_byte(byte)).count();
    let is_number = |word: &[u8]| matches!(word.len(), 1..4) && word.iter().all(u8::is_ascii_digit);
    let is_count = |word: &[u8]| is_number(word) || matches!(word, [b'a'..=b'z'] | b"ii" | b"iii" | b"iv" | b"vi");
    let (marker, len) = match *bytes.first()? {
        b'-' => (Marker::Symbols, 1),
        b'*' | b'+' => (Marker::Operator, 1),
        b'(' => {
            let end = label_end(1);
            (is_count(&bytes[1..end]) && bytes.get(end) == Some(&b')')).then_some((Marker::Symbols, end + 1))?
        }
        // The last two are Word's bullets.
        0xe2 | 0xef => {
            (Marker::Sure, line.starts_with(['•', '◦', '▪', '‣', '●', '\u{f0b7}', '\u{f0a7}']).then_some(3)?)
        }
        _ => {
            let end = label_end(0);
            let marker = match (&bytes[..end], bytes.get(end)?) {
                (word, b')') if is_count(word) => Marker::Sure,
                (word, b'.') if is_count(word) => Marker::Symbols,
                ([b'R' | b'P' | b'r' | b'p', digits @ ..] | digits, b':') if is_number(digits) => Marker::RuleName,
                _ => return None,
            };
            (marker, end + 1)
        }
    };
    let rest = line[len..].trim_ascii_start();
    (!rest.is_empty() && rest.len() < line.len() - len).then_some((marker, line.len() - rest.len()))
}

fn is_marker(marker: Marker, rest: &str, kind: FileKind) -> bool {
    let whole = Span::new(0, rest.len());
    let arrow = first_arrow(rest).filter(|&at| at > 0);
    let has_keyword = Header::parse(rest, whole).is_some() || after_keyword(rest, whole, "check").is_some();
    let is_row = rest.find('|').is_some_and(|bar| arrow.is_none_or(|arrow| bar < arrow));
    match (marker, kind) {
        _ if rest.is_empty() => false,
        (Marker::Sure, _) => true,
        (Marker::RuleName, _) => {
            let left = arrow.map_or("", |arrow| rest[..arrow].trim_end());
            left.starts_with(|c: char| c.is_uppercase() || c == '<') && !left.contains([' ', ','])
        }
        _ if has_keyword || definition(rest, whole).is_some() => true,
        (_, FileKind::Regex) => arrow.is_some() && !rest.contains("hom("),
        (Marker::Operator, FileKind::Fa) => {
            let is_spelled_out = rest.starts_with("transition ") || (rest.starts_with('(') && rest.contains(','));
            !is_row && (arrow.is_some() || is_spelled_out || rest.contains([':', '=']))
        }
        (Marker::Symbols, FileKind::Fa) => {
            !is_row && (arrow.is_some() || rest.contains([':', '=']) || !rest.contains(['*', '+']))
        }
    }
}
