//! Checks of a student's own steps. A naive model makes right work, and one slip is planted in it.

mod editing;
mod examples;
mod labels;
mod machines;
mod models;
mod sequences;
mod sheet;
mod tables;

use kleene_analysis::{Code, Diagnostic};
use kleene_automata::Budget;
use kleene_syntax::Span;

use crate::support::analyse;

/// What the one check of `text` finds wrong. It has its tick just if that is nothing.
fn slips(text: &str) -> Vec<Diagnostic> {
    let (analysis, budget) = (analyse(text), Budget::default());
    let mut found = analysis.diagnostics(&budget).unwrap();
    assert!(found.iter().all(|found| !found.code.is_fatal()), "{found:?} in:\n{text}");
    found.retain(|found| matches!(found.code, Code::WrongStep | Code::CheckFailed | Code::Limit));
    let ticks = analysis.check_hints(Span::new(0, text.len()), &budget).len();
    assert_eq!(ticks, usize::from(found.is_empty()), "{found:?} in:\n{text}");
    found
}

fn assert_holds(text: &str) {
    assert_eq!(slips(text), [], "in:\n{text}");
}

/// The text without its `«` and `»`, and what they enclose.
fn with_place(marked: &str) -> (String, Span) {
    let start = marked.find('«').unwrap_or_else(|| panic!("no place in:\n{marked}"));
    (marked.replace(['«', '»'], ""), Span::new(start, marked.find('»').unwrap() - '«'.len_utf8()))
}

/// Whether the one slip of `marked` is found within its `«` and `»`.
fn is_found_in_place(marked: &str) -> bool {
    let (text, place) = with_place(marked);
    match &slips(&text)[..] {
        [found] if found.code == Code::WrongStep => place.start <= found.span.start && found.span.end <= place.end,
        other => panic!("{other:#?} in:\n{marked}"),
    }
}

fn assert_found(marked: &str) {
    assert!(is_found_in_place(marked), "{:#?} in:\n{marked}", slips(&with_place(marked).0));
}
