//! The claims that list something: words, configurations or sentential forms.

use super::{Claim, expected_after};
use crate::check::{unprotected, words};
use crate::header::after_keyword;
use crate::words::{arrow_len, command_len};
use crate::{Problem, Span, cite};

/// The end of a sentential form at which a derivation works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// `leftmost`
    Left,
    /// `rightmost`
    Right,
}

pub(super) fn distinguished(text: &str, verb: Span, object: Span) -> Result<(Claim, Vec<Span>), Problem> {
    if object.is_empty() {
        return Err(expected_after(text, verb, "two or more words"));
    }
    let words = words(text, object)?;
    if words.len() < 2 {
        return Err(Problem::syntax(object, "expected two or more words, with commas between them"));
    }
    Ok((Claim::Distinguishes { words }, Vec::new()))
}

/// The length of the `⊢` that `text` starts with, or 0.
pub(super) fn turnstile_len(text: &str) -> usize {
    if &text[..command_len(text)] == "\\vdash" {
        return "\\vdash".len();
    }
    ["⊢", "├", "⊦", "|--", "|-"].into_iter().find(|sign| text.starts_with(sign)).map_or(0, str::len)
}

pub(super) fn run(text: &str, verb: Span, object: Span) -> Result<(Claim, Vec<Span>), Problem> {
    let (configurations, signs) = cut(text, object, |rest| turnstile_len(rest).max(arrow_len(rest)));
    if signs.is_empty() {
        let problem = expected_after(text, verb, "two or more configurations, as in `(p, ab) ⊢ (q, b)`,");
        return Err(if object.is_empty() { problem } else { Problem { span: object, ..problem } });
    }
    none_is_missing(text, &configurations, &signs, "a configuration", "")?;
    Ok((Claim::Runs { configurations }, signs))
}

pub(super) fn derivation(text: &str, verb: Span, object: Span) -> Result<(Claim, Vec<Span>), Problem> {
    let sided = |(word, side): (&str, Side)| {
        let rest = after_keyword(text, object, word).filter(|rest| arrow_len(rest.of(text)) == 0)?;
        Some((side, super::without_colon(text, rest)))
    };
    let side = [("leftmost", Side::Left), ("rightmost", Side::Right)].into_iter().find_map(sided);
    let list = side.map_or(object, |(_, rest)| rest);
    let (forms, mut fixed) = cut(text, list, arrow_len);
    if fixed.is_empty() {
        let problem = expected_after(text, verb, "a derivation, as in `S => aSb => ab`,");
        return Err(if object.is_empty() { problem } else { Problem { span: object, ..problem } });
    }
    none_is_missing(text, &forms, &fixed, "symbols", "; the empty word is `ε`")?;
    fixed.push(object.until(list.start).trimmed(text));
    Ok((Claim::Derives { side: side.map(|(side, _)| side), forms }, fixed))
}

/// The pieces between the signs, and the signs.
fn cut(text: &str, list: Span, sign_len: impl Fn(&str) -> usize) -> (Vec<Span>, Vec<Span>) {
    let (mut pieces, mut signs, mut start) = (Vec::new(), Vec::new(), list.start);
    for (at, rest) in unprotected(text, list) {
        let len = sign_len(rest) as u32;
        if len > 0 && at >= start {
            pieces.push(Span { start, end: at }.trimmed(text));
            signs.push(Span { start: at, end: at + len });
            start = at + len;
        }
    }
    pieces.push(list.from(start).trimmed(text));
    (pieces, signs)
}

fn none_is_missing(text: &str, pieces: &[Span], signs: &[Span], what: &str, remark: &str) -> Result<(), Problem> {
    let Some(place) = pieces.iter().position(|piece| piece.is_empty()) else { return Ok(()) };
    let sign = signs[place.saturating_sub(1)];
    Err(Problem::syntax(sign, format!("expected {what} on each side of {}{remark}", cite(sign.of(text)))))
}
