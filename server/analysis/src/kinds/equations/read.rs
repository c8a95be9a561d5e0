//! Reads a system of language equations.

use kleene_automata::regex::{Equation, Equations, Regex, Side, Term, Unknown};
use kleene_syntax::expression::{Node, NodeKind, Parsed};
use kleene_syntax::{Key, Lexicon, Problem, Span, cite, definition, spell};
use rustc_hash::FxHashSet;

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::doubt::expressions::in_expressions;
use crate::reading::doubt::numbered::Numbered;
use crate::reading::keys::key_names;
use crate::reading::line_fixes::with_line_fixes;
use crate::reading::lines::Parts;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;
use crate::semantics::language::Gap;
use crate::semantics::lower::Lowering;

#[derive(Debug)]
pub(crate) struct EquationsModel {
    pub unknowns: Names,
    /// One for each unknown.
    pub equations: Vec<EquationModel>,
    pub side: Side,
    /// The block means the union of these.
    pub wanted: Vec<Unknown>,
}

#[derive(Debug)]
pub(crate) struct EquationModel {
    pub left: Span,
    pub right_span: Span,
    /// `None` if it cannot be read.
    pub right: Option<Parsed>,
    pub terms: Vec<TermModel>,
}

#[derive(Debug)]
pub(crate) struct TermModel {
    pub coefficient: Node,
    /// `None` for a constant.
    pub unknown: Option<Unknown>,
}

pub(crate) fn read_equations(reader: &mut Reader, body: &Body) -> EquationsModel {
    let text = reader.text;
    let (mut unknowns, mut equations) = (Names::default(), Vec::<EquationModel>::new());
    for line in body.lines() {
        let problem =
            || with_line_fixes(text, Problem::syntax(line, "expected an equation such as `X = aX + b`"), line);
        let Some((left, right_span)) = reader.findings.unless_problem(definition(text, line).ok_or_else(problem))
        else {
            continue;
        };
        reader.lines.add(line, || Parts::Equation { left, right: right_span });
        reader.mentions.declare(left, Role::Unknown, left.of(text));
        match equations.get(unknowns.intern(left.of(text)) as usize) {
            None => equations.push(EquationModel { left, right_span, right: None, terms: Vec::new() }),
            Some(first) => {
                let found = Diagnostic::new(
                    Code::DuplicateName,
                    left,
                    format!("{} already has an equation", cite(left.of(text))),
                );
                reader.findings.add(found.with_related(first.left, "its first equation"));
            }
        }
    }
    let lexicon: Lexicon = unknowns.iter().collect();
    let mut terms = Terms { unknowns: &unknowns, side: None };
    for equation in &mut equations {
        if equation.right_span.is_empty() {
            reader.findings.problem(Problem::syntax(
                equation.left.to(equation.right_span),
                "expected a right side; one with no words is `∅`",
            ));
            continue;
        }
        equation.right = reader.expression(equation.right_span, Some(&lexicon));
        equation.right.iter().for_each(|right| terms.read(reader, &right.root, &mut equation.terms));
    }
    let rights = equations.iter().filter_map(|equation| equation.right.as_ref());
    in_expressions(reader, &rights.clone().collect::<Vec<_>>(), &Names::default(), None);
    doubt_unknowns(reader, rights, &unknowns);
    let side = terms.side.map_or(if body.has(Key::Final) { Side::First } else { Side::Last }, |(side, _)| side);
    let wanted = wanted(reader, body, &unknowns, side);
    if equations.is_empty() && !reader.findings.is_fatal {
        reader.findings.add(Diagnostic::new(
            Code::NoStartState,
            reader.head,
            "the system has no unknown: add an equation such as `X = aX + b`",
        ));
    }
    EquationsModel { unknowns, equations, side, wanted }
}

struct Terms<'a> {
    unknowns: &'a Names,
    /// The side on which the first term that shows one has its unknown, and that term.
    side: Option<(Side, Span)>,
}

