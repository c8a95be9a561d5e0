//! Takes HTML, Markdown and LaTeX off the text, so that no parser has to know of them.
//!
//! Many of their signs are symbols too. A sign is markup only where its line leaves no doubt and no alphabet of the
//! file declares it. A line is read the same whatever stands above its block, which reparsing relies on.

mod emphasis;
mod entities;
mod latex;
mod lists;
mod math;
mod rows;

use crate::dialect::Dialect;
use crate::expression::set::find::Counts;
use crate::fold::Folded;
use crate::words::quoted_len;
use crate::{FileKind, Span};

/// A stretch of text, and what the parsers see in its place.
type Change = (Span, &'static str);

/// What is left of `text` after each kind of markup that it has.
pub(crate) fn layers(text: &str, kind: FileKind, dialect: Dialect) -> Vec<Folded> {
    let mut layers: Vec<Folded> = Vec::new();
    // To `grep` every one of these signs means something.
    if dialect.has_unix {
        return layers;
    }
    for changes in [entities::changes, emphasis::changes, latex::changes, lists::changes] {
        let text = layers.last().map_or(text, |layer| &layer.text);
        layers.extend(Folded::with_changes(text, changes(text, kind, dialect)));
    }
    layers
}

/// Each line without its break, and where it starts.
fn lines(text: &str) -> impl Iterator<Item = (u32, &str)> {
    let mut start = 0;
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    ends.map(move |end| {
        let line = (start as u32, &text[start..end]);
        start = end + 1;
        line
    })
}

/// The line up to its comment, with each quoted byte a quote, so that nothing is found in either.
fn code_of(line: &str) -> String {
    let mut code = String::with_capacity(line.len());
    let (mut quotes_close, mut counts) = (true, Counts::new(line));
    while let Some(first) = line[code.len()..].chars().next() {
        let rest = &line[code.len()..];
        let opens_comment = match first {
            '#' | '/' => {
                (first == '#' || rest.starts_with("//")) && code.chars().next_back().is_none_or(|c| " \t;".contains(c))
            }
            '%' => code.trim_end().is_empty(),
            _ => false,
        };
        if opens_comment && !counts.has(code.len()) {
            break;
        }
        match (first, (first == '"' && quotes_close).then(|| quoted_len(rest)).flatten()) {
            (_, Some(len)) => code.extend(std::iter::repeat_n('"', len)),
            ('\\', _) if rest[1..].starts_with(['"', ';', '\\']) => code.push_str(&rest[..2]),
            _ => {
                quotes_close &= first != '"';
                code.push(first);
            }
        }
    }
    code
}

fn is_indented(code: &str) -> bool {
    code.starts_with([' ', '\t'])
}

/// Whether the line holds a regex or checked words, in which nearly any sign may be a symbol.
fn is_expression(code: &str, kind: FileKind) -> bool {
    let first = code.trim_start().split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
    ["regex", "check"].iter().any(|keyword| first.eq_ignore_ascii_case(keyword))
        || (first.eq_ignore_ascii_case("language") && code.contains('=') && first_arrow(code).is_none())
        || (kind == FileKind::Regex && !(is_indented(code) && first_arrow(code).is_some()))
}

/// The first arrow in any spelling.
fn first_arrow(code: &str) -> Option<usize> {
    let is_arrow = |rest: &str| crate::words::arrow_len(rest) > 0 || latex::starts_with_arrow(rest);
    code.char_indices().map(|(at, _)| at).find(|&at| is_arrow(&code[at..]))
}
