//! What was pasted along with an expression or a rule: a label, a full stop, delimiters or dots.

use kleene_syntax::{Edit, Fix, Span, cite, spell};

use crate::faults::diagnostic::Diagnostic;
use crate::reading::doubt::doubts::{as_comment, doubt, ends_line};
use crate::reading::doubt::prose::is_word;
use crate::reading::doubt::quotes::is_like_expression;
use crate::reading::notes::is_heading;

/// Looks at the text alone, so it also explains an expression that cannot be parsed. `may_be_named` says that a label
/// could become the name of the block.
pub(crate) fn around_expression(text: &str, span: Span, may_be_named: bool) -> Option<Diagnostic> {
    let typed = span.of(text);
    if is_heading(typed) && ends_line(text, span.end) && may_be_named {
        let found = doubt(span, "this looks like a title, but is read as symbols; a note needs `#` before it");
        return Some(found.with_fix("Make it a comment", Span::at(span.start), "# "));
    }
    (set_builder(text, span))
        .or_else(|| label_before(text, span, may_be_named))
        .or_else(|| number_after(text, span))
        .or_else(|| alphabet_after(text, span))
        .or_else(|| delimiters(text, span))
        .or_else(|| dots(text, span))
        .or_else(|| operator_as_epsilon(text, span))
        .or_else(|| line_end(text, span))
}

/// The same for an expression with a set-builder, whose inside has its own messages.
pub(crate) fn beside_set(text: &str, span: Span, may_be_named: bool) -> Option<Diagnostic> {
    let typed = span.of(text);
    let inside = Span::new(typed.find('{')?, typed.rfind('}')?).shifted(span.start);
    let is_outside = |found: &Diagnostic| found.span.end <= inside.start || found.span.start > inside.end;
    (label_before(text, span, may_be_named).filter(is_outside))
        .or_else(|| number_after(text, span).filter(is_outside))
        .or_else(|| alphabet_after(text, span))
        .or_else(|| line_end(text, span))
}

/// `{w | w looks nice}`, which has none of the words and signs that make a set-builder.
fn set_builder(text: &str, span: Span) -> Option<Diagnostic> {
    let typed = span.of(text);
    let open = typed.find('{')?;
    let (member, condition) =
        typed[open + 1..typed.rfind('}').filter(|&close| close > open)?].split_once(['|', ':'])?;
    let is_claim = condition.contains(['∈', '≥', '≤', '≠', '=', '<', '>'])
        || condition.contains("\\ge")
        || condition.contains("\\in");
    let has_prose = condition.trim().contains(' ') && condition.split(|c: char| !c.is_alphabetic()).any(is_word);
    let is_variable = member.contains(['w', '^', '∈']) || member.trim().chars().count() == 1;
    let message =
        "this looks like a set-builder, but is read as symbols: a condition is such as `w contains ab` or `n ≥ 1`";
    ((is_claim || has_prose) && is_variable && !condition.contains('"')).then(|| doubt(span, message))
}

/// The `b` or `ii` of a list.
fn is_letter_count(word: &str) -> bool {
    matches!(word.as_bytes(), [b'a'..=b'h'] | b"i" | b"ii" | b"iii" | b"iv" | b"v" | b"vi")
}

fn is_question_number(word: &str) -> bool {
    word.strip_prefix('Q').is_some_and(|number| number.parse::<u8>().is_ok())
}

fn label_before(text: &str, span: Span, may_be_named: bool) -> Option<Diagnostic> {
    let typed = span.of(text);
    let (first, rest) = typed.split_once([' ', '\t']).unwrap_or((typed, ""));
    let number = first.trim_start_matches('(').trim_end_matches(['.', ')']);
    let is_numbering = match &first[first.len() - first.trim_start_matches(|c| c != '.' && c != ')').len()..] {
        // `1. 0. 1` is a concatenation.
        "." => {
            (number.bytes().all(|byte| byte.is_ascii_digit()) || (is_letter_count(number) && rest.contains(['(', '*'])))
                && !first.starts_with('(')
                && !rest.trim_end_matches('.').contains('.')
        }
        ")" | ".)" => {
            number.chars().all(char::is_alphanumeric)
                && (number.len() == 1 || number.parse::<u8>().is_ok_and(|n| n > 11))
        }
        _ => may_be_named && !rest.contains(first) && (first == "-" || is_question_number(first)),
    };
    let named = typed.split_once(['=', ':']).filter(|(label, rest)| {
        let is_label =
            label.starts_with(char::is_alphabetic) && label.chars().all(|c| c.is_alphanumeric() || " ._()".contains(c));
        is_label && (rest.starts_with(' ') || is_word(label))
    });
    let len = if is_numbering && !number.is_empty() { first.len() } else { named?.0.len() + 1 };
    let (label, rest) = (span.until(span.start + len as u32), span.from(span.start + len as u32).trimmed(text));
    if rest.is_empty() || rest.of(text).starts_with(['+', '|', '∪', '*']) {
        return None;
    }
    let message =
        format!("{} looks like a label, but is read as symbols; a name is written `NAME = EXPR`", cite(label.of(text)));
    let name = label.of(text).trim_end_matches(':');
    let can_name = may_be_named && !is_numbering && spell::is_block_name(name) && !rest.of(text).contains(name);
    let naming = can_name.then(|| Fix::new(format!("Make {name} the block's name"), label, format!("{name} =")));
    let edits =
        vec![Edit::new(label.until(rest.start), ""), Edit::new(Span::at(span.end), format!("  # {}", label.of(text)))];
    let moving = ends_line(text, span.end).then(|| Fix { title: "Move the label into a comment".into(), edits });
    Some(doubt(label, message).with_fixes(naming).with_fixes(moving))
}

