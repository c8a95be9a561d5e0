//! Carries the comments of a block over to the text that replaces it.

use std::borrow::Cow;

use kleene_syntax::{Block, KeyLine, Span, Statement, StatementKind, source_of, words};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::faults::refusal::Refusal;
use crate::writing::sheet::{MAX_FILE, PART_BYTES, too_large};

/// A written block has its header and all its keys within so many lines.
const KEY_LINES: usize = 16;

pub(crate) type Outlet<'a> = &'a mut dyn FnMut(&str);
type Writer<'a> = &'a dyn Fn(Outlet) -> Result<(), Refusal>;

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
    vec![Subject::Line(line.split_whitespace().collect()), Subject::Owner(first_word(from_source).into_owned())]
}

/// In small letters.
fn first_word(line: &str) -> Cow<'_, str> {
    let word = line.split(|c| !words::is_name_char(c)).find(|word| !word.is_empty()).unwrap_or_default();
    if word.contains(char::is_uppercase) { word.to_lowercase().into() } else { word.into() }
}

/// A statement's comments.
struct Note<'a> {
    subjects: Vec<Subject>,
    above: Vec<&'a str>,
    beside: Option<&'a str>,
}

/// What stands among the statements that are replaced, and must not be lost.
pub(crate) struct Keepsakes<'a> {
    notes: Vec<Note<'a>>,
    /// Whole lines, each with its comments.
    pub checks: Vec<String>,
}

pub(crate) fn share_line(block: &Block, before: Span, after: Span) -> bool {
    !block.text()[before.end as usize..after.start as usize].contains(['\n', '\r'])
}

impl<'a> Keepsakes<'a> {
    pub(crate) fn of(block: &'a Block, statements: &[Statement]) -> Self {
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

    pub(crate) fn has_comments(&self) -> bool {
        !self.notes.is_empty()
    }

    /// Puts each comment by the line that is most like its own, or else under the header.
    pub(crate) fn annotate(&self, text: String, has_header: bool) -> Result<String, Refusal> {
        if self.notes.is_empty() {
            return Ok(text);
        }
        let mut annotated = String::new();
        let write = |outlet: Outlet| {
            outlet(&text);
            Ok(())
        };
        self.annotate_in_parts(&write, has_header, &mut |part| annotated.push_str(part)).map(|()| annotated)
    }

    /// The same for a text too long to hold, which `write` gives twice. A refusal comes before any part.
    pub(crate) fn annotate_in_parts(&self, write: Writer, has_header: bool, outlet: Outlet) -> Result<(), Refusal> {
        let all_subjects = || self.notes.iter().flat_map(|note| &note.subjects);
        let mut places: FxHashMap<Subject, Option<usize>> =
            all_subjects().map(|subject| (subject.clone(), None)).collect();
        // Most lines of a long text are passed over by their first word.
        let first_words: FxHashSet<&str> = all_subjects()
            .filter_map(|subject| if let Subject::Owner(owner) = subject { Some(&**owner) } else { None })
            .collect();
        let mut bytes = 0;
        let line_count = for_each_line(write, |place, line| {
            bytes += line.len() + 1;
            let is_header = place == 0 && has_header;
            if place < KEY_LINES || first_words.contains(&*first_word(line)) {
                for subject in if is_header { vec![Subject::Header] } else { subjects(line) } {
                    places.get_mut(&subject).into_iter().for_each(|found| _ = found.get_or_insert(place));
                }
            }
        })?;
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
        bytes += above.values().flatten().map(|comment| indent.len() + comment.len() + 1).sum::<usize>();
        if bytes + beside.values().map(|comment| comment.len() + 2).sum::<usize>() > MAX_FILE {
            return Err(too_large());
        }
        let add_above = |part: &mut String, place: usize| {
            above.get(&place).into_iter().flatten().for_each(|comment| part.extend([indent, comment, "\n"]));
        };
        let mut part = String::new();
        for_each_line(write, |place, line| {
            add_above(&mut part, place);
            part.push_str(line);
            beside.get(&place).into_iter().for_each(|comment| part.extend(["  ", comment]));
            part.push('\n');
            if part.len() > PART_BYTES {
                outlet(&part);
                part.clear();
            }
        })?;
        add_above(&mut part, line_count);
        outlet(&part);
        Ok(())
    }
}

/// Gives the number of lines. Each ends in `\n`, but a part may end anywhere.
fn for_each_line(write: Writer, mut visit: impl FnMut(usize, &str)) -> Result<usize, Refusal> {
    let (mut count, mut begun) = (0, String::new());
    write(&mut |part| {
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', part.as_bytes()) {
            if begun.is_empty() {
                visit(count, &part[start..end]);
            } else {
                visit(count, &(std::mem::take(&mut begun) + &part[start..end]));
            }
            (count, start) = (count + 1, end + 1);
        }
        begun.push_str(&part[start..]);
    })?;
    Ok(count)
}
