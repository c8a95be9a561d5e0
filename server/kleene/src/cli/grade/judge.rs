//! Marks one answer.

use kleene_analysis::{Agreement, Behaviour, BlockId, Code, Contrast, Likeness, Mistake, Refusal};

use super::form::unmet_form;
use super::groups::Exhibit;
use super::key::{Key, Question};
use super::verdict::{Mark, Verdict, difference};
use super::{reach, score};
use crate::cli::Options;
use crate::cli::finding::Page;
use crate::cli::source::Source;

/// The effort that goes into counting the words that a wrong answer gets right.
const LIKENESS_STATES: usize = 100_000;
/// And into the search for its repair. Each answer that has none costs all of this.
const REPAIR_STATES: usize = 10_000;

struct Judge<'a> {
    key: &'a Key,
    question: &'a Question,
    source: &'a Source,
    block: BlockId,
    options: &'a Options,
}

pub(super) fn judge(key: &Key, index: usize, source: &Source, block: BlockId, options: &Options) -> Mark {
    let judge = Judge { key, question: &key.questions[index], source, block, options };
    judge.mark().unwrap_or_else(|refusal| match refusal {
        Refusal::Broken(_) => Mark::new(Verdict::Invalid, source.refusal(refusal).message),
        _ => Mark::new(Verdict::Invalid, refusal.to_string()),
    })
}

impl Judge<'_> {
    fn mark(&self) -> Result<Mark, Refusal> {
        let (key, budget) = (&self.question.behaviour, &self.options.budget);
        let answer = self.source.analysis.behaviour(self.block, budget)?;
        if key.has_outputs() != answer.has_outputs() {
            let has = if answer.has_outputs() { "has outputs" } else { "has no outputs" };
            let wanted =
                self.unmet_form().unwrap_or(if key.has_outputs() { "a machine with outputs" } else { "a language" });
            return Ok(Mark::new(Verdict::WrongKind, format!("this {has}, but the question asks for {wanted}")));
        }
        match reach::compare(key, &answer, budget)? {
            Agreement::Differs(contrast) => Ok(self.wrong(answer, contrast)),
            Agreement::Proved => self.right(None),
            Agreement::UpTo { length, meets_undecided } => match self.question.reach.objection(length, meets_undecided)
            {
                Some(objection) => Ok(Mark::new(Verdict::Invalid, objection)),
                None => self.right(Some(length)),
            },
        }
    }

    fn unmet_form(&self) -> Option<&'static str> {
        unmet_form(self.question.form?, self.source, self.block)
    }

    /// A set-builder where none is asked for may be a copy of the question, so it earns nothing.
    fn may_earn_part(&self) -> bool {
        self.key.marking.partial && (self.unmet_form().is_none() || !self.source.analysis.uses_set_builder(self.block))
    }

    /// For an answer in which no difference from the key was found.
    fn right(&self, checked_up_to: Option<usize>) -> Result<Mark, Refusal> {
        let finding = match checked_up_to {
            Some(length) => format!("no word up to length {length} differs from the key"),
            None if self.question.behaviour.has_outputs() => "the outputs are right".into(),
            None => "the language is right".into(),
        };
        let wrong_kind = |objection: &str| {
            let part = if self.may_earn_part() { score::WRONG_KIND } else { 0.0 };
            Ok(Mark { part, checked_up_to, ..Mark::new(Verdict::WrongKind, format!("{finding}, but {objection}")) })
        };
        if let Some(form) = self.unmet_form() {
            return wrong_kind(&format!("the question asks for {form}"));
        }
        let (key, answer) = (&self.key.source.analysis, (&self.source.analysis, self.block));
        let (budget, is_exact) = (&self.options.budget, self.question.behaviour.is_finite_state());
        if self.key.marking.checks && answer.0.keyword(self.block) == "tm" {
            let reports = key.check_outputs(self.question.block, answer, &reach::search_budget(budget))?;
            if let Some(report) = reports.into_iter().find(|report| report.code == Code::CheckFailed) {
                return Ok(Mark::new(Verdict::Wrong, report.message));
            }
        }
        let reports = match self.key.marking.checks {
            true if is_exact => key.check_answer(self.question.block, answer, budget)?,
            true => key.check_answer(self.question.block, answer, &reach::search_budget(budget))?,
            false => Vec::new(),
        };
        match reports.iter().find(|report| report.code != Code::CheckBounded) {
            Some(report) if report.code == Code::Limit => {
                return Ok(Mark::new(Verdict::Invalid, format!("{finding}, but {}; mark it by hand", report.message)));
            }
            Some(report) => return wrong_kind(&report.message),
            None => {}
        }
        let Some(length) = reports.iter().filter_map(|report| report.checked_up_to).chain(checked_up_to).min() else {
            return Ok(Mark::new(Verdict::Correct, ""));
        };
        let own = if checked_up_to.is_some() { format!("not proved: {finding}") } else { finding.clone() };
        let sentences: Vec<String> =
            [own].into_iter().chain(reports.into_iter().map(|report| report.message)).collect();
        Ok(Mark { checked_up_to: Some(length), ..Mark::new(Verdict::ProbablyCorrect, sentences.join("; ")) })
    }

    fn wrong(&self, answer: Behaviour, contrast: Contrast) -> Mark {
        let (source, marking, budget) = (self.source, self.key.marking, &self.options.budget);
        let mut mark = Mark::new(Verdict::Wrong, difference(&contrast));
        let doubt = source.doubts(self.block, self.options).into_iter().next().map(|doubt| doubt.message);
        if let Some(doubt) = source.code_page_doubt.clone().or(doubt) {
            mark.message += &format!(" ({doubt})");
        }
        let key = &self.question.behaviour;
        let search = || source.analysis.likely_mistake(self.block, key, &budget.at_most(REPAIR_STATES)).ok()?;
        let mistake = (marking.hints || marking.partial).then(search).flatten();
        if let Some(mistake) = mistake.as_ref().filter(|_| marking.hints) {
            mark.message += &format!("; {}{}", self.lines_of(mistake), mistake.message);
        }
        if self.may_earn_part() {
            let likeness = key.likeness_of(&answer, &budget.at_most(LIKENESS_STATES)).unwrap_or(Likeness::Share(0.0));
            mark.part = score::of_wrong(mistake.map(|mistake| mistake.edits), likeness, self.unmet_form().is_none());
        }
        let exhibit =
            || Box::new(Exhibit { behaviour: answer, tree: source.analysis.tree().clone(), block: self.block });
        Mark { contrast: Some(contrast), exhibit: self.key.wants_exhibits.then(exhibit), ..mark }
    }

    /// Empty for a file that is drawn, and not typed.
    fn lines_of(&self, mistake: &Mistake) -> String {
        let text = self.source.text();
        let (page, spans) = (Page::new("", &text), mistake.spans.iter().filter(|_| self.source.original.is_none()));
        let mut lines: Vec<String> = spans.map(|span| page.position(span.start).0.to_string()).collect();
        lines.dedup();
        match &lines[..] {
            [] => String::new(),
            [only] => format!("line {only}: "),
            _ => format!("lines {}: ", lines.join(" and ")),
        }
    }
}
