//! `M = (Q, Σ, δ, q0, F)` and `G = (V, Σ, P, S)`, with any of their parts written out.

use crate::header::definition;
use crate::token::{Kind, outer_arrow, tokens};
use crate::{Key, Span};

/// The parts of a statement that is such a tuple, each with the key that it stands for.
///
/// A part that only names a set, such as `Q`, is left out. The start and final states may be such names too, which only
/// their block can tell.
pub fn tuple_parts(text: &str, statement: Span) -> Option<Vec<(Key, Span)>> {
    let parts = parts(text, definition(text, statement).map_or(statement, |(_, value)| value))?;
    let is_set = |part: Span| part.of(text).starts_with('{') || part.of(text).starts_with("\\{");
    let lists_moves = |part: &Span| match part.of(text) {
        "δ" | "Δ" | "\\delta" | "delta" | "d" | "D" | "T" if parts.len() == 5 => true,
        "P" | "R" if parts.len() == 4 => true,
        listed => is_set(*part) && (listed.contains('(') || outer_arrow(text, *part).is_some()),
    };
    let moves = *parts[2..].iter().find(|part| lists_moves(part))?;
    let rest: Vec<Span> = parts.iter().copied().filter(|&part| part != moves).collect();
    let words =
        |part: Span| tokens(text, part).filter(|token| token.kind == Kind::Word).map(|token| token.span.of(text));
    let has_start = |part: Span| words(rest[2]).next().is_some_and(|start| words(part).any(|word| word == start));
    let names_alphabet = |part: Span| crate::words::is_any_symbol(part.of(text)) || part.of(text) == "T";
    // Some books put the alphabet first.
    let is_swapped = names_alphabet(rest[0]) || (has_start(rest[1]) && !has_start(rest[0]) && is_set(rest[0]));
    let (names, symbols) = if is_swapped { (rest[1], rest[0]) } else { (rest[0], rest[1]) };
    let names_key = if parts.len() == 5 { Key::States } else { Key::Nonterminals };
    let sets = [(names_key, names), (Key::Alphabet, symbols), (Key::Transitions, moves)];
    let marks = [Key::Start, Key::Final].into_iter().zip(rest[2..].iter().copied());
    let is_name = |part: Span| tokens(text, part).nth(1).is_none();
    let is_readable = sets.iter().all(|&(_, part)| is_set(part) || is_name(part));
    is_readable.then(|| sets.into_iter().filter(|&(_, part)| is_set(part)).chain(marks).collect())
}

/// What the commas of `(…)` or `⟨…⟩` separate, if that is four or five parts.
fn parts(text: &str, tuple: Span) -> Option<Vec<Span>> {
    if !tuple.of(text).starts_with(['(', '⟨', '<']) || memchr::memchr_iter(b',', tuple.of(text).as_bytes()).count() < 3
    {
        return None;
    }
    let mut list = tokens(text, tuple);
    let (mut parts, mut start, mut depth) = (Vec::new(), list.next()?.span.end, 0usize);
    for token in list {
        match token.kind {
            Kind::Sign('{') => depth += 1,
            Kind::Sign('}') => depth = depth.checked_sub(1)?,
            Kind::Sign(sign @ (',' | ')' | '⟩' | '>'))
                if depth == 0 && !(sign == '>' && text[start as usize..token.span.start as usize].contains('<')) =>
            {
                parts.push(Span { start, end: token.span.start }.trimmed(text));
                start = token.span.end;
                if sign != ',' {
                    let tail = tuple.from(start).of(text).trim_matches([' ', ',', '.', ':']);
                    let is_whole = ["", "where", "with", "donde", "onde"].contains(&tail);
                    let is_filled = parts.iter().all(|part| !part.is_empty());
                    return (is_whole && is_filled && matches!(parts.len(), 4 | 5)).then_some(parts);
                }
            }
            _ => {}
        }
    }
    None
}
