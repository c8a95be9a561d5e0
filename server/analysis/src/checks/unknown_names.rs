//! Words in a check that seem meant as the name of a block, but name none.

use kleene_syntax::expression::{self, NodeKind, Parsed};
use kleene_syntax::{Fix, Span, cite, spell, words};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::file::analysis::Analysis;
use crate::object::names::Names;
use crate::reading::expression::names_in;
use crate::reading::reader::Reader;
use crate::wording::phrase;

/// A word that is read as symbols, but has a capital that no alphabet here has, or is a whole side of small letters.
pub(crate) fn likely_name(
    analysis: &Analysis,
    reader: &Reader,
    parsed: &Parsed,
    known: &Names,
    is_comparison: bool,
) -> Option<Span> {
    let (text, whole) = (reader.text, parsed.root.span);
    let is_stranger = |node: &&expression::Node| match &node.kind {
        NodeKind::Symbol { name, is_literal } => (!is_literal || reader.settings.unix) && known.find(name).is_none(),
        _ => false,
    };
    let mut strangers = parsed.root.descendants().filter(is_stranger).map(|node| node.span).peekable();
    let typed = whole.of(text);
    // `Ab` may well be the block `A` and a new symbol, but `M2` is a name.
    let is_near_name = match names_in(&parsed.root).next() {
        Some((name, _)) => {
            (typed.len() > 3 && phrase::nearest(typed, [name]).is_some())
                || name == typed.trim_end_matches(|c: char| c.is_ascii_digit())
        }
        None => typed.len() > 2 || (!is_comparison && analysis.named(&typed.to_uppercase()).is_some()),
    };
    let is_word = strangers.peek().is_some()
        && is_near_name
        && spell::is_block_name(typed)
        && typed.starts_with(char::is_alphabetic);
    let capital = strangers.find(|span| {
        span.of(text).starts_with(char::is_uppercase)
            && !matches!(span.of(text), "U" | "E" if *span != whole && !is_word)
    });
    let Some(capital) = capital.filter(|_| !reader.settings.unix || is_word) else {
        return is_word.then_some(whole);
    };
    let start = whole.until(capital.start).of(text).trim_end_matches(words::is_name_char).len();
    let rest = whole.from(capital.start).of(text).trim_start_matches(words::is_name_char).len();
    Some(Span { start: whole.start + start as u32, end: whole.end - rest as u32 })
}

pub(crate) fn report_unknown_name(analysis: &Analysis, reader: &mut Reader, span: Span, known: &Names) {
    let word = span.of(reader.text);
    let nearest = || phrase::nearest(word, analysis.block_names().iter());
    if !word.contains(char::is_uppercase) && nearest().is_none() {
        return;
    }
    let code = if reader.settings.alphabet.is_some() { Code::UnknownSymbol } else { Code::SuspiciousSymbol };
    reader.findings.report(code, || {
        let message = match code {
            Code::UnknownSymbol => {
                format!("{} names no block, and is no word over {}", cite(word), phrase::listed(known.iter()))
            }
            _ => format!("{} names no block, so it is read as symbols", cite(word)),
        };
        let fix = nearest().map(|nearest| Fix::new(format!("Change to {nearest}"), span, nearest));
        Diagnostic::new(code, span, message).with_fixes(fix)
    });
}

/// After `built from`, where nothing but a name can stand.
pub(crate) fn report_unknown_source(analysis: &Analysis, reader: &mut Reader, span: Span) {
    let name = span.of(reader.text);
    let nearest = phrase::nearest(name, analysis.block_names().iter()).filter(|_| name.len() > 1);
    let fix = nearest.map(|nearest| Fix::new(format!("Change to {nearest}"), span, nearest));
    let message = format!("expected the name of a block, but none is called {}", cite(name));
    reader.findings.add(Diagnostic::new(Code::Syntax, span, message).with_fixes(fix));
}
