//! `has at most 3 states`

use super::{Claim, expected_after, last_word};
use crate::check::Relation;
use crate::words::NUMBERS;
use crate::{Problem, Span};

pub(super) fn read(text: &str, verb: Span, object: Span) -> Result<(Claim, Vec<Span>), Problem> {
    let (noun, rest) = last_word(text, object);
    let (number, measure) = last_word(text, rest);
    let words: Vec<String> = measure.of(text).split_whitespace().map(str::to_ascii_lowercase).collect();
    let relation = match words.join(" ").as_str() {
        "at most" => Some(Relation::Within),
        "at least" => Some(Relation::Holds),
        "exactly" | "" => Some(Relation::Equal),
        _ => None,
    };
    let is_of_states = ["states", "state"].iter().any(|word| noun.of(text).eq_ignore_ascii_case(word));
    let spelled = (1..).zip(NUMBERS).find(|(_, word)| number.of(text).eq_ignore_ascii_case(word));
    match (relation, spelled.map(|(count, _)| count).or_else(|| number.of(text).parse::<u32>().ok())) {
        (Some(relation), Some(count)) if is_of_states => {
            Ok((Claim::Size { relation, count: count as usize }, vec![measure, noun]))
        }
        _ => {
            let what = "`at most`, `exactly` or `at least`, a number and `states`";
            Err(Problem { span: if object.is_empty() { verb } else { object }, ..expected_after(text, verb, what) })
        }
    }
}
