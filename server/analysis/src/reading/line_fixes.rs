//! Fixes that any kind of block offers for a whole line.

use kleene_syntax::{Fix, Key, Problem, Span, outer_arrow};

use crate::reading::notes;
use crate::wording::phrase;

/// The fixes for a line that may be a misspelled key, or no part of the automaton at all.
pub(crate) fn with_line_fixes(text: &str, mut problem: Problem, line: Span) -> Problem {
    // `p:` is a key, for the productions, so the source of `p: a -> q` is not on this line.
    let key = text[..line.start as usize].trim_end_matches(' ').strip_suffix(':').unwrap_or_default();
    let is_letter = key.rsplit([' ', '\t', ';', '\n', '\r']).next().is_some_and(|word| word.len() == 1);
    let arrow = outer_arrow(text, line)
        .filter(|arrow| is_letter && !line.until(arrow.start).of(text).trim().contains([' ', ',']));
    if arrow == Some(problem.span) {
        problem.fixes = vec![Fix::new("Remove the colon", Span::new(key.len(), line.start as usize), " ")];
        return problem;
    }
    if problem.span.start != line.start || outer_arrow(text, line).is_some() {
        return problem;
    }
    let word = line.of(text).split([' ', ':', '=']).next().unwrap_or_default();
    if let Some(key) = phrase::nearest(word, Key::ALL.map(Key::as_str)).filter(|&key| key != word) {
        problem = problem.with_fix(format!("Change to {key}"), line.until(line.start + word.len() as u32), key);
    }
    problem.fixes.extend(notes::as_comment(text, line));
    problem
}

/// A fix that puts a key under the header at `head`, or above the line there if that is no header.
pub(crate) fn add_key(text: &str, head: Span, title: impl Into<String>, key: &str) -> Fix {
    let line_break = line_break(text);
    let first_word = head.of(text).split([' ', '\t', ':']).next().unwrap_or_default();
    let is_header = kleene_syntax::keywords()
        .any(|keyword| keyword.split(' ').next().is_some_and(|word| word.eq_ignore_ascii_case(first_word)));
    if !is_header {
        return Fix::new(title, Span::at(head.start), format!("{key}{line_break}"));
    }
    let rest = &text[head.end as usize..];
    let line_end =
        if rest.trim_start_matches(' ').starts_with(';') { 0 } else { rest.find(['\r', '\n']).unwrap_or(rest.len()) };
    Fix::new(title, Span::at(head.end + line_end as u32), format!("{line_break}  {key}"))
}

pub(crate) fn line_break(text: &str) -> &'static str {
    if text.contains("\r\n") { "\r\n" } else { "\n" }
}
