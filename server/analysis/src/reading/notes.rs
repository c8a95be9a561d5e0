//! Titles and notes above or below a block, which are no part of it.

use kleene_syntax::words::is_name_char;
use kleene_syntax::{Block, Fix, GradingLine, KeyLine, Keyword, Span, StatementKind, outer_arrow};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::reading::doubt::prose::is_word;

const MOST_LINES: usize = 12;
/// How many bytes on each side of a line show whether its words are names.
const LOOKED_AT: usize = 2000;

/// Whether a line opens like `Question 2` or `Name: …`.
pub(crate) fn is_heading(line: &str) -> bool {
    let headings = [
        "question",
        "problem",
        "exercise",
        "task",
        "part",
        "homework",
        "hw",
        "assignment",
        "name",
        "student",
        "answer",
        "solution",
        "ejercicio",
        "problema",
        "pregunta",
        "tarea",
        "exercício",
        "questão",
        "nombre",
        "nome",
    ];
    let (word, rest) = line.split_at(line.find(|c: char| !c.is_alphabetic()).unwrap_or(line.len()));
    let word = word.to_lowercase();
    let holds_answer =
        matches!(&*word, "answer" | "solution") && rest.split_once(':').is_some_and(|(_, answer)| !answer.is_empty());
    let is_numbered = rest.trim_start_matches([' ', '#', '(']).starts_with(|c: char| c.is_ascii_digit());
    let is_marked = is_numbered || rest.starts_with(':') || line.starts_with(char::is_uppercase);
    headings.contains(&&*word) && is_marked && !holds_answer && !line.contains(['|', '*', '+', '=', '>', '→'])
}

fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c| !is_name_char(c)).filter(|word| !word.is_empty())
}

/// Whether a line near `line`, which is no comment or heading, has `word` too.
fn is_name(text: &str, line: Span, word: &str) -> bool {
    let start =
        (0..=(line.start as usize).saturating_sub(LOOKED_AT)).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let end = (line.end as usize + LOOKED_AT..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
    let others = text[start..line.start as usize].lines().chain(text[line.end as usize..end].lines());
    let mut others =
        others.filter(|other| other.contains(word)).map(|other| other.split('#').next().unwrap_or(other).trim());
    others.any(|other| !is_heading(other) && words(other).any(|known| known == word))
}

/// Whether a line is surely no transition, rule or key in some spelling that is not read.
pub(crate) fn is_prose(text: &str, line: Span) -> bool {
    let typed = line.of(text);
    let (count, spoken) = (words(typed).count(), words(typed).filter(|word| word.len() > 2 && is_word(word)).count());
    let may_be_state =
        |&(place, word): &(usize, &str)| place == 0 || (word.len() > 1 && word.contains(|c: char| c.is_ascii_digit()));
    let is_spoken = is_heading(typed) || (2 * spoken >= count.max(1) && !typed.contains(['|', '=', '>', '→', '{']));
    is_spoken && !words(typed).take(40).enumerate().filter(may_be_state).any(|(_, word)| is_name(text, line, word))
}

/// The places in the block's outline of its notes.
pub(crate) fn places(block: &Block) -> Vec<usize> {
    let (text, outline) = (block.text(), block.outline());
    let is_note = |&place: &usize| {
        let (line, typed) = (outline[place].span, outline[place].span.of(text));
        let is_sentence = || {
            typed.starts_with(char::is_uppercase) && words(typed).nth(3).is_some() && !typed.contains([':', '*', '+'])
        };
        outline[place].kind == StatementKind::Body
            && (is_heading(typed) || is_sentence())
            && KeyLine::parse(text, line).is_none()
            && GradingLine::parse(text, line).is_none()
            && outer_arrow(text, line).is_none()
            && is_prose(text, line)
    };
    let own = || {
        (0..outline.len())
            .filter(|&place| !matches!(outline[place].kind, StatementKind::Comment | StatementKind::Check))
    };
    // The line under such a header is its expression, whatever it says.
    let awaits_line =
        block.header().is_some_and(|header| header.keyword == Keyword::Regex && header.expression.is_empty());
    let spared = own().nth(1).filter(|_| awaits_line);
    let mut places: Vec<usize> = own().take(MOST_LINES).take_while(is_note).collect();
    places.extend(own().rev().take(MOST_LINES).take_while(|place| Some(*place) != spared && is_note(place)));
    places.sort_unstable();
    places.dedup();
    places
}

pub(crate) fn diagnostic(note: Span) -> Diagnostic {
    Diagnostic::new(Code::UnknownLayout, note, "this looks like a title or a note, which needs `#` before it").with_fix(
        "Make it a comment",
        Span::at(note.start),
        "# ",
    )
}

/// The fix for a line that cannot be read, unless it may be a transition.
pub(crate) fn as_comment(text: &str, line: Span) -> Option<Fix> {
    is_prose(text, line).then(|| Fix::new("Make the line a comment", Span::at(line.start), "# "))
}