impl Terms<'_> {
    fn read(&mut self, reader: &mut Reader, node: &Node, terms: &mut Vec<TermModel>) {
        let term = node.ungrouped();
        if let NodeKind::Union(parts) = &term.kind {
            return parts.iter().for_each(|part| self.read(reader, part, terms));
        }
        let unknown_of = |node: &Node| {
            if let NodeKind::Unknown(name) = &node.ungrouped().kind { self.unknowns.find(name) } else { None }
        };
        let count = term.descendants().filter(|node| matches!(node.kind, NodeKind::Unknown(_))).count();
        let factors = if let NodeKind::Concat(parts) = &term.kind { parts } else { std::slice::from_ref(term) };
        let (unknown, rest, side) = match factors {
            _ if count == 0 => (None, factors, None),
            [only] if unknown_of(only).is_some() => (unknown_of(only), &factors[..0], None),
            [rest @ .., last] if count == 1 && unknown_of(last).is_some() => (unknown_of(last), rest, Some(Side::Last)),
            [first, rest @ ..] if count == 1 && unknown_of(first).is_some() => {
                (unknown_of(first), rest, Some(Side::First))
            }
            _ => {
                let fault = if count > 1 {
                    "has more than one unknown"
                } else {
                    "must have its unknown first or last, outside any operator"
                };
                let message =
                    format!("the term {} {fault}, so the equation is not linear", cite(node.span.of(reader.text)));
                return reader.findings.add(Diagnostic::new(Code::NonlinearEquation, node.span, message));
            }
        };
        if let Some(side) = side {
            let (usual, first) = *self.side.get_or_insert((side, node.span));
            if usual != side {
                let message = format!(
                    "the term {} has its unknown {}, but an earlier term has it {}",
                    cite(node.span.of(reader.text)),
                    place(side),
                    place(usual)
                );
                let found = Diagnostic::new(Code::NonlinearEquation, node.span, message);
                return reader
                    .findings
                    .add(found.with_related(first, format!("the unknown stands {} here", place(usual))));
            }
        }
        let kind = if rest.is_empty() { NodeKind::Epsilon } else { NodeKind::Concat(rest.to_vec()) };
        terms.push(TermModel { coefficient: Node { span: node.span, kind }, unknown });
    }
}

fn place(side: Side) -> &'static str {
    if side == Side::Last { "last" } else { "first" }
}

/// A capital without an equation is a symbol, but more likely an unknown that was forgotten. So is `q3` beside `q1`.
fn doubt_unknowns<'a>(reader: &mut Reader, rights: impl Iterator<Item = &'a Parsed>, unknowns: &Names) {
    if reader.settings.alphabet.is_some() || reader.findings.is_fatal {
        return;
    }
    let numbered = Numbered::among(unknowns.iter());
    let doubted: FxHashSet<Span> = reader.findings.kept.iter().map(|found| found.span).collect();
    for node in rights.flat_map(|right| right.root.descendants()).filter(|node| !doubted.contains(&node.span)) {
        let NodeKind::Symbol { name, is_literal: false } = &node.kind else { continue };
        let capital = || {
            let found = Diagnostic::new(
                Code::SuspiciousSymbol,
                node.span,
                format!("{} has no equation, so it is read as a symbol", cite(name)),
            );
            name.starts_with(char::is_uppercase)
                .then(|| found.with_fix("Keep it as a symbol", node.span, spell::quoted(name)))
        };
        numbered
            .forgotten(reader.text, node.span, "equation")
            .or_else(capital)
            .into_iter()
            .for_each(|found| reader.findings.add(found));
    }
}

fn wanted(reader: &mut Reader, body: &Body, unknowns: &Names, side: Side) -> Vec<Unknown> {
    let text = reader.text;
    let (key, other) = if side == Side::Last { (Key::Start, Key::Final) } else { (Key::Final, Key::Start) };
    // With `final` given, a `start` only repeats which equation has the ε.
    if let Some(entry) = body.entries(other).next().filter(|_| other == Key::Final || !body.has(key)) {
        let message = format!(
            "`{}` has no meaning where unknowns stand {}: `{}` says which ones the block means",
            other.as_str(),
            place(side),
            key.as_str()
        );
        reader.findings.problem(Problem::syntax(entry.name, message));
    }
    let mut wanted = Vec::new();
    for span in key_names(reader, body, key) {
        reader.mentions.refer(span, Role::Unknown, span.of(text));
        match unknowns.find(span.of(text)) {
            Some(unknown) => wanted.push(unknown),
            None if span.of(text) == "∅" => {}
            None => reader.findings.add(Diagnostic::new(
                Code::UndefinedNonterminal,
                span,
                format!("{} has no equation", cite(span.of(text))),
            )),
        }
    }
    key_names(reader, body, other)
        .into_iter()
        .for_each(|span| reader.mentions.refer(span, Role::Unknown, span.of(text)));
    if !body.has(key) {
        wanted.push(0);
    }
    wanted
}

impl EquationsModel {
    pub(crate) fn lowered(&self, lowering: &mut Lowering) -> Result<Equations, Gap> {
        let mut equations = Vec::new();
        for equation in &self.equations {
            let (mut terms, mut constants) = (Vec::new(), Vec::new());
            for TermModel { coefficient, unknown } in &equation.terms {
                match (lowering.regex(coefficient)?, *unknown) {
                    (coefficient, Some(unknown)) => terms.push(Term { coefficient, unknown }),
                    (constant, None) => constants.push(constant),
                }
            }
            equations.push(Equation { terms, constant: Regex::union(constants) });
        }
        Ok(Equations { side: self.side, equations })
    }
}
