//! Text that is in some other layout gets one diagnostic that says which, in place of an error on each line.

pub(crate) mod conflict;
mod keyless;
mod spaced_table;

use kleene_syntax::{
    Braces, Edit, Fix, Key, KeyForm, KeyLine, Keyword, Span, Transition, cite, definition, outer_arrow,
};

use super::{BlockKind, Body};
use crate::findings::Findings;
use crate::{Code, Diagnostic, phrase};

pub(super) struct Layout {
    /// `None` where the file as a whole is told of it.
    pub diagnostic: Option<Diagnostic>,
    /// Whether there is a block in the text, and not only a title.
    pub holds_block: bool,
}

fn unknown(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::UnknownLayout, span, message)
}

pub(super) fn diagnose(body: &Body, kind: Option<BlockKind>, findings: &Findings) -> Option<Layout> {
    let is_headerless = body.block.header().is_none();
    if (findings.is_fatal || kind == Some(BlockKind::Regex)) && conflict::markers(body.block).next().is_some() {
        return Some(Layout { diagnostic: None, holds_block: true });
    }
    let is_automaton = matches!(kind?, BlockKind::Dfa | BlockKind::Nfa | BlockKind::Automaton);
    let whole = |diagnostic| Layout { diagnostic: Some(diagnostic), holds_block: true };
    let found = (is_headerless.then(|| fasta(body).or_else(|| other_format(body))).flatten())
        .or_else(|| is_automaton.then(|| keyless::diagnose(body).or_else(|| spaced_table::diagnose(body))).flatten())
        .or_else(|| (is_headerless && findings.is_fatal).then(|| headless_equations(body)).flatten());
    found
        .map(whole)
        .or_else(|| is_headerless.then(|| title(body).or_else(|| unreadable(body, findings).map(whole))).flatten())
}

/// A fix that puts a key under the header at `head`, or above the line there if that is no header.
pub(crate) fn add_key(text: &str, head: Span, title: impl Into<String>, key: &str) -> Fix {
    let line_break = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let first_word = head.of(text).split([' ', '\t', ':']).next().unwrap_or_default();
    let is_header = Keyword::ALL
        .iter()
        .any(|keyword| keyword.as_str().split(' ').next().is_some_and(|word| word.eq_ignore_ascii_case(first_word)));
    if !is_header {
        return Fix::new(title, Span::at(head.start), format!("{key}{line_break}"));
    }
    let rest = &text[head.end as usize..];
    let line_end =
        if rest.trim_start_matches(' ').starts_with(';') { 0 } else { rest.find(['\r', '\n']).unwrap_or(rest.len()) };
    Fix::new(title, Span::at(head.end + line_end as u32), format!("{line_break}  {key}"))
}

fn fasta(body: &Body) -> Option<Diagnostic> {
    let mut lines = body.text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(';'));
    let first = lines.next().filter(|line| line.starts_with('>'))?;
    let mut sequences = lines.take(20).filter(|line| !line.starts_with('>')).peekable();
    sequences.peek()?;
    let start = body.text.find(first)?;
    let message = "this looks like a FASTA file of biological sequences, which also ends in `.fa`, so it is left alone";
    let is_sequence = |line: &str| line.bytes().all(|byte| byte.is_ascii_alphabetic() || b"*-.".contains(&byte));
    sequences
        .all(is_sequence)
        .then(|| Diagnostic::new(Code::ForeignFile, Span::new(start, start + first.len()), message))
}

fn other_format(body: &Body) -> Option<Diagnostic> {
    let first = body.first_statement();
    let starts = |opening: &str| first.of(body.text).starts_with(opening);
    let looks_like = if starts("<?xml") || starts("<structure") {
        "a JFLAP file: give it the extension `.jff`, and `kleene import` turns it into text"
    } else if starts("digraph") && body.text.contains('{') {
        "a Graphviz drawing, which does not say what its nodes mean: write `start:`, `final:` and lines such as `p a -> q`"
    } else if starts("{")
        && body.text[first.start as usize + 1..].trim_start().starts_with('"')
        && body.text.contains("\":")
    {
        "JSON: give it the extension `.json`, and `kleene import` turns it into text"
    } else {
        return None;
    };
    Some(unknown(first, format!("this looks like {looks_like}")))
}

