//! Picks the blocks that may be the answer from a file that has helpers too.

use kleene_analysis::BlockInfo;
use kleene_syntax::Span;

use super::form::unmet_form;
use super::key::Question;
use crate::cli::source::Source;

/// Looking for helpers compares each block with each other.
const MOST_BLOCKS: usize = 100;

/// Those that have the form that the question asks for, and of them those that no other is built from.
pub(super) fn likeliest<'a>(
    mut blocks: Vec<&'a BlockInfo>,
    source: &Source,
    question: &Question,
) -> Vec<&'a BlockInfo> {
    if (2..=MOST_BLOCKS).contains(&blocks.len()) {
        prefer(&mut blocks, |block| !block.name.as_ref().is_some_and(|name| name.starts_with('_')));
        if let Some(header) = question.form {
            prefer(&mut blocks, |block| {
                source.analysis.keyword(block.id) == header || unmet_form(header, source, block.id).is_none()
            });
        }
        let users = blocks.clone();
        prefer(&mut blocks, |block| !is_helper(block, &users, source));
    }
    blocks
}

fn prefer(blocks: &mut Vec<&BlockInfo>, is_likely: impl Fn(&BlockInfo) -> bool) {
    if blocks.iter().any(|block| is_likely(block)) {
        blocks.retain(|block| is_likely(block));
    }
}

/// Whether one of `users` names the block, other than in a check.
fn is_helper(block: &BlockInfo, users: &[&BlockInfo], source: &Source) -> bool {
    let tree = source.analysis.tree();
    let header = tree.text(block.header);
    let declared = header.split('=').next().zip(block.name.as_ref()).and_then(|(header, name)| header.rfind(name));
    let places = declared.map(|at| source.analysis.occurrences(block.header.start + at as u32)).unwrap_or_default();
    places.iter().filter(|place| !place.is_declaration).any(|place| {
        let mut around = users.iter().filter(|user| (user.span.start..user.span.end).contains(&place.span.start));
        around.any(|user| {
            let before = tree.text(Span { start: user.span.start, end: place.span.start });
            let statement = before.rsplit(['\n', '\r', ';']).next().unwrap_or_default();
            !statement.trim_start().to_lowercase().starts_with("check")
        })
    })
}
