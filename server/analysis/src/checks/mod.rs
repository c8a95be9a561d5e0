//! `check` lines: how they read, and whether they hold.

pub(crate) mod property;
pub(crate) mod read;
pub(crate) mod recent;
pub(crate) mod verdict;

use std::borrow::Cow;
use std::sync::Arc;

use kleene_automata::Budget;
use kleene_syntax::Span;
use kleene_syntax::check::Check;
use kleene_syntax::regex::Parsed;

use crate::faults::findings::Findings;
use crate::file::analysis::Analysis;
use crate::language::{Gap, Language};
use crate::model::names_in;
use crate::object::scope::Scope;
use crate::reading::mention::Mentions;
use crate::semantics::lower::Lowering;

/// The checks that stand in one block. Their faults do not make the block unknown.
#[derive(Debug, Default)]
pub(crate) struct Checks {
    /// Those that could be read, and whose blocks all have a meaning.
    pub list: Vec<CheckModel>,
    pub findings: Findings,
    pub mentions: Mentions,
    /// Whether a word looks like the name of a block that is not there.
    pub has_unknown_name: bool,
}

#[derive(Debug)]
pub(crate) struct CheckModel {
    pub statement: Span,
    pub syntax: Check,
    pub subject: Operand,
    /// The right side of a comparison.
    pub operand: Option<Operand>,
    /// The symbols of each word of `accepts` or `rejects`.
    pub words: Vec<Vec<String>>,
    /// The alphabet of both sides.
    pub scope: Arc<Scope>,
}

#[derive(Debug)]
pub(crate) enum Operand {
    /// The block in which, or under which, the check stands.
    Above,
    Named(Box<str>),
    Expression(Parsed),
}

impl Analysis {
    /// The block that an operand of a check in the block at `index` is, unless it is an expression.
    pub(crate) fn operand_block(&self, index: usize, operand: &Operand) -> Option<usize> {
        match operand {
            Operand::Above => (0..=index).rfind(|&index| self.kind(index).is_some()),
            Operand::Named(name) => self.named(name),
            Operand::Expression(_) => None,
        }
    }

    /// Whether the block is regular, and an expression or a comparison relies on that.
    pub(crate) fn serves_as_regular(&self, block: usize) -> bool {
        let needs = |index: usize, check: &CheckModel, operand: &Operand| match operand {
            Operand::Expression(parsed) => names_in(&parsed.root).any(|(name, _)| self.named(name) == Some(block)),
            _ => check.operand.is_some() && self.operand_block(index, operand) == Some(block),
        };
        let may_check = |index: usize| {
            index == block || self.checked_names(index).iter().any(|name| self.block(block).name() == Some(name))
        };
        let is_checked = |index: usize| {
            self.checks(index).list.iter().any(|check| {
                std::iter::once(&check.subject).chain(&check.operand).any(|operand| needs(index, check, operand))
            })
        };
        self.non_regular_grammar(block).is_none()
            && self.indices().any(|index| {
                self.dependencies(index).any(|named| named == block) || (may_check(index) && is_checked(index))
            })
    }

    /// The language of the operand, over the alphabet of `scope`.
    pub(crate) fn operand_language(
        &self,
        index: usize,
        operand: &Operand,
        scope: &Scope,
        budget: &Budget,
    ) -> Result<Language, Gap> {
        if let Operand::Expression(parsed) = operand {
            return Ok(Language::unnamed(Lowering::new(self, scope, budget).automaton(&parsed.root)?, scope));
        }
        let block = self.operand_block(index, operand).ok_or(Gap::Broken)?;
        let language = self.language_of(block, budget)?;
        Ok(match language.over(&scope.alphabet) {
            Cow::Borrowed(_) => language,
            Cow::Owned(automaton) => Language::unnamed(automaton, scope),
        })
    }
}
