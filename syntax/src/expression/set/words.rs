//! Conditions whose subject is a word.

use super::exponent::variable;
use super::operand::is_one_word;
use super::reader::{Read, Reader, Subject, refused};
use super::shapes::{BOTH_ENDS, has};
use super::{Condition, Shape, Sign, Word};
use crate::cite;

const IN: [&str; 5] = ["∈", "in", "\\in", "is in", "are in"];
const NOT_IN: [&str; 6] = ["∉", "\\notin", "\\not ∈", "\\not \\in", "not in", "is not in"];
const DOES_NOT: [&str; 4] = ["does not", "do not", "doesn't", "don't"];
const STARTS: [&str; 4] = ["starts with", "start with", "begins with", "begin with"];
const ENDS: [&str; 4] = ["ends with", "end with", "ends in", "end in"];
const CONTAINS: [&str; 2] = ["contains", "contain"];
const HAS: [&str; 2] = ["has", "have"];

/// What is said of each word of a list.
pub(super) type Claim = Box<dyn Fn(Word) -> Condition>;

impl Reader<'_> {
    /// `w` or `x, y`.
    pub(super) fn word_subjects(&mut self) -> Read<Option<Vec<Word>>> {
        let start = self.rest.start;
        let Some(first) = (!self.starts_count()).then(|| self.word()).flatten() else { return Ok(None) };
        let mut words = vec![first];
        while let Some(word) = self.attempt(|reader| reader.take(&[","]).then(|| reader.word())?) {
            words.push(word);
            self.refuse_many(words.len(), start)?;
        }
        if self.ahead().starts_with(',') {
            self.take(&[","]);
            return Err(self.unexpected());
        }
        Ok(Some(words))
    }

    pub(super) fn sees_verb(&mut self) -> bool {
        [&IN[..], &NOT_IN, &DOES_NOT, &BOTH_ENDS, &STARTS, &ENDS, &CONTAINS, &HAS]
            .into_iter()
            .any(|verbs| self.sees(verbs))
            || self.sees_relation()
    }

    /// In `w does not start with a or end with b`, the `not` may be meant for both.
    pub(super) fn refuse_shared_negation(&mut self) -> Read<()> {
        if self.sees(&["start", "begin", "end", "contain", "have", "in"]) {
            return Err(self.refusal("the `not` before it may reach it or not, so give it a subject and its own `not`"));
        }
        Ok(())
    }

    /// In `w[2] = a or = b`, the subject may be the symbol or the word.
    pub(super) fn refuse_shared_position(&mut self) -> Read<()> {
        if self.sees_relation() || self.sees(&IN) || self.sees(&NOT_IN) {
            return Err(self.refusal("it may be about the word or about its symbol, so give it a subject"));
        }
        Ok(())
    }

    /// Why the letter that follows is no variable, if one stands there alone.
    pub(super) fn stranger(&self) -> Option<String> {
        let (name, len) = variable(self.ahead())?;
        let after = &self.ahead()[len..];
        let is_known = self.letters.contains(&name) || self.set.variables.contains(&name);
        let is_subject = after.trim_start().starts_with(['∈', '^', '|', ')']);
        let is_symbol = ("a"..="e").contains(&&*name) && !is_subject;
        if is_known || is_symbol || after.starts_with(|c: char| c.is_ascii_alphabetic() || "_(".contains(c)) {
            return None;
        }
        Some(if self.declares(&name) {
            format!("{} is a symbol, so it cannot be a variable", cite(&name))
        } else {
            let example =
                if ("i"..="n").contains(&&*name) { ", and a multiple is written `|w| mod 2 = 0`" } else { "" };
            format!("{} does not stand in the pattern, as each variable must{example}", cite(&name))
        })
    }

    /// `may_count`: the verb `has` may be left out.
    pub(super) fn about_words(&mut self, words: Vec<Word>, may_count: bool) -> Read<Condition> {
        let (mut is_negated, mut counts, is_position) = (self.take(&DOES_NOT), false, self.sees(&["["]));
        let claim = if !is_negated && self.take(&BOTH_ENDS) {
            let typed =
                |word: &Word| [&*self.set.variables[word.variable], if word.is_reversed { "^R" } else { "" }].concat();
            self.both_ends(words.first().filter(|_| words.len() == 1).map(typed))?
        } else if self.take(&STARTS) {
            has(Shape::Start, self.operand(true)?)
        } else if self.take(&ENDS) {
            has(Shape::End, self.operand(true)?)
        } else if self.take(&CONTAINS) {
            counts = true;
            if self.sees_quantity() { self.quantity()? } else { self.contents(is_negated)? }
        } else if self.take(&HAS) || (may_count && !is_negated && self.sees_quantity()) {
            counts = true;
            self.quantity()?
        } else if is_negated {
            return Err(self.not_understood());
        } else if self.take(&IN) {
            has(Shape::Whole, self.operand(false)?)
        } else if self.take(&NOT_IN) {
            is_negated = true;
            has(Shape::Whole, self.operand(false)?)
        } else if self.take(&["is"]) {
            is_negated = self.take(&["not"]);
            self.expect(&["a palindrome"])?;
            Box::new(|word| Condition::Same(word, Word { is_reversed: !word.is_reversed, ..word }))
        } else if self.take(&["["]) {
            self.position(&words)?
        } else {
            is_negated = !self.equality()?;
            match self.other_word() {
                Some(other) => Box::new(move |word| Condition::Same(word, other)),
                None => has(Shape::Whole, self.one_word()?),
            }
        };
        let conditions = words.iter().map(|&word| claim(word).negated_if(is_negated)).collect();
        self.subject = Subject::Words { words, counts: counts && !is_negated, is_negated, is_position };
        Ok(Condition::joined(conditions, Condition::All))
    }

    /// Takes `=` or `≠`, and says whether it was the first.
    pub(super) fn equality(&mut self) -> Read<bool> {
        let sign = self.attempt(|reader| reader.sign().filter(|sign| matches!(sign, Sign::Equal | Sign::Unequal)));
        sign.map(|sign| sign == Sign::Equal).ok_or_else(|| self.not_understood())
    }

    /// The `y` of `x ≠ y`. With no alphabet to tell, an early letter that nothing else speaks of stays a symbol.
    fn other_word(&mut self) -> Option<Word> {
        let known = self.set.variables.len();
        self.attempt(|reader| {
            let word = reader.word().filter(|_| reader.is_boundary(reader.rest.start, reader.ahead()))?;
            (word.variable < known || word.is_reversed || *reader.set.variables[word.variable] >= *"p").then_some(word)
        })
    }

    fn one_word(&mut self) -> Read<usize> {
        let operand = self.operand(false)?;
        let node = &self.set.operands[operand];
        if is_one_word(node) {
            return Ok(operand);
        }
        Err(refused(self.text, node.span, "`=` and `≠` take one word, and a language needs `w ∈ r` or `w ∉ r`"))
    }
}
