//! Writes a sketch as Kleene text, in the place of the lines that it was read from.

use kleene_syntax::{Braces, Edit, Fix, Key, Span, spell};

use crate::faults::diagnostic::Diagnostic;
use crate::object::names::Names;
use crate::reading::body::Body;
use crate::reading::layout::found::unknown;
use crate::reading::layout::sketch::{Label, Obstacle, Sketch};
use crate::reading::line_fixes::line_break;

pub(crate) const REWRITE: &str = "Rewrite as Kleene text";

/// The statements that a fix replaces, in their order. Keys, checks and comments between them stay.
pub(crate) struct Replaced<'a> {
    pub body: &'a Body<'a>,
    pub spans: &'a [Span],
}

impl Replaced<'_> {
    /// The values of the keys that stay.
    pub(crate) fn given(&self, key: Key) -> Option<Names> {
        let text = self.body.text;
        let stays = |name: Span| {
            let next = self.spans.get(self.spans.partition_point(|span| span.end <= name.start));
            next.is_none_or(|span| name.start < span.start)
        };
        let mut entries = self.body.entries(key).filter(|entry| stays(entry.name)).peekable();
        entries.peek()?;
        let atoms = entries.flat_map(|entry| entry.atoms(text, Braces::Set).unwrap_or_default());
        Some(atoms.map(|atom| atom.name(text)).collect())
    }

    /// Names the layout, and offers its rewriting or says what is in the way.
    pub(crate) fn diagnose(&self, layout: &str, read: Result<Sketch, Obstacle>) -> Diagnostic {
        match read.and_then(|sketch| sketch.check().map(|()| sketch)) {
            Ok(sketch) => self.named(layout).with_fixes(self.fixes(REWRITE, sketch)),
            Err(obstacle) => self.named(&format!("{layout}, but {obstacle}")),
        }
    }

    pub(crate) fn named(&self, layout: &str) -> Diagnostic {
        let first = self.spans[0];
        let first_line = first.until(first.end.min(self.body.block.line_at(first.start).end));
        unknown(first_line, format!("this looks like {layout}"))
    }

    pub(crate) fn fixes(&self, title: &str, sketch: Sketch) -> Vec<Fix> {
        let alphabet = self.given(Key::Alphabet);
        let readings = sketch.readings(|name| alphabet.as_ref().is_some_and(|names| names.find(name).is_some()));
        let fix = |(place, (sketch, difference)): (usize, (Sketch, Option<String>))| Fix {
            title: difference.filter(|_| place > 0).map_or(title.into(), |words| format!("{title}, with {words}")),
            edits: self.edits(&sketch),
        };
        readings.into_iter().enumerate().map(fix).collect()
    }

    fn edits(&self, sketch: &Sketch) -> Vec<Edit> {
        let text = self.body.text;
        let keyword = || if sketch.is_complete_dfa() { "dfa" } else { "nfa" };
        let header = sketch.block_name.as_ref().map(|name| format!("{} {name}", keyword()).trim_end().to_owned());
        let indent = if header.is_some() || self.body.block.header().is_some() { "  " } else { "" };
        let separator = [line_break(text), indent].concat();
        let mut lines = lines(sketch).into_iter().peekable();
        let is_adjacent = |above: &Span, below: &Span| {
            text[above.end as usize..below.start as usize].chars().all(|c| c.is_whitespace() || c == ';')
        };
        let mut stretches = self.spans.chunk_by(is_adjacent).map(|run| run[0].to(run[run.len() - 1])).peekable();
        let mut edits = Vec::new();
        while let Some(span) = stretches.next() {
            let limit = stretches.peek().map_or(u32::MAX, |next| next.start);
            let own = std::iter::from_fn(|| lines.next_if(|(at, _)| *at < limit).map(|(_, line)| line));
            let new: Vec<String> = header.iter().cloned().chain(own).collect();
            edits.push(Edit::new(span, new.join(&separator)));
        }
        edits
    }
}

/// In the order of the text that they were read from.
fn lines(sketch: &Sketch) -> Vec<(u32, String)> {
    let mut lines = Vec::new();
    for key in [Key::States, Key::Alphabet, Key::Start, Key::Final] {
        let Some((at, _, names)) = sketch.keys.iter().find(|(_, known, _)| *known == key) else { continue };
        let spelling = if key == Key::Alphabet { spell::symbol } else { spell::state };
        let values = names.iter().collect::<Names>().iter().map(spelling).collect::<Vec<_>>().join(", ");
        match values.as_str() {
            "" if key == Key::Final => lines.push((*at, "final: {}".into())),
            "" => {}
            _ => lines.push((*at, format!("{}: {values}", key.as_str()))),
        }
    }
    let empty_word = if sketch.names(Key::Alphabet).any(|name| name == "ε") { "\"\"" } else { "ε" };
    for group in sketch.moves.chunk_by(|a, b| (a.at, &a.source, &a.target) == (b.at, &b.source, &b.target)) {
        let labels = group.iter().map(|step| match &step.label {
            Label::Empty => empty_word.into(),
            Label::Symbol(name) => spell::symbol(name),
            Label::Spelled(text) => text.into(),
        });
        let (first, labels) = (&group[0], labels.collect::<Vec<_>>().join(", "));
        lines.push((first.at, format!("{} {labels} -> {}", spell::state(&first.source), spell::state(&first.target))));
    }
    lines.sort_by_key(|&(at, _)| at);
    let mut alone = Vec::new();
    for comment in &sketch.comments {
        let before = lines.partition_point(|&(at, _)| at < comment.at);
        let is_one_line = !comment.text.contains(['\n', '\r']);
        match lines[..before].last_mut().filter(|(at, _)| *at >= comment.line_start && *at > 0 && is_one_line) {
            Some((_, line)) => line.extend(["  # ", &comment.text]),
            None => alone.extend(spell::comment(&comment.text).lines().map(|line| (comment.at, line.to_owned()))),
        }
    }
    lines.splice(..0, alone);
    lines.sort_by_key(|&(at, _)| at);
    lines
}
