//! What there is to say about the thing under the cursor, about a block, and about a word.
//!
//! Each line has a small budget of its own, and is left out if it needs more.

pub(crate) mod ambiguity;
pub(crate) mod difference;
pub(crate) mod set;
pub(crate) mod suffixes;
pub(crate) mod summary;
#[cfg(test)]
mod tests;
pub(crate) mod word;

use kleene_automata::Budget;
use kleene_syntax::expression::{Node, NodeKind};
use kleene_syntax::{Key, Span};

use crate::features::hover::set::{hover_set, set_at};
use crate::file::analysis::Analysis;
use crate::file::checked::{CheckModel, Operand};
use crate::object::scope::Scope;
use crate::reading::expression::names_in;
use crate::reading::lines::Parts;
use crate::reading::mention::{Mention, Role};
use crate::semantics::lower::Lowering;
use crate::semantics::samples;
use crate::wording::expression;
use crate::wording::markup::Markup;

/// The states that one line may build, beyond one for each byte of the blocks that it is about.
const SPARE_STATES: usize = 2000;

/// A hover's text, and what it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    /// The text that it is about.
    pub span: Span,
    /// What it says.
    pub text: Markup,
}

impl Analysis {
    /// The hover at `offset`, if there is anything to say there.
    pub fn hover(&self, offset: u32, budget: &Budget) -> Option<Hover> {
        let index = self.tree().block_at(offset);
        let offset = self.tree().relative(index, offset);
        let is_in_check = self.check_statements(index).any(|statement| statement.touches(offset));
        let (span, text) =
            if is_in_check { self.hover_check(index, offset, budget) } else { self.hover_body(index, offset, budget) }?;
        budget.proceed().ok()?;
        Some(Hover { span: self.tree().absolute(index, span), text })
    }

    /// The budget of one line about these blocks.
    fn line_budget(&self, blocks: impl IntoIterator<Item = usize>, budget: &Budget) -> Budget {
        let needed = blocks.into_iter().flat_map(|index| self.dependencies_first(index, |_| false));
        budget.at_most(SPARE_STATES + needed.map(|index| self.block(index).text().len()).sum::<usize>())
    }

    fn hover_block(&self, index: usize, budget: &Budget) -> Option<Markup> {
        self.summary(index, &self.line_budget([index], budget))
    }

    fn hover_body(&self, index: usize, offset: u32, budget: &Budget) -> Option<(Span, Markup)> {
        let reading = self.detailed(index);
        let small = &self.line_budget([index], budget);
        let is_arrow_of_rule = |mention: &Mention| {
            mention.role == Role::Operator
                && matches!(reading.lines.at(mention.span), Some(Parts::Rule { .. } | Parts::SeveralRules))
        };
        let about_mention = |mention: &Mention| match mention.role {
            Role::Keyword | Role::Key(Key::Start) => self.summary(index, small),
            Role::Block if !mention.is_declaration => {
                self.hover_block(self.named(reading.mentions.name(mention))?, budget)
            }
            role if role == Role::Block || is_arrow_of_rule(mention) => self.summary(index, small),
            _ => reading.model.as_ref()?.hover(mention, &self.context(index, small)),
        };
        let mention = reading.mentions.at(offset);
        mention.and_then(|mention| Some((mention.span, about_mention(mention)?))).or_else(|| {
            let parsed = reading.expressions().into_iter().find(|parsed| parsed.root.span.touches(offset))?;
            Some(self.hover_expression(index, &parsed.root, offset, self.scope(index).as_deref(), small))
        })
    }

    /// Anywhere on a failed comparison, the difference follows what there is to say of that part.
    fn hover_check(&self, index: usize, offset: u32, budget: &Budget) -> Option<(Span, Markup)> {
        let part = self.hover_part_of_check(index, offset, budget);
        let Some(check) = self.checks(index).list.iter().find(|check| check.statement.touches(offset)) else {
            return part;
        };
        let is_bare = part.is_none();
        let (span, mut text) = part.unwrap_or((check.statement, Markup::default()));
        let has_difference = self.say_difference(&mut text, index, check, &self.check_budget(index, check, budget));
        let has_trees = self.say_trees(&mut text, index, check, budget);
        (!is_bare || has_difference.or(has_trees).is_some()).then_some((span, text))
    }

    /// The budget of one line about a check.
    fn check_budget(&self, index: usize, check: &CheckModel, budget: &Budget) -> Budget {
        let blocks = [&check.subject].into_iter().chain(&check.operand).flat_map(|side| match side {
            Operand::Expression(parsed) => names_in(&parsed.root).map(|(name, _)| self.named(name)).collect(),
            _ => vec![self.operand_block(index, side)],
        });
        self.line_budget(blocks.flatten().chain([index]), budget)
    }

    fn hover_part_of_check(&self, index: usize, offset: u32, budget: &Budget) -> Option<(Span, Markup)> {
        let checks = self.checks(index);
        let mention = checks.mentions.at(offset);
        if let Some(mention) = mention.filter(|mention| mention.role == Role::Block) {
            return Some((mention.span, self.hover_block(self.named(checks.mentions.name(mention))?, budget)?));
        }
        let check = checks.list.iter().find(|check| check.statement.touches(offset))?;
        let sides = || [&check.subject].into_iter().chain(&check.operand);
        let small = &self.check_budget(index, check, budget);
        let word = check.word_spans().iter().position(|word| word.touches(offset));
        let is_on_subject = check.syntax.subject.is_some_and(|subject| subject.touches(offset));
        if let Some(text) = (!is_on_subject).then(|| self.hover_suffixes(index, check, word, small)).flatten() {
            return Some((word.map_or(check.statement, |word| check.word_spans()[word]), text));
        }
        if let Some(mention) = mention.filter(|mention| mention.role == Role::Word) {
            return Some((mention.span, self.hover_word(index, check, mention.span, small)?));
        }
        sides().find_map(|side| match side {
            Operand::Expression(parsed) if parsed.root.span.touches(offset) => {
                Some(self.hover_expression(index, &parsed.root, offset, Some(&check.scope), small))
            }
            _ => None,
        })
    }

    /// `scope` is `None` where the meaning of the block is unknown.
    fn hover_expression(
        &self,
        index: usize,
        root: &Node,
        offset: u32,
        scope: Option<&Scope>,
        budget: &Budget,
    ) -> (Span, Markup) {
        let source = self.block(index).text();
        let offset = offset.min(root.span.end.saturating_sub(1));
        if let Some(set) = set_at(root, offset) {
            return (set.span, hover_set(set, source, scope.map(|scope| Lowering::new(self, scope, budget))));
        }
        let part = expression::part_at(root, offset);
        let accepts = |node: &Node| {
            let term = Lowering::new(self, scope?, budget).term(node).ok()?;
            samples::sampled(&term, true, &scope?.alphabet, budget)
        };
        let mut text = Markup::titled(part.span.of(source), expression::meaning(part, source));
        let is_whole = std::ptr::eq(part.ungrouped(), root.ungrouped());
        if is_whole && root.ungrouped().children().next().is_some() {
            text.say(format!("Read as ${}$", expression::bracketed(root, source)));
        }
        text.maybe(accepts(part));
        if !is_whole {
            let has_unknown = root.descendants().any(|node| matches!(node.kind, NodeKind::Unknown(_)));
            let whole = if has_unknown { "right side" } else { "expression" };
            text.say(format!("**The whole {whole}** · read as ${}$", expression::bracketed(root, source)));
            text.maybe(accepts(root));
        }
        (part.span, text)
    }
}
