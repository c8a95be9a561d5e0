//! `check G is unambiguous` and `check G is ambiguous`

use kleene_automata::general::{Ambiguity, ambiguity};

use crate::checks::bounded::Reach;
use crate::checks::judge::Judge;
use crate::faults::diagnostic::Diagnostic;
use crate::kinds::grammar::read::GrammarModel;
use crate::kinds::grammar::trees::{bracketed, two_trees};
use crate::semantics::language::Gap;
use crate::wording::formula::Spelling;
use crate::wording::markup::plain;

/// A message has room for trees of this many nodes.
const MOST_NODES: usize = 30;

pub(crate) fn judge_ambiguity(judge: &Judge, claims_ambiguity: bool) -> Result<Option<Diagnostic>, Gap> {
    let (subject, reading) = (judge.subject(), judge.subject_block().map(|block| judge.analysis.reading(block)));
    let Some((model, symbols)) = reading.and_then(|it| Some((it.model_as::<GrammarModel>()?, &it.symbols))) else {
        return Ok(Some(judge.failure(format!("{subject} is no grammar, so it has no parse trees"), None)));
    };
    Ok(match ambiguity(&model.grammar, judge.up_to(), judge.budget)? {
        Ambiguity::Ambiguous(_) if claims_ambiguity => None,
        Ambiguity::Ambiguous(ids) => {
            let (word, spelling) = (Judge::spelled(symbols, &ids), Spelling::new(symbols, &model.nonterminals, '|'));
            let shown = two_trees(&model.grammar, &ids, judge.budget).and_then(|trees| {
                let [first, second] = trees.map(|tree| bracketed(&tree, &model.grammar, &spelling, MOST_NODES));
                Some(format!(", `{}` and `{}`", plain(&first?), plain(&second?)))
            });
            let message = format!("{subject} is ambiguous: {} has two parse trees", judge.cited(&word));
            Some(judge.failure(message + &shown.unwrap_or_default(), Some(word)))
        }
        Ambiguity::Unambiguous => claims_ambiguity
            .then(|| judge.failure(format!("{subject} is unambiguous: no word has two parse trees"), None)),
        Ambiguity::UpTo(length) => {
            Reach::up_to(length).report(judge, &format!("{subject} has no word with two parse trees"), claims_ambiguity)
        }
    })
}
