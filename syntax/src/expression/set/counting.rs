//! Counting in words: what follows `has` or `contains`.

use super::operand::{is_usual, row_of};
use super::reader::{Read, Reader, refused, run_of};
use super::words::Claim;
use super::{Condition, Mark, Measure, Sign, Term};
use crate::expression::{Node, NodeKind};
use crate::words::NUMBERS;
use crate::{Problem, Span, cite};

const BOUNDS: [(&str, Sign); 10] = [
    ("exactly", Sign::Equal),
    ("at least", Sign::AtLeast),
    ("at most", Sign::AtMost),
    ("more than", Sign::Greater),
    ("greater than or equal to", Sign::AtLeast),
    ("less than or equal to", Sign::AtMost),
    ("greater than", Sign::Greater),
    ("fewer than", Sign::Less),
    ("less than", Sign::Less),
    ("no more than", Sign::AtMost),
];
/// The words before the first count, those before the second, and how the first stands to which multiple of the second.
const RIVALS: [(&str, &[&str], Sign, i32); 10] = [
    ("more", &["than"], Sign::Greater, 1),
    ("fewer", &["than"], Sign::Less, 1),
    ("no more", &["than"], Sign::AtMost, 1),
    ("as many", &["as"], Sign::Equal, 1),
    ("at least as many", &["as"], Sign::AtLeast, 1),
    ("twice as many", &["as"], Sign::Equal, 2),
    ("exactly twice as many", &["as"], Sign::Equal, 2),
    ("an equal number of", &["and"], Sign::Equal, 1),
    ("equal numbers of", &["and"], Sign::Equal, 1),
    ("the same number of", &["and", "as"], Sign::Equal, 1),
];
const PARITIES: [[&str; 2]; 2] = [["an even", "even"], ["an odd", "odd"]];

/// With no operand, it is the length.
fn compared(counted: Option<usize>, modulus: u32, sign: Sign, number: i32) -> Claim {
    Box::new(move |word| {
        let measure = counted.map_or(Measure::Length(word.variable), |operand| Measure::Count(word, operand));
        Condition::Compare(Term { modulus: modulus.try_into().ok(), ..Term::of(measure) }, sign, Term::number(number))
    })
}

