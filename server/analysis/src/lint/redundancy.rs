//! Parts of a regex that a law of algebra removes at a glance.

use kleene_syntax::cite;
use kleene_syntax::regex::{Node, NodeKind};
use rustc_hash::FxHashSet;

use crate::{Code, Diagnostic};

/// One hint for each outermost part that is redundant.
pub(crate) fn redundancies<'a>(text: &'a str, root: &'a Node) -> impl Iterator<Item = Diagnostic> + 'a {
    let mut covered_until = 0;
    root.descendants().filter_map(move |node| {
        let law = law(text, node).filter(|_| node.span.start >= covered_until)?;
        covered_until = node.span.end;
        Some(Diagnostic::new(
            Code::RedundantRegex,
            node.span,
            format!("{} can be shorter, since {law}", cite(node.span.of(text))),
        ))
    })
}

fn starred(node: &Node) -> Option<&Node> {
    if let NodeKind::Repeat { inner, min: 0, max: None } = &node.ungrouped().kind {
        Some(inner.ungrouped())
    } else {
        None
    }
}

fn law(text: &str, node: &Node) -> Option<&'static str> {
    let has = |parts: &[Node], kind: NodeKind| parts.iter().any(|part| part.ungrouped().kind == kind);
    let typed = |node: &Node| node.ungrouped().span.of(text);
    match &node.kind {
        NodeKind::Repeat { inner, min: 0, max: None } => match &inner.ungrouped().kind {
            NodeKind::Epsilon | NodeKind::Empty => Some("ε* = ∅* = ε"),
            NodeKind::Repeat { min: 0 | 1, max: None | Some(1..), .. } => Some("(r*)* = (r⁺)* = (r?)* = r*"),
            NodeKind::Union(parts) if has(parts, NodeKind::Epsilon) => Some("(ε + r)* = r*"),
            NodeKind::Union(parts) if parts.iter().any(|part| starred(part).is_some()) => Some("(r* + s)* = (r + s)*"),
            _ => None,
        },
        NodeKind::Concat(parts) if has(parts, NodeKind::Empty) => Some("∅r = r∅ = ∅"),
        NodeKind::Concat(parts) if has(parts, NodeKind::Epsilon) => Some("εr = rε = r"),
        NodeKind::Concat(parts) => {
            let repeats = |pair: &[Node]| {
                starred(&pair[0]).zip(starred(&pair[1])).is_some_and(|(left, right)| typed(left) == typed(right))
            };
            parts.windows(2).any(repeats).then_some("r*r* = r*")
        }
        NodeKind::Union(parts) if has(parts, NodeKind::Empty) => Some("r + ∅ = r"),
        NodeKind::Union(parts) => {
            let members: FxHashSet<&str> = parts.iter().map(typed).collect();
            let mut repeated = parts.iter().filter_map(starred).peekable();
            if members.len() < parts.len() {
                Some("r + r = r")
            } else if repeated.peek().is_some() && has(parts, NodeKind::Epsilon) {
                Some("ε + r* = r*")
            } else {
                repeated.any(|inner| members.contains(typed(inner))).then_some("r + r* = r*")
            }
        }
        _ => None,
    }
}
