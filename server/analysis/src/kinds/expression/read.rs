//! Reads a `regex` block.

use kleene_syntax::expression::{self, Parsed};
use kleene_syntax::{Problem, Span, cite, spell};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::doubt::expressions::in_expressions;
use crate::reading::doubt::frames::{around_expression, beside_set};
use crate::reading::expression::{names_in, symbol_name};
use crate::reading::notes;
use crate::reading::reader::Reader;

pub(crate) fn read_regex(reader: &mut Reader, body: &Body) -> Option<Parsed> {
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
    let has_set = expression::has_set_builder(span.of(reader.text));
    let is_framed = !reader.settings.unix && !has_set;
    let frame = is_framed.then(|| around_expression(reader.text, span, header.name.is_none())).flatten();
    let frame = frame.or_else(|| beside_set(reader.text, span, header.name.is_none()).filter(|_| has_set));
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
    let frame = frame.filter(|frame| names_in(&parsed.root).all(|(_, name)| name != frame.span));
    let has_frame = frame.is_some();
    // The brackets of a remark make no class, so they say nothing of what `+` means.
    if frame.as_ref().is_some_and(|frame| frame.span.of(reader.text).starts_with('['))
        && reader.settings.alphabet.is_none()
    {
        reader.findings.kept.retain(|found| found.code != Code::AmbiguousOperator);
    }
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