/// The `(3)` by which a book refers to a line.
pub(crate) fn number_after(text: &str, span: Span) -> Option<Diagnostic> {
    if let Some(found) = marks_after(text, span) {
        return Some(found);
    }
    let (before, last) = span.of(text).rsplit_once([' ', '\t'])?;
    let gap = &span.of(text)[before.trim_end().len()..span.of(text).len() - last.len()];
    // A bit after two spaces may well be a symbol, and so may any digit on a line of wide gaps.
    let is_wide = gap.contains('\t') || gap.len() > 2 || (gap.len() == 2 && !last.contains(['0', '1']));
    let is_far = is_wide && !before.trim_end().contains('\t') && !before.trim_end().contains("  ");
    let inner =
        last.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']'])).or(is_far.then_some(last))?;
    let is_number =
        inner.starts_with(|c: char| c.is_ascii_digit()) && inner.chars().all(|c| c.is_ascii_digit() || c == '.');
    let follows_operand = before.trim_end().ends_with(|c: char| c.is_alphanumeric() || ")]}*\"'".contains(c));
    let is_set_off =
        before.ends_with([' ', '\t']) || span.of(text).contains('\t') || (last.starts_with('(') && inner.len() != 2);
    let label = span.from(span.end - last.len() as u32);
    let found = doubt(label, format!("{} looks like the number of the line, but is read as symbols", cite(last)));
    (is_number && follows_operand && is_set_off && ends_line(text, span.end))
        .then(|| found.with_fixes([as_comment(text, label.start)]))
}

/// `[2 marks]`, as an exam has it.
fn marks_after(text: &str, span: Span) -> Option<Diagnostic> {
    let typed = span.of(text);
    let open = typed.rfind(['(', '[']).filter(|&open| open > 0)?;
    let unit = typed[open + 1..].strip_suffix([')', ']'])?.strip_prefix(|c: char| c.is_ascii_digit())?;
    let unit = unit.trim_start_matches(|c: char| !c.is_alphabetic()).to_lowercase();
    let label = span.from(span.start + open as u32);
    let found = doubt(label, format!("{} is read as symbols; a remark needs `#` before it", cite(label.of(text))));
    (["mark", "point", "pt", "punto", "ponto"].contains(&unit.trim_end_matches(['s', '.']))
        && ends_line(text, span.end))
    .then(|| found.with_fixes([as_comment(text, label.start)]))
}

/// The `, Σ = {a, b}` that ends the statement of an exercise.
fn alphabet_after(text: &str, span: Span) -> Option<Diagnostic> {
    let (expression, declaration) = span.of(text).rsplit_once('Σ')?;
    declaration.trim_start().strip_prefix('=')?.trim_start().strip_prefix('{')?.strip_suffix('}')?;
    let link = ["over", "where", "with", ""].into_iter().find_map(|word| expression.trim_end().strip_suffix(word))?;
    let gap = Span::new(link.trim_end_matches([',', ' ', '\t']).len(), expression.len()).shifted(span.start);
    let found =
        doubt(span.from(gap.start), "the alphabet is read as part of the expression; it is a statement of its own");
    (gap.start > span.start).then(|| found.with_fix("Declare the alphabet", gap, "; "))
}

