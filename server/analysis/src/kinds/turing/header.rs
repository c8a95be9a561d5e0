//! A Turing machine under the header of a finite automaton, and the other way round.

use kleene_syntax::{Braces, Fix, Key, Order, Span, Transition, cite, turing};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::turing::is_usual_blank;
use crate::reading::body::Body;
use crate::reading::line_fixes::add_key;
use crate::reading::reader::Reader;

const LOOKED_AT: usize = 20;

fn changing_header(reader: &Reader, body: &Body, keyword: &str) -> Fix {
    match body.block.header() {
        Some(header) => Fix::new(format!("Change the header to {keyword}"), header.keyword_span, keyword),
        None => add_key(reader.text, reader.head, format!("Add the header {keyword}"), keyword),
    }
}

/// In an `nfa`, `p a -> q, b, R` is no error: it has three targets. But no line leaves the state `R`.
pub(crate) fn doubt_targets(reader: &mut Reader, body: &Body) {
    let text = reader.text;
    let lines: Vec<Span> = body.lines().take(LOOKED_AT).collect();
    let list: Vec<_> = lines.iter().filter_map(|&line| turing::moves(text, line).ok()?.into_iter().next()).collect();
    let effect = list.iter().flat_map(|moves| &moves.effects).next().filter(|_| 2 * list.len() > lines.len());
    let Some(effect) = effect else { return };
    let first = effect.directions.atoms[0].span;
    let name = first.of(text);
    let keys = [Key::States, Key::Start, Key::Final].into_iter().flat_map(|key| body.entries(key));
    let listed: Vec<_> = keys.flat_map(|entry| entry.atoms(text, Braces::Set).unwrap_or_default()).collect();
    let is_state = |name: &str| {
        let mut sources = body.lines().filter_map(|line| kleene_syntax::source_of(text, line));
        listed.iter().any(|state| state.span.of(text) == name) || sources.any(|(_, source)| source.of(text) == name)
    };
    let mut written = list.iter().flat_map(|moves| &moves.effects).filter_map(|effect| effect.writes.as_ref());
    let writes_symbol = written.any(|writes| !is_state(writes.atoms[0].span.of(text)));
    // `p a -> q, R` alone may lead to a trap, and in `A a -> B, R` the last is named like any other state.
    let case = |word: &str| word.chars().next().filter(|c| c.is_alphabetic()).map(char::is_uppercase);
    let is_like_state = case(name).is_some() && case(name) == case(effect.target.span.of(text));
    let is_odd = reader.symbols.iter().any(is_usual_blank) || (reader.findings.is_fatal && !is_like_state);
    let is_named = reader.findings.kept.iter().any(|found| found.code == Code::Syntax && found.span.meets(first));
    if is_named || !(writes_symbol || is_odd) || is_state(name) {
        return;
    }
    let message =
        format!("{} is read as a state here; under the header `tm`, this is a move of a Turing machine", cite(name));
    let fix = changing_header(reader, body, "tm");
    reader.findings.lend(lines, fix.clone());
    reader.findings.add(Diagnostic::new(Code::SuspiciousSymbol, first, message).with_fixes([fix]));
}

/// For a `tm` block in which no move could be read.
pub(crate) fn name_transitions(reader: &mut Reader, body: &Body, lines: &[Span]) {
    let (text, fix) = (reader.text, changing_header(reader, body, "nfa"));
    let is_transition = |line: &&Span| {
        let mut parsed = Transition::default();
        parsed.parse(text, **line, Braces::Set).is_ok() && parsed.order == Order::Known && parsed.targets.len() == 1
    };
    for line in lines.iter().take(LOOKED_AT).filter(is_transition) {
        for error in
            reader.findings.kept.iter_mut().filter(|found| found.code == Code::Syntax && found.span.meets(*line))
        {
            error.message += "; under the header `nfa`, this is a transition";
            error.fixes.insert(0, fix.clone());
        }
    }
}
