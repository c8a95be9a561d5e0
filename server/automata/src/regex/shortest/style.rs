//! Of equally good ways to write a regex, the one that a textbook would print.

use std::cmp::Ordering;

use crate::regex::simplify::spelled_out;
use crate::regex::{Regex, View};

/// Puts each `r` before `r*`, and sorts each union: short members first, those of one length in alphabet order.
pub(super) fn as_in_textbooks(regex: &Regex) -> Regex {
    spelled_out(regex).rewrite(|regex, mut parts| {
        match regex.view() {
            View::Union(_) => parts.sort_by(compare),
            View::Concat(_) => move_stars_back(&mut parts),
            _ => {}
        }
        regex.with_parts(parts)
    })
}

fn compare(left: &Regex, right: &Regex) -> Ordering {
    left.letters().cmp(&right.letters()).then_with(|| left.symbols().cmp(right.symbols()))
}

/// `r*r` becomes `rr*`, and `(rr)*r` becomes `r(rr)*`.
fn move_stars_back(factors: &mut [Regex]) {
    for index in 0..factors.len() {
        let View::Star(inner) = factors[index].view() else {
            continue;
        };
        let (round, rest) = (inner.factors(), &factors[index + 1..]);
        let period = if round.iter().all(|factor| *factor == round[0]) { &round[..1] } else { round };
        if rest.starts_with(period) {
            let end = index + period.len();
            factors[index..=end].rotate_left(1);
        }
    }
}
