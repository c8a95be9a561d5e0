//! Says back how a set-builder was read, with one spelling for each thing and every grouping shown.

use kleene_syntax::expression::set::{Condition, Measure, Piece, SetBuilder, Shape, Term, Word};
use kleene_syntax::expression::{Node, NodeKind};

use crate::wording::formula::{self, text};

/// Writes an operand as a formula.
pub(crate) type Spell<'a> = &'a dyn Fn(&Node) -> String;

/// `the words $a^n$, for each number $n$ from 0 up, where $n ≥ 2$`
pub(crate) fn reading(set: &SetBuilder, spell: Spell) -> String {
    let saying = Saying { set, spell };
    let pattern = formula::joined(set.pattern.iter().map(|piece| saying.piece(piece)), " ");
    let is_spelled = |variable: &usize| {
        set.pattern.iter().any(|piece| matches!(piece, Piece::Word(word) if word.variable == *variable))
    };
    let numbers: Vec<usize> = (0..set.variables.len()).filter(|variable| !is_spelled(variable)).collect();
    let mut free: Vec<usize> = set.free_words().map(|word| word.variable).collect();
    free.sort_unstable();
    free.dedup();
    let range = |variables: &[usize], one: &str, several: &str| {
        let names = formula::list(variables.iter().map(|&variable| format!("${}$", saying.name(variable))));
        (!variables.is_empty()).then(|| format!("{names} {}", if variables.len() == 1 { one } else { several }))
    };
    let ranges: Vec<String> = range(&numbers, "is a number from 0 up", "are numbers from 0 up")
        .into_iter()
        .chain(range(&free, "is a word over the alphabet", "are words over the alphabet"))
        .collect();
    let ranges = if ranges.is_empty() { String::new() } else { format!(" Here {}.", ranges.join(", and ")) };
    let pattern = if pattern.is_empty() { "ε".into() } else { pattern };
    format!("the words ${pattern}$ where {}.{ranges}", saying.joined(&set.conditions, " and "))
}

fn place(position: i32) -> String {
    format!("place {} from its {}", position.unsigned_abs(), if position > 0 { "start" } else { "end" })
}

fn is_word(node: &Node) -> bool {
    node.descendants()
        .all(|part| matches!(part.kind, NodeKind::Epsilon | NodeKind::Symbol { .. } | NodeKind::Concat(_)))
}

struct Saying<'a> {
    set: &'a SetBuilder,
    spell: Spell<'a>,
}

