//! Random conditions in random spellings, against evaluating them on every value of the variables.

use std::collections::BTreeSet;

use fastrand::Rng;
use kleene_analysis::Severity;

use crate::support::{for_seeds, marked};

const LONGEST: usize = 5;

#[derive(Clone, Copy)]
struct Values<'a> {
    words: [&'a str; 2],
    n: usize,
}

/// A text, and what it means.
type Said<T> = (String, Box<dyn Fn(Values) -> T>);

fn said<T>(text: String, meaning: impl Fn(Values) -> T + 'static) -> Said<T> {
    (text, Box::new(meaning))
}

fn pick(rng: &mut Rng, spellings: &[&str]) -> String {
    spellings[rng.usize(..spellings.len())].into()
}

fn occurrences(word: &str, part: &str) -> i64 {
    (0..word.len()).filter(|&at| word[at..].starts_with(part)).count() as i64
}

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

/// `words` is how many of `x` and `y` the pattern has.
fn measure(rng: &mut Rng, words: usize) -> Said<i64> {
    let (which, part) = (rng.usize(..words), pick(rng, &["0", "1", "01", "11"]));
    let name = ["x", "y"][which];
    match rng.u8(..5) {
        0 => said("n".into(), |values| values.n as i64),
        1 => said(format!("|{name}|"), move |values| values.words[which].len() as i64),
        2 => said(format!("binary({name})"), move |values| i64::from_str_radix(values.words[which], 2).unwrap_or(0)),
        _ => {
            let form = pick(rng, &["#P(W)", "#_{P}(W)", "n_P(W)", "|W|_P", "\\#_P(W)"]);
            said(form.replace('P', &part).replace('W', name), move |values| occurrences(values.words[which], &part))
        }
    }
}

fn term(rng: &mut Rng, words: usize) -> Said<i64> {
    let ((first, a), (second, b), number) = (measure(rng, words), measure(rng, words), rng.i64(1..4));
    match rng.u8(..6) {
        0 => said(format!("{first} + {number}{second}"), move |values| a(values) + number * b(values)),
        1 => said(format!("{number}({first} - {second})"), move |values| number * (a(values) - b(values))),
        2 => said(format!("{first} - {number}"), move |values| a(values) - number),
        _ => (first, a),
    }
}

fn about_numbers(rng: &mut Rng, words: usize) -> Said<bool> {
    type Test = fn(&i64, &i64) -> bool;
    let signs: [(&[&str], Test); 6] = [
        (&["=", "=="], i64::eq),
        (&["≠", "!=", "\\neq"], i64::ne),
        (&["<", "\\lt"], i64::lt),
        (&["≤", "<=", "\\le"], i64::le),
        (&[">"], i64::gt),
        (&["≥", ">=", "\\geq"], i64::ge),
    ];
    let ((left, a), (right, b), (signs, test)) = (term(rng, words), term(rng, words), signs[rng.usize(..6)]);
    let (sign, k, m) = (pick(rng, signs), rng.i64(0..4), rng.i64(2..5));
    match rng.u8(..8) {
        0 => said(format!("{left} {sign} {right}"), move |values| test(&a(values), &b(values))),
        1 => said(format!("{k} ≤ {left} < 4"), move |values| (k..4).contains(&a(values))),
        2 => said(format!("{left} mod {m} {sign} {k}"), move |values| test(&a(values).rem_euclid(m), &k)),
        3 => said(format!("{left} ≡ {right} + {k} (mod {m})"), move |values| (a(values) - b(values) - k) % m == 0),
        4 => said(format!("{left} is not divisible by {m}"), move |values| a(values) % m != 0),
        5 => said(format!("{left} is odd"), move |values| a(values) % 2 != 0),
        _ => said(format!("{left} {sign} {k}"), move |values| test(&a(values), &k)),
    }
}

