//! The order in which a person would write the members of a union.

use std::cmp::Ordering;

use crate::regex::{Regex, View};

/// Sorts each union: short members first, and those of one length in alphabet order.
pub(super) fn sort_unions(regex: &Regex) -> Regex {
    regex.rewrite(|regex, mut parts| {
        if matches!(regex.view(), View::Union(_)) {
            parts.sort_by(compare);
        }
        regex.with_parts(parts)
    })
}

fn compare(left: &Regex, right: &Regex) -> Ordering {
    left.letters().cmp(&right.letters()).then_with(|| left.symbols().cmp(right.symbols()))
}
