//! `up to 12`

use super::last_word;
use crate::{Problem, Span};

/// The length of the longest words that a check speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bound {
    /// From `up` to the end of the number.
    pub span: Span,
    /// The number.
    pub length: usize,
}

impl Bound {
    /// The bound that `span` ends with, if something stands before it, and that.
    pub(super) fn split(text: &str, span: Span) -> Result<(Option<Self>, Span), Problem> {
        let before = |span: Span, wanted: &str| {
            Some(last_word(text, span)).filter(|(word, _)| word.of(text).eq_ignore_ascii_case(wanted))
        };
        let (number, rest) = last_word(text, span);
        let rest = before(rest, "length").map_or(rest, |(_, rest)| rest);
        let is_number = number.of(text).bytes().all(|byte| byte.is_ascii_digit());
        match before(rest, "to").and_then(|(_, rest)| before(rest, "up")) {
            Some((up, rest)) if is_number && !rest.is_empty() => {
                let length = number.of(text).parse::<u32>().ok().filter(|&length| length <= 1_000_000);
                let length = length.ok_or_else(|| Problem::syntax(number, "expected a length of at most 1000000"))?;
                Ok((Some(Self { span: up.to(number), length: length as usize }), rest))
            }
            _ => Ok((None, span)),
        }
    }
}
