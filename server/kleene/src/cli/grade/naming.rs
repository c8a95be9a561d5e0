//! Finds the question that a file, a folder or a block is named after, and what else the name says.

use std::collections::HashMap;
use std::ops::Range;

use super::words::{Joint, Word, joined, spelling, words};

/// These stand for each other before a number.
const QUESTION_WORDS: [&str; 6] = ["q", "question", "problem", "prob", "exercise", "task"];
/// So do these, but a student's id or a whole homework may start with them too.
const DOUBTFUL_WORDS: [&str; 2] = ["p", "ex"];

/// What a name says that its file answers. A question is its index in the key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Unstated,
    Question(usize),
    /// As `2` or `p2` says `Q2`, if it is known to be no student's name.
    Likely(usize),
    /// Several questions, or one that the key has not.
    Other,
}

impl Subject {
    pub(super) fn question(self) -> Option<usize> {
        match self {
            Self::Question(index) | Self::Likely(index) => Some(index),
            Self::Unstated | Self::Other => None,
        }
    }

    pub(super) fn or(self, other: Self) -> Self {
        if self == Self::Unstated { other } else { self }
    }
}

pub(super) struct Name {
    pub subject: Subject,
    /// The words that are not the question.
    pub rest: String,
    /// The same without words such as `hw1` and `answer`: what may be a student's name.
    pub owner: String,
    /// Whether the question comes before all of `owner`.
    pub starts_with_question: bool,
}

/// The names of a key's questions. A spelling that two questions share stands for neither.
#[derive(Default)]
pub(super) struct Naming {
    exact: HashMap<String, usize>,
    spelled: HashMap<String, Option<usize>>,
    /// By what follows a word such as `Q`.
    numbered: HashMap<String, Option<usize>>,
    most_words: usize,
}

fn is_numbered(words: &[Word], first_words: &[&str]) -> bool {
    matches!(words, [first, second, ..] if first_words.contains(&first.lower.as_str()) && second.is_number())
}

fn number(words: &[Word]) -> String {
    spelling(words).trim_start_matches('0').to_owned()
}

/// Whether the words at `range` are whole, as `q2` is in `hw1q2` and `smithQ2`, and is not in `x7q2` or `q2b`.
fn stands_alone(words: &[Word], range: &Range<usize>) -> bool {
    let first = &words[range.start];
    let starts = first.joint != Joint::Glued
        || (words[range.start - 1].is_filler && !first.is_number())
        || (first.typed.starts_with(char::is_uppercase) && words[range.start - 1].typed.len() > 3);
    let is_name = |word: &Word| word.typed.starts_with(char::is_uppercase) && word.typed.len() > 2;
    starts && words.get(range.end).is_none_or(|next| next.joint == Joint::Apart || next.is_filler || is_name(next))
}