fn headless_equations(body: &Body) -> Option<Diagnostic> {
    let text = body.text;
    let key_form = |line: Span| KeyLine::parse(text, line).map(|key| key.form);
    let lines: Vec<Span> =
        body.statements().filter(|&line| key_form(line).is_none_or(|form| form == KeyForm::Short)).collect();
    let equations: Vec<(Span, Span)> = lines
        .iter()
        .map(|&line| definition(text, line).filter(|_| outer_arrow(text, line).is_none()))
        .collect::<Option<_>>()?;
    let is_expression = |&(_, right): &(Span, Span)| {
        !right.of(text).starts_with(['{', '(']) || right.of(text).contains(['+', '|', '*'])
    };
    let is_no_key = |&line: &Span| key_form(line).is_none() || line.of(text).contains(['+', '|']);
    if !equations.iter().all(is_expression) || !lines.iter().any(is_no_key) {
        return None;
    }
    let is_used_above = |place: usize| {
        equations[..=place].iter().any(|(_, right)| right.of(text).contains(equations[place].0.of(text)))
    };
    if (0..equations.len().min(200)).any(is_used_above) {
        let found = unknown(lines[0], "this looks like a system of equations, which needs the header `equations`");
        return Some(found.with_fixes([add_key(text, body.first_statement(), "Add the header", "equations")]));
    }
    let edits = lines.iter().map(|line| Edit::new(Span::at(line.start), "regex ")).collect();
    let found = unknown(lines[0], "this looks like regexes with names, which in a `.fa` file need the keyword `regex`");
    Some(found.with_fixes([Fix { title: "Add the keyword regex".into(), edits }]))
}

/// Lines of prose before the first key, transition or header.
fn title(body: &Body) -> Option<Layout> {
    let text = body.text;
    let is_prose = |line: &Span| {
        let word = line.of(text).split([' ', ':', '=']).next().unwrap_or_default();
        let is_misspelled_key =
            line.of(text).contains([':', '=']) && phrase::nearest(word, Key::ALL.map(Key::as_str)).is_some();
        KeyLine::parse(text, *line).is_none()
            && !is_misspelled_key
            && !line.of(text).contains('|')
            && outer_arrow(text, *line).is_none()
    };
    let lines: Vec<Span> = body.statements().take(MAX_TITLE_LINES + 1).take_while(is_prose).collect();
    let whole = lines.first()?.to(*lines.last()?);
    // Three words are also a transition, but then the first is a state, and is met again.
    let mut parsed = Transition::default();
    let is_transition = parsed.parse(text, lines[0], Braces::Set).is_ok() && {
        let source = parsed.source.span.of(text);
        let later =
            body.statements().skip(1).flat_map(|line| line.of(text).split(|c| !kleene_syntax::words::is_name_char(c)));
        !lines[0].of(text).starts_with(char::is_alphabetic)
            || lines[0].len() < 10
            || later.into_iter().any(|word| word == source)
    };
    if lines.len() > MAX_TITLE_LINES || is_transition {
        return None;
    }
    let holds_block =
        body.lines().nth(lines.len()).is_some() || body.keys.iter().any(|entry| !entry.key.is_file_wide());
    let edits = lines.iter().map(|line| Edit::new(Span::at(line.start), "# ")).collect();
    let mut found = unknown(whole, "this looks like a title or a note, which needs `#` before it")
        .with_fixes([Fix { title: "Make it a comment".into(), edits }]);
    if let Some((typed, keyword)) = misspelled_header(text, whole).filter(|_| lines.len() == 1) {
        found.message = format!(
            "this looks like a header, but {} is not one of {}",
            cite(typed.of(text)),
            phrase::listed(Keyword::ALL.map(Keyword::as_str))
        );
        found.fixes.splice(..0, keyword.map(|keyword| Fix::new(format!("Change to {keyword}"), typed, keyword)));
    } else if lines.len() == 1 && whole.of(text).contains(['*', '+']) {
        found.message = "this looks like a regex, which in a `.fa` file needs the keyword `regex`".into();
        found.fixes.insert(0, Fix::new("Add the keyword regex", Span::at(whole.start), "regex "));
    }
    Some(Layout { diagnostic: Some(found), holds_block })
}

const MAX_TITLE_LINES: usize = 12;

/// The words of a short line that seem to be a keyword, and the keyword if there is one for what they mean.
fn misspelled_header(text: &str, line: Span) -> Option<(Span, Option<&'static str>)> {
    let words: Vec<&str> = line.of(text).split(' ').collect();
    let count = 1 + usize::from(words.get(1).is_some_and(|second| second.eq_ignore_ascii_case("grammar")));
    let typed = line.until(line.start + words[..count].join(" ").len() as u32);
    let keyword = match typed.of(text).trim_end_matches(':').to_lowercase().as_str() {
        _ if words.len() > count + 1 => return None,
        "pda" | "tm" | "mealy" | "moore" => None,
        word if word.ends_with("nfa") || word == "automaton" => Some("nfa"),
        word if word.ends_with("free grammar") => Some("cfg"),
        word if word.ends_with(" grammar") => Some("grammar"),
        word => Some(phrase::nearest(word, Keyword::ALL.map(Keyword::as_str))?),
    };
    Some((typed, keyword))
}

fn unreadable(body: &Body, findings: &Findings) -> Option<Diagnostic> {
    let errors = findings.counts[0];
    let message = "this does not look like an automaton: expected a header such as `dfa M`, keys such as `start: p`, and lines such as `p a -> q`";
    (body.keys.is_empty() && findings.count(Code::Syntax) > 3 && errors * 2 > body.lines().count())
        .then(|| unknown(body.first_statement(), message))
}
