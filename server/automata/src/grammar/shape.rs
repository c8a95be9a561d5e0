//! The forms of rules and grammars. Each test is linear in the grammar.

use super::{Grammar, Item, Rule};

/// Where a rule has its nonterminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// `A -> ab` or `A -> ε`
    NoNonterminal,
    /// `A -> B`
    Chain,
    /// `A -> abB`
    RightLinear,
    /// `A -> Bab`
    LeftLinear,
    /// `A -> aBb`
    Middle,
    /// `A -> BC`
    Several,
}

/// The side on which all rules of a grammar have their nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linearity {
    /// No rule has a terminal beside a nonterminal, so it is right-linear and left-linear.
    Both,
    /// A nonterminal stands only at the end of a rule, as in `A -> aB`.
    Right,
    /// A nonterminal stands only at the beginning of a rule, as in `A -> Ba`.
    Left,
    /// It is not a regular grammar, though its language may be regular.
    Neither,
}

impl Linearity {
    /// That of a grammar with the rules of both.
    pub(super) fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Both, either) | (either, Self::Both) => either,
            _ if self == other => self,
            _ => Self::Neither,
        }
    }
}

impl Rule {
    /// Where the nonterminals stand.
    pub fn shape(&self) -> Shape {
        match (self.nonterminals().take(2).count(), self.right.as_slice()) {
            (0, _) => Shape::NoNonterminal,
            (2, _) => Shape::Several,
            (_, [_]) => Shape::Chain,
            (_, [.., Item::Nonterminal(_)]) => Shape::RightLinear,
            (_, [Item::Nonterminal(_), ..]) => Shape::LeftLinear,
            _ => Shape::Middle,
        }
    }

    /// Whether it is `A -> aB` or `A -> a`.
    pub fn is_strict(&self) -> bool {
        matches!(self.right[..], [Item::Terminal(_)] | [Item::Terminal(_), Item::Nonterminal(_)])
    }

    /// Whether it is `A -> BC` or `A -> a`.
    pub fn is_cnf(&self) -> bool {
        matches!(self.right[..], [Item::Terminal(_)] | [Item::Nonterminal(_), Item::Nonterminal(_)])
    }
}

impl Grammar {
    /// Whether it is right-linear, left-linear, both or neither.
    pub fn linearity(&self) -> Linearity {
        let sides = self.rules.iter().map(|rule| match rule.shape() {
            Shape::NoNonterminal | Shape::Chain => Linearity::Both,
            Shape::RightLinear => Linearity::Right,
            Shape::LeftLinear => Linearity::Left,
            Shape::Middle | Shape::Several => Linearity::Neither,
        });
        sides.fold(Linearity::Both, Linearity::and)
    }

    /// Only `A -> aB`, `A -> a`, and `S -> ε` if the start symbol is on no right side.
    pub fn is_strict(&self) -> bool {
        self.first_rule_not(Rule::is_strict).is_none()
    }

    /// Only `A -> BC`, `A -> a`, and `S -> ε` if the start symbol is on no right side.
    pub fn is_cnf(&self) -> bool {
        self.first_rule_not(Rule::is_cnf).is_none()
    }

    /// The index of the first rule that is neither `allowed` nor `S -> ε` for a start symbol on no right side.
    pub fn first_rule_not(&self, allowed: impl Fn(&Rule) -> bool) -> Option<usize> {
        let may_be_empty = (!self.start_is_used()).then_some(self.start);
        self.rules.iter().position(|rule| !(allowed(rule) || rule.right.is_empty() && Some(rule.left) == may_be_empty))
    }

    /// Whether some rule is `A -> B`.
    pub fn has_chain_rule(&self) -> bool {
        self.rules.iter().any(|rule| rule.shape() == Shape::Chain)
    }
}
