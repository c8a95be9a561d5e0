//! A regex as it was typed, and its edits.

use std::sync::Arc;

use crate::fa::Expr;
use crate::{Automaton, Symbol};

/// One subexpression. It names its operands by their places in the [`Pattern`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// Just the empty word.
    Epsilon,
    /// One symbol, which an edit may change.
    Symbol(Symbol),
    /// Any one of these symbols.
    OneOf(Vec<Symbol>),
    /// A language that is only edited as a whole.
    Fixed(Arc<Automaton>),
    /// Its factors.
    Concat(Vec<usize>),
    /// Its alternatives.
    Union(Vec<usize>),
    /// What is repeated, and the fewest and the most repeats.
    Repeat(usize, u64, Option<u64>),
}

/// The parts of a regex, each after its operands. The last is the whole.
#[derive(Clone, Debug, Default)]
pub struct Pattern {
    pub(super) parts: Vec<Part>,
}

/// What an edit puts in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Addition {
    /// These symbols in a row, which may be none.
    Word(Vec<Symbol>),
    /// A symbol with a star.
    Starred(Symbol),
    /// A symbol or ε.
    Optional(Symbol),
    /// The union of all symbols that the search may use.
    Any,
    /// That union with a star.
    AnyStarred,
    /// A part as it was typed.
    Copy(usize),
}

/// What an edit does to a part.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Makes a symbol this one.
    Symbol(Symbol),
    /// Removes its star.
    Unstar,
    /// Puts a star around the factors from the first up to, but without, the second.
    StarFactors(usize, usize),
    /// Drops it from its concatenation.
    DropFactor,
    /// Drops it from its union.
    DropAlternative,
    /// Gives it a star.
    Star,
    /// Puts a factor before it.
    Before(Addition),
    /// Puts a factor after it.
    After(Addition),
    /// Gives it an alternative.
    Or(Addition),
}

/// The place of a part, and its change. A second change of one part applies to the result of the first.
pub type PatternEdit = (usize, Change);

/// The last of the edits that is about `part`, and the edits before that one.
#[inline]
pub(super) fn outermost(edits: &[PatternEdit], part: usize) -> Option<(&Change, usize)> {
    edits.iter().rposition(|(own, _)| *own == part).map(|place| (&edits[place].1, place))
}

fn starred(inner: Expr) -> Expr {
    Expr::Repeat { inner: Box::new(inner), min: 0, max: None }
}

impl Pattern {
    /// Adds a part whose operands were added before, and gives its place.
    pub fn push(&mut self, part: Part) -> usize {
        self.parts.push(part);
        self.parts.len() - 1
    }

    pub(super) fn operands(&self, part: usize) -> &[usize] {
        match &self.parts[part] {
            Part::Concat(operands) | Part::Union(operands) => operands,
            Part::Repeat(inner, ..) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// Whether two parts are typed alike.
    pub(super) fn are_alike(&self, a: usize, b: usize) -> bool {
        let have_one_operator = match (&self.parts[a], &self.parts[b]) {
            (Part::Concat(a), Part::Concat(b)) | (Part::Union(a), Part::Union(b)) => a.len() == b.len(),
            (Part::Repeat(_, a, most_a), Part::Repeat(_, b, most_b)) => (a, most_a) == (b, most_b),
            (a, b) => a == b,
        };
        have_one_operator && self.operands(a).iter().zip(self.operands(b)).all(|(&a, &b)| self.are_alike(a, b))
    }

    /// The part after the edits. Of its own, only those before `layer` count.
    pub(super) fn expr(&self, part: usize, edits: &[PatternEdit], layer: usize, symbols: &[Symbol]) -> Expr {
        let whole = |&operand: &usize| self.expr(operand, edits, edits.len(), symbols);
        let all = |operands: &[usize]| operands.iter().map(whole).collect::<Vec<_>>();
        let Some((change, layer)) = outermost(&edits[..layer], part) else {
            return match &self.parts[part] {
                Part::Epsilon => Expr::Epsilon,
                Part::Symbol(symbol) => Expr::OneOf(vec![*symbol]),
                Part::OneOf(symbols) => Expr::OneOf(symbols.clone()),
                Part::Fixed(automaton) => Expr::Automaton(automaton.clone()),
                Part::Concat(factors) => Expr::Concat(all(factors)),
                Part::Union(alternatives) => Expr::Union(all(alternatives)),
                &Part::Repeat(inner, min, max) => Expr::Repeat { inner: Box::new(whole(&inner)), min, max },
            };
        };
        let (inner, operands) = (|| self.expr(part, edits, layer, symbols), self.operands(part));
        let added = |addition: &Addition| match addition {
            Addition::Word(word) => Expr::Concat(word.iter().map(|&symbol| Expr::OneOf(vec![symbol])).collect()),
            Addition::Starred(symbol) => starred(Expr::OneOf(vec![*symbol])),
            Addition::Optional(symbol) => Expr::Union(vec![Expr::OneOf(vec![*symbol]), Expr::Epsilon]),
            Addition::Any => Expr::OneOf(symbols.to_vec()),
            Addition::AnyStarred => starred(Expr::OneOf(symbols.to_vec())),
            Addition::Copy(original) => self.expr(*original, &[], 0, symbols),
        };
        match change {
            Change::Symbol(symbol) => Expr::OneOf(vec![*symbol]),
            Change::Unstar => whole(&operands[0]),
            &Change::StarFactors(from, to) => {
                let run = starred(Expr::Concat(all(&operands[from..to])));
                Expr::Concat([all(&operands[..from]), vec![run], all(&operands[to..])].concat())
            }
            Change::DropFactor => Expr::Epsilon,
            Change::DropAlternative => Expr::Empty,
            Change::Star => starred(inner()),
            Change::Before(addition) => Expr::Concat(vec![added(addition), inner()]),
            Change::After(addition) => Expr::Concat(vec![inner(), added(addition)]),
            Change::Or(addition) => Expr::Union(vec![inner(), added(addition)]),
        }
    }
}
