//! Reads the expressions in a regex, a GNFA, equations or a check.

use kleene_syntax::expression::set::{Mark, SetBuilder};
use kleene_syntax::expression::{self, Context, Function, Node, NodeKind, Parsed};
use kleene_syntax::{Lexicon, Problem, Span, cite};
use rustc_hash::FxHashSet;

use crate::reading::mention::Role;
use crate::reading::reader::Reader;

impl Reader<'_> {
    pub(crate) fn expression(&mut self, span: Span, unknowns: Option<&Lexicon>) -> Option<Parsed> {
        let declared = self.settings.alphabet.clone();
        let symbols = declared.as_ref().map(|declared| &declared.lexicon);
        let context = Context { symbols, names: self.names, unknowns, unix: self.settings.unix && unknowns.is_none() };
        let parsed = self.findings.unless_problem(expression::parse(self.text, span, context))?;
        self.take_in(&parsed);
        Some(parsed)
    }

    /// Gathers the symbols, mentions and ambiguities of an expression.
    pub(crate) fn take_in(&mut self, parsed: &Parsed) {
        let text = self.text;
        parsed.ambiguities.iter().for_each(|problem| self.findings.problem(problem.clone()));
        for &span in &parsed.operators {
            match span.of(text).bytes().take_while(|&byte| byte.is_ascii_alphabetic() || byte == b'_').count() {
                0 => self.mentions.add(span, Role::Operator),
                letters => self.mentions.add(span.until(span.start + letters as u32), Role::Function),
            }
        }
        for node in parsed.root.descendants() {
            self.take_in_leaf(node);
            let NodeKind::Hom { images, .. } = &node.kind else { continue };
            let mut mapped = FxHashSet::default();
            for (symbol, image) in images {
                if !mapped.insert(symbol_name(symbol)) {
                    self.findings.problem(Problem::syntax(
                        symbol.span,
                        format!("{} already has an image", cite(symbol.span.of(text))),
                    ));
                }
                self.take_in_leaf(symbol);
                // A homomorphism may lead into another alphabet.
                for letter in image {
                    self.symbols.intern(symbol_name(letter));
                    self.mentions.refer(letter.span, Role::Symbol, symbol_name(letter));
                }
            }
        }
    }

    fn take_in_leaf(&mut self, node: &Node) {
        match &node.kind {
            NodeKind::Symbol { name, .. } => {
                self.symbol(name, node.span, " ");
                self.mentions.refer(node.span, Role::Symbol, name);
            }
            NodeKind::Class(class) => {
                self.class_symbols(class, node.span);
                self.mentions.add(node.span, Role::Symbols);
            }
            NodeKind::Name(name) => self.mentions.refer(node.span, Role::Block, name),
            NodeKind::Unknown(name) => self.mentions.refer(node.span, Role::Unknown, name),
            NodeKind::Empty | NodeKind::Epsilon | NodeKind::Any => self.mentions.add(node.span, Role::Constant),
            NodeKind::Set(set) => self.take_in_set(set),
            _ => {}
        }
    }

    fn take_in_set(&mut self, set: &SetBuilder) {
        for &(span, mark) in &set.marks {
            let role = match mark {
                Mark::Keyword if ["binary", "decimal"].contains(&span.of(self.text)) => Role::Symbols,
                Mark::Keyword => Role::Condition,
                Mark::Variable => Role::Variable,
                Mark::Number => Role::Constant,
                _ => Role::Operator,
            };
            self.mentions.add(span, role);
        }
        match set.digits {
            Some((span, _)) if self.settings.alphabet.is_some() => {
                let message = format!("{} needs digits, and the alphabet has none", cite(span.of(self.text)));
                self.findings.problem(Problem::syntax(span, message));
            }
            Some((_, radix)) => (0..radix).for_each(|digit| _ = self.symbols.intern(&digit.to_string())),
            None => {}
        }
    }
}

/// Empty for any node but a symbol.
pub(crate) fn symbol_name(node: &Node) -> &str {
    if let NodeKind::Symbol { name, .. } = &node.kind { name } else { "" }
}

/// The first part whose words depend on the alphabet.
pub(crate) fn needs_alphabet(root: &Node) -> Option<Span> {
    let has_free_word = |node: &&Node| matches!(&node.kind, NodeKind::Set(set) if set.free_words().next().is_some());
    names_alphabet(root).or_else(|| root.descendants().find(has_free_word).map(|node| node.span))
}

/// The same, less the variables of set-builders.
pub(crate) fn names_alphabet(root: &Node) -> Option<Span> {
    let needs = |node: &&Node| match &node.kind {
        NodeKind::Any => true,
        NodeKind::Class(class) => class.is_negated,
        NodeKind::Apply { function, .. } => {
            !matches!(function, Function::Reverse | Function::Prefixes | Function::Suffixes | Function::Substrings)
        }
        _ => false,
    };
    root.descendants().find(needs).map(|node| node.span)
}

/// Whether the expression has no word, as far as its shape alone shows.
pub(crate) fn is_plainly_empty(node: &Node) -> bool {
    match &node.kind {
        NodeKind::Empty => true,
        NodeKind::Group(inner) | NodeKind::Repeat { inner, min: 1.., .. } => is_plainly_empty(inner),
        NodeKind::Concat(parts) | NodeKind::Meet { kept: parts, .. } => parts.iter().any(is_plainly_empty),
        NodeKind::Union(parts) => parts.iter().all(is_plainly_empty),
        _ => false,
    }
}

/// The blocks that an expression names, each with its place.
pub(crate) fn names_in(root: &Node) -> impl Iterator<Item = (&str, Span)> {
    root.descendants().filter_map(|node| match &node.kind {
        NodeKind::Name(name) => Some((&**name, node.span)),
        _ => None,
    })
}
