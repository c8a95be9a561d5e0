//! What is not understood is one error that quotes it, and what has two readings says so.

use kleene_analysis::{Edit, Severity};

use crate::support::{diagnostics, marked, mended};

/// The conditions, the text that the error marks, and a part of its message.
const REFUSED: &[(&str, &str, &str)] = &[
    ("w | every block of a's in w is short", "every block of a's in w is short", "`w ∈ r`"),
    ("w | each a is followed by at least one b", "each a is followed by at least one b", "`w does not contain ab`"),
    ("w | its length is at most 5", "its length is at most 5", "`w has length at least 3`"),
    ("w | the number of a's is even", "is even", "`the number of a's in w is even`"),
    ("w | the length of w is 1 mod 3", "the length of w is 1 mod 3", "a congruence or an equation"),
    ("w | 2 < |w| and is even", "is even", "nearest form"),
    ("w | w[2] = a or = b", "= b", "give it a subject"),
    ("w | w[1] = w[0]", "w[1] = w[0]", "`w[1] = w[-1]`"),
    ("x y | x, y ∈ Σ*, x[1] = y[1]", "y[1]", "`w[1] = w[-1]`"),
    ("w | w starts with a or b", "b", "its own verb"),
    ("w | |w| = 2 or 3", "3", "its own sign"),
    ("w | w contains a*b exactly once", "a*b", "a row of symbols"),
    ("w | w starts and ends with a + b", "a + b", "the same or not"),
    ("w | w starts and ends with different symbols", "different symbols", "`w[1] ≠ w[-1]`"),
    ("w | w does not start and end with a", "start", "`w starts with r`"),
    ("w | w has length at least 3 and its third symbol is a", "its third symbol is a", "`w[2] = a`"),
    ("w | w contains three consecutive a's", "three consecutive a's", "`w contains aa`"),
    ("w | w contains two a's", "two a's", "exactly or at least"),
    ("w | w has 2 as", "2 as", "exactly or at least"),
    ("w | w has an even number of a's and one or two b's", "one", "nearest form"),
    ("w | w has an equal number of a's and b's and c's", "c's", "nearest form"),
    ("w | w has three times as many a's as b's", "three times as many a's as b's", "3 #b(w)"),
    ("w | w has at least 3 symbols", "symbols", "length"),
    ("w | w does not contain neither ab nor ba", "neither ab nor ba", "`not (… or …)`"),
    ("w | w does not contain aa or bb", "bb", "neither aa nor bb"),
    ("w | w does not start with a or end with b", "end with b", "its own `not`"),
    ("w | w is not in a* or in b*", "in b*", "its own `not`"),
    ("w | w contains 2 a", "2 a", "exactly or at least"),
    ("w | w ∈ Missing*", "Missing", "no block"),
    ("wwR | w ∈ Σ*", "R", "`w^R`"),
    ("w | w contains ab twice", "twice", "exactly twice"),
    ("w | w contains a's", "a's", "`w contains r`"),
    ("w | w contains vowels", "vowels", "`w contains r`"),
    ("w | w starts and ends with the same symbol", "w starts and ends with the same symbol", "holds of ε"),
    ("w | w ends with a b", "a b", "an article or a symbol"),
    ("w | w is any string except aa", "any string except aa", "`w ∉ {ab, ba}`"),
    ("w | w is even", "even", "`|w| is even`"),
    ("w | w = a*", "a*", "`w ∈ r`"),
    ("w | w ∈ Σ* - a", "- a", "`∖`"),
    ("w | w[0] = a", "w[0] = a", "`w[1] = a`"),
    ("w | |w| = 2k", "k", "`k` does not stand in the pattern"),
    ("w | |x| > 2", "|x| > 2", "`x` does not stand in the pattern"),
    ("w | |w| mod 0 = 0", "0 = 0", "from 1 up"),
    ("w | |w| = 1 mod 3", "|w| = 1 mod 3", "a congruence or an equation"),
    ("w | w contains ab and", "and", "expected a condition after"),
    ("w | w starts with", "w starts with", "not a whole condition"),
    ("x y | y ∈ Σ*, x contains y", "y", "is a variable"),
    ("w^2 | w ∈ Σ*", "w^2", "`w w`"),
    ("all strings w | w contains a", "all strings w", "a pattern is"),
    ("a^n | n is prime", "prime", "nearest form"),
    ("a^n | n ∈ ℕ", "∈ ℕ", "`n ≥ 0` or `n ≥ 1`"),
    ("a^{n^2} | n ≥ 0", "a^{n^2}", "no powers"),
    ("0^{2^n} | n >= 0", "0^{2^n}", "no powers"),
    ("a^{2ⁿ} | n ≥ 0", "a^{2ⁿ}", "no powers"),
    ("a^2^n b | n ≥ 0", "a^2^n", "no powers"),
    ("a^n! | n ≥ 0", "a^n!", "no factorials"),
    ("a^{n/2} | n ≥ 0", "a^{n/2}", "no quotients"),
    ("a^{nm} | n, m ≥ 0", "a^{nm}", "an exponent is"),
    ("a^n b^n+1 | n ≥ 0", "b^n+1", "needs braces"),
    ("a^n b^m | n = m², m > 0", "m²", "no powers"),
    ("w | |w| = 2^n", "2^n", "no powers"),
    ("a^n b^m | m ≤ √n", "√n", "no roots"),
    ("a^{n-m} b^m | n ≥ m", "a^{n-m}", "a name"),
    ("a^2n | n ≥ 0", "^2n", "braces"),
    ("a^n b^m | nm ≥ 3", "nm ≥ 3", "nearest form"),
    ("a^i b^j a^k | i ≠ j ≠ k", "i ≠ j ≠ k", "its ends"),
    ("a^n b^n", "a^n b^n", "expected `|`"),
];

