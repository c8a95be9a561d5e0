//! Union, concatenation and star that shorten their result by the laws of regular algebra.
//!
//! Each expects operands that these functions made, and looks only at their top.

use super::identities::{WIDE, drop_repeats};
use super::{Regex, View};

/// Factoring nests no deeper than this, which bounds both its recursion and its time.
const FACTORING_DEPTH: usize = 12;

/// Makes every operation of a derived regex anew.
pub(super) fn shorten(regex: &Regex) -> Regex {
    regex.rewrite(|regex, parts| match regex.view() {
        View::Concat(_) => product(&parts),
        View::Union(_) => sum(&parts),
        _ => star(&parts[0]),
    })
}

fn under_star(regex: &Regex) -> Option<&Regex> {
    if let View::Star(inner) = regex.view() { Some(inner) } else { None }
}

fn joined(factors: &[Regex]) -> Regex {
    if let [only] = factors { only.clone() } else { Regex::concat(factors.to_vec()) }
}

pub(super) fn star(inner: &Regex) -> Regex {
    if inner.parts().is_empty() || inner.parts().len() > WIDE {
        return inner.starred();
    }
    // Under a star, r* and rr* are r, and a concatenation that has the empty word is the union of its factors.
    let mut members = Vec::new();
    let mut waiting: Vec<Regex> = inner.members().iter().rev().cloned().collect();
    while let Some(member) = waiting.pop() {
        if member.is_nullable() || matches!(member.view(), View::Union(_)) {
            waiting.extend(member.parts().iter().rev().cloned());
        } else if let Some(base) = repeated(&member) {
            waiting.push(base);
        } else {
            members.push(member);
        }
    }
    if (2..=WIDE).contains(&members.len()) {
        for index in (0..members.len()).rev() {
            let member = std::mem::take(&mut members[index]);
            members[index] = needed_beside(member, &members);
        }
    }
    if members == inner.members() { inner.starred() } else { sum(&members).starred() }
}

/// What a starred union needs of `member`: `(r + r*s)*` and `(r + sr*)*` are `(r + s)*`, and `(r + rr)*` is `r*`.
fn needed_beside(member: Regex, others: &[Regex]) -> Regex {
    let factors = member.factors();
    if factors.iter().all(|factor| within_star(factor, others)) {
        return Regex::empty();
    }
    let is_needed = |factor: &Regex| !(factor.is_nullable() && within_star(factor, others));
    match (factors.iter().position(is_needed), factors.iter().rposition(is_needed)) {
        (Some(first), Some(last)) if last - first + 1 < factors.len() => joined(&factors[first..=last]),
        _ => member,
    }
}

/// `r`, if `regex` is `rr*` or `r*r`.
fn repeated(regex: &Regex) -> Option<Regex> {
    let factors = regex.factors();
    [factors.split_first()?, factors.split_last()?]
        .into_iter()
        .find_map(|(end, rest)| under_star(end).filter(|inner| inner.factors() == rest).cloned())
}

/// Whether `regex` is plainly within the star of the union of `members`. It looks only at small expressions.
fn within_star(regex: &Regex, members: &[Regex]) -> bool {
    members.len() <= WIDE
        && (members.contains(regex)
            || match regex.view() {
                View::Epsilon => true,
                View::Symbol(_) => false,
                _ => regex.size() <= WIDE && regex.parts().iter().all(|part| within_star(part, members)),
            })
}

pub(super) fn product<'a>(operands: impl IntoIterator<Item = &'a Regex>) -> Regex {
    let mut factors: Vec<Regex> = Vec::with_capacity(8);
    for operand in operands {
        match operand.factors() {
            _ if operand.is_empty() => return Regex::empty(),
            parts if parts.len() <= WIDE => parts.iter().for_each(|part| append(&mut factors, part.clone())),
            _ => factors.push(operand.clone()),
        }
    }
    Regex::concat(factors)
}

fn append(factors: &mut Vec<Regex>, mut next: Regex) {
    while next.is_nullable()
        && let Some(merged) = factors.last().filter(|last| last.is_nullable()).and_then(|last| merge(last, &next))
    {
        factors.pop();
        next = merged;
    }
    factors.push(next);
}

/// One factor for two that both have the empty word.
fn merge(left: &Regex, right: &Regex) -> Option<Regex> {
    // r*(ε + r) = r*r* = r*
    for (wide, narrow) in [(left, right), (right, left)] {
        if under_star(wide).is_some_and(|inner| wide == narrow || within_star(narrow, inner.members())) {
            return Some(wide.clone());
        }
    }
    // r*(sr*)* = (r*s)*r* = (r + s)*
    let (first, second) = (under_star(left)?, under_star(right)?);
    match (first.factors(), second.factors()) {
        (_, [rest @ .., last]) if last == left => Some(star(&sum([first, &joined(rest)]))),
        ([head, rest @ ..], _) if head == right => Some(star(&sum([second, &joined(rest)]))),
        _ => None,
    }
}

