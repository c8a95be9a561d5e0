//! Runs the checks of a key against a student's answer.

use std::cell::RefCell;

use kleene_automata::Budget;
use kleene_syntax::{FileKind, Tree};

use crate::checks::judge::Judge;
use crate::checks::verdicts::outcome;
use crate::conversions::recipe::Recipe;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::faults::refusal::Refusal;
use crate::features::grading::transplant::{Answer, transplanted};
use crate::file::analysis::Analysis;
use crate::file::checked::CheckModel;
use crate::object::names::Names;
use crate::object::released::BlockId;

impl Analysis {
    /// The `check` lines whose subject is this block, as they are read.
    fn checks_about(&self, block: BlockId) -> Vec<&str> {
        self.some_checks_about(block, |_| true)
    }

    /// Those of them that say `maps`.
    #[doc(hidden)]
    pub fn output_checks_about(&self, block: BlockId) -> Vec<&str> {
        self.some_checks_about(block, |check| !check.syntax.outputs.is_empty())
    }

    fn some_checks_about(&self, block: BlockId, is_wanted: fn(&CheckModel) -> bool) -> Vec<&str> {
        let mut lines = Vec::new();
        for index in self.indices() {
            let firsts = self.checks(index).list.chunk_by(|link, next| link.line == next.line).map(|links| &links[0]);
            let own = firsts.filter(|check| self.operand_block(index, &check.subject) == Some(block.0));
            lines.extend(own.filter(|check| is_wanted(check)).map(|check| check.line.of(self.block(index).text())));
        }
        lines
    }

    /// What the checks about `question` report with a block of another file in its place, up to
    /// the first that fails. The other blocks of this file stay as they are. The spans mean nothing.
    #[doc(hidden)]
    pub fn check_answer(
        &self,
        question: BlockId,
        answer: (&Analysis, BlockId),
        budget: &Budget,
    ) -> Result<Vec<Diagnostic>, Refusal> {
        self.run_checks(&self.checks_about(question), question, answer, budget)
    }

    /// The same for the [checks of its outputs](Self::output_checks_about) alone.
    #[doc(hidden)]
    pub fn check_outputs(
        &self,
        question: BlockId,
        answer: (&Analysis, BlockId),
        budget: &Budget,
    ) -> Result<Vec<Diagnostic>, Refusal> {
        self.run_checks(&self.output_checks_about(question), question, answer, budget)
    }

    fn run_checks(
        &self,
        checks: &[&str],
        question: BlockId,
        (analysis, block): (&Analysis, BlockId),
        budget: &Budget,
    ) -> Result<Vec<Diagnostic>, Refusal> {
        if checks.is_empty() {
            return Ok(Vec::new());
        }
        let failure = || Refusal::Unanswerable("the key's checks cannot be run on this answer".into());
        let place = |answer: Answer| self.holding(question.0, checks, answer, budget);
        // The blocks that an answer names are not in the key, so it is written out without them.
        let placed = match analysis.references(block.0) {
            [] => place(Answer { analysis, index: block.0 }),
            _ => written_out(analysis, block, budget).and_then(|alone| place(Answer { analysis: &alone, index: 1 })),
        };
        let placed = placed.ok_or_else(failure)?;
        let (index, languages, mut found) = (placed.indices().len() - 1, RefCell::default(), Vec::new());
        if placed.checks_about(BlockId(index)).len() != checks.len() {
            return Err(failure());
        }
        for check in &placed.checks(index).list {
            let judge = Judge { analysis: &placed, index, check, budget, languages: &languages };
            found.extend(outcome(&judge)?.ok_or_else(failure)?);
            if found.iter().any(|found| found.code != Code::CheckBounded) {
                break;
            }
        }
        Ok(found)
    }

    /// This key with the answer in it, unless that changes what the answer means.
    fn holding(&self, question: usize, checks: &[&str], answer: Answer, budget: &Budget) -> Option<Analysis> {
        let (own, asked) = (answer.analysis.scope(answer.index)?, self.scope(question)?);
        let behaviour = answer.analysis.behaviour(BlockId(answer.index), budget).ok()?;
        let is_exact = behaviour.has_outputs() || answer.analysis.irregularity(answer.index).is_none();
        // An automaton is complete only if it reads all of the question's symbols.
        let wider: Names = own.alphabet.iter().chain(asked.alphabet.iter()).collect();
        // A Turing machine that declares no alphabet takes them too, as it did when it was compared.
        let is_open = !own.is_declared && answer.analysis.keyword(BlockId(answer.index)) == "tm";
        (is_exact || is_open).then_some(&wider).into_iter().chain([&own.alphabet]).find_map(|alphabet| {
            let placed = transplanted(self, question, checks, answer, alphabet);
            let read = placed.behaviour(BlockId(placed.indices().len() - 1), budget).ok()?;
            (!is_exact || read.contrast(&behaviour, budget) == Ok(None)).then_some(placed)
        })
    }
}

fn written_out(analysis: &Analysis, block: BlockId, budget: &Budget) -> Option<Analysis> {
    let (recipe, mut text) = (Recipe::new(analysis.keyword(block))?, String::new());
    analysis.follow(block, &recipe, budget, &mut |part| text += part).ok()?;
    Some(Analysis::new(Tree::parse(text, FileKind::Fa))).filter(|alone| alone.indices().len() == 2)
}
