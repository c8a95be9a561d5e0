//! The regex type, and the constructors that keep what they are given.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::walk::Visit;
use crate::Symbol;

/// A regular expression over symbol ids. A clone shares its parts, so it costs constant time, as does each measure.
///
/// Equality compares the structure, not the language. No method recurses on the height.
#[derive(Clone, Default)]
pub struct Regex(Repr);

/// The outermost operation of a [`Regex`]. A concatenation or union has at least two parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View<'a> {
    /// `∅`: no word.
    Empty,
    /// Just the empty word.
    Epsilon,
    /// One word, of this one symbol.
    Symbol(Symbol),
    /// A word of each part, one after the other.
    Concat(&'a [Regex]),
    /// The words of any part.
    Union(&'a [Regex]),
    /// Any number of words in a row, or none.
    Star(&'a Regex),
    /// One or more words in a row.
    Plus(&'a Regex),
}

#[derive(Clone, Default)]
enum Repr {
    #[default]
    Empty,
    Epsilon,
    Symbol(Symbol),
    Node(Arc<Node>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Concat,
    Union,
    Star,
    Plus,
}

struct Node {
    operator: Operator,
    nullable: bool,
    flat: bool,
    letters: u32,
    length: u32,
    size: u32,
    stars: u32,
    depth: u32,
    height: u32,
    hash: u64,
    parts: Vec<Regex>,
}

/// Up to this many nodes, plain recursion is safe and faster than a stack on the heap.
const SMALL: u32 = 128;

impl Regex {
    /// `∅`
    pub const fn empty() -> Self {
        Self(Repr::Empty)
    }

    /// `ε`
    pub const fn epsilon() -> Self {
        Self(Repr::Epsilon)
    }

    /// One letter.
    pub const fn symbol(symbol: Symbol) -> Self {
        Self(Repr::Symbol(symbol))
    }

    /// The concatenation as written. No part gives `ε`, and one part gives itself.
    pub fn concat(mut parts: Vec<Self>) -> Self {
        if parts.len() < 2 { parts.pop().unwrap_or(Self::epsilon()) } else { Self::new(Operator::Concat, parts) }
    }

    /// The union as written. No part gives `∅`, and one part gives itself.
    pub fn union(mut parts: Vec<Self>) -> Self {
        if parts.len() < 2 { parts.pop().unwrap_or(Self::empty()) } else { Self::new(Operator::Union, parts) }
    }

    /// `inner*` as written.
    pub fn star(inner: Self) -> Self {
        Self::new(Operator::Star, vec![inner])
    }

    /// `inner⁺` as written.
    pub fn plus(inner: Self) -> Self {
        Self::new(Operator::Plus, vec![inner])
    }

    fn new(operator: Operator, parts: Vec<Self>) -> Self {
        let (mut letters, mut length, mut size, mut depth, mut height) = (0u32, 0u32, 1u32, 0u32, 0u32);
        let mut hash = operator as u64 + 1;
        let mut stars = u32::from(operator == Operator::Star);
        let (mut nullable_parts, mut flat) = (0, true);
        for part in &parts {
            let bracketed = match operator {
                Operator::Union => false,
                Operator::Concat => matches!(part.view(), View::Union(_)),
                Operator::Star | Operator::Plus => part.parts().len() > 1,
            };
            letters = letters.saturating_add(part.letters() as u32);
            length = length.saturating_add(part.length() as u32);
            size = size.saturating_add(part.size() as u32);
            stars = stars.saturating_add(part.stars() as u32);
            depth = depth.max(part.depth() as u32 + u32::from(bracketed));
            height = height.max(part.height() as u32 + 1);
            hash = (hash.rotate_left(23) ^ part.fingerprint()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            flat &= part.node().is_none_or(|node| node.flat && (node.operator != operator || parts.len() == 1));
            nullable_parts += usize::from(part.is_nullable());
        }
        let nullable = match operator {
            Operator::Concat | Operator::Plus => nullable_parts == parts.len(),
            Operator::Union => nullable_parts > 0,
            Operator::Star => true,
        };
        if operator == Operator::Plus {
            length = length.saturating_mul(2);
        }
        Self(Repr::Node(Arc::new(Node {
            operator,
            nullable,
            flat,
            letters,
            length,
            size,
            stars,
            depth,
            height,
            hash,
            parts,
        })))
    }

    /// The outermost operation and its operands.
    #[inline]
    pub fn view(&self) -> View<'_> {
        match &self.0 {
            Repr::Empty => View::Empty,
            Repr::Epsilon => View::Epsilon,
            Repr::Symbol(symbol) => View::Symbol(*symbol),
            Repr::Node(node) => match node.operator {
                Operator::Concat => View::Concat(&node.parts),
                Operator::Union => View::Union(&node.parts),
                Operator::Star => View::Star(&node.parts[0]),
                Operator::Plus => View::Plus(&node.parts[0]),
            },
        }
    }

    #[inline]
    fn node(&self) -> Option<&Node> {
        if let Repr::Node(node) = &self.0 { Some(node) } else { None }
    }

    /// Whether this is the constant `∅` itself.
    #[inline]
    pub fn is_empty(&self) -> bool {
        matches!(self.0, Repr::Empty)
    }

    /// Whether this is the constant `ε` itself.
    #[inline]
    pub fn is_epsilon(&self) -> bool {
        matches!(self.0, Repr::Epsilon)
    }

    /// Whether the language has the empty word.
    #[inline]
    pub fn is_nullable(&self) -> bool {
        self.node().map_or(self.is_epsilon(), |node| node.nullable)
    }

    /// The occurrences of symbols. Like the other measures, it stops at `u32::MAX`.
    #[inline]
    pub fn letters(&self) -> usize {
        self.node().map_or(matches!(self.0, Repr::Symbol(_)).into(), |node| node.letters as usize)
    }

    /// The occurrences of symbols once each `r⁺` is written as `rr*`.
    #[inline]
    pub fn length(&self) -> usize {
        self.node().map_or(self.letters(), |node| node.length as usize)
    }

    /// The nodes of the tree, a shared part counted each time it is used.
    #[inline]
    pub fn size(&self) -> usize {
        self.node().map_or(1, |node| node.size as usize)
    }

    /// Whether no concatenation is a part of a concatenation, and no union of a union.
    pub(super) fn is_flat(&self) -> bool {
        self.node().is_none_or(|node| node.flat)
    }

    #[inline]
    pub(super) fn stars(&self) -> usize {
        self.node().map_or(0, |node| node.stars as usize)
    }

    /// How deep the parentheses nest when only those that precedence needs are written.
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.node().map_or(0, |node| node.depth as usize)
    }

    /// The operators on the longest way down to a leaf.
    #[inline]
    pub(crate) fn height(&self) -> usize {
        self.node().map_or(0, |node| node.height as usize)
    }

    /// The operands of the outermost operation.
    #[inline]
    pub(super) fn parts(&self) -> &[Self] {
        self.node().map_or(&[], |node| &node.parts)
    }

    /// The parts of a concatenation. `ε` has none, and anything else is its own only factor.
    #[inline]
    pub(super) fn factors(&self) -> &[Self] {
        match self.view() {
            View::Concat(parts) => parts,
            View::Epsilon => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The parts of a union. `∅` has none, and anything else is its own only member.
    #[inline]
    pub(super) fn members(&self) -> &[Self] {
        match self.view() {
            View::Union(parts) => parts,
            View::Empty => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The same operation, as written, on other operands.
    pub(super) fn with_parts(&self, parts: Vec<Self>) -> Self {
        self.node().map_or_else(|| self.clone(), |node| Self::new(node.operator, parts))
    }

    /// The same for all clones of an operation, and `None` for a leaf.
    pub(super) fn address(&self) -> Option<usize> {
        self.node().map(|node| std::ptr::from_ref(node).addr())
    }

    #[inline]
    fn fingerprint(&self) -> u64 {
        match &self.0 {
            Repr::Empty => 0x5555,
            Repr::Epsilon => 0xaaaa,
            Repr::Symbol(symbol) => (u64::from(*symbol) + 1) << 16,
            Repr::Node(node) => node.hash ^ (node.hash >> 32),
        }
    }
}

impl PartialEq for Regex {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Node(left), Repr::Node(right)) => {
                Arc::ptr_eq(left, right) || left.hash == right.hash && left.same_tree(right)
            }
            (Repr::Symbol(left), Repr::Symbol(right)) => left == right,
            (Repr::Empty, Repr::Empty) | (Repr::Epsilon, Repr::Epsilon) => true,
            _ => false,
        }
    }
}

impl Eq for Regex {}

impl Hash for Regex {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.fingerprint());
    }
}

impl Node {
    fn same_tree(&self, other: &Self) -> bool {
        if self.size <= SMALL {
            return self.operator == other.operator && self.parts == other.parts;
        }
        // Each pair is compared once, since shared parts can stand for a tree of exponential size.
        let mut seen = FxHashSet::default();
        let mut waiting = vec![(self, other)];
        while let Some((left, right)) = waiting.pop() {
            if left.operator != right.operator || left.parts.len() != right.parts.len() {
                return false;
            }
            for (left, right) in left.parts.iter().zip(&right.parts) {
                match (left.node(), right.node()) {
                    (Some(large), Some(other)) if large.size > SMALL => {
                        let is_new = !std::ptr::eq(large, other) && seen.insert((left.address(), right.address()));
                        waiting.extend(is_new.then_some((large, other)));
                    }
                    _ if left != right => return false,
                    _ => {}
                }
            }
        }
        true
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        if self.height <= SMALL {
            return;
        }
        let mut waiting = std::mem::take(&mut self.parts);
        while let Some(part) = waiting.pop() {
            if let Repr::Node(shared) = part.0
                && let Some(mut node) = Arc::into_inner(shared)
            {
                waiting.append(&mut node.parts);
            }
        }
    }
}

/// Textbook notation, with the symbols 0, 1, 2, … as `a`, `b`, `c`, …
impl fmt::Debug for Regex {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The operations that are open, and whether each has an operand yet.
        let mut open: Vec<(&Self, bool)> = Vec::new();
        let bracketed = |regex: &Self, open: &[(&Self, bool)]| match open.last().map(|(parent, _)| parent.view()) {
            None | Some(View::Union(_)) => false,
            Some(View::Concat(_)) => matches!(regex.view(), View::Union(_)),
            Some(_) => regex.parts().len() > 1,
        };
        for visit in self.walk() {
            match visit {
                Visit::Enter(regex) => {
                    if let Some((parent, begun)) = open.last_mut()
                        && std::mem::replace(begun, true)
                        && matches!(parent.view(), View::Union(_))
                    {
                        out.write_str("+")?;
                    }
                    out.write_str(if bracketed(regex, &open) { "(" } else { "" })?;
                    open.push((regex, false));
                }
                Visit::Leave(regex) => {
                    open.pop();
                    match regex.view() {
                        View::Empty => out.write_str("∅")?,
                        View::Epsilon => out.write_str("ε")?,
                        View::Symbol(symbol @ 0..26) => write!(out, "{}", char::from(b'a' + symbol as u8))?,
                        View::Symbol(symbol) => write!(out, "<{symbol}>")?,
                        View::Star(_) => out.write_str("*")?,
                        View::Plus(_) => out.write_str("⁺")?,
                        View::Concat(_) | View::Union(_) => {}
                    }
                    out.write_str(if bracketed(regex, &open) { ")" } else { "" })?;
                }
            }
        }
        Ok(())
    }
}
