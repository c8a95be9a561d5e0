//! Parts of a regex that a law of algebra removes at a glance.

use kleene_syntax::expression::{Node, NodeKind, Parsed};
use kleene_syntax::{Span, cite, words};
use rustc_hash::FxHashSet;

use crate::faults::diagnostic::{Code, Diagnostic};

pub(crate) struct Redundancy {
    pub span: Span,
    law: &'static str,
    /// The part after that law, in the author's own spelling.
    pub shorter: String,
}

impl Redundancy {
    pub(crate) fn diagnostic(&self, text: &str) -> Diagnostic {
        Diagnostic::new(
            Code::RedundantRegex,
            self.span,
            format!("{} can be shorter, since {}", cite(self.span.of(text)), self.law),
        )
    }
}

/// The outermost parts that are redundant.
pub(crate) fn redundancies<'a>(text: &'a str, parsed: &'a Parsed) -> impl Iterator<Item = Redundancy> + 'a {
    let laws = Laws { text, union: parsed.union_sign.map_or("|", |sign| sign.of(text)) };
    let mut covered_until = 0;
    parsed.root.descendants().filter_map(move |node| {
        let (law, shorter) = (node.span.start >= covered_until).then(|| laws.apply(node)).flatten()?;
        covered_until = node.span.end;
        Some(Redundancy { span: node.span, law, shorter })
    })
}

fn starred(node: &Node) -> Option<&Node> {
    if let NodeKind::Repeat { inner, min: 0, max: None } = &node.ungrouped().kind { Some(inner) } else { None }
}

fn is(node: &Node, kind: NodeKind) -> bool {
    node.ungrouped().kind == kind
}

struct Laws<'a> {
    text: &'a str,
    union: &'a str,
}

impl<'a> Laws<'a> {
    fn typed(&self, node: &Node) -> &'a str {
        node.ungrouped().span.of(self.text)
    }

    fn apply(&self, node: &Node) -> Option<(&'static str, String)> {
        match &node.kind {
            NodeKind::Repeat { inner, min: 0, max: None } => self.star(inner.ungrouped()),
            NodeKind::Concat(parts) if parts.iter().any(|part| is(part, NodeKind::Empty)) => {
                Some(("∅r = r∅ = ∅", "∅".into()))
            }
            NodeKind::Concat(parts) if parts.iter().any(|part| is(part, NodeKind::Epsilon)) => {
                Some(("εr = rε = r", self.product(parts.iter().filter(|part| !is(part, NodeKind::Epsilon)))))
            }
            NodeKind::Concat(parts) => {
                let repeats = |at: usize| {
                    at > 0
                        && starred(&parts[at - 1])
                            .zip(starred(&parts[at]))
                            .is_some_and(|(a, b)| self.typed(a) == self.typed(b))
                };
                (0..parts.len()).any(repeats).then(|| {
                    ("r*r* = r*", self.product((0..parts.len()).filter(|&at| !repeats(at)).map(|at| &parts[at])))
                })
            }
            NodeKind::Union(parts) => self.sum(parts),
            _ => None,
        }
    }

    fn star(&self, inner: &Node) -> Option<(&'static str, String)> {
        let of_members = |members: Vec<&Node>| match members[..] {
            [] => "ε".into(),
            [only] if only.ungrouped().children().next().is_none() => format!("{}*", self.typed(only)),
            _ => format!(
                "({})*",
                members.into_iter().map(|member| self.typed(member)).collect::<Vec<_>>().join(self.union_between())
            ),
        };
        Some(match &inner.kind {
            NodeKind::Epsilon | NodeKind::Empty => ("ε* = ∅* = ε", "ε".into()),
            NodeKind::Repeat { inner, min: 0 | 1, max: None | Some(1..) } => {
                ("(r*)* = (r⁺)* = (r?)* = r*", of_members(vec![inner]))
            }
            NodeKind::Union(parts) if parts.iter().any(|part| is(part, NodeKind::Epsilon)) => {
                ("(ε + r)* = r*", of_members(parts.iter().filter(|part| !is(part, NodeKind::Epsilon)).collect()))
            }
            NodeKind::Union(parts) if parts.iter().any(|part| starred(part).is_some()) => {
                ("(r* + s)* = (r + s)*", of_members(parts.iter().map(|part| starred(part).unwrap_or(part)).collect()))
            }
            _ => return None,
        })
    }

    fn union_between(&self) -> &'a str {
        if self.union.starts_with('\\') { " ∪ " } else { self.union }
    }

    fn product<'n>(&self, parts: impl Iterator<Item = &'n Node>) -> String {
        let (mut text, mut end) = (String::new(), 0);
        for part in parts {
            let typed = part.span.of(self.text);
            let gap = match part.span.until(part.span.start).from(end).of(self.text) {
                _ if text.is_empty() => "",
                gap if gap.trim().is_empty() => gap,
                // Parts that come together must not form a name or a count.
                _ if typed.starts_with('{') => "·",
                _ if text.ends_with(words::is_name_char) && typed.starts_with(words::is_name_char) => " ",
                _ => "",
            };
            text.extend([gap, typed]);
            end = part.span.end;
        }
        if text.is_empty() { "ε".into() } else { text }
    }

    fn sum(&self, parts: &[Node]) -> Option<(&'static str, String)> {
        let under_stars: FxHashSet<&str> = parts.iter().filter_map(starred).map(|inner| self.typed(inner)).collect();
        let (mut seen, mut law) = (FxHashSet::default(), None);
        let is_needed = |part: &&Node| {
            let reason = match self.typed(part) {
                _ if is(part, NodeKind::Empty) => "r + ∅ = r",
                typed if !seen.insert(typed) => "r + r = r",
                _ if is(part, NodeKind::Epsilon) && !under_stars.is_empty() => "ε + r* = r*",
                typed if under_stars.contains(typed) => "r + r* = r*",
                _ => return true,
            };
            law.get_or_insert(reason);
            false
        };
        let kept: Vec<&str> = parts
            .iter()
            .filter(is_needed)
            .map(|part| if part.span.is_empty() { "ε" } else { part.span.of(self.text) })
            .collect();
        let law = law?;
        let sign = Span { start: parts[0].span.end, end: parts[1].span.start }.of(self.text);
        let joined = if kept.is_empty() { "∅".into() } else { kept.join(sign) };
        Some((law, if sign.contains(',') { format!("{{{joined}}}") } else { joined }))
    }
}
