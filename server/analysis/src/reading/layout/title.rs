//! Lines of prose before the first key, transition or header.

use kleene_syntax::table::is_ruled_line;
use kleene_syntax::words::is_name_char;
use kleene_syntax::{Braces, Edit, Fix, Key, KeyLine, Span, Transition, cite, outer_arrow};

use crate::reading::body::Body;
use crate::reading::layout::found::{Layout, unknown};
use crate::wording::phrase;

const MAX_TITLE_LINES: usize = 12;

pub(crate) fn diagnose(body: &Body) -> Option<Layout> {
    let text = body.text;
    let is_prose = |line: &Span| {
        let word = line.of(text).split([' ', ':', '=']).next().unwrap_or_default();
        let is_misspelled_key =
            line.of(text).contains([':', '=']) && phrase::nearest(word, Key::ALL.map(Key::as_str)).is_some();
        KeyLine::parse(text, *line).is_none()
            && !is_misspelled_key
            && !line.of(text).contains('|')
            && outer_arrow(text, *line).is_none()
            && !is_ruled_line(line.of(text))
    };
    let lines: Vec<Span> = body.statements().take(MAX_TITLE_LINES + 1).take_while(is_prose).collect();
    let whole = lines.first()?.to(*lines.last()?);
    if lines.len() > MAX_TITLE_LINES || lines.iter().any(|&line| may_be_content(body, line)) {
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
            phrase::listed(kleene_syntax::keywords())
        );
        found.fixes.splice(..0, keyword.map(|keyword| Fix::new(format!("Change to {keyword}"), typed, keyword)));
    } else if lines.iter().all(|line| line.of(text).split(' ').take(3).any(|word| word == "import")) {
        found.message = "this looks like an import of Python, which needs `#` before it".into();
    } else if lines.len() == 1 && whole.of(text).contains(['*', '+']) {
        found.message = "this looks like a regex, which in a `.fa` file needs the keyword `regex`".into();
        found.fixes.insert(0, Fix::new("Add the keyword regex", Span::at(whole.start), "regex "));
    }
    Some(Layout { diagnostic: Some(found), holds_block })
}

/// Whether the line may be a transition, a list of states or code, in some spelling that is not read.
fn may_be_content(body: &Body, line: Span) -> bool {
    const LOOKED_AT: usize = 1000;
    let (text, typed) = (body.text, line.of(body.text));
    let is_short = |word: &str| word.trim_end_matches(|c: char| c.is_numeric() || c == '_').chars().count() < 3;
    let own: Vec<&str> = words(typed).take(40).collect();
    let others = || body.statements().filter(|&other| other != line).take(LOOKED_AT);
    let is_name = |word: &str| others().flat_map(|other| words(other.of(text)).take(100)).any(|known| known == word);
    let is_alone = others().next().is_none();
    let is_terse = own.iter().all(|word| is_short(word));
    let has_code = typed.starts_with('\\') || typed.contains(['>', 'δ']) || typed.ends_with(['{', '[', '(']);
    let is_tuple =
        typed.contains(['(', '⟨', '<', '{', '[']) && typed.contains(',') && (is_terse || typed.contains('='));
    match own[..] {
        _ if is_alone && typed.contains(['*', '+']) && !typed.contains(',') => false,
        _ if has_code || is_tuple || is_transition(body, line) => true,
        [] => false,
        [source, _, target] => is_name(source) || is_name(target) || is_terse,
        [first, ..] if is_terse => own.len() > 2 || !(is_alone || body.has(Key::Start)) || is_name(first),
        _ => {
            own.iter().all(|word| is_name(word))
                || (is_name(own[0]) && (own[0].len() > 1 || !own[0].starts_with(char::is_alphabetic)))
        }
    }
}

/// Three words are also a transition, but then the first is a state, and is met again.
fn is_transition(body: &Body, line: Span) -> bool {
    let (text, mut parsed) = (body.text, Transition::default());
    let mut others = body.statements().filter(|&other| other != line).flat_map(|other| words(other.of(text)));
    parsed.parse(text, line, Braces::Set).is_ok()
        && (!line.of(text).starts_with(char::is_alphabetic)
            || line.len() < 10
            || others.any(|word| word == parsed.source.span.of(text)))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_name_char(c)).filter(|word| !word.is_empty())
}

/// The words of a short line that seem to be a keyword, and the keyword if there is one for what they mean.
fn misspelled_header(text: &str, line: Span) -> Option<(Span, Option<&'static str>)> {
    let words: Vec<&str> = line.of(text).split(' ').collect();
    let count = 1 + usize::from(words.get(1).is_some_and(|second| second.eq_ignore_ascii_case("grammar")));
    let typed = line.until(line.start + words[..count].join(" ").len() as u32);
    let keyword = match typed.of(text).trim_end_matches(':').to_lowercase().as_str() {
        _ if words.len() > count + 1 => return None,
        "pda" | "tm" => None,
        word if word.ends_with("nfa") || word == "automaton" => Some("nfa"),
        word if word.ends_with("free grammar") => Some("cfg"),
        word if word.ends_with(" grammar") => Some("grammar"),
        word => Some(phrase::nearest(word, kleene_syntax::keywords())?),
    };
    Some((typed, keyword))
}
