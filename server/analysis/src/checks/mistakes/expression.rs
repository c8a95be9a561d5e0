//! The likely mistake in a regex.

use std::sync::Arc;

use kleene_automata::repair::{self, Change, Part, Pattern, PatternEdit};
use kleene_automata::{Symbol, fa};
use kleene_syntax::expression::{Node, NodeKind};
use kleene_syntax::{Edit, Span, cite};

use crate::checks::mistakes::expression_text::Rewriting;
use crate::checks::mistakes::hunt::{Hunt, Place, Searched};
use crate::checks::mistakes::trial::Trial;
use crate::faults::diagnostic::Code;
use crate::kinds::kind::Context;
use crate::semantics::language::Gap;
use crate::semantics::lower::Lowering;

/// A larger regex is not searched.
const MOST_NODES: usize = 400;

pub(crate) fn search_expression(hunt: &Hunt, root: &Node, at: &Context) -> Result<Searched, Gap> {
    if root.descendants().nth(MOST_NODES).is_some() {
        return Ok(Searched::NOTHING);
    }
    let new_ids = at.known_scope()?.alphabet.ids_in(hunt.alphabet);
    let mut parts = Parts { hunt, lowering: at.lowering()?, new_ids, pattern: Pattern::default(), nodes: Vec::new() };
    parts.add(root)?;
    let (Parts { pattern, nodes, .. }, text) = (parts, hunt.typed.text());
    let doubts = |trial: &Trial| trial.reading().findings.count(Code::AmbiguousOperator);
    let write = |edits: &[PatternEdit]| {
        let mut texts: Vec<String> = Rewriting::styles(hunt, &nodes, edits).map(|style| style.whole()).collect();
        texts.dedup();
        let trials = texts.iter().filter_map(|new| hunt.typed.edited(vec![narrowed(root.span, text, new)]));
        trials.filter(|trial| doubts(trial) <= doubts(&hunt.typed)).find_map(|trial| hunt.verified(trial))
    };
    let place = |(part, change): &PatternEdit| {
        let node = nodes[*part];
        let factors: Vec<&Node> = node.ungrouped().children().collect();
        let span = if let Change::StarFactors(from, to) = *change {
            factors[from].span.to(factors[to - 1].span)
        } else {
            node.span
        };
        let noun = match (change, cite(span.of(text))) {
            (Change::Before(_), part) => format!("the place before {part}"),
            (Change::After(_), part) => format!("the place after {part}"),
            _ if span == root.span => "the regex as a whole".into(),
            (_, part) => format!("the part {part}"),
        };
        Place { span, noun, spot: None }
    };
    Ok(hunt.run(
        "try",
        |approve| repair::in_pattern(&pattern, hunt.alphabet.len(), hunt.search, approve),
        write,
        place,
    )?)
}

struct Parts<'a> {
    hunt: &'a Hunt<'a>,
    lowering: Lowering<'a>,
    /// For each symbol of the block, that of the search.
    new_ids: Vec<Symbol>,
    pattern: Pattern,
    /// For each part its node, with the parentheses around it.
    nodes: Vec<&'a Node>,
}

impl<'a> Parts<'a> {
    fn add(&mut self, node: &'a Node) -> Result<usize, Gap> {
        let (inner, alphabet) = (node.ungrouped(), self.hunt.alphabet);
        let mut all = |nodes: &'a [Node]| nodes.iter().map(|node| self.add(node)).collect::<Result<Vec<_>, Gap>>();
        let part = match &inner.kind {
            NodeKind::Epsilon => Part::Epsilon,
            NodeKind::Symbol { name, .. } => Part::Symbol(alphabet.find(name).ok_or(Gap::Broken)?),
            NodeKind::Concat(factors) if !factors.is_empty() => Part::Concat(all(factors)?),
            NodeKind::Union(alternatives) if !alternatives.is_empty() => Part::Union(all(alternatives)?),
            NodeKind::Repeat { inner, min, max } => Part::Repeat(self.add(inner)?, *min, *max),
            _ => match self.lowering.expr(inner)? {
                fa::Expr::OneOf(symbols) => Part::OneOf(symbols.iter().map(|&id| self.new_ids[id as usize]).collect()),
                expr => {
                    Part::Fixed(Arc::new(fa::relabel(&self.lowering.compile(&expr)?, &self.new_ids, alphabet.len())))
                }
            },
        };
        self.nodes.push(node);
        Ok(self.pattern.push(part))
    }
}

/// The edit that makes `span` say `new`, without what the two have in common at either end.
fn narrowed(span: Span, text: &str, new: &str) -> Edit {
    fn shared(pairs: impl Iterator<Item = (char, char)>) -> usize {
        pairs.take_while(|(old, new)| old == new).map(|(c, _)| c.len_utf8()).sum()
    }
    let old = span.of(text);
    let head = shared(old.chars().zip(new.chars()));
    let tail = shared(old[head..].chars().rev().zip(new[head..].chars().rev()));
    Edit::new(Span { start: span.start + head as u32, end: span.end - tail as u32 }, &new[head..new.len() - tail])
}
