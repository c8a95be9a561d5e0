//! The pattern. Which of its letters are variables is known only once the conditions are read.

use super::exponent::variable;
use super::find::{is_english, is_listed};
use super::operand::row_of;
use super::reader::{MOST_PARTS, Read, Reader, limit, refused, run_of};
use super::{Condition, Mark, Piece, Shape, Term, Word};
use crate::expression::{Node, NodeKind};
use crate::{Problem, ProblemKind, Span, cite};

const FORM: &str = "a pattern is a row of symbols, variables and powers, such as `x a^n (ab)^{2m} x^R`";
const PROSE: &str = "word words string strings over any binary from";

/// A symbol, a letter or a group, with what is raised after it.
pub(super) struct Item {
    symbols: Vec<Node>,
    is_reversed: bool,
    exponent: Option<Term>,
    span: Span,
}

impl Reader<'_> {
    pub(super) fn refuse_many(&self, count: usize, start: u32) -> Read<()> {
        if count > MOST_PARTS { Err(limit(self.since(start), "this has more than 64 parts")) } else { Ok(()) }
    }

    /// Also gives the condition of a pattern such as `w ∈ r`.
    pub(super) fn pattern(&mut self) -> Read<(Vec<Item>, Vec<Condition>)> {
        let (whole, mut items) = (self.rest, Vec::new());
        while !self.rest.is_empty() {
            if self.sees(&["∈", "in", "\\in"]) && !items.is_empty() {
                return self.domain(whole, &items).map(|condition| (items, vec![condition]));
            }
            items.push(self.item(whole)?);
            self.take(&["·", "∘", "\\cdot", "\\circ"]);
        }
        Ok((items, Vec::new()))
    }

    fn domain(&mut self, whole: Span, items: &[Item]) -> Read<Condition> {
        let after = self.rest;
        self.rest = whole;
        let word = self.word().filter(|_| items.len() == 1 && self.rest == after);
        let Some(word) = word else {
            let advice = self.stranger().unwrap_or("only one variable may stand before `∈` here".into());
            return Err(refused(self.text, whole.until(after.start).trimmed(self.text), &advice));
        };
        self.take(&["∈", "in", "\\in"]);
        let condition = Condition::Has(word, Shape::Whole, self.operand(false)?);
        if self.rest.is_empty() {
            Ok(condition)
        } else {
            Err(refused(self.text, self.rest, "conditions follow the `|`"))
        }
    }

    fn item(&mut self, whole: Span) -> Read<Item> {
        let (start, mut symbols) = (self.rest.start, Vec::new());
        let run = if self.done < start || start == whole.start { run_of(self.ahead()) } else { "" };
        let is_name = |name: &str| name.starts_with(char::is_uppercase) && !self.declares(name);
        if (is_english(run) || is_listed(PROSE, run)) && run.len() > 2 && !self.declares(run)
            || self.context.names.prefixes(self.ahead()).any(is_name)
        {
            return Err(refused(self.text, self.rest, FORM));
        }
        if self.done == start && start > whole.start && self.ahead().starts_with('R') && !self.declares("R") {
            let sign = self.rest.until(start + 1);
            return Err(refused(self.text, sign, "a reversal is `w^R`").with_fix("Change to ^R", sign, "^R"));
        }
        if self.take(&["("]) {
            while !self.take(&[")"]) {
                symbols.extend(self.letter()?);
            }
        } else {
            symbols.extend(self.letter()?);
        }
        let is_reversed = self.take_reversal();
        let exponent = if is_reversed { None } else { self.exponent(self.since(start))? };
        Ok(Item { symbols, is_reversed, exponent, span: self.since(start) })
    }

    /// `None` for ε.
    fn letter(&mut self) -> Read<Option<Node>> {
        let declared = self.context.symbols.map_or(0, |symbols| symbols.longest(self.ahead()));
        if let Some((name, len)) = variable(self.ahead()).filter(|_| declared == 0 && self.epsilon_len() == 0) {
            if !self.letters.contains(&name) {
                self.letters.push(name.clone());
                self.refuse_many(self.letters.len(), self.clause)?;
            }
            return Ok(Some(Node { span: self.pass(len), kind: NodeKind::Symbol { name, is_literal: false } }));
        }
        if self.epsilon_len() > 0 {
            self.skip(self.epsilon_len(), Mark::Number);
            return Ok(None);
        }
        let symbol = self.symbol("#$@_");
        symbol.map(Some).ok_or_else(|| {
            let rest = if self.rest.is_empty() { self.since(self.clause) } else { self.rest };
            refused(self.text, rest, FORM)
        })
    }

    fn variable_of(&self, symbol: &Node) -> Option<usize> {
        let NodeKind::Symbol { name, is_literal: false } = &symbol.kind else { return None };
        self.set.variables.iter().position(|known| known == name)
    }

    /// Builds the pattern, now that the word variables are known.
    pub(super) fn resolve(&mut self, items: Vec<Item>) -> Read<()> {
        let (text, mut row) = (self.text, Vec::new());
        for Item { symbols, is_reversed, exponent, span } in items {
            for symbol in &symbols {
                let NodeKind::Symbol { name, is_literal: false } = &symbol.kind else { continue };
                let is_plain = name.chars().count() == 1 && !(is_reversed && symbols.len() == 1);
                if !is_plain && self.letters.contains(name) && self.variable_of(symbol).is_none() {
                    let advice = format!("it is a variable only if a condition speaks of it, such as `{name} ∈ Σ*`");
                    return Err(refused(text, symbol.span, &advice));
                }
            }
            let words =
                || symbols.iter().filter_map(|symbol| self.variable_of(symbol)).filter(|&id| id >= self.numbers);
            match (words().next(), exponent) {
                (Some(variable), None) if symbols.len() == 1 => {
                    self.end_row(&mut row, None);
                    self.set.marks.push((symbols[0].span, Mark::Variable));
                    self.set.pattern.push(Piece::Word(Word { variable, is_reversed }));
                }
                (Some(_), _) => {
                    return Err(refused(
                        text,
                        span,
                        "only symbols can be grouped or repeated: write `w w` or `y^R x^R`",
                    ));
                }
                (None, None) if !is_reversed => {
                    symbols.iter().for_each(|symbol| self.doubt_silent_letter(symbol));
                    row.extend(symbols);
                }
                (None, Some(exponent)) if !symbols.is_empty() => {
                    self.end_row(&mut row, None);
                    self.end_row(&mut { symbols }, Some(exponent));
                }
                _ => return Err(refused(text, span, FORM)),
            }
            if self.set.pattern.len() > MOST_PARTS {
                return Err(limit(span, &format!("the pattern has more than 64 parts at {}", cite(span.of(text)))));
            }
        }
        self.end_row(&mut row, None);
        Ok(())
    }

    /// The `x` of `{ x a y | |y| = 2 }`, where no alphabet says that it is no symbol.
    fn doubt_silent_letter(&mut self, symbol: &Node) {
        let name = symbol.span.of(self.text);
        if self.context.symbols.is_some() || !matches!(name.as_bytes(), [b'u'..=b'z']) {
            return;
        }
        let message = format!("{} is read as a symbol, since no condition speaks of it as a word", cite(name));
        let problem = Problem::syntax(symbol.span, message)
            .with_fix(format!("Let {name} be any word"), Span::at(self.done), format!(", {name} ∈ Σ*"))
            .with_fix("Read it as a symbol", symbol.span, format!("\"{name}\""));
        self.notes.ambiguities.push(problem.of_kind(ProblemKind::Ambiguous));
    }

    fn end_row(&mut self, row: &mut Vec<Node>, exponent: Option<Term>) {
        if let Some(base) = row_of(std::mem::take(row)) {
            let exponent = exponent.unwrap_or(Term { constant: 1, ..Term::default() });
            self.set.pattern.push(Piece::Power(self.set.operands.len(), exponent));
            self.set.operands.push(base);
        }
    }
}
