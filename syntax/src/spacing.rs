use crate::Span;
use crate::token::{Kind, Token, tokens};

/// The gaps between the tokens of a transition or a list of values, each with the space that it should have.
///
/// Where a space decides how the text is read, as around the dashes of `p -a-> q`, it stays or stays away.
pub fn spacing(text: &str, span: Span) -> impl Iterator<Item = (Span, &'static str)> {
    let list: Vec<Token> = tokens(text, span).collect();
    let has_dash = list.iter().any(|token| token.is('-'));
    let mut depth = 0usize;
    (1..list.len()).map(move |at| {
        let (before, after) = (list[at - 1], list[at]);
        depth = (depth + usize::from(before.is('{'))).saturating_sub(usize::from(before.is('}')));
        let is_spaced = match (before.kind, after.kind) {
            (Kind::Arrow, _) => true,
            _ if has_dash => !before.abuts(after),
            (_, Kind::Sign(',')) => false,
            (Kind::Sign(','), _) if depth == 0 => true,
            (_, Kind::Arrow) => true,
            _ => !before.abuts(after),
        };
        (Span { start: before.span.end, end: after.span.start }, if is_spaced { " " } else { "" })
    })
}