impl Naming {
    pub(super) fn new<'a>(questions: impl Iterator<Item = &'a str>) -> Self {
        let mut naming = Self::default();
        for (index, name) in questions.enumerate() {
            let words = words(name);
            let add = |map: &mut HashMap<_, _>, text| {
                _ = map.entry(text).and_modify(|old| *old = None).or_insert(Some(index))
            };
            add(&mut naming.spelled, spelling(&words));
            if is_numbered(&words, &QUESTION_WORDS) || is_numbered(&words, &DOUBTFUL_WORDS) {
                add(&mut naming.numbered, number(&words[1..]));
            }
            naming.exact.insert(name.to_owned(), index);
            // A file's name may part words that the key's does not.
            naming.most_words = naming.most_words.max(words.len() + 3);
        }
        naming
    }

    pub(super) fn exactly(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied()
    }

    /// The question that a block is named after.
    pub(super) fn of_block(&self, name: &str) -> Option<usize> {
        self.exactly(name).or_else(|| match self.read(name) {
            Name { subject: Subject::Question(index), owner, .. } if owner.is_empty() && !name.starts_with('_') => {
                Some(index)
            }
            _ => None,
        })
    }

    /// The subject of a file or folder whose student is known. A website adds `-1` to a name that it has seen before.
    pub(super) fn of_title(&self, stem: &str) -> Subject {
        let subject = self.read(stem).subject;
        let first =
            stem.rsplit_once('-').filter(|(_, count)| subject.question().is_none() && count.parse::<u8>().is_ok());
        first.map_or(subject, |(first, _)| self.read(first).subject.or(subject))
    }

    pub(super) fn read(&self, stem: &str) -> Name {
        if let Some(index) = self.exactly(stem) {
            let subject = Subject::Question(index);
            return Name { subject, rest: String::new(), owner: String::new(), starts_with_question: true };
        }
        let words = words(stem);
        let by_number = |words: &[Word]| self.numbered.get(&number(words)).copied().flatten();
        let after =
            |first_words, part: &[Word]| is_numbered(part, first_words).then(|| by_number(&part[1..])).flatten();
        let spelled = |part: &[Word]| self.spelled.get(&spelling(part)).copied().flatten().map(Subject::Question);
        let reworded = |part: &[Word]| match after(&QUESTION_WORDS, part) {
            Some(index) => Some(Subject::Question(index)),
            None => (is_numbered(part, &QUESTION_WORDS) && part.len() == 2 && part[1].is_small_number())
                .then_some(Subject::Other)
                .filter(|_| !self.numbered.is_empty()),
        };
        let mut found = self.find(&words, spelled);
        if found.is_empty() {
            found = self.find(&words, reworded);
        }
        let name = Name::of(&words, &found);
        // `a` may be an initial, and `1` a student's number.
        let is_slight = |(range, _): &(Range<usize>, Subject)| matches!(&words[range.clone()], [only] if only.is_number() || only.typed.chars().count() < 3);
        if !found.is_empty() && (name.owner.is_empty() || !found.iter().any(is_slight)) {
            return name;
        }
        let likely = match self.find(&words, |part| after(&DOUBTFUL_WORDS, part).map(Subject::Likely))[..] {
            [(_, subject)] => Some(subject),
            _ => words
                .first()
                .filter(|first| first.is_small_number())
                .and_then(|_| by_number(&words))
                .map(Subject::Likely),
        };
        Name { subject: likely.unwrap_or(Subject::Unstated), ..Name::of(&words, &[]) }
    }

    /// The longest runs of words that have a subject, from left to right.
    fn find(&self, words: &[Word], subject: impl Fn(&[Word]) -> Option<Subject>) -> Vec<(Range<usize>, Subject)> {
        let (mut found, mut start) = (Vec::new(), 0);
        while start < words.len() {
            let ranges = (start + 1..=words.len().min(start + self.most_words)).rev().map(|end| start..end);
            let mut whole = ranges.filter(|range| stands_alone(words, range));
            let longest = whole.find_map(|range| Some((range.clone(), subject(&words[range])?)));
            start = longest.as_ref().map_or(start + 1, |(range, _)| range.end);
            found.extend(longest);
        }
        found
    }
}

impl Name {
    fn of(words: &[Word], questions: &[(Range<usize>, Subject)]) -> Self {
        let subject = match questions {
            [] => Subject::Unstated,
            [(_, first), others @ ..] if others.iter().all(|(_, other)| other == first) => *first,
            _ => Subject::Other,
        };
        let is_question = |at: usize| questions.iter().any(|(range, _)| range.contains(&at));
        let rest = || words.iter().enumerate().filter(|&(at, _)| !is_question(at)).map(|(_, word)| word);
        let before = questions.first().map(|(range, _)| &words[..range.start]);
        Self {
            subject,
            rest: joined(rest()),
            owner: joined(rest().filter(|word| !word.is_filler)),
            starts_with_question: before.is_some_and(|before| before.iter().all(|word| word.is_filler)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Subject::{Likely, Other, Question, Unstated};
    use super::*;

    #[test]
    fn a_name_gives_its_question_and_its_owner() {
        let naming = Naming::new(["Q1", "Q2", "Q2b", "Q1_2", "A", "EndsWith01"].into_iter());
        let cases = [
            ("q1 (1)", Question(0), ""),
            ("HW3Q2", Question(1), ""),
            ("Copy of Question 02 final v2", Question(1), ""),
            ("smithQ1dfa", Question(0), "smith"),
            ("1001_q2_b", Question(2), "1001"),
            ("Q1.2", Question(3), ""),
            ("part_a", Question(4), ""),
            ("s1-ends_with_01", Question(5), "s1"),
            ("Q12", Other, ""),
            ("s1_Q1_Q2", Other, "s1"),
            ("p2", Likely(1), "p2"),
            ("02", Likely(1), "02"),
            ("hw1", Unstated, ""),
            ("hw1-1", Unstated, "1"),
            ("Q1c", Unstated, "Q1c"),
            ("q1234", Unstated, "q1234"),
            ("x7q2", Unstated, "x7q2"),
            ("jq1", Unstated, "jq1"),
            ("student_a", Unstated, "student_a"),
        ];
        for (stem, subject, owner) in cases {
            let name = naming.read(stem);
            assert_eq!((name.subject, &*name.owner), (subject, owner), "{stem}");
        }
    }

    #[test]
    fn case_counts_where_two_questions_differ_by_it() {
        let naming = Naming::new(["Ab", "AB"].into_iter());
        assert_eq!(["Ab", "AB", "ab"].map(|name| naming.of_block(name)), [Some(0), Some(1), None]);
    }
}
