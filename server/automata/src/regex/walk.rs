//! Ways through a regex that keep their stack on the heap.

use rustc_hash::FxHashMap;

use super::{Regex, View};
use crate::Symbol;

/// A moment in a walk: before a node's operands, or after them.
#[derive(Clone, Copy, Debug)]
pub enum Visit<'a> {
    /// None of this node's operands has been visited yet.
    Enter(&'a Regex),
    /// All of them have.
    Leave(&'a Regex),
}

impl Regex {
    /// Every node from left to right, in twice [`size`](Self::size) visits.
    pub fn walk(&self) -> impl Iterator<Item = Visit<'_>> {
        let mut open = vec![(self, self.parts().iter())];
        std::iter::once(Visit::Enter(self)).chain(std::iter::from_fn(move || match open.last_mut()?.1.next() {
            Some(part) => {
                open.push((part, part.parts().iter()));
                Some(Visit::Enter(part))
            }
            None => open.pop().map(|(regex, _)| Visit::Leave(regex)),
        }))
    }

    /// The letters from left to right.
    pub(super) fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.walk().filter_map(|visit| match visit {
            Visit::Enter(regex) => match regex.view() {
                View::Symbol(symbol) => Some(symbol),
                _ => None,
            },
            Visit::Leave(_) => None,
        })
    }

    /// Gives each node the values of its operands, from left to right. Linear in [`size`](Self::size).
    pub(super) fn fold<T, E>(&self, mut value: impl FnMut(&Self, Vec<T>) -> Result<T, E>) -> Result<T, E> {
        let mut values = Vec::new();
        for visit in self.walk() {
            if let Visit::Leave(regex) = visit {
                let operands = values.split_off(values.len() - regex.parts().len());
                values.push(value(regex, operands)?);
            }
        }
        Ok(values.swap_remove(0))
    }

    /// Makes each operation anew from its rewritten operands. A shared part is done once, and stays shared.
    pub(super) fn rewrite(&self, mut make: impl FnMut(&Self, Vec<Self>) -> Self) -> Self {
        let mut done: FxHashMap<usize, Self> = FxHashMap::default();
        let mut values = Vec::new();
        let mut waiting = vec![Visit::Enter(self)];
        while let Some(visit) = waiting.pop() {
            match visit {
                Visit::Enter(regex) => match regex.address().map_or(Some(regex), |address| done.get(&address)) {
                    Some(value) => values.push(value.clone()),
                    None => {
                        waiting.push(Visit::Leave(regex));
                        waiting.extend(regex.parts().iter().rev().map(Visit::Enter));
                    }
                },
                Visit::Leave(regex) => {
                    let value = make(regex, values.split_off(values.len() - regex.parts().len()));
                    done.extend(regex.address().map(|address| (address, value.clone())));
                    values.push(value);
                }
            }
        }
        values.swap_remove(0)
    }

    /// The mirror image, with everything else as written. Linear in the distinct parts.
    pub fn reversed(&self) -> Self {
        self.rewrite(|regex, mut parts| {
            if matches!(regex.view(), View::Concat(_)) {
                parts.reverse();
            }
            regex.with_parts(parts)
        })
    }
}
