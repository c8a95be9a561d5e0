//! Conditions whose subject is a number: comparisons and remainders.

use std::num::NonZeroU32;

use super::reader::{Read, Reader, Subject};
use super::{Condition, Measure, Sign, Term};
use crate::{Edit, Fix, Problem, ProblemKind, Span, cite};

/// Of two signs that start alike, the longer comes first.
const SIGNS: [(&[&str], Sign); 6] = [
    (&["≠", "!=", "/=", "<>", "\\neq", "\\ne", "\\not ="], Sign::Unequal),
    (&["≤", "<=", "⩽", "\\leq", "\\le", "\\leqslant"], Sign::AtMost),
    (&["≥", ">=", "⩾", "\\geq", "\\ge", "\\geqslant"], Sign::AtLeast),
    (&["==", "="], Sign::Equal),
    (&["<", "\\lt"], Sign::Less),
    (&[">", "\\gt"], Sign::Greater),
];
const CONGRUENCES: [(&[&str], Sign); 2] =
    [(&["≡", "\\equiv"], Sign::Equal), (&["≢", "\\not \\equiv", "\\not ≡"], Sign::Unequal)];
pub(super) const MOD: [&str; 4] = ["mod", "\\bmod", "\\mod", "%"];
const CONGRUENCE_OR_EQUATION: &str = "may be a congruence or an equation: write `n ≡ m (mod 3)`, or `m mod 3 = n`";

fn is_plain(term: &Term) -> bool {
    term.modulus.is_none() && !term.multiples.is_empty()
}

/// Whether the sign puts the lesser side first. `None` for `=` and `≠`.
fn ascends(sign: Sign) -> Option<bool> {
    (!matches!(sign, Sign::Equal | Sign::Unequal)).then_some(matches!(sign, Sign::Less | Sign::AtMost))
}

