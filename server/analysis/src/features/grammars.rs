//! Exports the rules of a grammar, and draws its parse trees, and finds words for its CYK table.

use kleene_automata::grammar::{self, Parse, ParseTree};
use kleene_automata::{Budget, general};
use kleene_formats::export::{Format, Rules, RulesError};
use kleene_syntax::cite;
use kleene_syntax::claim::Claim;

use crate::conversions::constructions::rules::{any_grammar, own_grammar};
use crate::conversions::cyk::LONGEST_WORD;
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::features::export::Exported;
use crate::file::analysis::Analysis;
use crate::file::checked::CheckModel;
use crate::kinds::grammar::read::GrammarModel;
use crate::kinds::kind::Model;
use crate::object::released::BlockId;
use crate::semantics::trace::{self, Layout, Word};
use crate::wording::formula::Spelling;
use crate::wording::markup::Markup;
use crate::wording::phrase;

/// A picker has room for the CYK tables of this many words.
const MOST_WORDS: usize = 5;
const SECOND_TREE_STATES: usize = 200_000;

fn refused(error: RulesError) -> Refusal {
    Refusal::Unanswerable(error.to_string())
}

impl Analysis {
    /// The rules of a grammar, regular or not, as LaTeX, Markdown or a JFLAP file. Another block is converted first.
    #[doc(hidden)]
    pub fn export_rules(&self, block: BlockId, format: Format, budget: &Budget) -> Result<Exported, Refusal> {
        let mut pipeline = Pipeline::new(self, block.0, budget, 0)?;
        let (named, title) = (any_grammar(&mut pipeline)?, self.block(block.0).name());
        let written = named.with_rules(&pipeline.scope.alphabet, title, |rules| rules.write(format));
        written.map(|(text, caveat)| Exported { text, caveat }).map_err(refused)
    }

    /// A parse tree of `word`, which is split into symbols as in a check, as a picture in `format`.
    #[doc(hidden)]
    pub fn export_tree(
        &self,
        block: BlockId,
        word: &str,
        format: Format,
        budget: &Budget,
    ) -> Result<Exported, Refusal> {
        let mut pipeline = Pipeline::new(self, block.0, budget, 0)?;
        let no_grammar = "only a grammar has parse trees, and this block is none; convert it to one first";
        let named = own_grammar(&mut pipeline, false).ok_or(Refusal::Unanswerable(no_grammar.into()))?;
        let (symbols, alphabet) = (self.split_word(block, word)?, &pipeline.scope.alphabet);
        let word = Word::new(&symbols, alphabet);
        let cited = cite(&phrase::word_text(symbols.iter().map(String::as_str), alphabet));
        let trees = trees_of(&named.grammar, &word, budget)?;
        let Some(tree) = trees.first() else {
            let (mut why, spelling) = (Markup::default(), Spelling::new(alphabet, &named.nonterminals, '|'));
            trace::derivations(&mut why, &named.grammar, &spelling, &word, Layout::Hover, budget)?;
            let message = format!("the grammar does not derive {cited}, so it has no parse tree. {}", why.plain());
            return Err(Refusal::Unanswerable(message.trim_end_matches('.').into()));
        };
        let text = named.with_rules(alphabet, None, |rules| rules.write_tree(tree, format)).map_err(refused)?;
        let caveat = (trees.len() > 1).then(|| format!("{cited} has several parse trees, and this is one of them"));
        Ok(Exported { text, caveat })
    }

    /// The parse tree of `word` as an SVG for a preview, or two if it has several. There is none for a rejected word,
    /// and none for a block that is no grammar.
    #[doc(hidden)]
    pub fn parse_trees(&self, block: BlockId, word: &[String], budget: &Budget) -> Result<Vec<String>, Refusal> {
        let mut pipeline = Pipeline::new(self, block.0, budget, 0)?;
        let Some(named) = own_grammar(&mut pipeline, false) else { return Ok(Vec::new()) };
        let alphabet = &pipeline.scope.alphabet;
        let trees = trees_of(&named.grammar, &Word::new(word, alphabet), budget)?;
        let draw = |rules: Rules| trees.iter().map(|tree| rules.tree_picture(tree)).collect::<Result<_, _>>();
        named.with_rules(alphabet, None, draw).map_err(refused)
    }

    /// The `cfg` that the check at `offset` tests words against, if there is such a check.
    #[doc(hidden)]
    pub fn checked_grammar_at(&self, offset: u32) -> Option<BlockId> {
        let index = self.tree().block_at(offset);
        let offset = self.tree().relative(index, offset);
        self.tested_grammar(index, self.checks(index).list.iter().find(|check| check.statement.touches(offset))?)
    }

    /// A few words whose [CYK table](Self::cyk_steps) a user at `offset` may want, as they are typed: those of the
    /// check there, or else those that the checks under a `cfg` test against it. The nearest comes first.
    #[doc(hidden)]
    pub fn words_for_cyk(&self, offset: u32) -> Vec<String> {
        let index = self.tree().block_at(offset);
        let (grammar, at) =
            (self.checked_grammar_at(offset).unwrap_or(BlockId(index)), self.tree().relative(index, offset));
        let mut spans = Vec::new();
        for check in self.checks(index).list.iter().filter(|check| self.tested_grammar(index, check) == Some(grammar)) {
            let Claim::Words { words, .. } = &check.syntax.claim else { continue };
            spans.extend(
                words.iter().zip(&check.words).filter(|(_, word)| word.len() <= LONGEST_WORD).map(|(span, _)| *span),
            );
        }
        spans.sort_by_key(|span| span.start.saturating_sub(at).max(at.saturating_sub(span.end)));
        let mut words: Vec<String> = Vec::new();
        for word in spans.into_iter().map(|span| span.of(self.block(index).text())) {
            if words.len() < MOST_WORDS && words.iter().all(|known| known != word) {
                words.push(word.into());
            }
        }
        words
    }

    fn tested_grammar(&self, index: usize, check: &CheckModel) -> Option<BlockId> {
        let block =
            self.operand_block(index, &check.subject).filter(|_| matches!(check.syntax.claim, Claim::Words { .. }))?;
        (!self.reading(block).model_as::<GrammarModel>()?.promises_regularity()).then_some(BlockId(block))
    }
}

/// The search for a second tree is cubic, so one tree serves where that would take too long.
fn trees_of(grammar: &grammar::Grammar, word: &Word, budget: &Budget) -> Result<Vec<ParseTree>, Refusal> {
    let Parse::Accepted(tree) = grammar::parse(grammar, &word.ids, budget)? else { return Ok(Vec::new()) };
    let several = general::parse_trees(grammar, &word.ids, &budget.at_most(SECOND_TREE_STATES)).ok();
    budget.proceed()?;
    Ok(several.filter(|trees| trees.len() > 1).unwrap_or_else(|| vec![tree]))
}
