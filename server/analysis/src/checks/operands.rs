//! The sides of a check.

use std::borrow::Cow;

use kleene_automata::Budget;
use kleene_automata::general::Term;
use kleene_syntax::claim::Claim;

use crate::file::analysis::Analysis;
use crate::file::checked::{CheckModel, Operand};
use crate::object::scope::Scope;
use crate::reading::expression::names_in;
use crate::semantics::language::{Gap, Language};
use crate::semantics::lower::Lowering;

impl Analysis {
    /// The block that an operand of a check in the block at `index` is, unless it is an expression.
    pub(crate) fn operand_block(&self, index: usize, operand: &Operand) -> Option<usize> {
        match operand {
            Operand::Above => (0..=index).rfind(|&index| self.kind(index).is_some()),
            Operand::Named(name) => self.named(name),
            Operand::Expression(_) => None,
        }
    }

    /// Whether the block is regular, and another block or a check of distinguishable words relies on that.
    pub(crate) fn serves_as_regular(&self, block: usize) -> bool {
        let needs = |index: usize, check: &CheckModel| match &check.subject {
            _ if !matches!(check.syntax.claim, Claim::Distinguishes { .. }) => false,
            Operand::Expression(parsed) => names_in(&parsed.root).any(|(name, _)| self.named(name) == Some(block)),
            subject => self.operand_block(index, subject) == Some(block),
        };
        let may_check = |index: usize| {
            index == block || self.checked_names(index).iter().any(|name| self.block(block).name() == Some(name))
        };
        let is_checked = |index: usize| self.checks(index).list.iter().any(|check| needs(index, check));
        self.irregularity(block).is_none()
            && self.indices().any(|index| {
                self.dependencies(index).any(|named| named == block) || (may_check(index) && is_checked(index))
            })
    }

    /// The language of the operand, regular or not, over the alphabet of `scope`.
    pub(crate) fn operand_term(
        &self,
        index: usize,
        operand: &Operand,
        scope: &Scope,
        budget: &Budget,
    ) -> Result<Term, Gap> {
        let mut lowering = Lowering::new(self, scope, budget);
        match operand {
            Operand::Expression(parsed) => lowering.term(&parsed.root),
            _ => lowering.block_term(self.operand_block(index, operand).ok_or(Gap::Broken)?),
        }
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
