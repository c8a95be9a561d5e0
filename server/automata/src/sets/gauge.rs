//! Follows a comparison through a word with finite memory: a sum is kept as a remainder, or only until it is too large.

use super::set::{Measure, Set, Term};
use crate::Symbol;

/// The sum so far, and then what each measure remembers.
type Memory = [i64];

pub(super) struct Comparison {
    sides: [Gauge; 2],
    allowed: [bool; 3],
}

struct Gauge {
    constant: i64,
    parts: Vec<Part>,
    /// The modulus, or else a sum from which on the outcome stays the same.
    limit: i64,
    is_remainder: bool,
}

struct Part {
    factor: i64,
    variable: usize,
    kind: Kind,
}

enum Kind {
    Size,
    /// It remembers how much of the word was just read. `borders[n]` is what is left of `n` symbols after a mismatch.
    Count {
        word: Vec<Symbol>,
        borders: Vec<usize>,
    },
    /// It remembers the value so far.
    HighDigitFirst(Vec<Symbol>),
    /// It remembers the weight of the next digit, less one.
    LowDigitFirst(Vec<Symbol>),
}

impl Comparison {
    /// The comparison must have no [`super::Obstacle`].
    pub(super) fn new(left: &Term, allowed: [bool; 3], right: &Term, set: &Set) -> Self {
        if left.modulus.is_some() || right.modulus.is_some() {
            let gauge = |term: &Term, other: &Term| Gauge::new(term, other.modulus.unwrap_or(0), set);
            return Self { sides: [gauge(left, right), gauge(right, left)], allowed };
        }
        if !(left.has_sign(1) && right.has_sign(-1)) {
            return Self::new(right, [allowed[2], allowed[1], allowed[0]], left, set);
        }
        let subtracted = right.multiples.iter().map(|(factor, measure)| (-factor, measure.clone()));
        let multiples = left.multiples.iter().cloned().chain(subtracted).collect();
        let difference = Term { constant: left.constant - right.constant, multiples, modulus: None };
        let zero = Term { constant: 0, multiples: Vec::new(), modulus: None };
        Self { sides: [Gauge::new(&difference, 0, set), Gauge::new(&zero, 0, set)], allowed }
    }

    pub(super) fn start(&self) -> Box<Memory> {
        vec![0; self.sides.iter().map(Gauge::len).sum()].into()
    }

    /// `None` if a numeral has a symbol that is no digit.
    pub(super) fn step(&self, memory: &Memory, variable: usize, symbol: Symbol) -> Option<Box<Memory>> {
        let mut next: Box<Memory> = memory.into();
        let (left, right) = next.split_at_mut(self.sides[0].len());
        self.sides[0].step(left, variable, symbol)?;
        self.sides[1].step(right, variable, symbol)?;
        Some(next)
    }

    pub(super) fn holds(&self, memory: &Memory) -> bool {
        let [left, right] = &self.sides;
        self.allowed[(left.value(memory[0]).cmp(&right.value(memory[left.len()])) as i8 + 1) as usize]
    }
}

impl Gauge {
    /// The other side is never more than `rival`.
    fn new(term: &Term, rival: i64, set: &Set) -> Self {
        let part = |(factor, measure): &(i64, Measure)| {
            let kind = match measure {
                Measure::Size(_) => Kind::Size,
                Measure::Count(word, counted) if set.is_backwards(*word) => {
                    Kind::count(counted.iter().rev().copied().collect())
                }
                Measure::Count(_, counted) => Kind::count(counted.clone()),
                Measure::Value(word, digits) if set.is_backwards(*word) => Kind::LowDigitFirst(digits.clone()),
                Measure::Value(_, digits) => Kind::HighDigitFirst(digits.clone()),
            };
            Part { factor: *factor, variable: measure.variable(), kind }
        };
        let (constant, parts) = (term.constant, term.multiples.iter().map(part).collect());
        let limit = term.modulus.unwrap_or((rival - constant).max(0) + 1);
        Self { constant, parts, limit, is_remainder: term.modulus.is_some() }
    }

    fn len(&self) -> usize {
        1 + self.parts.len()
    }

    fn reduced(&self, number: i128) -> i64 {
        let limit = i128::from(self.limit);
        (if self.is_remainder { number.rem_euclid(limit) } else { number.min(limit) }) as i64
    }

    fn value(&self, sum: i64) -> i64 {
        if self.is_remainder { (sum + self.constant).rem_euclid(self.limit) } else { sum + self.constant }
    }

    fn step(&self, memory: &mut Memory, variable: usize, symbol: Symbol) -> Option<()> {
        let digit = |digits: &[Symbol]| Some(digits.iter().position(|&digit| digit == symbol)? as i128);
        let mut sum = i128::from(memory[0]);
        for (part, kept) in self.parts.iter().zip(&mut memory[1..]).filter(|(part, _)| part.variable == variable) {
            let old = i128::from(*kept);
            let growth = match &part.kind {
                Kind::Size => 1,
                Kind::Count { word, borders } => {
                    let matched = advance(word, borders, *kept as usize, symbol);
                    *kept = matched as i64;
                    i128::from(matched == word.len())
                }
                Kind::HighDigitFirst(digits) => {
                    *kept = self.reduced(old * digits.len() as i128 + digit(digits)?);
                    i128::from(*kept) - old
                }
                Kind::LowDigitFirst(digits) => {
                    *kept = self.reduced((old + 1) * digits.len() as i128 - 1);
                    (old + 1) * digit(digits)?
                }
            };
            sum += i128::from(part.factor) * growth;
        }
        memory[0] = self.reduced(sum);
        if memory[0] == self.limit {
            memory[1..].fill(0);
        }
        Some(())
    }
}

impl Kind {
    fn count(word: Vec<Symbol>) -> Self {
        let mut borders = vec![0, 0];
        for &symbol in word.iter().skip(1) {
            borders.push(advance(&word, &borders, borders[borders.len() - 1], symbol));
        }
        Self::Count { word, borders }
    }
}

/// One step of Knuth, Morris and Pratt's search.
fn advance(word: &[Symbol], borders: &[usize], mut matched: usize, symbol: Symbol) -> usize {
    while matched > 0 && word.get(matched) != Some(&symbol) {
        matched = borders[matched];
    }
    matched + usize::from(word.get(matched) == Some(&symbol))
}
