//! Running a word, for `kleene run` and for the hover of a word in a check.

use kleene_automata::{Budget, Stop, fa, grammar};
use kleene_syntax::Span;
use kleene_syntax::check::Claim;

use crate::checks::CheckModel;
use crate::faults::refusal::Refusal;
use crate::features::blocks::BlockId;
use crate::file::analysis::Analysis;
use crate::language::Gap;
use crate::model::Model;
use crate::object::machine::Machine;
use crate::semantics::trace::{self, Layout, Word};
use crate::wording::formula::{self, Spelling};
use crate::wording::markup::Markup;
use crate::wording::phrase;

/// The verdict on one word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub accepted: bool,
    /// How it came about, if that was asked for.
    pub trace: Option<Markup>,
}

impl Analysis {
    /// Whether the block accepts `word`, which is split into symbols as in a check. Any `cfg` will do.
    pub fn run(&self, block: BlockId, word: &str, trace: bool, budget: &Budget) -> Result<Run, Refusal> {
        let symbols = self.split_word(block, word)?;
        let accepted = self.accepts(block.0, &symbols, budget).map_err(|gap| self.refusal(block.0, gap))?;
        let trace = trace.then(|| {
            let mut text = Markup::default();
            if let Err(Refusal::Stopped(stop)) = self.trace(&mut text, block.0, &symbols, Layout::Terminal, budget) {
                text.say(format!("There is no trace, because {}.", phrase::limit(stop)));
            }
            text
        });
        budget.proceed()?;
        Ok(Run { accepted, trace })
    }

    fn accepts(&self, index: usize, symbols: &[String], budget: &Budget) -> Result<bool, Gap> {
        let scope = self.scope(index).ok_or(Gap::Broken)?;
        let word = Word::new(symbols, &scope.alphabet);
        Ok(match self.non_regular_grammar(index) {
            Some(cfg) => grammar::accepts(cfg, &word.ids, budget)?,
            None => fa::accepts(self.language_of(index, budget)?.automaton(), &word.ids, budget)?,
        })
    }

    fn trace(
        &self,
        text: &mut Markup,
        index: usize,
        symbols: &[String],
        layout: Layout,
        budget: &Budget,
    ) -> Result<(), Refusal> {
        let reading = self.reading(index);
        if let Model::Grammar(model) = &reading.model {
            let (word, spelling) =
                (Word::new(symbols, &reading.symbols), Spelling::new(&reading.symbols, &model.nonterminals, '|'));
            trace::derivations(text, &model.grammar, &spelling, &word, layout, budget)?;
            if let Ok(language) = self.language_of(index, budget) {
                text.maybe(trace::pumping_split(language.automaton(), None, &word, budget));
            }
            return Ok(());
        }
        let machine = self.machine(BlockId(index), budget)?;
        let whose = if matches!(reading.model, Model::Automaton(_)) { "" } else { " of its NFA" };
        Ok(trace::run(text, &machine, whose, &Word::new(symbols, &machine.alphabet), layout, budget)?)
    }

    pub(crate) fn hover_word(&self, index: usize, check: &CheckModel, span: Span, budget: &Budget) -> Option<Markup> {
        let Claim::Words { words, .. } = &check.syntax.claim else { return None };
        let (symbols, source) =
            (check.words.get(words.iter().position(|&word| word == span)?)?, self.block(index).text());
        let titled = |accepted: bool, subject: &str| {
            Markup::titled(span.of(source), format!("{} by {subject}", if accepted { "accepted" } else { "rejected" }))
        };
        if let Some(block) = self.operand_block(index, &check.subject) {
            let subject = self.block_title(block);
            let Ok(accepted) = self.accepts(block, symbols, budget) else {
                return Some(Markup::titled(span.of(source), format!("too much work to trace through {subject} here")));
            };
            let mut text = titled(accepted, &subject);
            _ = self.trace(&mut text, block, symbols, Layout::Hover, budget);
            return Some(text);
        }
        let language = self.operand_language(index, &check.subject, &check.scope, budget).ok()?;
        let word = Word::new(symbols, &check.scope.alphabet);
        let subject = format!("${}$", formula::text(check.syntax.subject?.of(source)));
        let mut text = titled(fa::accepts(language.automaton(), &word.ids, budget).ok()?, &subject);
        let _: Result<(), Stop> = fa::minimal_dfa(language.automaton(), budget).and_then(|dfa| {
            let machine = Machine::numbered(dfa, check.scope.alphabet.clone());
            trace::run(&mut text, &machine, " of its minimal DFA", &word, Layout::Hover, budget)
        });
        Some(text)
    }
}