impl Reader<'_> {
    pub(super) fn sign(&mut self) -> Option<Sign> {
        let is_arrow = ["=>", "<=>", "=<"].iter().any(|arrow| self.ahead().starts_with(arrow));
        SIGNS.into_iter().find(|(spellings, _)| !is_arrow && self.take(spellings)).map(|(_, sign)| sign)
    }

    pub(super) fn sees_relation(&mut self) -> bool {
        SIGNS.iter().chain(&CONGRUENCES).any(|(spellings, _)| self.sees(spellings)) || self.sees(&["is", "are"])
    }

    /// `t` or `n, m`.
    pub(super) fn term_subjects(&mut self) -> Read<Vec<Term>> {
        let (from, mut terms) = (self.rest, vec![self.term()?]);
        // The `11` of `w contains 00 or 11`.
        if terms[0].multiples.is_empty() && !self.sees_relation() {
            self.rest = from;
            return Err(self.not_understood());
        }
        while self.take(&[","]) {
            terms.push(self.term()?);
            self.refuse_many(terms.len(), from.start)?;
        }
        Ok(terms)
    }

    pub(super) fn about_terms(&mut self, terms: Vec<Term>) -> Read<Condition> {
        // After `2 < n`, a condition with no subject is not about the 2.
        let are_numbers = terms.iter().any(|term| term.multiples.is_empty());
        self.subject = if are_numbers { Subject::None } else { Subject::Terms(terms.clone()) };
        let mut links = Vec::new();
        if self.take(&["is", "are"]) {
            links = self.predicate(&terms)?;
        } else if let Some((_, sign)) = CONGRUENCES.into_iter().find(|(spellings, _)| self.take(spellings)) {
            let mut right = self.term()?;
            let modulus = self.bracketed_modulus()?.xor(right.modulus.take());
            let modulus = modulus.ok_or_else(|| self.refusal("the nearest form is `n ≡ 1 (mod 3)`"))?;
            links = self.congruences(&terms, sign, &right, modulus)?;
        } else {
            self.chain(terms, &mut links)?;
        }
        Ok(Condition::joined(links, Condition::All))
    }

    /// What follows `is`: `even`, `not a multiple of 3`, `at most five` or `equal to m`.
    fn predicate(&mut self, terms: &[Term]) -> Read<Vec<Condition>> {
        let is_negated = self.take(&["not"]);
        let said = |sign: Sign| if is_negated { sign.opposite() } else { sign };
        if let Some(rest) = ["even", "odd"].iter().position(|parity| self.take(&[parity])) {
            let two = NonZeroU32::MIN.saturating_add(1);
            return self.congruences(terms, said(Sign::Equal), &Term::number(rest as i32), two);
        }
        if self.take(&["divisible by", "a multiple of"]) {
            let modulus = self.modulus()?;
            return self.congruences(terms, said(Sign::Equal), &Term::number(0), modulus);
        }
        let sign = self.take(&["equal to"]).then_some(Sign::Equal).or_else(|| self.bound());
        let right = match self.spelled_number() {
            Some(number) => Term::number(number),
            None => self.term()?,
        };
        if right.modulus.is_some() && terms.iter().any(is_plain) {
            return Err(self.doubtful(CONGRUENCE_OR_EQUATION));
        }
        let sign = said(sign.unwrap_or(Sign::Equal));
        Ok(terms.iter().map(|left| Condition::Compare(left.clone(), sign, right.clone())).collect())
    }

    /// `0 ≤ n ≤ m`
    fn chain(&mut self, mut lefts: Vec<Term>, links: &mut Vec<Condition>) -> Read<()> {
        let mut signs = Vec::new();
        while let Some(sign) = self.sign() {
            signs.push(sign);
            let (start, right) = (self.rest.start, self.term()?);
            let is_equation = signs.len() == 1 && matches!(sign, Sign::Equal | Sign::Unequal);
            if is_equation && let Some(modulus) = self.bracketed_modulus()? {
                *links = self.congruences(&lefts, sign, &right, modulus)?;
                return Ok(());
            }
            if is_equation && right.modulus.is_some() && lefts.iter().any(is_plain) {
                return Err(self.doubtful(CONGRUENCE_OR_EQUATION));
            }
            if signs.len() > 1 && signs.contains(&Sign::Unequal) {
                return Err(self.doubtful("does not say whether its ends differ too: write each `≠` as a condition"));
            }
            if ascends(sign).is_some() && matches!(&lefts[..], [left] if left.multiples.is_empty()) {
                self.doubt_shared_bounds(sign, self.since(start));
            }
            links.extend(lefts.into_iter().map(|left| Condition::Compare(left, sign, right.clone())));
            self.refuse_many(signs.len(), self.clause)?;
            lefts = vec![right];
        }
        if signs.len() > 1 {
            self.subject = Subject::None;
        }
        if signs.is_empty() { Err(self.not_understood()) } else { Ok(()) }
    }

    fn doubtful(&self, reason: &str) -> Problem {
        let clause = self.since(self.clause);
        Problem::syntax(clause, format!("{} {reason}", cite(clause.of(self.text))))
    }

    /// In `1 ≤ n, m ≤ 5`, both bounds are often meant for both.
    fn doubt_shared_bounds(&mut self, sign: Sign, bounded: Span) {
        let (operands, depth) = (self.set.operands.len(), self.depth);
        let (first, mut second) = (self.since(self.clause), None);
        self.attempt(|reader| {
            let start = reader.take(&[","]).then_some(reader.rest.start)?;
            let term = reader.term().ok()?;
            let is_other = !term.multiples.is_empty() && reader.since(start).of(reader.text) != bounded.of(reader.text);
            reader.sign().filter(|&own| is_other && ascends(own) == ascends(sign))?;
            second = Some(Span { start, end: reader.rest_of_clause().end });
            None::<()>
        });
        self.set.operands.truncate(operands);
        self.depth = depth;
        let Some(second) = second else { return };
        let (text, comma) = (self.text, Span { start: first.end, end: second.start });
        let message = format!(
            "this is read as {} and {}, so each variable has one bound; for two, write a chain for each",
            cite(first.of(text)),
            cite(second.of(text))
        );
        let fixes = vec![Fix { title: "Read it as two conditions".into(), edits: vec![Edit::new(comma, " and ")] }];
        self.notes.ambiguities.push(Problem { kind: ProblemKind::Ambiguous, span: first.to(second), message, fixes });
    }

    pub(super) fn modulus(&mut self) -> Read<NonZeroU32> {
        let (from, is_braced) = (self.rest, self.take(&["{"]));
        let modulus =
            self.number()?.or_else(|| self.spelled_number()).and_then(|number| NonZeroU32::new(number.unsigned_abs()));
        modulus.filter(|_| !is_braced || self.take(&["}"])).ok_or_else(|| {
            self.rest = from;
            self.refusal("the divisor is a number from 1 up, as in `n mod 3 = 1`")
        })
    }

    /// `(mod 3)`
    fn bracketed_modulus(&mut self) -> Read<Option<NonZeroU32>> {
        if self.take(&["\\pmod"]) {
            return self.modulus().map(Some);
        }
        if !self.take(&["( mod", "( \\bmod", "( \\mod"]) {
            return Ok(None);
        }
        let modulus = self.modulus()?;
        self.expect(&[")"]).map(|()| Some(modulus))
    }

    fn congruences(&self, lefts: &[Term], sign: Sign, right: &Term, modulus: NonZeroU32) -> Read<Vec<Condition>> {
        let congruence = |left: &Term| {
            if left.modulus.or(right.modulus).is_some() {
                return Err(self.doubtful("takes a remainder of a remainder, which a set-builder cannot"));
            }
            let subtracted =
                right.multiples.iter().map(|(factor, measure): &(i32, Measure)| (-factor, measure.clone()));
            let multiples = left.multiples.iter().cloned().chain(subtracted).collect();
            let rest = Term::number(right.constant.rem_euclid(modulus.get() as i32));
            Ok(Condition::Compare(Term { constant: left.constant, multiples, modulus: Some(modulus) }, sign, rest))
        };
        lefts.iter().map(congruence).collect()
    }
}
