//! Reads a regex that a student saved as `.fa` or `.txt`, without the header that it needs there.

use kleene_analysis::{Analysis, BlockId, Refusal};
use kleene_automata::Budget;
use kleene_syntax::{FileKind, Tree};

use super::key::Key;
use crate::cli::Options;
use crate::cli::source::Source;

/// A longer text is no expression that a student typed.
const LONGEST_BYTES: usize = 1 << 16;

/// The source as a `.regex` file, if it is no `.fa` text and is plainly a regex.
pub(super) fn reread(source: Source, key: &Key, options: &Options) -> Source {
    let (analysis, tree) = (&source.analysis, source.analysis.tree());
    let is_fa_text = || analysis.blocks().any(|block| block.name.is_some() || !is_broken(analysis, block.id));
    if source.original.is_some() || tree.kind() == FileKind::Regex || tree.len() > LONGEST_BYTES || is_fa_text() {
        return source;
    }
    let analysis = Analysis::new(Tree::parse(source.text().into_owned(), FileKind::Regex));
    if is_plainly_regex(&analysis, key, &options.budget) { Source { analysis, ..source } } else { source }
}

/// Whether a block can be read does not depend on the budget, so nothing is spent on its language.
pub(super) fn is_broken(analysis: &Analysis, block: BlockId) -> bool {
    matches!(analysis.language(block, &Budget::default().at_most(1)), Err(Refusal::Broken(_)))
}

/// Any sentence is a regex over its letters, so the symbols must be about those of the key.
fn is_plainly_regex(analysis: &Analysis, key: &Key, budget: &Budget) -> bool {
    let blocks: Vec<_> = analysis.blocks().collect();
    // Each line is an expression of its own, and which of two is the answer would be a guess.
    let unnamed = blocks.iter().filter(|block| block.name.is_none()).count();
    let Some(last) = blocks.last().filter(|last| analysis.keyword(last.id) == "regex" && unnamed <= 1) else {
        return false;
    };
    let is_in_key = |symbol: &str| key.questions.iter().any(|question| question.alphabet.find(symbol).is_some());
    let text = analysis.tree().text(last.span);
    let Ok(language) = analysis.language(last.id, budget) else {
        // The fault in `(a*b` is its bracket, and not the header that it lacks.
        let is_expected = |c: char| "()*+|∪ε \r\n".contains(c) || is_in_key(c.encode_utf8(&mut [0; 4]));
        return text.contains('*') && text.chars().all(is_expected);
    };
    let foreign: Vec<&str> = language.alphabet().iter().filter(|symbol| !is_in_key(symbol)).collect();
    if text.contains(['*', '+', '|', '∪']) {
        foreign.len() <= 2 && foreign.iter().all(|symbol| symbol.chars().all(char::is_alphanumeric))
    } else {
        let is_sentence = text.contains(' ') && language.alphabet().len() > 3;
        foreign.is_empty() && !is_sentence
    }
}
