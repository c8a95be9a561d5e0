//! Nonterminals in the angle brackets of print, such as `⟨EXPR⟩`.

use kleene_syntax::{Edit, Fix, Span, outer_arrow};

use crate::faults::diagnostic::Diagnostic;
use crate::reading::body::Body;
use crate::reading::layout::found::unknown;

/// The name that `rest` starts with, brackets and all. With a comma it would be a state and a symbol.
fn bracketed(rest: &str) -> Option<&str> {
    let inner = rest.strip_prefix('⟨')?;
    let after = inner.trim_start_matches(|c: char| c.is_alphanumeric() || "-_' ".contains(c));
    let is_name = inner.starts_with(char::is_alphabetic);
    Some(&rest[..rest.len() - after.strip_prefix('⟩').filter(|_| is_name)?.len()])
}

pub(crate) fn diagnose(body: &Body) -> Option<Diagnostic> {
    let (text, first) = (body.text, body.lines().next()?);
    let left = first.until(outer_arrow(text, first)?.start).trimmed(text);
    bracketed(left.of(text)).filter(|name| name.len() == left.len())?;
    let edits_in = |statement: Span| {
        statement.of(text).match_indices('⟨').filter_map(move |(at, _)| {
            let name = bracketed(&statement.of(text)[at..])?;
            let place = Span::new(at, at + name.len()).shifted(statement.start);
            Some(Edit::new(place, name.replace('⟨', "<").replace('⟩', ">")))
        })
    };
    let edits = body.statements().flat_map(edits_in).collect();
    let found = unknown(left, "this looks like a nonterminal, which is written between `<` and `>`");
    Some(found.with_fixes([Fix { title: "Change the brackets to < and >".into(), edits }]))
}