pub(super) fn sum<'a>(operands: impl IntoIterator<Item = &'a Regex>) -> Regex {
    sum_within(operands, FACTORING_DEPTH)
}

fn sum_within<'a>(operands: impl IntoIterator<Item = &'a Regex>, depth: usize) -> Regex {
    let mut members = Vec::with_capacity(4);
    for operand in operands {
        match operand.members() {
            parts if parts.len() <= WIDE => members.extend_from_slice(parts),
            _ => members.push(operand.clone()),
        }
    }
    drop_repeats(&mut members);
    while depth > 0
        && (2..=WIDE).contains(&members.len())
        && (close_star(&mut members) || absorb(&mut members) || factor(&mut members, depth))
    {
        drop_repeats(&mut members);
    }
    Regex::union(members)
}

/// Beside the empty word, `r(sr)*s` is `(rs)*`; either of `r` and `s` may be missing.
fn close_star(members: &mut [Regex]) -> bool {
    if !members.iter().any(Regex::is_nullable) {
        return false;
    }
    for member in members.iter_mut() {
        let View::Concat(factors) = member.view() else {
            continue;
        };
        let closed = factors.iter().enumerate().find_map(|(index, factor)| {
            let (before, after) = (&factors[..index], &factors[index + 1..]);
            let round = under_star(factor)?.factors();
            (round.len() + 1 == factors.len() && round.starts_with(after) && round.ends_with(before))
                .then(|| star(&product(before.iter().chain(after))))
        });
        if let Some(closed) = closed {
            *member = closed;
            return true;
        }
    }
    false
}

/// Drops a member that a starred one covers.
fn absorb(members: &mut Vec<Regex>) -> bool {
    let covered = members.iter().enumerate().find_map(|(index, wide)| {
        let inner = under_star(wide)?.members();
        (0..members.len()).find(|&other| other != index && within_star(&members[other], inner))
    });
    covered.map(|index| members.remove(index)).is_some()
}

/// How many factors two members share at their fronts and then at their backs, and the letters in those.
fn shared(left: &[Regex], right: &[Regex]) -> (usize, usize, usize) {
    let front = left.iter().zip(right).take_while(|(a, b)| a == b).count();
    let back = left[front..].iter().rev().zip(right[front..].iter().rev()).take_while(|(a, b)| a == b).count();
    (front, back, left[..front].iter().chain(&left[left.len() - back..]).map(Regex::letters).sum())
}

/// Takes out the common factors that save the most: `rst + rut = r(s + u)t`. True only if that saved letters, so that
/// repeating it comes to an end.
fn factor(members: &mut Vec<Regex>, depth: usize) -> bool {
    let mut best: Option<(usize, usize, Regex)> = None;
    let mut offer = |saved: usize, index: usize, partner: &Regex| {
        if saved > best.as_ref().map_or(0, |best| best.0) {
            best = Some((saved, index, partner.clone()));
        }
    };
    for (index, member) in members.iter().enumerate() {
        let View::Concat(factors) = member.view() else {
            continue;
        };
        for (other_index, other) in members.iter().enumerate() {
            if other_index > index || other.factors().len() == 1 {
                offer(shared(factors, other.factors()).2, index, other);
            }
        }
        // In r + s + (r + s)t, the partner is spread over several members.
        for end in [&factors[0], &factors[factors.len() - 1]] {
            if matches!(end.view(), View::Union(parts) if parts.iter().all(|part| members.contains(part))) {
                offer(end.letters(), index, end);
            }
        }
    }
    let Some((_, index, partner)) = best else {
        return false;
    };
    let member = members[index].clone();
    // A wide union stays nested, and so is one member. A narrow one is spread over several.
    let is_used = |other: &Regex| *other == member || *other == partner || partner.members().contains(other);
    let place = members.iter().position(is_used).unwrap_or(index);
    let (mut left, mut right) = (member.factors(), partner.factors());
    if place < index {
        (left, right) = (right, left);
    }
    let (front, back, _) = shared(left, right);
    let middles = [left, right].map(|factors| joined(&factors[front..factors.len() - back]));
    let middle = sum_within(&middles, depth - 1);
    let factored = product(left[..front].iter().chain([&middle]).chain(&left[left.len() - back..]));
    let removed: usize = members.extract_if(.., |other| is_used(other)).map(|used| used.letters()).sum();
    members.splice(place..place, factored.members().iter().cloned());
    factored.letters() < removed
}
