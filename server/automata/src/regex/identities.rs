//! The constructors that apply the trivial identities, and the limits on a derived regex.

use rustc_hash::FxHashSet;

use super::{Regex, View, Visit};
use crate::{Budget, Stop};

/// An operand with more parts than this stays nested, so that a long chain of operations takes linear time.
pub(super) const WIDE: usize = 64;

impl Regex {
    /// The limit on the [`depth`](Self::depth) of a derived regex.
    pub(crate) const MAX_DEPTH: usize = 800;

    /// Concatenation, with `εr = r` and `∅r = ∅`.
    pub fn product<'a>(operands: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut parts = Vec::new();
        for operand in operands {
            match operand.factors() {
                _ if operand.is_empty() => return Self::empty(),
                factors if factors.len() <= WIDE => parts.extend_from_slice(factors),
                _ => parts.push(operand.clone()),
            }
        }
        Self::concat(parts)
    }

    /// Union, with `∅ + r = r`, `r + r = r`, and no `ε` beside a member that has the empty word.
    pub fn sum<'a>(operands: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut parts = Vec::new();
        for operand in operands {
            match operand.members() {
                members if members.len() <= WIDE => parts.extend_from_slice(members),
                _ => parts.push(operand.clone()),
            }
        }
        drop_repeats(&mut parts);
        Self::union(parts)
    }

    /// The [`product`](Self::product) of two.
    pub fn then(&self, next: &Self) -> Self {
        Self::product([self, next])
    }

    /// The [`sum`](Self::sum) of two.
    pub fn or(&self, other: &Self) -> Self {
        if self.is_empty() { other.clone() } else { Self::sum([self, other]) }
    }

    /// Star, with `∅* = ε* = ε` and `(r*)* = (ε + r)* = r*`.
    pub(crate) fn starred(&self) -> Self {
        let inner = match self.view() {
            View::Union(members) if members.iter().any(Self::is_epsilon) => {
                &Self::sum(members.iter().filter(|member| !member.is_epsilon()))
            }
            _ => self,
        };
        match inner.view() {
            View::Empty | View::Epsilon => Self::epsilon(),
            View::Star(_) => inner.clone(),
            _ => Self::star(inner.clone()),
        }
    }

    /// From `min` to `max` copies, or `min` and more: `r{2,4}` is `rr(ε + r(ε + r))` and `r{2,}` is `rrr*`.
    ///
    /// Many optional copies stand side by side instead, so that they do not nest. Fails if the result has more letters
    /// than the budget has states.
    pub fn repeat(&self, min: usize, max: Option<usize>, budget: &Budget) -> Result<Self, Stop> {
        const MOST_NESTED: usize = 16;
        if max.is_some_and(|max| max < min) {
            return Ok(Self::empty());
        }
        if self.letters() == 0 {
            return Ok(if min == 0 || self.is_nullable() { Self::epsilon() } else { Self::empty() });
        }
        budget.states(self.letters().saturating_mul(max.unwrap_or(min.saturating_add(1))))?;
        let optional = |regex: Self| Self::union(vec![Self::epsilon(), regex]);
        let mut parts = vec![self.clone(); min];
        match max.map(|max| max - min) {
            None => parts.push(Self::star(self.clone())),
            Some(0) => {}
            Some(extra @ ..=MOST_NESTED) => parts.push(
                (1..extra).fold(optional(self.clone()), |rest, _| optional(Self::concat(vec![self.clone(), rest]))),
            ),
            Some(extra) => parts.resize(min + extra, optional(self.clone())),
        }
        Ok(Self::concat(parts))
    }

    /// The same expression as a derived regex: the trivial identities applied, `r⁺` as `rr*`, and within the limits.
    pub fn plain(&self) -> Result<Self, Stop> {
        self.with_identities().finished()
    }

    pub(super) fn with_identities(&self) -> Self {
        self.rewrite(|regex, parts| match regex.view() {
            View::Concat(_) => Self::product(&parts),
            View::Union(_) => Self::sum(&parts),
            View::Plus(_) if !regex.is_nullable() => parts[0].then(&parts[0].starred()),
            _ => parts[0].starred(),
        })
    }

    pub(super) fn within_limits(&self) -> Result<(), Stop> {
        if self.length() > Budget::REGEX_SYMBOLS {
            Err(Stop::RegexSymbols(Budget::REGEX_SYMBOLS))
        } else if self.depth() > Self::MAX_DEPTH {
            Err(Stop::RegexDepth(Self::MAX_DEPTH))
        } else {
            Ok(())
        }
    }

    /// Checks the limits, and opens the wide operands that [`product`](Self::product) and [`sum`](Self::sum) nested.
    pub(super) fn finished(&self) -> Result<Self, Stop> {
        self.within_limits()?;
        let mut values: Vec<Self> = Vec::new();
        let mut firsts = Vec::new();
        let mut waiting = vec![(Visit::Enter(self), View::Empty)];
        while let Some((visit, parent)) = waiting.pop() {
            match visit {
                Visit::Enter(regex) => {
                    let view = regex.view();
                    if !matches!((view, parent), (View::Concat(_), View::Concat(_)) | (View::Union(_), View::Union(_)))
                    {
                        if regex.is_flat() {
                            values.push(regex.clone());
                            continue;
                        }
                        firsts.push(values.len());
                        waiting.push((Visit::Leave(regex), parent));
                    }
                    waiting.extend(regex.parts().iter().rev().map(|part| (Visit::Enter(part), view)));
                }
                Visit::Leave(regex) => {
                    let mut parts = values.split_off(firsts.pop().unwrap_or(0));
                    values.push(if matches!(regex.view(), View::Union(_)) {
                        drop_repeats(&mut parts);
                        Self::union(parts)
                    } else {
                        regex.with_parts(parts)
                    });
                }
            }
        }
        Ok(values.swap_remove(0))
    }
}

/// Keeps the first of equal members, and `ε` only if no other member has the empty word.
pub(super) fn drop_repeats(members: &mut Vec<Regex>) {
    if members.len() <= 16 {
        for index in (1..members.len()).rev() {
            if members[..index].contains(&members[index]) {
                members.remove(index);
            }
        }
    } else {
        let mut seen = FxHashSet::default();
        members.retain(|member| seen.insert(member.clone()));
    }
    if members.iter().any(|member| member.is_nullable() && !member.is_epsilon()) {
        members.retain(|member| !member.is_epsilon());
    }
}
