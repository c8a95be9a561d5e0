//! Cuts the name of a file or a block into words and numbers.

/// These say what a file is, and not whose. `min` and `sol` are not among them, since people are called so.
const DESCRIPTIONS: [&str; 27] = [
    "answer",
    "answers",
    "ans",
    "solution",
    "solutions",
    "soln",
    "final",
    "new",
    "fixed",
    "revised",
    "updated",
    "copy",
    "of",
    "my",
    "part",
    "dfa",
    "nfa",
    "gnfa",
    "fa",
    "minimal",
    "automaton",
    "regex",
    "re",
    "grammar",
    "cfg",
    "jflap",
    "jff",
];
/// So do these, with the number after them.
const SERIES: [&str; 10] = ["hw", "homework", "assignment", "lab", "ps", "pset", "sheet", "week", "version", "v"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Joint {
    /// At the start, or after a space or a sign.
    Apart,
    /// A capital after a small letter.
    Capital,
    /// Where letters and digits meet.
    Glued,
}

pub(super) struct Word<'a> {
    pub typed: &'a str,
    pub lower: String,
    /// How it follows the word before.
    pub joint: Joint,
    /// Whether it is a word such as `answer`, or a part of `hw1`.
    pub is_filler: bool,
}

impl Word<'_> {
    pub(super) fn is_number(&self) -> bool {
        self.typed.starts_with(|c: char| c.is_ascii_digit())
    }

    pub(super) fn is_small_number(&self) -> bool {
        self.is_number() && self.typed.len() <= 2
    }
}

/// Without the `(1)` that a browser gives to a second download.
fn without_copy_number(mut name: &str) -> &str {
    while let Some((before, number)) = name.trim_end().strip_suffix(')').and_then(|name| name.rsplit_once('('))
        && number.parse::<u8>().is_ok()
    {
        name = before;
    }
    name
}

pub(super) fn words(name: &str) -> Vec<Word<'_>> {
    let mut words: Vec<Word> = Vec::new();
    // An accent that is stored apart from its letter still belongs to the word.
    let is_sign = |c: char| !c.is_alphanumeric() && !('\u{300}'..='\u{36f}').contains(&c);
    for mut rest in without_copy_number(name).split(is_sign) {
        let mut joint = Joint::Apart;
        while !rest.is_empty() {
            let cut = rest.chars().zip(rest.char_indices().skip(1)).find_map(|(before, (at, c))| {
                if before.is_ascii_digit() != c.is_ascii_digit() {
                    return Some((at, Joint::Glued));
                }
                (before.is_lowercase() && c.is_uppercase()).then_some((at, Joint::Capital))
            });
            let (end, next) = cut.unwrap_or((rest.len(), Joint::Apart));
            let mut word = Word { typed: &rest[..end], lower: rest[..end].to_lowercase(), joint, is_filler: false };
            // One letter alone may be an initial.
            word.is_filler =
                word.lower.len() > 1 && DESCRIPTIONS.iter().chain(&SERIES).any(|&known| known == word.lower);
            if let Some(series) = words.last_mut().filter(|last| SERIES.contains(&last.lower.as_str()))
                && word.is_small_number()
            {
                (series.is_filler, word.is_filler) = (true, true);
            }
            words.push(word);
            (rest, joint) = (&rest[end..], next);
        }
    }
    words
}

/// The same for all ways to write the same words, but `1_2` is not `12`.
pub(super) fn spelling(words: &[Word]) -> String {
    let mut text = String::new();
    for word in words {
        if word.is_number() && text.ends_with(|c: char| c.is_ascii_digit()) {
            text.push('.');
        }
        text.push_str(&word.lower);
    }
    text
}

/// The words as they were typed, with `_` for whatever stood between them.
pub(super) fn joined<'a>(words: impl Iterator<Item = &'a Word<'a>>) -> String {
    let mut text = String::new();
    for word in words {
        if word.joint == Joint::Apart && !text.is_empty() {
            text.push('_');
        }
        text.push_str(word.typed);
    }
    text
}
