//! The conditions of a set-builder, by the words before the cursor.

use crate::features::completion::item::Completion;
use crate::features::tokens::TokenKind;
use crate::kinds::cursor::{Expected, Phrase, Wanted};

const SUBJECTS: &[Phrase] = &[
    ("not", " ", "the opposite of a condition"),
    ("if", " ${1:condition} then ${2:condition}", "an implication"),
    ("either", " ${1:condition} or ${2:condition}", "at least one condition"),
    ("the length of", " ${1:w}", "|w|"),
    ("the number of", " ${1:a}'s in ${2:w}", "#a(w)"),
    ("binary", "(${1:w})", "the value of a word of bits"),
    ("decimal", "(${1:w})", "the value of a word of digits"),
];
const VERBS: &[Phrase] = &[
    ("starts with", " ", "w starts with ab"),
    ("ends with", " ", "w ends with ab"),
    ("contains", " ", "w contains ab"),
    ("starts and ends with", " ", "w starts and ends with ab"),
    ("does not", " ", "w does not contain ab"),
    ("has", " ", "w has at least two a's"),
    ("in", " ", "w in (a+b)*"),
    ("not in", " ", "w not in a*b*"),
    ("is", " ", "n is even"),
    ("mod", " ${1:3} = ${2:0}", "a remainder"),
];
const NEGATED: &[Phrase] = &[
    ("contain", " ", "w does not contain ab"),
    ("start with", " ", "w does not start with ab"),
    ("end with", " ", "w does not end with ab"),
    ("have", " ", "w does not have even length"),
];
const CONTENTS: &[Phrase] =
    &[("the substring", " ", "w contains the substring ab"), ("neither", " ${1:aa} nor ${2:bb}", "none of them")];
const FREQUENCIES: &[Phrase] = &[
    ("exactly", " ${1:once}", "how often; also twice, or 3 times"),
    ("at least", " ${1:twice}", "how often; also once, or 3 times"),
    ("at most", " ${1:3 times}", "how often; also once or twice"),
    ("an even number of times", "", "how often"),
    ("an odd number of times", "", "how often"),
];
const QUANTITIES: &[Phrase] = &[
    ("exactly", " ${1:two} ${2:a}'s", "a count"),
    ("at least", " ${1:two} ${2:a}'s", "a count"),
    ("at most", " ${1:two} ${2:a}'s", "a count"),
    ("more than", " ${1:two} ${2:a}'s", "a count"),
    ("fewer than", " ${1:two} ${2:a}'s", "a count"),
    ("an even number of", " ${1:a}'s", "the parity of a count"),
    ("an odd number of", " ${1:a}'s", "the parity of a count"),
    ("no", " ${1:a}'s", "a count of 0"),
    ("even length", "", "|w| is even"),
    ("odd length", "", "|w| is odd"),
    ("length", " at least ${1:3}", "a bound on |w|"),
    ("more", " ${1:a}'s than ${2:b}'s", "two counts"),
    ("fewer", " ${1:a}'s than ${2:b}'s", "two counts"),
    ("no more", " ${1:a}'s than ${2:b}'s", "two counts"),
    ("as many", " ${1:a}'s as ${2:b}'s", "two equal counts"),
    ("at least as many", " ${1:a}'s as ${2:b}'s", "two counts"),
    ("twice as many", " ${1:a}'s as ${2:b}'s", "two counts"),
    ("an equal number of", " ${1:a}'s and ${2:b}'s", "two equal counts"),
    ("the same number of", " ${1:a}'s as ${2:b}'s", "two equal counts"),
];
const PROPERTIES: &[Phrase] = &[
    ("even", "", "of a number"),
    ("odd", "", "of a number"),
    ("divisible by", " ${1:3}", "of a number"),
    ("a multiple of", " ${1:3}", "of a number"),
    ("at least", " ${1:3}", "of a number"),
    ("at most", " ${1:3}", "of a number"),
    ("greater than", " ${1:3}", "of a number"),
    ("less than", " ${1:3}", "of a number"),
    ("equal to", " ${1:3}", "of a number"),
    ("a palindrome", "", "of a word"),
];
const CONNECTIVES: &[Phrase] = &[
    ("and", " ", "both conditions"),
    ("or", " ", "at least one condition"),
    ("iff", " ", "both conditions or neither"),
    ("if and only if", " ", "both conditions or neither"),
    ("but", " ", "both conditions"),
    ("where", " ", "both conditions"),
    ("then", " ", "after `if`"),
];