fn about_words(rng: &mut Rng, words: usize) -> Said<bool> {
    let (which, other, k) = (rng.usize(..words), rng.usize(..words), rng.usize(1..3));
    let (part, number) = (pick(rng, &["0", "1", "01", "11"]), pick(rng, &[["1", "one"], ["2", "two"]][k - 1]));
    type Test = fn(&str, &str, usize) -> bool;
    let forms: [(&str, Test); 14] = [
        ("starts with P", |word, part, _| word.starts_with(part)),
        ("does not end in P", |word, part, _| !word.ends_with(part)),
        ("contains the substring P", |word, part, _| word.contains(part)),
        ("∉ (P)*", |word, part, _| !word.trim_start_matches(part).is_empty()),
        ("≠ P", |word, part, _| word != part),
        ("has at least N occurrences of P", |word, part, k| occurrences(word, part) >= k as i64),
        ("contains fewer than N Ps", |word, part, k| occurrences(word, part) < k as i64),
        ("has an even number of P's", |word, part, _| occurrences(word, part) % 2 == 0),
        ("has no Ps", |word, part, _| !word.contains(part)),
        ("has length at most N", |word, _, k| word.len() <= k),
        ("has more 0s than P's", |word, part, _| occurrences(word, "0") > occurrences(word, part)),
        ("is not a palindrome", |word, _, _| word != reversed(word)),
        ("[K] = 1", |word, _, k| word.chars().nth(k - 1) == Some('1')),
        ("[-K] ≠ 1", |word, _, k| word.chars().nth_back(k - 1) == Some('0')),
    ];
    let name = ["x", "y"][which];
    let Some(&(form, test)) = forms.get(rng.usize(..=forms.len())) else {
        let text = format!("{name} = {}^R", ["x", "y"][other]);
        return said(text, move |values| values.words[which] == reversed(values.words[other]));
    };
    let form = form.replace('P', &part).replace('N', &number).replace('K', &k.to_string());
    said(format!("{name} {form}"), move |values| test(values.words[which], &part, k))
}

fn condition(rng: &mut Rng, words: usize, depth: usize) -> Said<bool> {
    if depth == 0 || rng.bool() {
        return if rng.bool() { about_words(rng, words) } else { about_numbers(rng, words) };
    }
    let ((left, a), (right, b)) = (condition(rng, words, depth - 1), condition(rng, words, depth - 1));
    let connective = rng.u8(..5);
    let mut joined = |spellings: &[&str]| format!("({left} {} {right})", pick(rng, spellings));
    match connective {
        0 => said(joined(&["and", "but", ",", "∧", "\\land"]), move |values| a(values) && b(values)),
        1 => said(joined(&["or", "∨", "\\vee"]), move |values| a(values) || b(values)),
        2 => said(joined(&["iff"]), move |values| a(values) == b(values)),
        3 => said(format!("(if {left} then {right})"), move |values| !a(values) || b(values)),
        _ => said(format!("{} {left}", pick(rng, &["not", "¬"])), move |values| !a(values)),
    }
}

#[test]
fn a_set_has_the_words_that_some_values_spell() {
    type Pattern = fn([&str; 2], usize) -> String;
    let patterns: [(&str, Pattern); 6] = [
        ("x 1^n", |[x, _], n| x.to_owned() + &"1".repeat(n)),
        ("0ⁿ x^R", |[x, _], n| "0".repeat(n) + &reversed(x)),
        ("x (01)^{n+1} y", |[x, y], n| x.to_owned() + &"01".repeat(n + 1) + y),
        ("y^R 1^{2n} x", |[x, y], n| reversed(y) + &"11".repeat(n) + x),
        ("0^n x 1^n", |[x, _], n| "0".repeat(n) + x + &"1".repeat(n)),
        ("x 0^n x", |[x, _], n| x.to_owned() + &"0".repeat(n) + x),
    ];
    let all: Vec<String> = (1..2 << LONGEST).map(|bits: u32| format!("{bits:b}")[1..].into()).collect();
    for_seeds(200, |rng| {
        let (pattern, spell) = patterns[rng.usize(..patterns.len())];
        let words = 1 + usize::from(pattern.contains('y'));
        let (conditions, holds) = condition(rng, words, 2);
        let pairs = all.iter().flat_map(|x| all.iter().take([1, all.len()][words - 1]).map(move |y| [&**x, &**y]));
        let short = pairs.filter(|[x, y]| x.len() + y.len() <= LONGEST);
        let values = short.flat_map(|words| (0..=LONGEST).map(move |n| Values { words, n }));
        let members: BTreeSet<String> =
            values.filter(|&values| holds(values)).map(|values| spell(values.words, values.n)).collect();
        let mut text =
            format!("alphabet: 0, 1\nlanguage L = {{ {pattern} | {} ∈ Σ*, {conditions} }}\n", ["x", "x, y"][words - 1]);
        let shown = |word: &String| if word.is_empty() { "ε".into() } else { word.clone() };
        let (inside, outside): (Vec<_>, Vec<_>) = all.iter().partition(|word| members.contains(*word));
        let list = |words: &[&String]| words.iter().map(|word| shown(word)).collect::<Vec<String>>().join(", ");
        for (verb, words) in
            [("accepts", &inside), ("rejects", &outside)].into_iter().filter(|(_, words)| !words.is_empty())
        {
            text += &format!("check L {verb} {}\n", list(words));
        }
        text += &format!("check {{{}}} = L up to {LONGEST}\n", list(&inside));
        assert_eq!(marked(&text, Severity::Warning), [""; 0], "{text}");
    });
}
