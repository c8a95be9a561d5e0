//! The form of condition that is nearest to a wording that is not understood. It is only shown, and never taken.

use super::find::is_listed;

/// The first row with a word or sign that the text has is the nearest.
const FORMS: [(&str, &str); 29] = [
    ("ℕ ℤ mathbb natural integer", "`n ≥ 0` or `n ≥ 1`"),
    ("→ implies whenever unless", "`if … then …`"),
    ("neither nor", "`w contains neither aa nor bb` or `not (… or …)`"),
    ("except besides other", "`w ≠ ab` or `w ∉ {ab, ba}`"),
    ("different differ differs distinct", "`w[1] ≠ w[-1]`, `x ≠ y` or `#a(w) ≠ #b(w)`"),
    ("both", "`… and …`, or `not (… iff …)` for one but not both"),
    ("once occurs occur appears appear", "`w contains ab exactly once` or `w contains ab at least twice`"),
    ("zeros zeroes ones", "`w has at least two 0s` or `w has an even number of 1s`"),
    ("prime square power perfect factorial", "`n mod 3 = 1` or `n ≥ 2m`, as a term is a sum of multiples"),
    (
        "followed preceded follows after before between immediately",
        "`w ∈ r` for any regex, such as `w ∈ (b + ab)*`, or `w does not contain ab`",
    ),
    ("consecutive adjacent row successive", "`w contains aa`"),
    ("subsequence", "`w ∈ subsequence(ab)`"),
    (
        "position positions first second third fourth fifth tenth last [",
        "`w[2] = a`, `w[-2] = a` from the end, or `w[1] = w[-1]`",
    ),
    ("twice times double", "`w contains ab exactly twice`, `w has twice as many a's as b's` or `#a(w) = 3 #b(w)`"),
    ("binary decimal value represents interpreted integer", "`binary(w) mod 3 = 0`"),
    ("start starts starting begin begins beginning prefix", "`w starts with r`"),
    ("end ends ending suffix", "`w ends with r`"),
    ("equal same many", "`w has as many a's as b's`"),
    ("palindrome reverse reversed reversal backwards", "`w is a palindrome` or `x = y^R`"),
    ("length long longer shorter symbols letters characters", "`w has length at least 3`, `|w| ≤ 5` or `|w| is even`"),
    ("empty nonempty", "`w = ε` or `w ≠ ε`"),
    (
        "divisible divides multiple mod modulo remainder ≡",
        "`|w| mod 3 = 1`, `#a(w) is divisible by 3` or `binary(w) mod 3 = 0`",
    ),
    ("even odd", "`w has an even number of a's`, `the number of a's in w is even` or `|w| is even`"),
    (
        "number count occurrences least most exactly more fewer #",
        "`w has at least two a's`, `the number of a's in w is at most 2` or `#a(w) ≥ 2`",
    ),
    ("contain contains containing substring substrings has have includes", "`w contains r`"),
    ("every each all only block blocks", "`w ∈ r` for any regex, or `w does not contain r`"),
    ("∈ ∉ in", "`w ∈ r` for a word, or `n ≥ 1` for a number"),
    ("= ≠ < ≤ > ≥", "`n ≥ 2m + 1`, `|w| = 3` or `w ≠ ab`"),
    ("is", "`w ∈ r`, `w is a palindrome`, `n is even` or `n is at most 3`"),
];

pub(super) fn nearest_form(clause: &str) -> &'static str {
    let words = || clause.split(|c: char| !c.is_ascii_alphabetic());
    let has_sign =
        |triggers: &str| triggers.contains(|c: char| !c.is_ascii_alphabetic() && c != ' ' && clause.contains(c));
    let found = FORMS.iter().find(|(triggers, _)| has_sign(triggers) || words().any(|word| is_listed(triggers, word)));
    found.map_or("a subject and a verb, such as `w contains r` or `w has exactly one a`", |&(_, form)| form)
}
