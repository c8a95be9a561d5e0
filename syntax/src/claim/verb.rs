//! Finds the verbs that are also good names of blocks and symbols. A line that reads without them is left alone.

use super::sequence::turnstile_len;
use super::without_colon;
use crate::check::{find_verb, maps_verb, unprotected};
use crate::words::arrow_len;
use crate::{Span, outer_arrow};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verb {
    Has,
    Distinguishes,
    Runs,
    Derives,
}

const VERBS: [Verb; 4] = [Verb::Has, Verb::Distinguishes, Verb::Runs, Verb::Derives];
const WORDS: [&str; 4] = ["has", "distinguishes", "runs", "derives"];

/// Where one of `words` stands alone outside brackets, and which.
pub(super) fn outer_words(text: &str, span: Span, words: &[&str]) -> impl Iterator<Item = (Span, usize)> {
    let mut depth = 0usize;
    unprotected(text, span).filter_map(move |(start, rest)| {
        match rest.as_bytes()[0] {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > 0 || (start > span.start && !text[..start as usize].ends_with(char::is_whitespace)) {
            return None;
        }
        let word = rest.split(char::is_whitespace).next().filter(|word| !word.is_empty())?;
        let which = words.iter().position(|wanted| word.eq_ignore_ascii_case(wanted))?;
        Some((Span { start, end: start + word.len() as u32 }, which))
    })
}

/// `claim` is what follows the keyword of a check.
pub(super) fn find(text: &str, claim: Span) -> Option<(Span, Verb)> {
    let mut found = outer_words(text, claim, &WORDS).map(|(span, which)| (span, VERBS[which]));
    let first = found.next()?;
    let after = |verb: Span| claim.from(verb.end).trimmed(text);
    // In `check runs has 2 states`, the first is a name.
    let second = found.next().filter(|(next, _)| first.0.start == claim.start && next.start == after(first.0).start);
    let (verb, which) = second.unwrap_or(first);
    let object = after(verb);
    let Some(other) = find_verb(text, claim, true).map(|(other, _)| other).or_else(|| maps_verb(text, claim)) else {
        return Some((verb, which));
    };
    // A sign such as `=` may be a symbol in a step.
    let has_steps = match which {
        Verb::Runs => verb.start > claim.start && unprotected(text, object).any(|(_, rest)| turnstile_len(rest) > 0),
        Verb::Derives => outer_arrow(text, object).is_some(),
        Verb::Has | Verb::Distinguishes => false,
    };
    (has_steps && other.start > object.start).then_some((verb, which))
}

/// Whether what follows `check` is a run or a derivation, whose arrows do not make it a transition.
pub(crate) fn is_sequence(text: &str, rest: Span) -> bool {
    let claim = without_colon(text, rest);
    let Some((verb, which)) = find(text, claim) else { return false };
    let (subject, object) = (claim.until(verb.start).trimmed(text), claim.from(verb.end).trimmed(text).of(text));
    // `check a, derives -> q` and `check a -> derives q` are transitions of a state named `check`.
    let is_label = subject.of(text).starts_with('|') || subject.of(text).ends_with(',') || object.starts_with(',');
    let has_first_step = match which {
        Verb::Runs => object.starts_with(['(', '[', '⟨', '<']),
        Verb::Derives => !object.is_empty() && arrow_len(object) == 0,
        Verb::Has | Verb::Distinguishes => false,
    };
    has_first_step && !is_label && outer_arrow(text, subject).is_none()
}
