//! Lines such as `s x s t`, where no arrow shows which words are symbols and which are targets.

use kleene_syntax::{Braces, Edit, Fix, Key, Order, Span, Transition, split_transitions};
use rustc_hash::FxHashSet;

use crate::faults::diagnostic::Diagnostic;
use crate::reading::body::Body;
use crate::reading::layout::found::{MAX_BYTES, unknown};

pub(crate) fn diagnose(body: &Body) -> Option<Diagnostic> {
    let (text, mut parsed) = (body.text, Transition::default());
    if text.len() > MAX_BYTES || !body.has(Key::Start) {
        return None;
    }
    let given = |key: Key| body.entries(key).flat_map(|entry| entry.atoms(text, Braces::Set).unwrap_or_default());
    let mut states: FxHashSet<&str> =
        [Key::States, Key::Start, Key::Final].into_iter().flat_map(given).map(|atom| atom.span.of(text)).collect();
    let mut symbols: FxHashSet<&str> = given(Key::Alphabet).map(|atom| atom.span.of(text)).collect();
    let mut long_lines: Vec<(Span, Vec<Span>)> = Vec::new();
    for line in body.lines().flat_map(|line| split_transitions(text, line)) {
        parsed.parse(text, line, Braces::Set).ok()?;
        states.extend([&parsed.source].into_iter().chain(parsed.targets.last()).map(|atom| atom.span.of(text)));
        symbols.extend(parsed.labels.iter().map(|atom| atom.span.of(text)));
        if parsed.order == Order::Bare && parsed.targets.len() > 1 {
            let atoms = [&parsed.source].into_iter().chain(&parsed.labels).chain(&parsed.targets);
            long_lines.push((line, atoms.map(|atom| atom.span).collect()));
        }
    }
    let rewritten = |(line, words): &(Span, Vec<Span>)| {
        let words: Vec<&str> = words.iter().map(|word| word.of(text)).collect();
        let (labels, targets) = words[1..].split_at(1 + words[2..].iter().position(|word| states.contains(word))?);
        let is_certain = labels.iter().all(|word| symbols.contains(word) && !states.contains(word))
            && targets.iter().all(|word| states.contains(word) && !symbols.contains(word));
        is_certain.then(|| Edit::new(*line, format!("{} {} -> {}", words[0], labels.join(", "), targets.join(", "))))
    };
    let edits = long_lines.iter().map(rewritten).collect::<Option<_>>()?;
    let message = "this looks like a transition with several symbols or targets, which needs an arrow between them";
    Some(unknown(long_lines.first()?.0, message).with_fixes([Fix { title: "Add the arrows".into(), edits }]))
}
