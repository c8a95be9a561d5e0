//! Quotes that do not do what they were meant to.

use kleene_syntax::{Span, spell};

use crate::faults::diagnostic::Diagnostic;
use crate::reading::doubt::doubts::doubt;

/// Single quotes further apart than this many characters are taken for primes.
const LONGEST_QUOTED: usize = 20;

/// `'a'`, where `span` starts with the first quote.
pub(crate) fn single_quotes(text: &str, span: Span) -> Option<Diagnostic> {
    let rest = text[span.start as usize..].strip_prefix('\'')?;
    let unspaced = rest.char_indices().take(LONGEST_QUOTED).take_while(|(_, c)| !c.is_whitespace());
    let is_empty = rest.starts_with('\'') && !rest[1..].starts_with('\'');
    let inner = &rest[..unspaced.skip(usize::from(!is_empty)).find(|&(_, c)| c == '\'')?.0];
    let whole = span.until(span.start + inner.len() as u32 + 2);
    let found = doubt(whole, "single quotes are read as part of the text; a symbol is quoted as `\"a\"`");
    (!text[..span.start as usize].ends_with(char::is_alphanumeric))
        .then(|| found.with_fix("Use double quotes", whole, spell::quoted(inner)))
}

/// Whether `offset` is inside something that [`single_quotes`] warns of.
pub(crate) fn is_in_single_quotes(text: &str, offset: u32) -> bool {
    // The formatter asks at every gap, so this looks at bytes, of which a character has up to four.
    let from = offset.saturating_sub(4 * LONGEST_QUOTED as u32);
    memchr::memchr_iter(b'\'', &text.as_bytes()[from as usize..offset as usize])
        .filter_map(|place| single_quotes(text, Span::at(from + place as u32)))
        .any(|found| offset < found.span.end)
}

/// Whether quoted text is likelier an expression than the name of one symbol, as `++` and `x+` may be.
pub(crate) fn is_like_expression(quoted: &str) -> bool {
    let has_letter = |part: &str| part.contains(char::is_alphanumeric);
    let has_union =
        quoted.split_once(['|', '+', '∪']).is_some_and(|(left, right)| has_letter(left) && has_letter(right));
    has_union || quoted.split_once(['*', '^']).is_some_and(|(repeated, _)| has_letter(repeated))
}