/// What follows the bar in the innermost braces that `before` leaves open with one.
fn conditions(before: &str) -> Option<&str> {
    let mut open: Vec<Option<usize>> = Vec::new();
    for (at, sign) in before.match_indices(['{', '}', '|', ':', '\\']) {
        match (sign, open.last_mut()) {
            ("{", _) => open.push(None),
            ("}", _) => drop(open.pop()),
            ("|" | ":", Some(bar)) => _ = bar.get_or_insert(at + 1),
            (_, Some(bar)) if before[at..].starts_with("\\mid") => _ = bar.get_or_insert(at + 4),
            _ => {}
        }
    }
    Some(&before[open.pop()??..])
}

/// `None` unless the cursor stands among conditions.
pub(crate) fn in_conditions(before: &str) -> Option<Expected> {
    let said: Vec<&str> = conditions(before)?.split_whitespace().collect();
    let is_link = |word: &str| {
        ["and", "but", "or", "iff", "if", "then", "not", "either", "where"].contains(&word)
            || word.ends_with([',', '(', '∧', '∨', '¬'])
    };
    let has_counted = said.iter().any(|word| ["has", "have", "contains"].contains(word));
    let starts_quantity = |word: &str| QUANTITIES.iter().any(|(words, ..)| words.split(' ').next() == Some(word));
    let (phrases, takes_expression): (&[&'static [Phrase]], bool) = match said[..] {
        [] => (&[SUBJECTS], true),
        [.., "does", "not"] => (&[NEGATED], false),
        [.., "is"] => (&[PROPERTIES, &[("not", " ", "the opposite")]], false),
        [.., "is", "not"] => (&[PROPERTIES], false),
        [.., "has" | "have"] => (&[QUANTITIES], false),
        [.., "contains"] => (&[CONTENTS, QUANTITIES], true),
        [.., "contain"] => (&[&CONTENTS[..1], QUANTITIES], true),
        [.., "with" | "in" | "substring" | "neither" | "nor" | "∈" | "∉"] => (&[], true),
        [.., "neither", _] => (&[&[("nor", " ", "w contains neither aa nor bb")]], true),
        [.., "the", "number", "of", counted] if counted != "occurrences" => (&[&[("in", " ${1:w}", "#a(w)")]], false),
        [.., "the", "length", "of", _] | [.., "of", _, "in", _] => (&[VERBS], false),
        [.., "exactly" | "least" | "most", "once" | "twice"] | [.., "is", "at" | "greater" | "less", _, _] => {
            (&[CONNECTIVES], false)
        }
        [.., "contains" | "contain" | "substring", operand, "exactly"]
        | [.., "contains" | "contain" | "substring", operand, "at", "least" | "most"]
            if !is_link(operand) =>
        {
            (&[&[("once", "", "how often"), ("twice", "", "how often")]], false)
        }
        [.., "contains" | "contain" | "substring", operand, "exactly", _]
        | [.., "contains" | "contain" | "substring", operand, "at", "least" | "most", _]
            if !is_link(operand) =>
        {
            (&[&[("times", "", "how often")]], false)
        }
        [.., "number", "of"] | [.., "no"] | [.., "exactly" | "least" | "most" | "than", _] => {
            (&[&[("occurrences of", " ", "counts a word, where it overlaps too")]], false)
        }
        [.., last] if last.ends_with('(') => (&[SUBJECTS], true),
        [.., last] if is_link(last) && has_counted => (&[VERBS, SUBJECTS, QUANTITIES], false),
        [.., last] if is_link(last) => (&[VERBS, SUBJECTS], false),
        [.., "contains" | "contain" | "substring", operand] if !starts_quantity(operand) => {
            (&[CONNECTIVES, FREQUENCIES], true)
        }
        [_] => (&[VERBS], true),
        [.., link, _] if is_link(link) => (&[VERBS], false),
        _ => (&[CONNECTIVES], true),
    };
    let mut expected = if takes_expression { Expected::expression() } else { Expected::default() };
    expected.wanted.splice(0..0, phrases.iter().map(|&phrases| Wanted::Phrases(phrases)));
    Some(expected)
}

pub(crate) fn phrase(&(words, sequel, meaning): &Phrase) -> Completion {
    let plain = Completion::new(words, TokenKind::Keyword, meaning);
    let snippet = sequel.contains('$').then(|| format!("{words}{sequel}"));
    Completion { snippet, ..plain.followed_by(sequel.get(..1).unwrap_or_default()) }
}
