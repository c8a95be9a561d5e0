//! The worked steps of a conversion, printed from the record that its constructions keep.

pub(crate) mod choices;
pub(crate) mod elimination;
pub(crate) mod equations;
pub(crate) mod grammars;
pub(crate) mod minimization;
pub(crate) mod operations;
pub(crate) mod regex_to_automaton;
pub(crate) mod stages;
pub(crate) mod subsets;
#[cfg(test)]
mod tests;

use kleene_automata::Budget;

use crate::conversions::pipeline::Pipeline;
use crate::conversions::stage::Construction;
use crate::conversions::target::{Conversion, Target};
use crate::explain::stages::Writer;
use crate::faults::refusal::Refusal;
use crate::features::blocks::BlockId;
use crate::file::analysis::Analysis;
use crate::model::Model;
use crate::object::named::Object;
use crate::wording::expression::bracketed;
use crate::wording::page::Page;
use crate::wording::{formula, latex, markdown};

/// How many steps of each construction are kept.
const STEPS: usize = 1000;

/// What worked steps are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepsFormat {
    Markdown,
    /// A whole document for pdflatex.
    Latex,
}

impl Analysis {
    /// The block, each construction on the way to the target with its steps, and the result that
    /// [`convert`](Self::convert) gives. What is too long to read is cut, with a line that says so.
    pub fn explain(
        &self,
        block: BlockId,
        conversion: &Conversion,
        format: StepsFormat,
        budget: &Budget,
    ) -> Result<String, Refusal> {
        let mut pipeline = Pipeline::new(self, block.0, budget, STEPS)?;
        let result = pipeline.run(conversion)?;
        let given = pipeline.source()?;
        let title = format!("From {} to {}", self.title(block.0), self.goal(block.0, conversion.target));
        let union = self.union_sign(block.0).map(|sign| if sign == "+" || sign == "|" { sign } else { "∪" });
        let has_equations = |object: &Object| matches!(object, Object::Equations(_));
        let is_algebra = given.iter().chain(pipeline.stages.iter().map(|stage| &stage.output)).any(has_equations);
        let mut writer = Writer {
            page: Page::new(title, format == StepsFormat::Latex),
            alphabet: &pipeline.scope.alphabet,
            union: union.and_then(|sign| sign.chars().next()).unwrap_or(if is_algebra { '+' } else { '|' }),
            is_left_linear: conversion.target == Target::LeftGrammar,
            shown: Vec::new(),
        };

        writer.page.section("Given");
        if let Model::Regex(parsed) = &self.reading(block.0).model
            && (given.is_none() || !self.references(block.0).is_empty())
        {
            let written = bracketed(&parsed.root, self.block(block.0).text());
            writer.page.say(format!("The expression ${written}$."));
        }
        let is_operation = |construction: &Construction| matches!(construction, Construction::Combine { .. });
        if !pipeline.stages.iter().any(|stage| is_operation(&stage.construction)) {
            given.iter().for_each(|given| writer.describe(given));
        }
        for (place, stage) in pipeline.stages.iter().enumerate() {
            budget.proceed()?;
            writer.stage(stage, place, pipeline.stages.len());
        }
        writer.page.reopen();
        writer.page.section("Result");
        if pipeline.stages.is_empty() {
            writer.page.say("No construction with steps to show is needed.");
        }
        writer.describe(&result);
        writer.page.finish();
        Ok(match format {
            StepsFormat::Markdown => markdown::render(&writer.page),
            StepsFormat::Latex => latex::render(&writer.page),
        })
    }

    fn title(&self, index: usize) -> String {
        let kind = match &self.reading(index).model {
            Model::Automaton(model) if model.machine.automaton.is_deterministic() => "DFA",
            Model::Automaton(model) => formula::automaton_kind(&model.machine.automaton),
            Model::Gnfa(_) => "GNFA",
            Model::Grammar(_) => "grammar",
            Model::Equations(_) => "equations",
            Model::Regex(_) | Model::Nothing => "regex",
        };
        let name = self.block(index).name().map(|name| format!(" ${}$", formula::text(name)));
        format!("the {kind}{}", name.unwrap_or_default())
    }

    fn goal(&self, index: usize, target: Target) -> &'static str {
        let is_grammar = matches!(self.reading(index).model, Model::Grammar(_));
        match target {
            Target::Dfa => "a DFA",
            Target::EpsilonFree => "an automaton without ε-transitions",
            Target::Regex => "a regex",
            Target::MinDfa => "the minimal DFA",
            Target::CompleteDfa => "a complete DFA",
            Target::Trim if is_grammar => "one without useless nonterminals",
            Target::Trim => "an automaton without useless states",
            Target::Nfa => "an NFA",
            Target::Thompson => "an ε-NFA",
            Target::Grammar => "a right-linear grammar",
            Target::LeftGrammar => "a left-linear grammar",
            Target::StrictGrammar => "a strict regular grammar",
            Target::Equations => "equations",
            Target::Gnfa => "a GNFA",
            Target::Simplified if is_grammar => "one without chain rules",
            Target::Simplified => "a simpler regex",
            Target::Cnf => "Chomsky normal form",
            Target::Table | Target::List => "its transitions",
        }
    }
}
