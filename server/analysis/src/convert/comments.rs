//! Carries the comments of a block over to the text that replaces it.

use kleene_syntax::{Block, KeyLine, Span, Statement, StatementKind, source_of, words};
use rustc_hash::FxHashMap;

/// What a line is about, so that a comment can find its like in the new text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Subject {
    Header,
    Key(&'static str),
    /// The whole line, less its spaces.
    Line(String),
    /// The state, nonterminal or unknown that the line starts with.
    Owner(String),
}

/// The best subject first.
fn subjects(line: &str) -> Vec<Subject> {
    let whole = Span::new(0, line.len()).trimmed(line);
    if let Some(key) = KeyLine::parse(line, whole) {
        return vec![Subject::Key(key.key.as_str())];
    }
    let from_source = source_of(line, whole).map_or("", |(_, source)| &line[source.start as usize..]);
    let owner = from_source.split(|c| !words::is_name_char(c)).find(|word| !word.is_empty()).unwrap_or_default();
    vec![Subject::Line(line.split_whitespace().collect()), Subject::Owner(owner.to_lowercase())]
}

/// A statement's comments.
struct Note<'a> {
    subjects: Vec<Subject>,
    above: Vec<&'a str>,
    beside: Option<&'a str>,
}

/// What stands among the statements that are replaced, and must not be lost.
pub(super) struct Keepsakes<'a> {
    notes: Vec<Note<'a>>,
    /// Whole lines, each with its comments.
    pub checks: Vec<String>,
}

pub(super) fn share_line(block: &Block, before: Span, after: Span) -> bool {
    !block.text()[before.end as usize..after.start as usize].contains(['\n', '\r'])
}

impl<'a> Keepsakes<'a> {
    pub(super) fn of(block: &'a Block, statements: &[Statement]) -> Self {
        let typed = |span: Span| block.raw_span(span).of(block.raw_text());
        let mut kept = Self { notes: Vec::new(), checks: Vec::new() };
        let (mut above, mut key) = (Vec::new(), Span::default());
        let mut rest = statements.iter().peekable();
        while let Some(&Statement { kind, span }) = rest.next() {
            if kind == StatementKind::Comment {
                above.push(typed(span));
                continue;
            }
            key = if kind == StatementKind::Continuation { key } else { span };
            let beside = rest
                .next_if(|next| next.kind == StatementKind::Comment && share_line(block, span, next.span))
                .map(|next| typed(next.span));
            if kind == StatementKind::Check {
                kept.checks.extend(above.drain(..).map(String::from));
                kept.checks.push([Some(typed(span)), beside].into_iter().flatten().collect::<Vec<_>>().join("  "));
            } else if beside.is_some() || !above.is_empty() {
                let subjects =
                    if kind == StatementKind::Header { vec![Subject::Header] } else { subjects(key.of(block.text())) };
                kept.notes.push(Note { subjects, above: std::mem::take(&mut above), beside });
            }
        }
        kept
    }

    pub(super) fn has_comments(&self) -> bool {
        !self.notes.is_empty()
    }

    /// Puts each comment by the line that is most like its own, or else under the header.
    pub(super) fn annotate(&self, text: String, has_header: bool) -> String {
        if self.notes.is_empty() {
            return text;
        }
        let lines: Vec<&str> = text.lines().collect();
        let mut places: FxHashMap<Subject, Option<usize>> =
            self.notes.iter().flat_map(|note| &note.subjects).map(|subject| (subject.clone(), None)).collect();
        for (place, line) in lines.iter().enumerate() {
            for subject in if place == 0 && has_header { vec![Subject::Header] } else { subjects(line) } {
                places.get_mut(&subject).into_iter().for_each(|found| _ = found.get_or_insert(place));
            }
        }
        let (mut above, mut beside) = (FxHashMap::<usize, Vec<&str>>::default(), FxHashMap::default());
        for note in &self.notes {
            let found = note.subjects.iter().find_map(|subject| Some((subject, places[subject]?)));
            let place = found.map_or(usize::from(has_header), |(_, place)| place);
            let comments = above.entry(place.max(usize::from(has_header))).or_default();
            comments.extend(&note.above);
            // Beside a line that only has the same source, a comment would seem to be about the wrong transition.
            let is_same_line = found.is_some_and(|(subject, _)| !matches!(subject, Subject::Owner(_)));
            match note.beside {
                Some(comment) if is_same_line && !beside.contains_key(&place) => _ = beside.insert(place, comment),
                comment => comments.extend(comment),
            }
        }
        let indent = if has_header { "  " } else { "" };
        let mut annotated = String::with_capacity(text.len());
        for place in 0..=lines.len() {
            above.get(&place).into_iter().flatten().for_each(|comment| annotated.extend([indent, comment, "\n"]));
            let Some(line) = lines.get(place) else { break };
            annotated.push_str(line);
            beside.get(&place).into_iter().for_each(|comment| annotated.extend(["  ", comment]));
            annotated.push('\n');
        }
        annotated
    }
}