fn delimiters(text: &str, span: Span) -> Option<Diagnostic> {
    let pairs = [
        ("/", "/", "slashes"),
        ("^", "$", "anchors"),
        ("r\"", "\"", "quotes"),
        ("r'", "'", "quotes"),
        ("\"", "\"", "quotes"),
        ("'", "'", "quotes"),
        ("$$", "$$", "dollars"),
        ("$", "$", "dollars"),
        ("`", "`", "backticks"),
        ("\\(", "\\)", "LaTeX brackets"),
        ("\\[", "\\]", "LaTeX brackets"),
    ];
    pairs.into_iter().find_map(|(open, close, name)| {
        let inner = span.of(text).strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.trim().is_empty())?;
        let is_expression = match name {
            "quotes" => is_like_expression(inner),
            "LaTeX brackets" => inner.contains(['(', '+', '∪', '^']),
            _ => true,
        };
        let found =
            doubt(span, format!("the {name} around this are no part of an expression here, and change how it is read"));
        // Where a program's pattern was pasted, `+` and `.` have their own doubts once the frame is off.
        (is_expression && !inner.contains(close))
            .then(|| found.with_fix(format!("Remove the {name}"), span, inner.trim()))
    })
}

/// `0 | 1 | ... | 9`, with any sign for union.
pub(crate) fn dots(text: &str, span: Span) -> Option<Diagnostic> {
    let typed = span.of(text);
    let (at, dots) = typed.match_indices("...").next().or_else(|| typed.match_indices(['…', '⋯']).next())?;
    let (before, after) = (&typed[..at], typed[at + dots.len()..].trim_start_matches('.'));
    if before.matches('"').count() % 2 == 1 || before.ends_with('\\') || before.rfind('[') > before.rfind(']') {
        return None;
    }
    let place = Span::new(at, typed.len() - after.len()).shifted(span.start);
    let found = doubt(place, "dots do not stand for what is left out: write it all");
    let is_gap = |c: char| " |+,∪".contains(c);
    let (low, high) = (before.trim_end_matches(is_gap), after.trim_start_matches(is_gap));
    let filled = || {
        let (mut lows, mut highs) = (low.chars().rev(), high.chars());
        let (first, last) = (lows.next()?, highs.next()?);
        let are_alone = [lows.next(), highs.next()].into_iter().flatten().all(|c| !c.is_alphanumeric() && c != '*');
        // `0 | 2 | ... | 8` has another step.
        let earlier = low[..low.len() - first.len_utf8()].trim_end_matches(is_gap).chars().next_back();
        let is_even = earlier
            .filter(char::is_ascii_alphanumeric)
            .is_none_or(|earlier| earlier as u32 + 1 == first as u32 || earlier > first);
        let is_range = are_alone && is_even && first < last && (first..=last).all(|c| c.is_ascii_alphanumeric());
        let separator = &before[low.len()..];
        let between: Vec<String> = (first..last).skip(1).map(String::from).collect();
        let has_signs = !separator.trim().is_empty() && !after[..after.len() - high.len()].trim().is_empty();
        (is_range && has_signs && !between.is_empty())
            .then(|| Fix::new("Write them all", place, between.join(separator)))
    };
    Some(found.with_fixes(filled()))
}

/// The `^` of `(a + ^)`, which has no operand.
fn operator_as_epsilon(text: &str, span: Span) -> Option<Diagnostic> {
    let typed = span.of(text);
    let is_edge = |next: Option<char>, bracket: char| next.is_none_or(|c| c == bracket || "+|∪".contains(c));
    let is_alone = |&(at, _): &(usize, &str)| {
        is_edge(typed[..at].trim_end().chars().next_back(), '(')
            && is_edge(typed[at + 1..].trim_start().chars().next(), ')')
    };
    let (at, sign) = typed.match_indices(['^', '&']).find(is_alone)?;
    let place = Span::new(at, at + 1).shifted(span.start);
    Some(doubt(place, format!("`{sign}` stands where an operand should; the empty word is `ε`")).with_fix(
        "Change to ε",
        place,
        "ε",
    ))
}

/// A full stop, or the `\\` of LaTeX.
pub(crate) fn line_end(text: &str, span: Span) -> Option<Diagnostic> {
    let typed = span.of(text);
    let end = ["\\\\", "."].into_iter().find(|end| typed.ends_with(end))?;
    let before = &typed[..typed.len() - end.len()];
    let is_only = (end != "." || !before.contains('.')) && !before.ends_with('\\') && !before.is_empty();
    let place = span.from(span.end - end.len() as u32);
    let found = doubt(place, format!("`{end}` looks like the end of a line of text; as a symbol it needs quotes"));
    is_only.then(|| found.with_fix("Remove it", place, ""))
}