impl Saying<'_> {
    fn name(&self, variable: usize) -> String {
        text(&self.set.variables[variable])
    }

    fn word(&self, word: Word) -> String {
        self.name(word.variable) + if word.is_reversed { "ᴿ" } else { "" }
    }

    fn operand(&self, operand: usize) -> String {
        let node = &self.set.operands[operand];
        let is_letter = |part: &Node| matches!(&part.kind, NodeKind::Symbol { name, .. } if name.chars().count() == 1);
        match &node.kind {
            NodeKind::Concat(parts) if parts.iter().all(is_letter) => formula::joined(parts.iter().map(self.spell), ""),
            _ => (self.spell)(node),
        }
    }

    fn piece(&self, piece: &Piece) -> String {
        match piece {
            Piece::Word(word) => self.word(*word),
            Piece::Power(base, exponent) if exponent.multiples.is_empty() && exponent.constant == 1 => {
                self.operand(*base)
            }
            Piece::Power(base, exponent) if matches!(self.set.operands[*base].kind, NodeKind::Concat(_)) => {
                format!("({})^{{{}}}", self.operand(*base), self.term(exponent))
            }
            Piece::Power(base, exponent) => format!("{}^{{{}}}", self.operand(*base), self.term(exponent)),
            _ => "…".into(),
        }
    }

    fn measure(&self, measure: &Measure) -> String {
        match *measure {
            Measure::Number(variable) => self.name(variable),
            Measure::Length(variable) => format!("|{}|", self.name(variable)),
            Measure::Count(word, counted) => {
                format!("#{}({})", self.operand(counted), self.word(word))
            }
            Measure::Value(word, 2) => format!("binary({})", self.word(word)),
            Measure::Value(word, _) => format!("decimal({})", self.word(word)),
            _ => "…".into(),
        }
    }

    fn term(&self, term: &Term) -> String {
        let multiples = term.multiples.iter().map(|(factor, measure)| (*factor, self.measure(measure)));
        let constant = (term.constant != 0 || term.multiples.is_empty()).then(|| (term.constant, String::new()));
        let summands: Vec<(i32, String)> = multiples.chain(constant).collect();
        let summand = |(place, (factor, what)): (usize, &(i32, String))| {
            let sign = [["", "−"], [" + ", " − "]][usize::from(place > 0)][usize::from(*factor < 0)];
            let size = factor.unsigned_abs();
            if size == 1 && !what.is_empty() { format!("{sign}{what}") } else { format!("{sign}{size}{what}") }
        };
        let sum = formula::joined(summands.iter().enumerate().map(summand), "");
        match term.modulus {
            Some(modulus) if summands.len() > 1 => format!("({sum}) mod {modulus}"),
            Some(modulus) => format!("{sum} mod {modulus}"),
            None => sum,
        }
    }

    fn joined(&self, parts: &[Condition], connective: &str) -> String {
        let part = |part: &Condition| if parts.len() > 1 { self.grouped(part) } else { self.condition(part) };
        formula::joined(parts.iter().map(part), connective)
    }

    fn grouped(&self, condition: &Condition) -> String {
        match condition {
            Condition::All(_) | Condition::Any(_) | Condition::If(_) | Condition::Iff(_) => {
                format!("({})", self.condition(condition))
            }
            _ => self.condition(condition),
        }
    }

    fn condition(&self, condition: &Condition) -> String {
        match condition {
            Condition::All(parts) => self.joined(parts, " and "),
            Condition::Any(parts) => self.joined(parts, " or "),
            Condition::If(sides) => format!("if {} then {}", self.grouped(&sides[0]), self.grouped(&sides[1])),
            Condition::Iff(sides) => self.joined(&sides[..], " if and only if "),
            Condition::Not(inner) => {
                self.claim(inner, true).unwrap_or_else(|| format!("not ({})", self.condition(inner)))
            }
            Condition::Compare(left, sign, right) => {
                format!("${} {} {}$", self.term(left), sign.as_str(), self.term(right))
            }
            Condition::Has(word, Shape::At { position, is_equal }, symbol) => format!(
                "${}$ has {}${}$ in {}",
                self.word(*word),
                if *is_equal { "" } else { "another symbol than " },
                self.operand(*symbol),
                place(*position)
            ),
            Condition::Alike { word, positions: [first, second], is_equal } => format!(
                "${}$ has {} in {} and in {}",
                self.word(*word),
                if *is_equal { "the same symbol" } else { "different symbols" },
                place(*first),
                place(*second)
            ),
            _ => self.claim(condition, false).unwrap_or_else(|| "…".into()),
        }
    }

    /// A condition that has its own wording for its opposite.
    fn claim(&self, condition: &Condition, is_negated: bool) -> Option<String> {
        let pick = |verbs: [&'static str; 2]| verbs[usize::from(is_negated)];
        let (word, shape, operand) = match *condition {
            Condition::Same(left, right) => {
                return Some(format!("${} {} {}$", self.word(left), pick(["=", "≠"]), self.word(right)));
            }
            Condition::Has(word, Shape::Whole, operand) if is_word(&self.set.operands[operand]) => {
                return Some(format!("${} {} {}$", self.word(word), pick(["=", "≠"]), self.operand(operand)));
            }
            Condition::Has(word, shape, operand) => (self.word(word), shape, self.operand(operand)),
            _ => return None,
        };
        let verb = pick(match shape {
            Shape::Whole => ["is in", "is not in"],
            Shape::Start => ["starts with", "does not start with"],
            Shape::End => ["ends with", "does not end with"],
            Shape::Inside => ["contains", "does not contain"],
            _ => return None,
        });
        Some(format!("${word}$ {verb} ${operand}$"))
    }
}
