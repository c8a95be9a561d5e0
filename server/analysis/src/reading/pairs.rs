//! `(p,q)` as the name of a state. It is another spelling of `[p,q]`, in an automaton whose start state is written so.

use kleene_syntax::table::Row;
use kleene_syntax::words::is_name_char;
use kleene_syntax::{Key, Span};

use crate::reading::body::Body;

/// A longer pair is not looked for.
const LONGEST: usize = 200;

const MARKS: [&str; 5] = ["start", "initial", "final", "accept", "accepting"];

/// The block's text with square brackets around each pair, and so with the same spans. `None` if it has no such states.
pub(crate) fn with_pairs_in_brackets(body: &Body) -> Option<String> {
    let text = body.text;
    if !text.contains('(') {
        return None;
    }
    let starts = body.entries(Key::Start).flat_map(|entry| &entry.parts);
    let is_listed = starts.into_iter().any(|part| pair_len(part.of(text).trim_start_matches(['{', ' '])).is_some());
    let is_marked = |line: Span| {
        let cell = Row::parse(text, line).and_then(|row| row.cells.first().copied()).map_or("", |cell| cell.of(text));
        let state = cell.trim_start_matches(['-', '>', '→', '=', '*', ' ']);
        let is_start = cell[..cell.len() - state.len()].contains(['>', '→']) || state.contains("(start");
        is_start && pair_len(state).is_some()
    };
    let starts_in_pair = is_listed || (text.contains('|') && body.lines().any(is_marked));
    if !starts_in_pair {
        return None;
    }
    let of_states = body.keys.iter().filter(|entry| matches!(entry.key, Key::States | Key::Start | Key::Final));
    let mut bytes = text.as_bytes().to_vec();
    for span in of_states.flat_map(|entry| entry.parts.iter().copied()).chain(body.lines()) {
        let mut is_quoted = false;
        for (at, sign) in span.of(text).match_indices(['(', '"']).map(|(at, sign)| (span.start as usize + at, sign)) {
            is_quoted ^= sign == "\"";
            // The parenthesis of `δ(q, a)` is no pair.
            let stands_free = !is_quoted && !text[..at].ends_with(is_name_char);
            if let Some(len) = pair_len(&text[at..span.end as usize]).filter(|_| stands_free) {
                (bytes[at], bytes[at + len - 1]) = (b'[', b']');
            }
        }
    }
    String::from_utf8(bytes).ok()
}

/// The length of the `(p,q)` or `({p,q},r)` that `text` starts with.
fn pair_len(text: &str) -> Option<usize> {
    let (mut depth, mut commas) = (0usize, 0);
    for (at, c) in text.strip_prefix('(')?.char_indices().take(LONGEST) {
        match c {
            // `(start, final)` marks a row.
            ')' if text[1..at + 1].split(',').all(|word| MARKS.contains(&word.trim())) => return None,
            ')' => return (depth == 0 && commas == 1).then_some(at + 2),
            '{' | '[' => depth += 1,
            '}' | ']' => depth = depth.checked_sub(1)?,
            ',' => commas += usize::from(depth == 0),
            ' ' | '∅' | '-' => {}
            _ if is_name_char(c) => {}
            _ => return None,
        }
    }
    None
}
