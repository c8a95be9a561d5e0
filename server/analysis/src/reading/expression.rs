//! Reads the expressions in a regex, a GNFA, equations or a check.

use kleene_syntax::regex::{self, Context, Function, Node, NodeKind, Parsed};
use kleene_syntax::{Lexicon, Problem, Span, cite, spell};
use rustc_hash::FxHashSet;

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::doubt::expressions::in_expressions;
use crate::reading::doubt::frames::around_expression;
use crate::reading::line_fixes::add_key;
use crate::reading::mention::Role;
use crate::reading::notes;
use crate::reading::reader::Reader;
use crate::wording::phrase;
use crate::writing::symbols::alphabet_list;

pub(crate) fn read_block(reader: &mut Reader, body: &Body) -> Option<Parsed> {
    let header = body.block.header()?;
    let mut lines = body.lines();
    let span = if header.expression.is_empty() { lines.next().unwrap_or(header.expression) } else { header.expression };
    if let Some(extra) = lines.next() {
        let mut problem =
            Problem::syntax(extra, "expected a key or a check: a `regex` block holds one expression, on one line");
        if header.name.is_none() && spell::is_block_name(span.of(reader.text)) {
            problem =
                problem.with_fix(format!("Make {} the block's name", span.of(reader.text)), Span::at(span.end), " =");
        }
        problem.fixes.extend(notes::as_comment(reader.text, extra));
        reader.findings.problem(problem);
    }
    if span.is_empty() {
        reader.findings.problem(Problem::syntax(header.span, "expected an expression, as in `regex R = (a+b)*`"));
        return None;
    }
    let frame = around_expression(reader.text, span, header.name.is_none()).filter(|_| !reader.settings.unix);
    let Some(parsed) = reader.expression(span, None) else {
        let error = reader.findings.kept.last_mut().filter(|error| error.code == Code::Syntax);
        if let Some((error, frame)) = error.zip(frame) {
            // With no likely meaning, the parser's fixes would only make a misreading legal.
            let later = if frame.fixes.is_empty() { Vec::new() } else { std::mem::take(&mut error.fixes) };
            let message = frame.message.replace(", but is read as symbols", "");
            *error = Diagnostic::new(Code::Syntax, frame.span, message).with_fixes(frame.fixes).with_fixes(later);
        }
        return None;
    };
    let has_frame = frame.is_some();
    in_expressions(reader, &[&parsed], &Names::default(), frame);
    let first = parsed.root.descendants().find(|node| node.children().next().is_none());
    let starts_with_capital =
        first.is_some_and(|node| node.span.start == span.start && symbol_name(node).starts_with(char::is_uppercase));
    if let Some((word, _)) = span.of(reader.text).split_once(' ').filter(|(word, _)| spell::is_block_name(word))
        && starts_with_capital
        && !has_frame
        && header.name.is_none()
        && !header.keyword_span.is_empty()
        && reader.settings.alphabet.is_none()
    {
        let name = span.until(span.start + word.len() as u32);
        let found = Diagnostic::new(
            Code::SuspiciousSymbol,
            name,
            format!("{} is read as symbols; a name needs `=` after it", cite(word)),
        );
        reader.findings.add(found.with_fix(format!("Make {word} the block's name"), Span::at(name.end), " ="));
    }
    Some(parsed)
}

impl Reader<'_> {
    pub(crate) fn expression(&mut self, span: Span, unknowns: Option<&Lexicon>) -> Option<Parsed> {
        let declared = self.settings.alphabet.clone();
        let symbols = declared.as_ref().map(|declared| &declared.lexicon);
        let context = Context { symbols, names: self.names, unknowns, unix: self.settings.unix && unknowns.is_none() };
        let parsed = self.findings.unless_problem(regex::parse(self.text, span, context))?;
        self.take_in(&parsed);
        Some(parsed)
    }

    /// Gathers the symbols, mentions and ambiguities of an expression.
    pub(crate) fn take_in(&mut self, parsed: &Parsed) {
        let text = self.text;
        parsed.ambiguities.iter().for_each(|problem| self.findings.problem(problem.clone()));
        for &span in &parsed.operators {
            match span.of(text).bytes().take_while(u8::is_ascii_alphabetic).count() {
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
            _ => {}
        }
    }
}

/// Empty for any node but a symbol.
pub(crate) fn symbol_name(node: &Node) -> &str {
    if let NodeKind::Symbol { name, .. } = &node.kind { name } else { "" }
}

/// The first part whose words depend on the alphabet.
pub(crate) fn needs_alphabet(root: &Node) -> Option<Span> {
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

/// `head` is the line by which the fix puts the key.
pub(crate) fn implicit_alphabet(text: &str, span: Span, alphabet: &Names, head: Option<Span>) -> Diagnostic {
    let message = format!(
        "{} needs an alphabet and none is declared, so it is taken to have {}",
        cite(span.of(text)),
        phrase::listed(alphabet.iter())
    );
    let key = format!("alphabet: {}", alphabet_list(alphabet));
    let fix = head.filter(|_| !alphabet.is_empty()).map(|head| add_key(text, head, "Declare this alphabet", &key));
    Diagnostic::new(Code::ImplicitAlphabet, span, message).with_fixes(fix)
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
