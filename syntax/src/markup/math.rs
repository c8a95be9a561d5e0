//! The signs that open and close LaTeX's math mode. A dollar is also a symbol, and `\(` an escaped parenthesis.

use super::{first_arrow, latex, lists};
use crate::Span;
use crate::dialect::Dialect;

/// Those of the `signs` of a line that are delimiters: all of them or none.
pub(super) fn delimiters(code: &str, signs: &[Span], is_expression: bool, dialect: Dialect) -> Vec<Span> {
    let of_kind = |opening: &[&str], closing: &[&str], symbol: char| {
        let is_of_kind = |sign: &Span| opening.contains(&sign.of(code)) || closing.contains(&sign.of(code));
        let signs: Vec<Span> = signs.iter().copied().filter(is_of_kind).collect();
        let is_pair = |pair: &[Span]| {
            pair.len() == 2 && opening.contains(&pair[0].of(code)) && closing.contains(&pair[1].of(code))
        };
        let is_display = matches!(code.trim(), "$$" | "\\[" | "\\]");
        let are_delimiters = !signs.is_empty()
            && !dialect.declares(symbol)
            && (is_display || (signs.chunks(2).all(is_pair) && enclose_math(code, &signs, is_expression)));
        if are_delimiters { signs } else { Vec::new() }
    };
    [of_kind(&["$", "$$"], &["$", "$$"], '$'), of_kind(&["\\("], &["\\)"], '('), of_kind(&["\\["], &["\\]"], '[')]
        .concat()
}

fn enclose_math(code: &str, signs: &[Span], is_expression: bool) -> bool {
    let inner = |pair: &[Span]| &code[pair[0].end as usize..pair[1].start as usize];
    let has_latex = signs.chunks(2).any(|pair| inner(pair).contains(['^', '_']) || latex::has_command(inner(pair)));
    let are_dollars = signs[0].of(code).starts_with('$');
    let before = code[..signs[0].start as usize].trim_start();
    let before = before[lists::marker_len(code.trim_start()).min(before.len())..].trim();
    let starts_line = before.is_empty() || before == "\\item";
    let after = code[signs[1].end as usize..].trim_matches([' ', '\t', '.', ',', ';', '\\']);
    let are_in_place = signs.chunks(2).all(|pair| is_in_place(code, pair[0], pair[1]));
    if signs.len() == 2 && after.is_empty() && !inner(signs).trim().is_empty() {
        if starts_line {
            return are_dollars || has_latex || !is_expression;
        }
        if before.ends_with('=') || before.eq_ignore_ascii_case("regex") {
            return has_latex || (are_dollars && are_in_place);
        }
    }
    // In `q a, $Z -> r, A$` and `q -> r : a, $/A$`, the dollars are stack symbols.
    let spans_move = inner(signs).starts_with('/') || inner(signs).contains("->") || inner(signs).contains('→');
    if before.ends_with(',') && spans_move && !latex::has_command(inner(signs)) {
        return false;
    }
    let is_right_side = first_arrow(before).is_some_and(|arrow| {
        let left = before[..arrow].trim();
        !left.is_empty() && !left.contains([' ', ',', '|', '&'])
    });
    are_in_place
        && match (
            is_expression || is_right_side || before.starts_with('|') && !code.trim_end().ends_with('|'),
            are_dollars,
        ) {
            (true, _) => are_dollars && has_latex,
            (false, true) => true,
            (false, false) => starts_line || (!before.contains('=') && (has_latex || code.contains(['|', '&']))),
        }
}

/// Whether the two hug a whole formula, and stand apart from the words around it.
fn is_in_place(code: &str, open: Span, close: Span) -> bool {
    let inner = &code[open.end as usize..close.start as usize];
    code[..open.start as usize].chars().next_back().is_none_or(|c| c.is_whitespace() || "|&({,:=>→*".contains(c))
        && !code[close.end as usize..].starts_with(char::is_alphanumeric)
        && inner.starts_with(|c: char| !c.is_whitespace() && !",|)]}+".contains(c))
        && !inner.ends_with(char::is_whitespace)
        && inner.matches('(').count() == inner.matches(')').count()
}
