//! Tries to drop or replace each part of a regex, and keeps the edits that leave its language as it was.

use super::positions::{Comparer, MOST_LETTERS, Positions};
use crate::Symbol;
use crate::regex::{Regex, View, algebra};

/// The most factors in a row that one edit drops or replaces.
const LONGEST_RUN: usize = 6;

/// Prunes each of the largest subexpressions that are small enough to compare. `regex` is a derived regex.
pub(super) fn prune_parts(regex: &Regex, fuel: &mut usize) -> Regex {
    let is_small = |regex: &Regex| regex.letters() <= MOST_LETTERS;
    if is_small(regex) {
        return prune(regex, fuel);
    }
    regex.rewrite(|regex, mut parts| {
        if is_small(regex) {
            return regex.clone();
        }
        parts.iter_mut().filter(|part| is_small(part)).for_each(|part| *part = prune(part, fuel));
        regex.with_parts(parts)
    })
}

fn alphabet_of(regex: &Regex) -> Vec<Symbol> {
    let mut alphabet: Vec<Symbol> = regex.symbols().collect();
    alphabet.sort_unstable();
    alphabet.dedup();
    alphabet
}

fn prune(regex: &Regex, fuel: &mut usize) -> Regex {
    if *fuel == 0 || regex.height() < 2 {
        return regex.clone();
    }
    let alphabet = alphabet_of(regex);
    let goal = Positions::new(regex, &alphabet);
    let mut pruner = Pruner { alphabet, goal, comparer: Comparer::default(), fuel };
    let mut best = regex.clone();
    while let Some(shorter) = pruner.improve(&best, &mut Vec::new()) {
        best = algebra::shorten(&shorter);
    }
    best
}

struct Pruner<'a> {
    alphabet: Vec<Symbol>,
    goal: Positions,
    comparer: Comparer,
    fuel: &'a mut usize,
}

/// The operations around a subexpression, from the outside in, each with the place of the next.
type Context<'a> = Vec<(&'a Regex, usize)>;

impl Pruner<'_> {
    /// The whole regex after the first edit in `part` that keeps the language. Outer edits go first.
    fn improve<'a>(&mut self, part: &'a Regex, context: &mut Context<'a>) -> Option<Regex> {
        if *self.fuel == 0 {
            return None;
        }
        for replacement in replacements(part) {
            let whole = context.iter().rev().fold(replacement, |inner, &(outer, place)| {
                let mut parts = outer.parts().to_vec();
                parts[place] = inner;
                outer.with_parts(parts)
            });
            *self.fuel = self.fuel.saturating_sub(whole.size() + 8 * context.len());
            if *self.fuel > 0 && self.comparer.equal(&self.goal, &Positions::new(&whole, &self.alphabet), self.fuel) {
                return Some(whole);
            }
        }
        part.parts().iter().enumerate().find_map(|(place, inner)| {
            context.push((part, place));
            let improved = self.improve(inner, context);
            context.pop();
            improved
        })
    }
}

/// What might stand for `regex`. Each has fewer letters, and the shortest come first.
fn replacements(regex: &Regex) -> Vec<Regex> {
    let any_word = |regex: &Regex| Regex::union(alphabet_of(regex).into_iter().map(Regex::symbol).collect()).starred();
    let has_star = |parts: &[Regex]| parts.iter().any(|part| part.stars() > 0);
    let mut found = Vec::new();
    match regex.view() {
        View::Union(members) => {
            let without = |index: usize| Regex::union([&members[..index], &members[index + 1..]].concat());
            found.extend((0..members.len()).rev().map(without));
            found.extend(has_star(members).then(|| any_word(regex)));
        }
        View::Concat(factors) => {
            for start in 0..factors.len() {
                let ends = start + 1..=factors.len();
                for end in ends.filter(|&end| end - start <= LONGEST_RUN || start == 0 || end == factors.len()) {
                    let (before, run, after) = (&factors[..start], &factors[start..end], &factors[end..]);
                    found.push(Regex::concat([before, after].concat()));
                    if run.len() > 1 && has_star(run) {
                        found.push(Regex::concat([before, &[any_word(&Regex::concat(run.to_vec()))], after].concat()));
                    }
                }
            }
        }
        View::Star(_) => found.extend([Regex::epsilon(), any_word(regex)]),
        _ => {}
    }
    found.retain(|other| other.letters() < regex.letters());
    found.sort_by_key(Regex::letters);
    found
}
