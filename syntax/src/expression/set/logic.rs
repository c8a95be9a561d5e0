//! How conditions are joined. From the loosest to the tightest: a comma, `iff`, `or`, `and`, and `not`.

use super::reader::{Read, Reader, Subject, limit, outermost, refused};
use super::{Condition, Measure, Shape, Sign};
use crate::expression::NodeKind;
use crate::{Edit, Fix, Problem, ProblemKind, Span, cite};

const MOST_DEPTH: usize = 24;
const AND: [&str; 3] = ["and", "but", "∧"];
const OR: [&str; 3] = ["or", ", or", "∨"];
const IFF: [&str; 7] = ["iff", "if and only if", "⇔", "↔", "⟺", "\\iff", "\\leftrightarrow"];
const COMMA: [&str; 5] = [", and", ", but", ", where", ",", "where"];

/// A condition as it was typed.
struct Part {
    condition: Condition,
    span: Span,
    /// Its loosest connective outside parentheses, with the parts on each side of that.
    joint: Option<[Span; 3]>,
}

impl Reader<'_> {
    pub(super) fn conditions(&mut self) -> Read<Condition> {
        let comma = |reader: &mut Self| reader.take(&COMMA);
        let (parts, signs) = self.row(comma, Self::equivalence)?;
        let is_weighty = |part: &&Part| !self.is_domain(&part.condition);
        if parts.iter().filter(is_weighty).count() > 1 {
            let is_loose = |part: &Part| !matches!(part.condition, Condition::All(_));
            self.doubt_neighbours(&parts, &signs, is_loose);
        }
        Ok(joined(parts, &signs, Condition::All).condition)
    }

    /// `n ≥ 0` and `w ∈ r*` only say what a variable is, and nobody takes them for a part of an `or` beside them.
    fn is_domain(&self, condition: &Condition) -> bool {
        match condition {
            Condition::All(parts) => parts.iter().all(|part| self.is_domain(part)),
            Condition::Compare(left, Sign::AtLeast | Sign::Greater, right) => {
                matches!(left.multiples[..], [(1, Measure::Number(_))])
                    && right.multiples.is_empty()
                    && right.constant == 0
            }
            Condition::Has(_, Shape::Whole, operand) => {
                matches!(self.set.operands[*operand].kind, NodeKind::Repeat { .. })
            }
            _ => false,
        }
    }

    fn row(
        &mut self,
        connective: impl Fn(&mut Self) -> bool,
        part: impl Fn(&mut Self) -> Read<Part>,
    ) -> Read<(Vec<Part>, Vec<Span>)> {
        let (mut parts, mut signs) = (vec![part(self)?], Vec::new());
        loop {
            let start = self.rest.start;
            if !connective(self) {
                return Ok((parts, signs));
            }
            signs.push(self.since(start));
            parts.push(part(self)?);
        }
    }

    fn equivalence(&mut self) -> Read<Part> {
        let (mut parts, signs) = self.row(|reader| reader.take(&IFF), Self::disjunction)?;
        if let Some(&second) = signs.get(1) {
            return Err(Problem::syntax(second, "a second `iff` needs parentheses"));
        }
        self.doubt_neighbours(&parts, &signs, |_| true);
        let pair = |parts: Vec<Condition>| Condition::Iff(parts.try_into().expect("one sign joins two parts"));
        Ok(if signs.is_empty() { parts.remove(0) } else { joined(parts, &signs, pair) })
    }

    fn disjunction(&mut self) -> Read<Part> {
        self.alternatives(|reader| reader.conjunction(false))
    }

    /// `is_consequence`: it follows `then`, so that `and if` starts another claim.
    fn conjunction(&mut self, is_consequence: bool) -> Read<Part> {
        let and =
            |reader: &mut Self| !(is_consequence && reader.sees(&["and if", "but if", "∧ if"])) && reader.take(&AND);
        let (parts, signs) = self.row(and, Self::single)?;
        Ok(joined(parts, &signs, Condition::All))
    }

    /// Reports the first of the parts that has a connective of its own, which binds tighter than the `signs`.
    fn doubt_neighbours(&mut self, parts: &[Part], signs: &[Span], is_doubted: impl Fn(&Part) -> bool) {
        let found =
            parts.iter().enumerate().find_map(|(place, part)| Some((place, part.joint.filter(|_| is_doubted(part))?)));
        let Some((place, [first, inner, last])) = found.filter(|_| !signs.is_empty()) else { return };
        let (outer, other) = match place {
            0 => (signs[0], last.to(parts[parts.len() - 1].span)),
            _ => (signs[place - 1], parts[0].span.to(first)),
        };
        let (text, own) = (self.text, parts[place].span);
        let grouped = |sign: Span, span: Span| Fix {
            title: format!(
                "Put parentheses around the {}",
                sign.of(text).trim_start_matches(", ").replace(',', "comma")
            ),
            edits: vec![Edit::new(Span::at(span.start), "("), Edit::new(Span::at(span.end), ")")],
        };
        let message = format!(
            "{} beside {} can be read in two ways, and needs parentheses; {} is read as one condition",
            cite(inner.of(text)),
            cite(outer.of(text)),
            cite(own.of(text))
        );
        let is_implication = matches!(parts[place].condition, Condition::If(_));
        let fixes =
            [grouped(inner, own)].into_iter().chain((!is_implication || place == 0).then(|| grouped(outer, other)));
        self.notes.ambiguities.push(Problem {
            kind: ProblemKind::Ambiguous,
            span: inner,
            message,
            fixes: fixes.collect(),
        });
    }

    fn single(&mut self) -> Read<Part> {
        let start = self.rest.start;
        self.clause = start;
        self.depth += 1;
        if self.depth > MOST_DEPTH {
            return Err(limit(self.rest_of_clause(), "the conditions nest more than 24 deep"));
        }
        let mut joint = None;
        let condition = if !self.sees(&["not in"]) && self.take(&["not", "¬", "\\neg"]) {
            Condition::Not(Box::new(self.single()?.condition))
        } else if self.take(&["if"]) {
            let premise = self.disjunction()?;
            let then = self.rest.start;
            if !self.take(&["then", ", then"]) {
                return Err(self.refusal("the nearest form is `if … then …`"));
            }
            let (then, consequence) = (self.since(then), self.alternatives(|reader| reader.conjunction(true))?);
            let is_followed = self.sees(&[",", "where"]) && !self.sees(&[", if", ", and if"]);
            joint = is_followed.then_some([premise.span, then, consequence.span]);
            Condition::If(Box::new([premise.condition, consequence.condition]))
        } else if self.take(&["either"]) {
            let alternatives = self.alternatives(Self::single)?;
            if self.sees(&AND) && alternatives.joint.is_some() {
                return Err(self.refusal("`and` after `either … or …` needs parentheses"));
            }
            alternatives.condition
        } else if self.starts_group() {
            self.take(&["("]);
            let inner = self.conditions()?;
            self.expect(&[")"])?;
            inner
        } else {
            self.atom()?
        };
        self.depth -= 1;
        Ok(Part { condition, span: self.since(start), joint })
    }

    fn alternatives(&mut self, part: impl Fn(&mut Self) -> Read<Part>) -> Read<Part> {
        let (parts, signs) = self.row(|reader| reader.take(&OR), part)?;
        self.doubt_neighbours(&parts, &signs, |_| true);
        Ok(joined(parts, &signs, Condition::Any))
    }

    /// Whether parentheses follow that hold conditions. After those of a term, its condition goes on.
    fn starts_group(&self) -> bool {
        if !self.ahead().starts_with('(') {
            return false;
        }
        let inside = self.rest.from(self.rest.start + 1);
        let close = outermost(self.text, inside, "(", ")").find(|(_, rest)| rest.starts_with(')'));
        close.is_none_or(|(at, _)| {
            let after = inside.from(at + 1).trimmed(self.text);
            self.is_boundary(after.start, after.of(self.text))
        })
    }

    fn atom(&mut self) -> Read<Condition> {
        let condition = match (self.word_subjects()?, self.subject.clone()) {
            (Some(words), _) => self.about_words(words, false)?,
            (None, Subject::Words { words, counts, is_negated, is_position })
                if self.sees_verb() || (counts && self.sees_quantity()) =>
            {
                if is_negated {
                    self.refuse_shared_negation()?;
                }
                if is_position {
                    self.refuse_shared_position()?;
                }
                self.about_words(words, counts)?
            }
            (None, Subject::Terms(terms)) if self.sees_relation() => self.about_terms(terms)?,
            (None, before) => {
                let clause = self.rest_of_clause();
                let terms = self.term_subjects().map_err(|problem| self.lone_object(&before, clause, problem))?;
                self.about_terms(terms)?
            }
        };
        if self.is_boundary(self.rest.start, self.ahead()) { Ok(condition) } else { Err(self.unexpected()) }
    }

    /// Better advice than `problem` has for the `bb` of `w contains aa or bb`, and the `3` of `n = 2 or 3`.
    fn lone_object(&self, before: &Subject, clause: Span, problem: Problem) -> Problem {
        let object = clause.of(self.text);
        let is_symbol = |symbol: char| matches!(symbol, '0'..='9' | 'a'..='e') || self.declares(&symbol.to_string());
        let advice = match before {
            _ if problem.span != clause || object.is_empty() || !object.chars().all(is_symbol) => return problem,
            Subject::Words { is_position: true, .. } => {
                "each condition needs its own sign, as in `w[1] = a or w[1] = b`"
            }
            Subject::Words { is_negated: true, .. } => {
                "to rule out both, write `w contains neither aa nor bb`, or a union, as in `w does not end with aa + bb`"
            }
            Subject::Words { .. } => "each condition needs its own verb, as in `w contains aa and contains bb`",
            Subject::Terms(_) => "each condition needs its own sign, as in `n = 2 or n = 3`",
            Subject::None => return problem,
        };
        refused(self.text, clause, advice)
    }
}

fn joined(mut parts: Vec<Part>, signs: &[Span], kind: fn(Vec<Condition>) -> Condition) -> Part {
    let Some(&sign) = signs.first() else { return parts.remove(0) };
    let (first, last) = (parts[0].span, parts[parts.len() - 1].span);
    let condition = kind(parts.into_iter().map(|part| part.condition).collect());
    Part { condition, span: first.to(last), joint: Some([first, sign, last]) }
}
