//! Transitions that share a source or a target on one line. They are not read so, but a fix writes them out.

use crate::token::{Kind, Token};
use crate::{Edit, Fix, Problem, Span};

const TITLE: &str = "Write each transition out";

/// For `p: a -> q, b -> r`.
pub(crate) fn source_repeated(text: &str, list: &[Token]) -> Option<Fix> {
    let [source, colon, moves @ ..] = list else { return None };
    let is_move = |four: &[Token]| {
        matches!(four, [label, arrow, target, comma @ ..]
            if label.kind == Kind::Word && arrow.kind == Kind::Arrow && target.kind == Kind::Word
                && comma.iter().all(|comma| comma.is(',')))
    };
    if source.kind != Kind::Word || !colon.is(':') || !moves.chunks(4).all(is_move) {
        return None;
    }
    let written = |four: &[Token]| format!("{} {}", source.span.of(text), four[0].span.to(four[2].span).of(text));
    let moves: Vec<String> = moves.chunks(4).map(written).collect();
    Some(Fix::new(TITLE, source.span.to(list[list.len() - 1].span), moves.join("; ")))
}

/// For `δ(p, a) = δ(p, b) = q`.
pub(crate) fn chained_equations(text: &str, list: &[Token]) -> Option<Problem> {
    let signs: Vec<usize> =
        (1..list.len().saturating_sub(1)).filter(|&at| list[at].is('=') && list[at - 1].is(')')).collect();
    let (&last, earlier) = signs.split_last().filter(|(_, earlier)| !earlier.is_empty())?;
    let repeats_function = |&at: &usize| list[at + 1].span.of(text) == list[0].span.of(text);
    if !earlier.iter().all(repeats_function) {
        return None;
    }
    let target = list[last + 1].span.to(list[list.len() - 1].span).of(text);
    let edits = earlier.iter().map(|&at| Edit::new(Span::at(list[at].span.end), format!(" {target};"))).collect();
    let problem =
        Problem::syntax(list[earlier[0]].span, "expected a target after this `=`: each transition has its own");
    Some(Problem { fixes: vec![Fix { title: TITLE.into(), edits }], ..problem })
}
