//! Spells the signs of a conversion in ASCII, for a file whose code page lacks them.

use kleene_analysis::{Analysis, BlockId, Recipe, Refusal};
use kleene_automata::Budget;
use kleene_syntax::{FileKind, Tree};

/// `None` if there is no such sign, or if a block would then mean something else, as where `eps` is a symbol.
pub(super) fn respelled(text: &str, kind: FileKind, budget: &Budget) -> Option<String> {
    let plain = Some(text.replace('ε', "eps").replace('∅', "{}")).filter(|plain| plain != text)?;
    let [meant, written] = [text, &plain].map(|text| Analysis::new(Tree::parse(text.to_owned(), kind)));
    let [meant_blocks, written_blocks] = [&meant, &written].map(|analysis| analysis.blocks().collect::<Vec<_>>());
    let is_kept = meant_blocks.len() == written_blocks.len()
        && meant_blocks.iter().zip(&written_blocks).all(|(before, after)| {
            meant.tree().text(before.span) == written.tree().text(after.span)
                || is_same([(&meant, before.id), (&written, after.id)], budget)
        });
    is_kept.then_some(plain)
}

fn is_same(blocks: [(&Analysis, BlockId); 2], budget: &Budget) -> bool {
    let [Ok(meant), Ok(written)] = blocks.map(|(analysis, block)| analysis.behaviour(block, budget)) else {
        return false;
    };
    match meant.contrast(&written, budget) {
        // Grammars that are not regular are the same if they are printed alike.
        Err(Refusal::Unanswerable(_)) => {
            let [meant, written] = blocks.map(|(analysis, block)| normal_form(analysis, block, budget));
            meant.is_some() && meant == written
        }
        contrast => contrast == Ok(None),
    }
}

fn normal_form(analysis: &Analysis, block: BlockId, budget: &Budget) -> Option<String> {
    let mut text = String::new();
    analysis.follow(block, &Recipe::new("cnf")?, budget, &mut |part| text += part).ok()?;
    Some(text)
}
