//! What a set is made of, and whether its form shows that it is regular.

use crate::Symbol;

/// The value of a word variable, read forwards or backwards. Word and number variables are numbered together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    /// Its number.
    pub variable: usize,
    /// Whether it is read backwards.
    pub is_reversed: bool,
}

/// A part of a pattern.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Piece {
    /// A variable's word.
    Word(Word),
    /// Copies of a word. Values that make their number negative spell nothing.
    Power {
        /// What is repeated. It is not empty.
        base: Vec<Symbol>,
        /// The number of copies where each variable is 0.
        constant: i64,
        /// How many copies, at least one, each unit of a number variable adds, and that variable.
        multiples: Vec<(u32, usize)>,
    },
}

/// A number that depends on one variable.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Measure {
    /// The value of a number variable, or the length of a word variable.
    Size(usize),
    /// The occurrences of these symbols in a row, overlapping ones too. There is at least one symbol.
    Count(Word, Vec<Symbol>),
    /// The word as a numeral with these digits, zero first. A comparison is false if the word has another symbol.
    Value(Word, Vec<Symbol>),
}

/// A sum of multiples, or its remainder.
#[derive(Clone, Debug)]
pub struct Term {
    pub(super) constant: i64,
    pub(super) multiples: Vec<(i64, Measure)>,
    pub(super) modulus: Option<i64>,
}

impl Term {
    /// A remainder is never negative.
    pub fn new(constant: i32, multiples: Vec<(i32, Measure)>, modulus: Option<std::num::NonZeroU32>) -> Self {
        let multiples = multiples.into_iter().map(|(factor, measure)| (factor.into(), measure)).collect();
        Self { constant: constant.into(), multiples, modulus: modulus.map(|modulus| modulus.get().into()) }
    }

    /// Whether no factor has the other sign than `sign`.
    pub(super) fn has_sign(&self, sign: i64) -> bool {
        self.multiples.iter().all(|&(factor, _)| factor * sign >= 0)
    }
}

/// What the variables must meet.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Condition {
    /// Each of these.
    All(Vec<Condition>),
    /// At least one of these.
    Any(Vec<Condition>),
    /// Its opposite.
    Not(Box<Condition>),
    /// Both or neither.
    Iff(Box<[Condition; 2]>),
    /// The word is in the operand that has this place.
    In(Word, usize),
    /// The words are the same.
    Same(Word, Word),
    /// The flags say whether the left term may be less than the right, equal to it, and greater.
    Compare(Term, [bool; 3], Term),
}

impl Condition {
    /// The conditions without parts that this one is made of.
    pub(super) fn atoms(&self) -> Vec<&Self> {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::atoms).collect(),
            Self::Iff(parts) => parts.iter().flat_map(Self::atoms).collect(),
            Self::Not(inner) => inner.atoms(),
            _ => vec![self],
        }
    }

    pub(super) fn conjuncts(&self) -> Vec<&Self> {
        if let Self::All(parts) = self { parts.iter().flat_map(Self::conjuncts).collect() } else { vec![self] }
    }

    /// With repeats.
    pub(super) fn variables(&self) -> Vec<usize> {
        let of_atom = |atom: &Self| match atom {
            Self::In(word, _) => vec![word.variable],
            Self::Same(left, right) => vec![left.variable, right.variable],
            Self::Compare(left, _, right) => {
                left.multiples.iter().chain(&right.multiples).map(|(_, measure)| measure.variable()).collect()
            }
            _ => Vec::new(),
        };
        self.atoms().into_iter().flat_map(of_atom).collect()
    }

    pub(super) fn obstacle(&self) -> Option<Obstacle> {
        self.atoms().into_iter().find_map(|atom| match atom {
            Self::Same(..) => Some(Obstacle::SameWords),
            Self::Compare(left, _, right) => {
                let is_finite = match (left.modulus, right.modulus) {
                    (None, None) => [1, -1].into_iter().any(|sign| left.has_sign(sign) && right.has_sign(-sign)),
                    _ => [left, right].iter().all(|term| term.modulus.is_some() || term.has_sign(1)),
                };
                (!is_finite).then_some(Obstacle::Comparison)
            }
            _ => None,
        })
    }
}

impl Measure {
    pub(super) fn variable(&self) -> usize {
        match self {
            Self::Size(variable) => *variable,
            Self::Count(word, _) | Self::Value(word, _) => word.variable,
        }
    }
}

impl Piece {
    /// Its variables, each with the symbols that one unit of its size adds.
    pub(super) fn weights(&self) -> Vec<(usize, i128)> {
        match self {
            Self::Word(word) => vec![(word.variable, 1)],
            Self::Power { base, multiples, .. } => multiples
                .iter()
                .map(|&(factor, variable)| (variable, i128::from(factor) * base.len() as i128))
                .collect(),
        }
    }
}

/// Why the form of a set does not show that it is regular. It may be regular all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// This variable stands in the pattern more than once.
    Repeated(usize),
    /// A condition equates two words.
    SameWords,
    /// A condition compares two numbers that both can grow.
    Comparison,
}

/// The words that some values of the variables spell, if those meet the condition.
#[derive(Clone, Debug)]
pub struct Set {
    pub(super) pattern: Vec<Piece>,
    pub(super) condition: Condition,
    pub(super) symbol_count: usize,
    pub(super) variable_count: usize,
}

impl Set {
    /// `None` unless each variable of the condition stands in the pattern, and each [`Piece`] is as it is described.
    ///
    /// Work on a set recurses on the depth of the condition and on the number of variables.
    pub fn new(pattern: Vec<Piece>, condition: Condition, symbol_count: usize) -> Option<Self> {
        let weights: Vec<(usize, i128)> = pattern.iter().flat_map(Piece::weights).collect();
        let is_placed = |variable: &usize| weights.iter().any(|(placed, _)| placed == variable);
        let has_base = |piece: &Piece| !matches!(piece, Piece::Power { base, .. } if base.is_empty());
        let is_sound = weights.iter().all(|&(_, weight)| weight > 0)
            && pattern.iter().all(has_base)
            && condition.variables().iter().all(is_placed);
        let variable_count = weights.iter().map(|(variable, _)| variable + 1).max().unwrap_or(0);
        is_sound.then_some(Self { pattern, condition, symbol_count, variable_count })
    }

    /// `None` if the set is regular whenever its operands are.
    pub fn obstacle(&self) -> Option<Obstacle> {
        let mut is_met = vec![false; self.variable_count];
        let mut variables = self.pattern.iter().flat_map(Piece::weights).map(|(variable, _)| variable);
        let repeated = variables.find(|&variable| std::mem::replace(&mut is_met[variable], true));
        repeated.map(Obstacle::Repeated).or_else(|| self.condition.obstacle())
    }

    /// How the variable first stands in the pattern, if it is a word.
    pub(super) fn first_word(&self, variable: usize) -> Option<Word> {
        self.pattern.iter().find_map(|piece| match piece {
            Piece::Word(word) if word.variable == variable => Some(*word),
            _ => None,
        })
    }

    /// Whether the word, as the pattern first spells it, must be read backwards.
    pub(super) fn is_backwards(&self, word: Word) -> bool {
        self.first_word(word.variable).is_some_and(|first| first.is_reversed != word.is_reversed)
    }
}
