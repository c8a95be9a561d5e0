//! Symbols that were likely meant as something else, and ordinary work that must stay quiet.

use kleene_analysis::{Code, Severity};

use crate::support::{apply, complaint, diagnostics, marked, mended};

#[test]
fn the_first_fix_is_the_likely_meaning() {
    let cases = [
        ("S -> aS | null", "S -> aS | ε"),
        ("S -> aS | NULL", "S -> aS | ε"),
        ("S -> aS | empty string", "S -> aS | ε"),
        ("alphabet: a; S -> aS | nil", "alphabet: a; S -> aS | ε"),
        ("S -> aS (recursive step)\nS -> b (base case)", "S -> aS  # (recursive step)\nS -> b  # (base case)"),
        ("S -> aS\t(1)\nS -> b\t(2)", "S -> aS  # (1)\nS -> b  # (2)"),
        ("S -> aA + b\nA -> aA + ε", "S -> aA | b\nA -> aA | ε"),
        ("S -> aS or b", "S -> aS | b"),
        ("S -> aS ¦ b.", "S -> aS | b"),
        ("S -> (a|b)S | c", "S -> a S | b S | c"),
        ("S -> [a-c]", "S -> a | b | c"),
        ("S -> 0 | 1 | ... | 4", "S -> 0 | 1 | 2 | 3 | 4"),
        ("cfg; E -> E+E | id | num", "cfg; E -> E+E | \"id\" | \"num\""),
        ("cfg; S -> the N | a; N -> cat | dog", "cfg; S -> \"the\" N | a; N -> \"cat\" | \"dog\""),
        ("cfg; S -> 0S0 | #", "cfg; S -> 0S0 | \"#\""),
        ("cfg; S -> aSb | a # b", "cfg; S -> aSb | a \"#\" b"),
        ("cfg\nS -> a ; S | a", "cfg\nS -> a \";\" S | a"),
        ("S -> \u{430}S | b", "S -> aS | b"),
        ("S -> a\u{405} | b\u{200d}", "S -> aS | b"),
        ("S -> 0S | O | 1", "S -> 0S | 0 | 1"),
        ("S -> aS | bS1; S_1 -> c", "S -> aS | bS_1; S_1 -> c"),
        ("start: q0; final: q1\nq0 # -> q1", "start: q0; final: q1\nq0 \"#\" -> q1"),
        ("start: q0; final: q1\nQ0 a -> q1", "start: q0; final: q1\nq0 a -> q1"),
        (
            "alphabet: a, b; start: p; final: q; p a -> q; p else -> p",
            "alphabet: a, b; start: p; final: q; p a -> q; p other -> p",
        ),
        ("start: p; final: p and q; p a -> p, or q", "start: p; final: p, q; p a -> p, q"),
        ("start: p; final: or; p a -> or", "start: p; final: or; p a -> or"),
        ("⟨A B⟩ → a⟨A B⟩ | ⟨C⟩\n⟨C⟩ → c", "<A B> → a<A B> | <C>\n<C> → c"),
        ("regex (a or b)*(aUb)", "regex (a | b)*(a∪b)"),
        ("regex (0/1)*.", "regex (0|1)*"),
        ("regex (a+b)\\*", "regex (a+b)*"),
        ("regex a*(b + ^)", "regex a*(b + ε)"),
        ("regex (0+1+...+3)(0-2)", "regex (0+1+2+3)((0+1+2))"),
        ("regex \"ab\"* + \"a\" + \"b\"", "regex (\"a\" \"b\")* + \"a\" + \"b\""),
        ("regex (0+1)*0 all words that end in zero", "regex (0+1)*0  # all words that end in zero"),
        ("%regex\n**(0+1)*", "%regex\n(0+1)*"),
        ("%regex\nQ1: a*", "%regex\nQ1 = a*"),
        ("%regex\n1. a*", "%regex\na*  # 1."),
        ("%regex\nr\"(a|b)*\"", "%regex\n(a|b)*"),
        ("%regex\n^(a|b)*$", "%regex\n(a|b)*"),
        ("%regex\nalphabet: a\nA = aa\nB = aA'", "%regex\nalphabet: a\nA = aa\nB = a(~A)"),
        ("S -> a·S | b", "S -> a S | b"),
        ("S -> aS \\| b", "S -> aS | b"),
        ("S -> aS || b", "S -> aS | b"),
        ("S -> aS; b", "S -> aS | b"),
        ("S -> aS | <empty>", "S -> aS | ε"),
        ("S -> aS % loop\nS -> b    stop", "S -> aS  # % loop\nS -> b    # stop"),
        ("S -> aS     1\nS -> b      2", "S -> aS     # 1\nS -> b      # 2"),
        ("start: p; final: q; p on a -> q; q -> q : on b", "start: p; final: q; p a -> q; q -> q : b"),
        ("start: p; final: q; p -> q (input a)", "start: p; final: q; p -> q (a)"),
        ("start: p; final: q; p: a -> q; q ─b→ q", "start: p; final: q; p a -> q; q b→ q"),
        ("start: s; final: q; s: a -> q, b -> s", "start: s; final: q; s a -> q; s b -> s"),
        ("start: p; final: p; δ(p, a) = δ(p, b) = p", "start: p; final: p; δ(p, a) = p; δ(p, b) = p"),
        ("start: q0; final: q1; q0a -> q1", "start: q0; final: q1; q0 a -> q1"),
        ("start: q0; final: q1; q0 a -> q1; q0 b -> qo", "start: q0; final: q1; q0 a -> q1; q0 b -> q0"),
        ("| | a | b |\n| ->p | pq | [p] |\n| *q | | |", "| | a | b |\n| ->p | p, q | p |\n| *q | | |"),
        ("%regex\n(0\\|1)*", "%regex\n(0|1)*"),
        ("%regex\n(?:0|1)*", "%regex\n(0|1)*"),
        ("%regex\nii. (a|b)*", "%regex\n(a|b)*  # ii."),
        ("%regex\nQ3 (a|b)*", "%regex\n(a|b)*  # Q3"),
        ("%regex\n- (0+1)*", "%regex\n(0+1)*  # -"),
        ("%regex\n(0+1)* [2 marks]", "%regex\n(0+1)*  # [2 marks]"),
        ("%regex\n(a+b)*, Σ = {a, b}", "%regex\n(a+b)*; Σ = {a, b}"),
        ("regex a*\ncheck accepts null", "regex a*\ncheck accepts ε"),
    ];
    for (typed, meant) in cases {
        let checks_fail = |text: &str| complaint(text).is_some_and(|found| found.code == Code::CheckFailed);
        let fixed =
            if checks_fail(typed) { apply(&typed.replace("null", "$0null"), "Change to ε") } else { mended(typed) };
        assert_eq!((&*fixed, complaint(meant)), (meant, None), "{typed}");
    }
}

