//! Text that is in some other layout gets one diagnostic that says which, in place of an error on each line.

pub(crate) mod angles;
pub(crate) mod arrowless;
pub(crate) mod code;
pub(crate) mod columns;
pub(crate) mod conflict;
pub(crate) mod found;
pub(crate) mod grid;
pub(crate) mod keyless;
pub(crate) mod label;
pub(crate) mod matrix;
pub(crate) mod rules;
pub(crate) mod sketch;
pub(crate) mod spaced_table;
pub(crate) mod title;
pub(crate) mod triples;
pub(crate) mod writer;

use kleene_syntax::{Edit, Fix, KeyForm, KeyLine, Span, definition, outer_arrow};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::faults::findings::Findings;
use crate::reading::body::Body;
use crate::reading::layout::found::{Layout, unknown};
use crate::reading::line_fixes::add_key;

/// The other layouts that a kind of block may be in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Layouts {
    /// An expression can be any text, so even one without an error may be a merge conflict.
    Expression,
    /// Only the code of another tool, pasted under the wrong header.
    Code,
    Automaton,
    /// None that a fix could rewrite.
    Own,
}

/// `kind` is `None` for text outside blocks.
pub(crate) fn diagnose(body: &Body, kind: Option<Layouts>, findings: &Findings) -> Option<Layout> {
    let is_headerless = body.block.header().is_none();
    if (findings.is_fatal || kind == Some(Layouts::Expression)) && conflict::markers(body.block).next().is_some() {
        return Some(Layout { diagnostic: None, holds_block: true });
    }
    let is_automaton = kind? == Layouts::Automaton;
    let whole = |diagnostic| Layout { diagnostic: Some(diagnostic), holds_block: true };
    let is_broken = findings.is_fatal;
    let found = (is_headerless.then(|| fasta(body)).flatten())
        .or_else(|| {
            (is_broken && matches!(kind, Some(Layouts::Code | Layouts::Automaton)))
                .then(|| code::diagnose(body))
                .flatten()
        })
        .or_else(|| (is_broken && kind != Some(Layouts::Expression)).then(|| angles::diagnose(body)).flatten())
        .or_else(|| is_automaton.then(|| automaton(body, is_broken)).flatten())
        .or_else(|| (is_headerless && is_broken).then(|| headless_equations(body)).flatten());
    let prose = || title::diagnose(body).or_else(|| unreadable(body, findings).map(whole));
    found.map(whole).or_else(|| is_headerless.then(prose).flatten())
}

/// A table can pass for transitions, so those are looked for even in a block without an error.
fn automaton(body: &Body, is_broken: bool) -> Option<Diagnostic> {
    let if_broken = |diagnose: fn(&Body) -> Option<Diagnostic>| is_broken.then(|| diagnose(body)).flatten();
    let tables = [triples::diagnose, matrix::diagnose, spaced_table::diagnose];
    let table = || grid::Grid::of(body).and_then(|grid| tables.iter().find_map(|diagnose| diagnose(&grid)));
    let keyless = if_broken(keyless::diagnose);
    if keyless.as_ref().is_some_and(|found| !found.fixes.is_empty()) {
        return keyless;
    }
    table().or(keyless).or_else(|| if_broken(rules::diagnose)).or_else(|| if_broken(arrowless::diagnose))
}

fn fasta(body: &Body) -> Option<Diagnostic> {
    let mut lines = body.text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(';'));
    let first = lines.next().filter(|line| line.starts_with('>'))?;
    let mut sequences = lines.take(20).filter(|line| !line.starts_with('>')).peekable();
    sequences.peek()?;
    let start = body.text.find(first)?;
    let message = "this looks like a FASTA file of biological sequences, which also ends in `.fa`, so it is left alone";
    let is_sequence = |line: &str| line.bytes().all(|byte| byte.is_ascii_alphabetic() || b"*-.".contains(&byte));
    sequences
        .all(is_sequence)
        .then(|| Diagnostic::new(Code::ForeignFile, Span::new(start, start + first.len()), message))
}

fn headless_equations(body: &Body) -> Option<Diagnostic> {
    let text = body.text;
    let key_form = |line: Span| KeyLine::parse(text, line).map(|key| key.form);
    let lines: Vec<Span> =
        body.statements().filter(|&line| key_form(line).is_none_or(|form| form == KeyForm::Short)).collect();
    let equations: Vec<(Span, Span)> = lines
        .iter()
        .map(|&line| definition(text, line).filter(|_| outer_arrow(text, line).is_none()))
        .collect::<Option<_>>()?;
    let is_expression = |&(_, right): &(Span, Span)| {
        !right.of(text).starts_with(['{', '(']) || right.of(text).contains(['+', '|', '*'])
    };
    let is_no_key = |&line: &Span| key_form(line).is_none() || line.of(text).contains(['+', '|']);
    if !equations.iter().all(is_expression) || !lines.iter().any(is_no_key) {
        return None;
    }
    let is_used_above = |place: usize| {
        equations[..=place].iter().any(|(_, right)| right.of(text).contains(equations[place].0.of(text)))
    };
    if (0..equations.len().min(200)).any(is_used_above) {
        let found = unknown(lines[0], "this looks like a system of equations, which needs the header `equations`");
        return Some(found.with_fixes([add_key(text, body.first_statement(), "Add the header", "equations")]));
    }
    let edits = lines.iter().map(|line| Edit::new(Span::at(line.start), "regex ")).collect();
    let found = unknown(lines[0], "this looks like regexes with names, which in a `.fa` file need the keyword `regex`");
    Some(found.with_fixes([Fix { title: "Add the keyword regex".into(), edits }]))
}

fn unreadable(body: &Body, findings: &Findings) -> Option<Diagnostic> {
    let errors = findings.counts[0];
    let message = "this does not look like an automaton: expected a header such as `dfa M`, keys such as `start: p`, and lines such as `p a -> q`";
    (body.keys.is_empty() && findings.count(Code::Syntax) > 3 && errors * 2 > body.lines().count())
        .then(|| unknown(body.first_statement(), message))
}
