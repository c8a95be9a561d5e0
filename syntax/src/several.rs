//! Several transitions on one line.

use crate::Span;
use crate::token::{Kind, Token, tokens};
use crate::transition::tuple_opening;

/// Splits `(p, a, q), (q, b, p),` into its transitions, and likewise `δ(p, a) = q  δ(q, b) = p`, `p,a,q q,b,p` and
/// `p a -> q, q b -> p`.
pub fn split_transitions(text: &str, statement: Span) -> impl Iterator<Item = Span> {
    let several = may_be_several(statement.of(text)).then(|| {
        let list: Vec<Token> = tokens(text, statement).collect();
        let starts = tuples(text, &list).or_else(|| arrows(&list)).or_else(|| triples(&list))?;
        let ends = starts[1..].iter().copied().chain([list.len()]);
        let piece = |(&start, end): (&usize, usize)| {
            let last = end - 1 - usize::from(list[end - 1].is(',') && end - 1 > start);
            list[start].span.to(list[last].span)
        };
        Some(starts.iter().zip(ends).map(piece).collect::<Vec<_>>())
    });
    let several = several.flatten();
    let whole = several.is_none().then(|| statement.trimmed(text)).filter(|whole| !whole.is_empty());
    whole.into_iter().chain(several.into_iter().flatten())
}

/// Spares nearly every line of a large file its tokens.
#[inline]
fn may_be_several(line: &str) -> bool {
    // The last byte of `⟩` and of `→` count as closers too.
    let mut closers = line.bytes().filter(|byte| matches!(byte, b')' | b'>' | 0xa9 | 0x92));
    let mut has_several = || match closers.next() {
        Some(_) => closers.next().is_some(),
        None => line.bytes().filter(|&byte| byte == b',').count() > 3,
    };
    !line.starts_with('{') && (line.ends_with(',') || has_several())
}

/// Where each transition starts, if they all start with a tuple.
fn tuples(text: &str, list: &[Token]) -> Option<Vec<usize>> {
    let opening = |at: usize| tuple_opening(text, list[at..].iter().copied());
    let (mut starts, mut is_closed) = ((opening(0) > 0).then(|| vec![0])?, false);
    for at in 1..list.len() {
        let before = list[at - 1];
        let is_after_target = before.kind != Kind::Arrow && !before.is('=') && !before.is(':');
        // The `>` of `(p, a) > (q)` stands for an arrow.
        let is_after_sign = before.is('>') && at > 1 && list[at - 2].is(')');
        if is_closed && is_after_target && !is_after_sign && opening(at) > 0 && opening(at - 1) != 2 {
            starts.push(at);
            is_closed = false;
        }
        is_closed |= list[at].is(')') || list[at].is('⟩') || list[at].is('>');
    }
    is_closed.then_some(starts)
}

/// The same, if one target, one source and one symbol stand between each two arrows.
fn arrows(list: &[Token]) -> Option<Vec<usize>> {
    let arrows: Vec<usize> = (0..list.len()).filter(|&at| list[at].kind == Kind::Arrow).collect();
    let start = |pair: &[usize]| {
        let words: Vec<usize> = (pair[0] + 1..pair[1]).filter(|&at| !list[at].is(',')).collect();
        (words.len() == 3 && words.iter().all(|&at| list[at].kind == Kind::Word)).then(|| words[1])
    };
    (arrows.len() > 1).then(|| std::iter::once(Some(0)).chain(arrows.windows(2).map(start)).collect())?
}

/// The same for `p,a,q q,b,p`, where a space alone separates the triples.
fn triples(list: &[Token]) -> Option<Vec<usize>> {
    let is_triple = |five: &[Token]| matches!(five, [a, b, c, d, e] if b.is(',') && d.is(',') && !a.is(',') && !c.is(',') && !e.is(','));
    (list.len() > 5 && list.chunks(5).all(is_triple)).then(|| (0..list.len()).step_by(5).collect())
}
