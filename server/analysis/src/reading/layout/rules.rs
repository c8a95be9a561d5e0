//! The rules of a right-linear grammar in the place of an automaton's transitions: `A -> xB | yA` beside `F = {B}`.

use kleene_syntax::{Key, Span, outer_arrow, words};

use crate::faults::diagnostic::Diagnostic;
use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::layout::found::MAX_BYTES;
use crate::reading::layout::sketch::{Label, Sketch};
use crate::reading::layout::writer::{REWRITE, Replaced};

pub(crate) fn diagnose(body: &Body) -> Option<Diagnostic> {
    let text = body.text;
    let rule = |line: Span| {
        let arrow = outer_arrow(text, line)?;
        let left = line.until(arrow.start).of(text).trim();
        (!left.is_empty() && left.chars().all(words::is_name_char)).then(|| (line, left, line.from(arrow.end).of(text)))
    };
    let rules: Vec<_> = body
        .lines()
        .map(rule)
        .collect::<Option<_>>()
        .filter(|_| text.len() < MAX_BYTES && !body.has(Key::Nonterminals))?;
    let spans: Vec<Span> = rules.iter().map(|(line, ..)| *line).collect();
    let replaced = Replaced { body, spans: &spans };
    let keys: Vec<Names> =
        [Key::States, Key::Start, Key::Final].into_iter().filter_map(|key| replaced.given(key)).collect();
    let mut states: Names = keys.iter().flat_map(Names::iter).chain(rules.iter().map(|(_, left, _)| *left)).collect();
    let (mut sketch, mut last_symbols) = (Sketch::default(), Vec::new());
    for &(line, left, right) in &rules {
        for side in right.split('|').map(str::trim) {
            let (symbol, target) = side.split_at(side.chars().next()?.len_utf8());
            let target = target.trim_start();
            // A state without a rule is known by its likeness to the one on the left.
            let is_state = states.find(target).is_some() || (!target.is_empty() && shape(target) == shape(left));
            match Label::of(side) {
                // These may be transitions that lack their symbol, or have it last.
                _ if states.find(side).or(states.find(symbol)).is_some() => return None,
                Label::Empty => sketch.list(line.start, Key::Final, [left]),
                _ if is_state => sketch.add(line.start, left, &Label::of(symbol), target).ok()?,
                _ if target.is_empty() && shape(symbol) != shape(left) => last_symbols.push((line.start, left, symbol)),
                _ => return None,
            }
        }
    }
    sketch.moves.first()?;
    if !last_symbols.is_empty() {
        sketch.ends().for_each(|name| _ = states.intern(name));
        let end = states.push_fresh("end");
        last_symbols
            .iter()
            .try_for_each(|&(at, left, symbol)| sketch.add(at, left, &Label::of(symbol), states.get(end)))
            .ok()?;
        sketch.list(0, Key::Final, [states.get(end)]);
        sketch.list(0, Key::States, body.has(Key::States).then(|| states.get(end)));
    }
    sketch.list(0, Key::Start, (!body.has(Key::Start)).then_some(rules[0].1));
    let found = replaced.named("the rules of a grammar, but an automaton has lines such as `A x -> B`");
    Some(found.with_fixes(replaced.fixes(REWRITE, sketch)))
}

/// The same for `A` and `B`, for `p` and `q`, and for `q1` and `q12`.
fn shape(name: &str) -> (&str, bool) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match name.as_bytes() {
        [b'A'..=b'Z'] => ("A", false),
        [b'a'..=b'z'] => ("a", false),
        _ => (stem, stem.len() < name.len()),
    }
}
