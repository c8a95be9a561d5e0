//! The spellings that all kinds of block share.

/// The numbers that may be spelled out, from 1 up.
pub(crate) const NUMBERS: [&str; 12] =
    ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];

/// The spellings of the empty word, the written one first.
pub const EPSILON: [&str; 9] = ["ε", "λ", "ϵ", "eps", "epsilon", "lambda", "\\varepsilon", "\\epsilon", "\\lambda"];
const EMPTY_SET: [&str; 10] = ["∅", "Ø", "ø", "φ", "Φ", "ϕ", "\\emptyset", "\\varnothing", "\\phi", "\\Phi"];

/// Whether `word` is one of the spellings in [`EPSILON`], in upper or lower case unless it is a LaTeX command.
pub fn is_epsilon(word: &str) -> bool {
    // Keywords ignore case, but a LaTeX command with a capital is another letter.
    EPSILON
        .iter()
        .any(|&spelling| if word.starts_with('\\') { word == spelling } else { word.eq_ignore_ascii_case(spelling) })
}

pub(crate) fn is_empty_set(word: &str) -> bool {
    EMPTY_SET.contains(&word)
}

/// Whether `word` is a spelling of `Σ`, which stands for each symbol of the alphabet.
pub fn is_any_symbol(word: &str) -> bool {
    matches!(word, "Σ" | "∑" | "\\Sigma")
}

/// Whether `word` is the label `other`, which stands for the symbols that a state has no transition on.
pub fn is_other(word: &str) -> bool {
    word.eq_ignore_ascii_case("other")
}

/// Whether `c` can stand in a name without quotes: a letter, a digit, a combining mark, `_` or `'`.
#[inline]
pub fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || matches!(c, '_' | '\'' | 'δ' | 'ε')
        || (!c.is_ascii() && (c.is_alphanumeric() || unicode_normalization::char::is_combining_mark(c)))
}

/// Where the name characters that start at `from` end.
#[inline]
pub(crate) fn name_chars_end(text: &str, from: usize) -> usize {
    let end = crate::fast::plain::word(text.as_bytes(), from).map_or(from, |word| word.end as usize);
    if text.as_bytes().get(end).is_none_or(|&byte| byte.is_ascii() && byte != b'\'') {
        return end;
    }
    text[end..].find(|c| !is_name_char(c)).map_or(text.len(), |more| end + more)
}

/// The length of the name that `text` starts with: name characters, inner `-` and LaTeX subscripts.
pub(crate) fn name_len(text: &str) -> usize {
    let run = |from: usize| name_chars_end(text, from);
    let mut end = run(0);
    while end > 0 {
        let rest = &text[end..];
        if rest.starts_with('-') && rest[1..].starts_with(is_name_char) {
            end = run(end + 1);
        } else if rest.starts_with('{') && text[..end].ends_with('_') && text[run(end + 1)..].starts_with('}') {
            end = run(run(end + 1) + 1);
        } else {
            break;
        }
    }
    end
}

/// The length of the LaTeX command that `text` starts with, or 0.
pub(crate) fn command_len(text: &str) -> usize {
    match text.strip_prefix('\\').map(|rest| rest.bytes().take_while(u8::is_ascii_alphabetic).count()) {
        None | Some(0) => 0,
        Some(letters) => letters + 1,
    }
}

/// The length of the arrow that `text` starts with, or 0.
#[inline]
pub(crate) fn arrow_len(text: &str) -> usize {
    match text.as_bytes() {
        [b'-', b'>', ..] | [b'=', b'>', ..] => 2,
        [b'-', b'-', b'>', ..] | [b'=', b'=', b'>', ..] | [b':', b':', b'=', ..] | [0xe2, 0x86, 0x92, ..] => 3,
        [b'-', b'-', b'-', b'>', ..] => 4,
        [b'\\', ..] => match &text[..command_len(text)] {
            command @ ("\\to" | "\\rightarrow" | "\\longrightarrow") => command.len(),
            _ => 0,
        },
        _ => 0,
    }
}

/// The length of the quoted text that `text` starts with, quotes included, if it is closed on its line.
pub(crate) fn quoted_len(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        match bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\n' | b'\r' => return None,
            b'\\' if matches!(bytes.get(at + 1), Some(b'"' | b'\\')) => at += 2,
            _ => at += 1,
        }
    }
}

/// What quoted text stands for. `\u{2013}` gives a character that would be read as another if it were typed.
pub(crate) fn unquote(quoted: &str) -> std::borrow::Cow<'_, str> {
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.contains('\\') {
        return rest.into();
    }
    let mut value = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        value.push_str(before);
        let coded = after.strip_prefix("u{").and_then(|digits| {
            let count = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
            let c = char::from_u32(u32::from_str_radix(&digits[..count], 16).ok()?)?;
            Some((c, digits[count..].strip_prefix('}')?))
        });
        let (c, after) = match (coded, after.as_bytes().first()) {
            (Some(coded), _) => coded,
            (None, Some(&escaped @ (b'"' | b'\\'))) => (escaped as char, &after[1..]),
            _ => ('\\', after),
        };
        value.push(c);
        rest = after;
    }
    (value + rest).into()
}

/// The digit that `c` is raised from.
pub(crate) fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find_map(|(raised, digit)| (raised == c).then_some(digit))
}

/// The ends of a range such as `a-z` or `0-9`.
pub fn range_ends(word: &str) -> Option<(char, char)> {
    let mut chars = word.chars();
    let (Some(low), Some('-'), Some(high), None) = (chars.next(), chars.next(), chars.next(), chars.next()) else {
        return None;
    };
    (low.is_alphanumeric() && high.is_alphanumeric()).then_some((low, high))
}

/// Orders names as people do: `q2` before `q10`.
pub fn natural_order(left: &str, right: &str) -> std::cmp::Ordering {
    fn pieces(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run))
    }
    if let (Some(a), Some(b)) = (left.bytes().next(), right.bytes().next())
        && a != b
        && !a.is_ascii_digit()
        && !b.is_ascii_digit()
    {
        return a.cmp(&b);
    }
    // Two names of one shape, such as `q12` and `q14`, need no cutting.
    let pairs = || left.bytes().zip(right.bytes());
    if left.len() == right.len() && pairs().all(|(a, b)| a.is_ascii_digit() == b.is_ascii_digit()) {
        return left.bytes().cmp(right.bytes());
    }
    pieces(left).cmp(pieces(right))
}
