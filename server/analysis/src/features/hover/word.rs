//! How a word fares: its trace, and the hover of a word in a check.

use kleene_automata::{Budget, Decider, Decision, Stop, fa};
use kleene_syntax::Span;
use kleene_syntax::claim::Claim;

use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::file::checked::CheckModel;
use crate::object::machine::Machine;
use crate::object::released::BlockId;
use crate::semantics::language::Gap;
use crate::semantics::trace::{self, Layout, Word};
use crate::wording::formula;
use crate::wording::markup::Markup;

impl Analysis {
    fn decision(&self, index: usize, symbols: &[String], budget: &Budget) -> Result<Decision, Gap> {
        Ok(self.meaning(index, budget)?.fate(symbols, budget)?.decision)
    }

    pub(crate) fn trace(
        &self,
        text: &mut Markup,
        index: usize,
        symbols: &[String],
        layout: Layout,
        budget: &Budget,
    ) -> Result<(), Refusal> {
        if let Some(traced) =
            self.model(index).and_then(|model| model.trace(text, symbols, layout, &self.context(index, budget)))
        {
            return Ok(traced?);
        }
        let machine = self.machine(BlockId(index), budget)?;

        Ok(trace::run(text, &machine, " of its NFA", &Word::new(symbols, &machine.alphabet), layout, budget)?)
    }

    pub(crate) fn hover_word(&self, index: usize, check: &CheckModel, span: Span, budget: &Budget) -> Option<Markup> {
        let Claim::Words { words, .. } = &check.syntax.claim else { return None };
        let (symbols, source) =
            (check.words.get(words.iter().position(|&word| word == span)?)?, self.block(index).text());
        let titled = |decision: Decision, subject: &str| {
            let role = match decision {
                Decision::Accepted => format!("accepted by {subject}"),
                Decision::Rejected => format!("rejected by {subject}"),
                Decision::Loops => format!("not accepted: {subject} loops on it"),
                _ => format!("undecided: {subject} is still running on it"),
            };
            Markup::titled(span.of(source), role)
        };
        if let Some(block) = self.operand_block(index, &check.subject) {
            let subject = self.context(block, budget).title();
            let Ok(decision) = self.decision(block, symbols, budget) else {
                return Some(Markup::titled(span.of(source), format!("too much work to trace through {subject} here")));
            };
            let mut text = titled(decision, &subject);
            _ = self.trace(&mut text, block, symbols, Layout::Hover, budget);
            return Some(text);
        }
        let word = Word::new(symbols, &check.scope.alphabet);
        let subject = format!("${}$", formula::text(check.syntax.subject?.of(source)));
        let Ok(language) = self.operand_language(index, &check.subject, &check.scope, budget) else {
            let term = self.operand_term(index, &check.subject, &check.scope, budget).ok()?;
            return Some(titled(term.decide(&word.ids, budget).ok()?, &subject));
        };
        let mut text = titled(Decision::of(fa::accepts(language.automaton(), &word.ids, budget).ok()?), &subject);
        let _: Result<(), Stop> = fa::minimal_dfa(language.automaton(), budget).and_then(|dfa| {
            let machine = Machine::numbered(dfa, check.scope.alphabet.clone());
            trace::run(&mut text, &machine, " of its minimal DFA", &word, Layout::Hover, budget)
        });
        Some(text)
    }
}
