//! What a set-builder says. A variable or an operand is known by its place in the set's list of them.

use std::cmp::Ordering;

use crate::Span;
use crate::expression::Node;

/// `{ PATTERN | CONDITIONS }`
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SetBuilder {
    /// The names of its variables. Each stands in the pattern.
    pub variables: Vec<Box<str>>,
    /// The parts of its words, in order.
    pub pattern: Vec<Piece>,
    /// All of these must hold.
    pub conditions: Vec<Condition>,
    /// The words and expressions in it.
    pub operands: Vec<Node>,
    /// Its own words and signs.
    pub marks: Vec<(Span, Mark)>,
    /// A `binary` or `decimal` whose digits no alphabet declares, and how many those are.
    pub digits: Option<(Span, u32)>,
}

/// What a piece of a set-builder's text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// A word of the language of conditions.
    Keyword,
    /// A bar, a relation or the like.
    Sign,
    /// A number.
    Number,
    /// A variable.
    Variable,
}

/// `w` or `w^R`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// Which variable.
    pub variable: usize,
    /// Whether it is read backwards.
    pub is_reversed: bool,
}

/// A part of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Piece {
    /// A word variable.
    Word(Word),
    /// An operand that is a row of symbols, and its exponent, in which no variable is subtracted.
    Power(usize, Term),
}

/// A number that depends on one variable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// A number variable.
    Number(usize),
    /// `|w|`
    Length(usize),
    /// `#ab(w)`, with an operand that is a row of symbols.
    Count(Word, usize),
    /// `binary(w)` or `decimal(w)`, with its radix.
    Value(Word, u32),
}

/// A sum of multiples, or its remainder.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// The sum of its plain numbers.
    pub constant: i32,
    /// Each factor with what it multiplies.
    pub multiples: Vec<(i32, Measure)>,
    /// What follows `mod`.
    pub modulus: Option<std::num::NonZeroU32>,
}

/// How two numbers are claimed to stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sign {
    /// `=`
    Equal,
    /// `≠`
    Unequal,
    /// `<`
    Less,
    /// `≤`
    AtMost,
    /// `>`
    Greater,
    /// `≥`
    AtLeast,
}

impl Sign {
    /// Its usual spelling.
    pub fn as_str(self) -> &'static str {
        ["=", "≠", "<", "≤", ">", "≥"][self as usize]
    }

    pub(super) fn opposite(self) -> Self {
        [Self::Unequal, Self::Equal, Self::AtLeast, Self::Greater, Self::AtMost, Self::Less][self as usize]
    }

    /// Whether it holds where the left side stands so to the right.
    pub fn allows(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

/// Where in a word a word of an operand stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// `w ∈ r`
    Whole,
    /// `w starts with r`
    Start,
    /// `w ends with r`
    End,
    /// `w contains r`
    Inside,
    /// `w[3] = a` or `w[-3] ≠ a`. Both are false where the word is too short.
    At {
        /// From 1 at the start, or from -1 at the end.
        position: i32,
        /// Whether the sign is `=`.
        is_equal: bool,
    },
}

/// What the variables must meet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// `and`
    All(Vec<Condition>),
    /// `or`
    Any(Vec<Condition>),
    /// `not`
    Not(Box<Condition>),
    /// `if … then …`
    If(Box<[Condition; 2]>),
    /// `iff`
    Iff(Box<[Condition; 2]>),
    /// A word has a word of the operand in this place.
    Has(Word, Shape, usize),
    /// `x = y`
    Same(Word, Word),
    /// `w[1] = w[-1]` or `w[1] ≠ w[2]`. Both are false where the word is too short.
    Alike {
        /// Whose symbols they are.
        word: Word,
        /// As in [`Shape::At`].
        positions: [i32; 2],
        /// Whether the sign is `=`.
        is_equal: bool,
    },
    /// A comparison of numbers.
    Compare(Term, Sign, Term),
}

impl Condition {
    /// One part stands for itself.
    pub(super) fn joined(mut parts: Vec<Self>, kind: fn(Vec<Self>) -> Self) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { kind(parts) }
    }

    pub(super) fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { Self::Not(Box::new(self)) } else { self }
    }

    fn confines(&self, variable: usize) -> bool {
        match self {
            Self::All(parts) => parts.iter().any(|part| part.confines(variable)),
            Self::Any(parts) => parts.iter().all(|part| part.confines(variable)),
            _ => matches!(self, Self::Has(word, Shape::Whole, _) if word.variable == variable),
        }
    }
}

impl SetBuilder {
    /// The word variables that no `w ∈ r` confines, so that they stand for any word over the alphabet.
    pub fn free_words(&self) -> impl Iterator<Item = Word> {
        let words =
            self.pattern.iter().filter_map(|piece| if let Piece::Word(word) = piece { Some(*word) } else { None });
        words.filter(|word| !self.conditions.iter().any(|condition| condition.confines(word.variable)))
    }
}
