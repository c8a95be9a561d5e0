//! The hover of a set-builder: how it was read, and words inside and outside it.

use kleene_automata::general::sample;
use kleene_syntax::expression::{Node, NodeKind};

use crate::semantics::lower::Lowering;
use crate::semantics::samples::{self, SAMPLES};
use crate::semantics::sets::obstacle;
use crate::wording::expression;
use crate::wording::markup::Markup;

/// The innermost set-builder that holds the byte at `offset`.
pub(crate) fn set_at(root: &Node, offset: u32) -> Option<&Node> {
    let holds = |node: &&Node| matches!(node.kind, NodeKind::Set(_)) && node.span.range().contains(&(offset as usize));
    root.descendants().filter(holds).last()
}

/// There is no `lowering` where the meaning of the block is unknown.
pub(crate) fn hover_set(node: &Node, source: &str, lowering: Option<Lowering>) -> Markup {
    let mut text = Markup::titled(node.span.of(source), "a set-builder");
    text.say(format!("Read as {}", expression::meaning(node, source)));
    let (NodeKind::Set(builder), Some(mut lowering)) = (&node.kind, lowering) else { return text };
    let (alphabet, budget) = (&lowering.scope.alphabet, lowering.budget);
    if let Ok(term) = lowering.term(node) {
        for (label, are_accepted) in [("Accepts", true), ("Rejects", false)] {
            text.maybe(sample(&term, are_accepted, SAMPLES, budget).ok().and_then(|found| {
                let bound = found.ended_at.map(|length| format!(" (of the words shorter than {length})"));
                Some(samples::line(label, Ok(found.words), alphabet)? + &bound.unwrap_or_default())
            }));
        }
    }
    text.maybe(obstacle(builder).map(|obstacle| {
        format!(
            "It is not known to be regular, since {}. Each word is decided exactly, but a comparison may reach only \
             up to some length.",
            obstacle.replace('`', "$")
        )
    }));
    text
}
