//! Conditions on what stands where in a word.

use super::operand::is_one_word;
use super::reader::{Read, Reader, refused};
use super::words::Claim;
use super::{Condition, Shape, Word};
use crate::{Problem, Span, cite};

pub(super) const BOTH_ENDS: [&str; 4] =
    ["starts and ends with", "begins and ends with", "start and end with", "begin and end with"];
const POSITION: &str =
    "the nearest form is `w[1] = a` for the first symbol, `w[-1] = a` for the last, or `w[1] = w[-1]`";

pub(super) fn has(shape: Shape, operand: usize) -> Claim {
    Box::new(move |word| Condition::Has(word, shape, operand))
}

impl Reader<'_> {
    /// What follows `contains`, unless that is a count.
    pub(super) fn contents(&mut self, is_negated: bool) -> Read<Claim> {
        if is_negated || !self.take(&["neither the substrings", "neither"]) {
            let operand = self.substring()?;
            return Ok(self.frequency(operand)?.unwrap_or_else(|| has(Shape::Inside, operand)));
        }
        let mut operands = vec![self.substring()?];
        while self.take(&["nor", ", nor"]) {
            operands.push(self.substring()?);
            self.refuse_many(operands.len(), self.clause)?;
        }
        if operands.len() == 1 {
            return Err(self.not_understood());
        }
        Ok(Box::new(move |word| {
            let lacks = |&operand: &usize| Condition::Has(word, Shape::Inside, operand).negated_if(true);
            Condition::All(operands.iter().map(lacks).collect())
        }))
    }

    fn substring(&mut self) -> Read<usize> {
        self.refuse_bare_number()?;
        self.take(&["the substring", "a substring", "substring"]);
        let operand = self.operand(true)?;
        self.take(&["as a substring"]);
        Ok(operand)
    }

    /// What follows `starts and ends with`. `subject` is as it was typed, if it is one word.
    pub(super) fn both_ends(&mut self, subject: Option<String>) -> Read<Claim> {
        if self.take(&["the same symbol", "the same letter", "the same character"]) {
            return Err(self.same_ends(subject));
        }
        let operand = self.operand(true)?;
        let node = &self.set.operands[operand];
        if !is_one_word(node) {
            let advice = "the ends may be meant to be the same or not, so write `w starts with r and ends with r`";
            return Err(refused(self.text, node.span, advice));
        }
        Ok(Box::new(move |word| {
            Condition::All([Shape::Start, Shape::End].map(|shape| Condition::Has(word, shape, operand)).into())
        }))
    }

    /// Some books count ε in, and others do not.
    fn same_ends(&self, subject: Option<String>) -> Problem {
        let (clause, w) = (self.since(self.clause), subject.as_deref().unwrap_or("w"));
        let (without, with) = (format!("{w}[1] = {w}[-1]"), format!("({w} = ε or {w}[1] = {w}[-1])"));
        let message = format!(
            "{} holds of ε in some books and not in others: write {}, or {}",
            cite(clause.of(self.text)),
            cite(&without),
            cite(&with)
        );
        let problem = Problem::syntax(clause, message);
        match subject {
            Some(_) => problem.with_fix("Leave ε out", clause, without).with_fix("Count ε in", clause, with),
            None => problem,
        }
    }

    /// What follows the bracket of `w[-3] = a` or `w[1] = w[-1]`.
    pub(super) fn position(&mut self, subjects: &[Word]) -> Read<Claim> {
        let from = self.rest;
        let (position, is_equal) = (self.index(from)?, self.equality()?);
        let is_subject = |word: &Word| subjects == [*word];
        if self.attempt(|reader| reader.word().filter(|word| is_subject(word) && reader.take(&["["]))).is_some() {
            let positions = [position, self.index(from)?];
            return Ok(Box::new(move |word| Condition::Alike { word, positions, is_equal }));
        }
        let symbol = self
            .attempt(|reader| reader.symbol("#$@").filter(|_| reader.is_boundary(reader.rest.start, reader.ahead())));
        let symbol = symbol.ok_or_else(|| self.refusal(POSITION))?;
        Ok(has(Shape::At { position, is_equal }, self.keep(symbol)))
    }

    /// `-3]`. The present condition lies within `from`, but for its start.
    fn index(&mut self, from: Span) -> Read<i32> {
        let sign = if self.take(&["-"]) { -1 } else { 1 };
        let Some(position) = self.number()?.filter(|&position| position > 0 && self.take(&["]"])) else {
            self.rest = from.from(self.clause);
            return Err(self.refusal(POSITION));
        };
        Ok(sign * position)
    }
}