impl Reader<'_> {
    pub(super) fn sees_quantity(&mut self) -> bool {
        self.sees(&BOUNDS.map(|(words, _)| words))
            || self.sees(&RIVALS.map(|(words, ..)| words))
            || self.sees(PARITIES.as_flattened())
            || self.sees(&["no", "length", "a length"])
    }

    pub(super) fn quantity(&mut self) -> Read<Claim> {
        if !self.sees(&["more than", "fewer than", "no more than"])
            && let Some((_, links, sign, factor)) = RIVALS.into_iter().find(|(words, ..)| self.take(&[words]))
        {
            let left = self.counted()?;
            self.expect(links)?;
            let right = self.counted()?;
            return Ok(Box::new(move |word| {
                let multiple = Term { multiples: vec![(factor, Measure::Count(word, right))], ..Term::default() };
                Condition::Compare(Term::of(Measure::Count(word, left)), sign, multiple)
            }));
        }
        if let Some(sign) = self.bound() {
            let number = self.amount()?;
            return Ok(compared(Some(self.counted()?), 0, sign, number));
        }
        if let Some(rest) = PARITIES.iter().position(|parity| self.take(parity)) {
            let counted = if self.take(&["length"]) {
                None
            } else {
                Some(self.expect(&["number of"]).and_then(|()| self.counted())?)
            };
            return Ok(compared(counted, 2, Sign::Equal, rest as i32));
        }
        if self.take(&["length", "a length of", "a length"]) {
            let sign = self.bound().or_else(|| self.sign()).unwrap_or(Sign::Equal);
            return Ok(compared(None, 0, sign, self.amount()?));
        }
        if self.take(&["no"]) {
            return Ok(compared(Some(self.counted()?), 0, Sign::Equal, 0));
        }
        self.refuse_bare_number()?;
        Err(self.not_understood())
    }

    /// The `exactly once` of `w contains ab exactly once`, if such words follow the operand.
    pub(super) fn frequency(&mut self, operand: usize) -> Read<Option<Claim>> {
        let (modulus, sign, number) = if let Some(sign) = self.bound() {
            let number = match ["once", "twice"].iter().position(|word| self.take(&[word])) {
                Some(place) => place as i32 + 1,
                None => self.amount().and_then(|number| self.expect(&["times"]).map(|()| number))?,
            };
            (0, sign, number)
        } else if let Some(rest) = PARITIES.iter().position(|parity| self.take(parity)) {
            self.expect(&["number of times"])?;
            (2, Sign::Equal, rest as i32)
        } else {
            return Ok(None);
        };
        let node = &self.set.operands[operand];
        let is_plain =
            |part: &Node| matches!(part.kind, NodeKind::Symbol { .. } | NodeKind::Concat(_) | NodeKind::Group(_));
        if !node.descendants().all(is_plain) {
            return Err(refused(self.text, node.span, "only a row of symbols can be counted"));
        }
        Ok(Some(compared(Some(operand), modulus, sign, number)))
    }

    /// `the length of w` or `the number of a's in w`, if one of them follows.
    pub(super) fn measure_in_words(&mut self) -> Read<Option<Measure>> {
        let counted = match () {
            () if self.take(&["the length of"]) => None,
            () if self.take(&["the number of"]) => {
                Some(self.counted().and_then(|counted| self.expect(&["in"]).map(|()| counted))?)
            }
            () => return Ok(None),
        };
        let word = self.word().ok_or_else(|| self.unexpected())?;
        Ok(Some(counted.map_or(Measure::Length(word.variable), |operand| Measure::Count(word, operand))))
    }

    pub(super) fn bound(&mut self) -> Option<Sign> {
        BOUNDS.into_iter().find(|(words, _)| self.take(&[words])).map(|(_, sign)| sign)
    }

    pub(super) fn spelled_number(&mut self) -> Option<i32> {
        NUMBERS.iter().position(|number| self.take(&[number])).map(|place| place as i32 + 1)
    }

    fn amount(&mut self) -> Read<i32> {
        if let Some(number) = self.spelled_number() {
            return Ok(number);
        }
        let is_number = run_of(self.ahead()).bytes().all(|byte| byte.is_ascii_digit());
        (if is_number { self.number()? } else { None }).ok_or_else(|| self.not_understood())
    }

    /// `w contains two a's` says `exactly` in one book and `at least` in the next.
    pub(super) fn refuse_bare_number(&self) -> Read<()> {
        let (text, clause) = (self.text, self.rest_of_clause());
        let [number, noun] = clause.of(text).split_whitespace().collect::<Vec<_>>()[..] else { return Ok(()) };
        let are_bits = clause.of(text).chars().all(|c| "01 ".contains(c));
        let is_numeral = number.parse::<u32>().is_ok() && (noun.ends_with('s') || !(are_bits || self.declares(number)));
        let is_number = NUMBERS.contains(&number) || is_numeral;
        if !is_number || self.declares(number) && self.declares(noun) || !is_usual(noun.trim_end_matches(['s', '\''])) {
            return Ok(());
        }
        let message = format!("{} may mean exactly or at least that many: say which", cite(clause.of(text)));
        let fix = |problem: Problem, words: &str| {
            problem.with_fix(format!("Read it as {words} {number}"), Span::at(clause.start), format!("{words} "))
        };
        Err(["exactly", "at least"].into_iter().fold(Problem::syntax(clause, message), fix))
    }

    /// `a's`, `as`, `a` or `occurrences of ab`.
    fn counted(&mut self) -> Read<usize> {
        let is_spelled = self.take(&["occurrences of", "occurrence of"]);
        if is_spelled {
            self.take(&["the substring", "the substrings"]);
        }
        let run = run_of(self.ahead());
        let stem = run.strip_suffix("'s").or(run.strip_suffix('s').filter(|_| !is_spelled && !self.declares(run)));
        let stem = stem.filter(|stem| !stem.is_empty()).unwrap_or(run);
        // Where `s` is a symbol, `as` may be a word.
        let is_doubtful = run.len() == stem.len() + 1 && self.declares("s");
        let is_declared = |letter: &str| is_spelled && self.declares(letter);
        let is_word = self.declares(stem) || is_usual(stem) || stem.split_inclusive(|_| true).all(is_declared);
        if is_doubtful || !is_word || (run != "as" && self.is_prose(run)) {
            return Err(self.not_understood());
        }
        let (end, stem_end) = (self.rest.end, self.rest.start + stem.len() as u32);
        if stem.len() < run.len() {
            self.rest.end = stem_end;
        }
        let symbols = self.symbols();
        self.rest = Span { start: self.rest.start, end }.trimmed(self.text);
        let is_plural = !symbols.is_empty() && self.done == self.rest.start;
        if let Some(ending) = ["'s", "s"].into_iter().find(|ending| is_plural && run_of(self.ahead()) == *ending) {
            self.skip(ending.len(), Mark::Keyword);
        }
        let word = row_of(symbols).ok_or_else(|| self.not_understood())?;
        Ok(self.keep(word))
    }
}
