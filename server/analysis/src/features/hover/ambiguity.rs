//! Both parse trees of the word that shows a grammar to be ambiguous.

use kleene_automata::Budget;
use kleene_automata::general::{Ambiguity, ambiguity};
use kleene_syntax::claim::{Claim, Property};

use crate::file::analysis::Analysis;
use crate::file::checked::CheckModel;
use crate::kinds::grammar::read::GrammarModel;
use crate::kinds::grammar::trees::{bracketed, two_trees};
use crate::semantics::trace::{self, Layout};
use crate::wording::formula::{self, Spelling};
use crate::wording::markup::Markup;

/// A hover has room for trees of this many nodes.
const MOST_NODES: usize = 200;

impl Analysis {
    /// Adds nothing unless the check is about ambiguity, and there is such a word.
    pub(crate) fn say_trees(&self, text: &mut Markup, index: usize, check: &CheckModel, budget: &Budget) -> Option<()> {
        let Claim::Is { property: Property::Ambiguous | Property::Unambiguous, .. } = check.syntax.claim else {
            return None;
        };
        let reading = self.reading(self.operand_block(index, &check.subject)?);
        let (model, up_to) = (reading.model_as::<GrammarModel>()?, check.syntax.bound.map(|bound| bound.length));
        let Ambiguity::Ambiguous(word) = ambiguity(&model.grammar, up_to, budget).ok()? else { return None };
        let (trees, spelling) =
            (two_trees(&model.grammar, &word, budget)?, Spelling::new(&reading.symbols, &model.nonterminals, '|'));
        text.say(format!("**Ambiguous** · ${}$ has two parse trees", formula::word(&reading.symbols, &word)));
        for (tree, ordinal) in trees.iter().zip(["First", "Second"]) {
            let written = bracketed(tree, &model.grammar, &spelling, MOST_NODES);
            text.say(
                written.map_or(format!("{ordinal} tree: too large to show"), |it| format!("{ordinal} tree: ${it}$")),
            );
            let leftmost = tree.leftmost(&model.grammar, Layout::Hover.most_steps());
            trace::derivation(text, "Its leftmost derivation", &leftmost, &spelling, Layout::Hover);
        }
        Some(())
    }
}
