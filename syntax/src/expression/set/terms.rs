//! Terms: sums of multiples of numbers, variables, lengths, counts and values.

use super::exponent::{lacking_operation, lifted, variable};
use super::numbers::MOD;
use super::operand::row_of;
use super::reader::{Read, Reader, limit, refused, run_of};
use super::{Mark, Measure, Term, Word};
use crate::Span;
use crate::expression::{Node, NodeKind};

const MOST_DEPTH: usize = 32;
const BARS: [&str; 4] = ["|", "\\lvert", "\\rvert", "\\mid"];
const TIMES: [&str; 4] = ["*", "·", "×", "\\cdot"];

impl Term {
    pub(super) fn number(constant: i32) -> Self {
        Self { constant, ..Self::default() }
    }

    pub(super) fn of(measure: Measure) -> Self {
        Self { multiples: vec![(1, measure)], ..Self::default() }
    }
}

impl Reader<'_> {
    /// `mod` takes the whole sum before it.
    pub(super) fn term(&mut self) -> Read<Term> {
        let (from, mut sum, mut summands) = (self.rest, Term::default(), 0);
        let mut sign = if self.take(&["-"]) { -1 } else { 1 };
        loop {
            let (start, multiple) = (self.rest.start, self.multiple());
            if let Some(advice) = lacking_operation(self.ahead()) {
                return Err(refused(self.text, Span { start, end: self.rest_of_clause().end }, &advice));
            }
            let (factor, part) = multiple?;
            if part.modulus.is_some() {
                if summands == 0 && sign * factor == 1 && !self.sees(&["+", "-"]) && !self.sees(&MOD) {
                    return Ok(part);
                }
                self.rest = from;
                return Err(self.refusal("`mod` stands last in a term, as in `(n + m) mod 3`"));
            }
            let times = |number: i32| self.checked(number.checked_mul(sign * factor), from.start);
            sum.constant = self.checked(sum.constant.checked_add(times(part.constant)?), from.start)?;
            for (own, measure) in part.multiples {
                sum.multiples.push((times(own)?, measure));
            }
            summands += 1;
            self.refuse_many(sum.multiples.len(), from.start)?;
            sign = match () {
                () if self.take(&["+"]) => 1,
                () if !self.ahead().starts_with("->") && self.take(&["-"]) => -1,
                () => break,
            };
        }
        if self.take(&MOD) {
            sum.modulus = Some(self.modulus()?);
        }
        Ok(sum)
    }

    /// `3`, `3n`, `3 * n` or `n * 3`.
    fn multiple(&mut self) -> Read<(i32, Term)> {
        let Some(number) = self.number()? else {
            let part = self.factor()?.ok_or_else(|| self.unexpected())?;
            let factor = if self.take(&TIMES) { self.number()? } else { Some(1) };
            return Ok((factor.ok_or_else(|| self.refusal("only a number can multiply, as in `2n`"))?, part));
        };
        if self.take(&TIMES) {
            let part = match self.number()? {
                Some(other) => Some(Term::number(other)),
                None => self.factor()?,
            };
            return Ok((number, part.ok_or_else(|| self.unexpected())?));
        }
        let is_modulus = self.sees(&["( mod", "( \\bmod", "( \\mod"]);
        Ok((number, if is_modulus { None } else { self.factor()? }.unwrap_or(Term::number(1))))
    }

    pub(super) fn unexpected(&self) -> crate::Problem {
        self.stranger().map_or_else(|| self.not_understood(), |advice| self.refusal(&advice))
    }

    fn factor(&mut self) -> Read<Option<Term>> {
        let start = self.rest.start;
        if self.take(&["("]) {
            self.depth += 1;
            if self.depth > MOST_DEPTH {
                return Err(limit(self.since(start), "the conditions and terms nest more than 32 deep"));
            }
            let inner = self.term()?;
            self.depth -= 1;
            return self.expect(&[")"]).map(|()| Some(inner));
        }
        if self.take(&BARS) {
            return self.length().map(Some);
        }
        if let Some(measure) = self.measure_in_words()? {
            return Ok(Some(Term::of(measure)));
        }
        if self.starts_count() {
            let (from, len) = (self.rest, 1 + usize::from(self.ahead().starts_with('\\')));
            self.skip(len, Mark::Sign);
            let Some(counted) = self.subscript().or_else(|| row_of(self.symbols())).filter(|_| self.sees(&["("]))
            else {
                self.rest = from;
                return Err(self.refusal("the nearest form is `#a(w)`"));
            };
            return Ok(Some(Term::of(Measure::Count(self.argument()?, self.keep(counted)))));
        }
        if let Some((_, radix)) = [("binary", 2), ("decimal", 10)].into_iter().find(|(name, _)| self.take(&[name])) {
            let has_digit = (0..radix).any(|digit: u32| self.declares(&digit.to_string()));
            if !has_digit && self.set.digits.is_none_or(|(_, known)| known < radix) {
                self.set.digits = Some((self.since(start), radix));
            }
            return Ok(Some(Term::of(Measure::Value(self.argument()?, radix))));
        }
        Ok(self.number_variable().map(|variable| Term::of(Measure::Number(variable))))
    }

    pub(super) fn number_variable(&mut self) -> Option<usize> {
        let (name, len) = variable(self.ahead())?;
        let is_alone = !self.ahead()[len..].starts_with(|c: char| c.is_ascii_alphanumeric());
        let found = self.set.variables[..self.numbers].iter().position(|known| *known == name && is_alone)?;
        self.skip(len, Mark::Variable);
        Some(found)
    }

    /// `#a(w)`, `#_a(w)` or `n_a(w)`, unlike the variable `n_1`.
    pub(super) fn starts_count(&self) -> bool {
        let ahead = self.ahead();
        let Some(index) = ahead.strip_prefix(['n', 'N']) else {
            return ahead.starts_with('#') || ahead.starts_with("\\#");
        };
        let has_index = index.starts_with(|c| c == '_' || lifted(c).is_some());
        has_index && index.trim_start_matches(|c: char| c.is_alphanumeric() || "_{}\"".contains(c)).starts_with('(')
    }

    /// `_a`, `_{ab}` or `₁`.
    fn subscript(&mut self) -> Option<Node> {
        self.attempt(|reader| {
            if reader.take(&["_"]) {
                let is_braced = reader.take(&["{"]);
                return row_of(reader.symbols()).filter(|_| !is_braced || reader.take(&["}"]));
            }
            let lowered = reader.ahead().chars().map_while(|low| Some((low.len_utf8(), lifted(low)?)));
            let symbol = |(len, plain): (usize, char)| Node {
                span: reader.pass(len),
                kind: NodeKind::Symbol { name: plain.to_string().into(), is_literal: false },
            };
            row_of(lowered.map(symbol).collect())
        })
    }

    /// `(w)`
    fn argument(&mut self) -> Read<Word> {
        self.expect(&["("])?;
        let word = self.word().ok_or_else(|| self.unexpected())?;
        self.expect(&[")"]).map(|()| word)
    }

    /// What follows the first bar of `|w|`, `|xy|` or `|w|_a`.
    fn length(&mut self) -> Read<Term> {
        let (from, mut words) = (self.rest, Vec::new());
        while let Some(variable) = self.word_variable() {
            words.push(Word { variable, is_reversed: self.take_reversal() });
            self.refuse_many(words.len(), from.start)?;
        }
        if words.is_empty() || !self.take(&BARS) {
            let is_letter = run_of(self.ahead()).len() == 1;
            let advice = self.stranger().filter(|_| is_letter);
            self.rest = from.from(self.clause);
            return Err(self.refusal(&advice.unwrap_or("bars hold a word variable, as in `|w| ≥ 2`".into())));
        }
        if let [word] = words[..]
            && let Some(counted) = self.subscript()
        {
            return Ok(Term::of(Measure::Count(word, self.keep(counted))));
        }
        Ok(Term {
            multiples: words.iter().map(|word| (1, Measure::Length(word.variable))).collect(),
            ..Term::default()
        })
    }
}
