//! Factoring that saves a letter but makes a short regex longer on paper is undone.

use crate::regex::{Regex, View};

/// Only a regex this short is read at a glance, so that its shape counts for more than its letters.
const MOST_LETTERS: usize = 6;

/// In a short regex, `a(ε + r)` becomes `a + ar` and `(ε + r)a` becomes `a + ra`, where that needs no parentheses.
pub(in crate::regex) fn spelled_out(regex: &Regex) -> Regex {
    if regex.letters() > MOST_LETTERS {
        return regex.clone();
    }
    multiplied(&regex.rewrite(|regex, parts| match regex.view() {
        View::Concat(_) => Regex::concat(parts),
        View::Union(_) => Regex::sum(&parts.iter().map(multiplied).collect::<Vec<_>>()),
        _ => multiplied(&parts[0]).starred(),
    }))
}

fn multiplied(regex: &Regex) -> Regex {
    let is_letter = |regex: &Regex| matches!(regex.view(), View::Symbol(_));
    let optional = |regex: &Regex| match regex.members() {
        [empty, other] | [other, empty] if empty.is_epsilon() => Some(other.clone()),
        _ => None,
    };
    let [left, right] = regex.factors() else {
        return regex.clone();
    };
    match (optional(left), optional(right)) {
        (None, Some(rest)) if is_letter(left) => left.or(&left.then(&rest)),
        (Some(rest), None) if is_letter(right) => right.or(&rest.then(right)),
        _ => regex.clone(),
    }
}
