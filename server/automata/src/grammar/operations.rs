//! Union, concatenation and star on the rules of regular grammars, each in linear time.
//!
//! The operands share their symbol ids, and are all right-linear or all left-linear; otherwise the answer is `None`.
//! The result has their linearity, is strict if they are, and has no useless nonterminal. The nonterminals of the
//! second operand follow those of the first.

use super::useless::Filler;
use super::{Derived, Grammar, Item, Linearity, Nonterminal, Operation, Origin, Rule, Shape, Stage, Step};
use crate::Steps;

/// A grammar for the words of either operand.
pub fn union(first: &Grammar, second: &Grammar, steps: &mut Steps<Step>) -> Option<Derived> {
    let mut work = Operands::new(first, Some(second))?;
    let start = work.new_start();
    for old in [first.start, work.offset + second.start] {
        work.continue_with(start, old);
    }
    Some(work.finish(Operation::Union, steps))
}

/// A grammar for a word of `first` followed by one of `second`.
pub fn concatenation(first: &Grammar, second: &Grammar, steps: &mut Steps<Step>) -> Option<Derived> {
    let mut work = Operands::new(first, Some(second))?;
    let (offset, left_linear) = (work.offset, work.left_linear);
    let starts = (first.start, offset + second.start);
    // A left-linear grammar derives the end of the word first.
    let (head, tail) = if left_linear { (starts.1, starts.0) } else { starts };
    let ends_head = |rule: &Rule| (rule.left < offset) != left_linear && rule.shape() == Shape::NoNonterminal;
    work.result.grammar.start = head;
    if work.strict {
        let nullable = [head, tail].map(|start| work.take_epsilon_rule(start));
        work.append(tail, nullable[1], ends_head);
        if nullable[0] {
            work.result.copy_rules(tail, head);
        }
        if nullable == [true, true] {
            work.result.grammar.rules.push(Rule::empty(head));
        }
    } else {
        work.append(tail, false, ends_head);
    }
    Some(work.finish(Operation::Concatenation, steps))
}

/// A grammar for any number of words of `grammar` in a row.
pub fn star(grammar: &Grammar, steps: &mut Steps<Step>) -> Option<Derived> {
    let mut work = Operands::new(grammar, None)?;
    let start = work.new_start();
    let ends_round = |rule: &Rule| rule.shape() == Shape::NoNonterminal;
    if work.strict {
        work.take_epsilon_rule(grammar.start);
        work.append(grammar.start, true, ends_round);
    } else {
        work.append(start, false, ends_round);
    }
    // Only now, so that the new start symbol also gets the rules that begin another round.
    work.continue_with(start, grammar.start);
    work.result.grammar.rules.push(Rule::empty(start));
    Some(work.finish(Operation::Star, steps))
}

/// The rules of the operands side by side, mirrored if they are left-linear.
struct Operands {
    result: Derived,
    /// The id of the second operand's first nonterminal.
    offset: Nonterminal,
    strict: bool,
    left_linear: bool,
}

impl Operands {
    fn new(first: &Grammar, second: Option<&Grammar>) -> Option<Self> {
        let linearity = first.linearity().and(second.map_or(Linearity::Both, Grammar::linearity));
        if linearity == Linearity::Neither {
            return None;
        }
        let left_linear = linearity == Linearity::Left;
        let upright = |grammar: &Grammar| if left_linear { grammar.mirrored() } else { grammar.clone() };
        let mut result = Derived::new(upright(first));
        let mut strict = result.grammar.is_strict();
        let offset = first.nonterminal_count as Nonterminal;
        if let Some(second) = second.map(upright) {
            strict &= second.is_strict();
            for old in 0..second.nonterminal_count as Nonterminal {
                result.add(Origin::Second(old));
            }
            let shift = |item: &Item| item.nonterminal().map_or(*item, |old| Item::Nonterminal(offset + old));
            let shifted =
                |rule: &Rule| Rule { left: offset + rule.left, right: rule.right.iter().map(shift).collect() };
            result.grammar.rules.extend(second.rules.iter().map(shifted));
            result.grammar.symbol_count = first.symbol_count.max(second.symbol_count);
        }
        Some(Self { result, offset, strict, left_linear })
    }

    fn new_start(&mut self) -> Nonterminal {
        self.result.grammar.start = self.result.add(Origin::Start);
        self.result.grammar.start
    }

    /// Lets `from` derive all that `to` derives.
    fn continue_with(&mut self, from: Nonterminal, to: Nonterminal) {
        if self.strict {
            self.result.copy_rules(to, from);
        } else {
            self.result.grammar.rules.push(Rule::chain(from, to));
        }
    }

    /// Removes `left -> ε`, and tells whether it was there.
    fn take_epsilon_rule(&mut self, left: Nonterminal) -> bool {
        let rules = &mut self.result.grammar.rules;
        let before = rules.len();
        rules.retain(|rule| *rule != Rule::empty(left));
        rules.len() < before
    }

    /// Puts `next` at the end of the `chosen` rules, and keeps them as they were too if it `is_optional`.
    fn append(&mut self, next: Nonterminal, is_optional: bool, chosen: impl Fn(&Rule) -> bool) {
        let rules = &mut self.result.grammar.rules;
        for mut rule in std::mem::take(rules) {
            if chosen(&rule) {
                rules.extend(is_optional.then(|| rule.clone()));
                rule.right.push(Item::Nonterminal(next));
            }
            rules.push(rule);
        }
    }

    fn finish(self, operation: Operation, steps: &mut Steps<Step>) -> Derived {
        let Self { mut result, strict, left_linear, .. } = self;
        if left_linear {
            result.grammar = result.grammar.mirrored();
        }
        result.grammar.end_stage(Stage::Joined { operation, strict, left_linear }, steps);
        result.grammar.trim(steps);
        let may_loop = strict && !left_linear && result.grammar.symbol_count > 0;
        result.grammar.fill_if_empty(if may_loop { Filler::Loop } else { Filler::Chain }, steps);
        result
    }
}