#[test]
fn other_wordings_are_one_error_that_quotes_them() {
    let mut faults = Vec::new();
    for start in ["alphabet: a, b\nlanguage L =", "language L =", "check a ="] {
        for (inside, part, advice) in REFUSED.iter().copied() {
            let text = format!("{start} {{ {inside} }}");
            let found = diagnostics(&text);
            let told: Vec<_> =
                found.iter().map(|found| (found.code.as_str(), found.span.of(&text), &found.message)).collect();
            if !matches!(told[..], [("syntax", marked, message)] if marked == part && message.contains(advice)) {
                faults.push(format!("{text}: {told:?}"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_variable_anywhere_in_an_exponent_makes_a_set_builder() {
    let text = "check { 0^{1+n} | n ≥ 0 } = 00*\ncheck { 0^(2n) 1 | n ≥ 0 } = (00)*1\ncheck { 0^{2}, 1^{R} } = 00 + 1";
    assert_eq!(marked(text, Severity::Information), [""; 0]);
    assert!(diagnostics("regex L = 0^{2^n}")[0].message.contains("needs a set-builder"));
}

#[test]
fn a_grouping_that_is_in_doubt_is_reported_with_a_fix_for_each_reading() {
    for (typed, readings) in [
        ("n = 1 or n = 2 and m = 0", &["n = 1 or (n = 2 and m = 0)", "(n = 1 or n = 2) and m = 0"][..]),
        ("n = 1 ∧ m = 2 ∨ m = 0", &["(n = 1 ∧ m = 2) ∨ m = 0", "n = 1 ∧ (m = 2 ∨ m = 0)"]),
        ("n = 1, m = 2 or m = 0", &["n = 1, (m = 2 or m = 0)", "(n = 1, m = 2) or m = 0"]),
        ("n = 1 and m = 2 iff m = 0", &["(n = 1 and m = 2) iff m = 0", "n = 1 and (m = 2 iff m = 0)"]),
        ("if n = 1 then m = 2, n < 3", &["(if n = 1 then m = 2), n < 3", "if n = 1 then (m = 2, n < 3)"]),
        ("1 ≤ n, m ≤ 5", &["1 ≤ n and m ≤ 5"]),
        ("5 > n, 2m > 0", &["5 > n and 2m > 0"]),
    ] {
        let file = |conditions: &str| format!("language L = {{ a^n b^m | {conditions} }}\n");
        let [found] = &diagnostics(&file(typed))[..] else { panic!("{typed}: {:?}", diagnostics(&file(typed))) };
        assert_eq!(found.code.as_str(), "ambiguous-operator");
        let fixed: Vec<String> = found.fixes.iter().map(|fix| Edit::apply_all(&file(typed), &fix.edits)).collect();
        assert_eq!(fixed, readings.iter().map(|reading| file(reading)).collect::<Vec<_>>());
        assert!(fixed.iter().all(|text| diagnostics(text).is_empty()), "{fixed:?}");
        let taken = format!("{}check L = {{ a^n b^m | {} }}", file(typed), readings[0]);
        assert_eq!(marked(&taken, Severity::Error), [""; 0]);
    }
}

#[test]
fn the_same_symbol_at_both_ends_has_a_fix_without_the_empty_word_and_one_with_it() {
    let text = "alphabet: a, b\nlanguage L = { x | |x| < 3 and x begins and ends with the same symbol }\n";
    let fixes = &diagnostics(text)[0].fixes;
    assert_eq!(fixes.len(), 2);
    for (fix, words) in fixes.iter().zip(["Σ + aa + bb", "Σ? + aa + bb"]) {
        let fixed = format!("{}check L = {words}", Edit::apply_all(text, &fix.edits));
        assert_eq!(marked(&fixed, Severity::Warning), [""; 0], "{fixed}");
    }
}

#[test]
fn counts_between_two_bounds_are_in_doubt_as_variables_are() {
    let found =
        |conditions: &str| marked(&format!("alphabet: a, b\nlanguage L = {{ w | {conditions} }}"), Severity::Warning);
    assert_eq!(found("1 ≤ #a(w), #b(w) ≤ 2"), ["ambiguous-operator 1 ≤ #a(w), #b(w) ≤ 2"]);
    assert_eq!(found("1 ≤ |w|, |w| ≤ 2"), [""; 0]);
}

#[test]
fn a_letter_that_looks_like_a_variable_but_is_none_is_reported() {
    let text = "language L = { x a y | y ∈ (a+b)* }";
    assert_eq!(marked(text, Severity::Warning), ["ambiguous-operator x"]);
    assert_eq!(mended(text), "alphabet: a, b\nlanguage L = { x a y | y ∈ (a+b)*, x ∈ Σ* }");
}

#[test]
fn what_is_too_large_or_too_deep_meets_a_limit() {
    for inside in [
        format!("w | {}|w| = 1{}", "(".repeat(5000), ")".repeat(5000)),
        format!("w | {}|w|{} = 1", "(".repeat(5000), ")".repeat(5000)),
        format!("w | {}|w| = 1", "not ".repeat(5000)),
        format!("w | {}w = a{}", "w ∈ { w | ".repeat(2000), " }".repeat(2000)),
        format!("w | w ∈ {}a{}", "(".repeat(100), ")".repeat(100)),
        format!("{} | w = a", "wa".repeat(5000)),
        "a^n | n = 99999999999".into(),
        "a^n | 100000 * (100000n) = 1".into(),
    ] {
        let codes: Vec<_> =
            diagnostics(&format!("language L = {{ {inside} }}")).iter().map(|found| found.code.as_str()).collect();
        assert_eq!(codes, ["limit"], "{}", &inside[..20]);
    }
}