#[test]
fn no_fix_is_offered_where_nothing_is_likely() {
    let cases = [
        "regex {w | w looks nice}",
        "regex {a^n b^n | n is prime}",
        "regex !(ab)",
        "regex a ⨄ b",
        "regex letter(letter|digit)*",
        "regex (a+b)* and not aa",
        "regex 0+2+...+8",
        "regex (?=a)b",
        "start: p; final: Q - {p}; p a -> q",
        "start: p\nfinal: q reject: r\np a -> q",
        "start: p; final: q\n| δ | p | q |\n| a | q | |",
        "| | a | ε-closure |\n| ->*p | p | {p} |",
        "S -> a*b",
        "start: p; final: p; p \"a|b\" -> p",
        "S -> {a} b",
        "S -> (a|b)*c",
        "start: p; final: p; p a, b -> p; p ab -> p",
        "start: p; final: p; p * -> p",
        "start: q0; final: q1; q0 a -> q1\nfrom q1 on b go to q0",
    ];
    for text in cases {
        assert_eq!(complaint(text).map(|found| found.fixes), Some(Vec::new()), "{text}");
    }
}

#[test]
fn one_cause_gets_one_warning() {
    let found = diagnostics("S -> aA | null; A -> bS | null");
    assert_eq!((found.len(), found[0].related.len(), found[0].fixes[0].edits.len()), (1, 1, 2));
}

#[test]
fn ordinary_work_is_quiet() {
    let cases = [
        "cfg; E -> T X; X -> + T X | ε; T -> (E) | a",
        "cfg; E -> E - E | E / E | n",
        "cfg; R -> R·R | R+R | R \\| R | a",
        "%regex\nQ1 = a\nQ1 b*",
        "%regex\na  1",
        "start: p; final: p; p -> p (on off)",
        "cfg; S -> SS+ | SS* | a",
        "cfg; R -> R+R | R* | (R) | a",
        "cfg; S -> {S} | [S] | SS | ε",
        "cfg; S -> f(a,b) | a",
        "cfg; N -> +D | -D | D.D; D -> 0 | 1",
        "S -> aS | b # the base case",
        "S -> aS | b  # a",
        "S -> aS | b ;",
        "S -> аS | б",
        "alphabet: a-z, \".\"; S -> null | a.",
        "regex (cat|dog)* | (mon|tues)day",
        "regex (a+c+g+t)*gat",
        "regex [0-2][0-9]:[0-5][0-9]",
        "regex \"!\" a \\/ b",
        "start: p; final: p; p coin, push, 25, 😀 -> p",
        "start: p; final: p; p +, *, a -> p",
        "start: a; final: A; a 0 -> A; A 0 -> a",
    ];
    for text in cases {
        assert_eq!(marked(text, Severity::Warning), [""; 0], "{text}");
    }
}

#[test]
fn a_conversion_raises_no_new_doubt() {
    for (text, title) in [
        ("$0nfa M\n  start: p\n  final: t\n  p a -> t\n  p n -> q\n  q i -> r\n  r l -> t\n", "Convert to regex"),
        ("$0nfa M\n  start: p\n  final: q\n  p +, * -> q\n  p a -> p\n", "Convert to right-linear grammar"),
    ] {
        let result = apply(text, title);
        assert_eq!(marked(&result, Severity::Warning), [""; 0], "{result}");
    }
}
