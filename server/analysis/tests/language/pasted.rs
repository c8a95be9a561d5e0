//! Text from LaTeX, Markdown and other courses that has one meaning.

use kleene_analysis::{Edit, Severity};
use kleene_automata::Budget;

use crate::support::{analyse, apply, diagnostics, listed_words, marked, mended};

#[track_caller]
fn assert_all(expected: &str, texts: &[&str]) {
    for text in texts {
        assert_eq!(marked(text, Severity::Warning), [""; 0], "{text}");
        assert_eq!(listed_words(text, 3), expected, "{text}");
    }
}

#[test]
fn automata() {
    assert_eq!(listed_words("start: p; final: q; ⟨p, a⟩ -> q", 2), "a");
    assert_eq!(listed_words("+-----+---+\n|     | a |\n+-----+---+\n| ->* p | p |\n+-----+---+", 2), "ε a aa");
    assert_all(
        "a ab abb",
        &[
            "M = ({q0, q1}, {a, b}, δ, q0, {q1})\nδ(q0, a) = q1  δ(q1, b) = q1",
            "dfa M = ({p, q}, {a, b}, {(p, a, q), (q, b, q)}, p, {q})",
            "M = (Q, Σ, δ, q0, F)\nQ = {q0, q1}, F = {q1}\nδ(q₀, a) = q_1\nδ(q_{1}, b) = q1",
            "$q_0 = p$, $F = \\{q\\}$\n\\(p \\xrightarrow{a} q\\)\n$\\delta(q, \\texttt{b}) = q$",
            "start: q0\nfinal: q1\n- **q0** `a` -> q₁\n2. q_1 b -> q1",
            "\\begin{tabular}{c|cc}\n & a & b \\\\ \\hline\n$\\to p$ & $q$ & \\\\\n$*q$ & & $q$ \\\\\n\\end{tabular}",
            "| State | Input a | δ(q, b) | Start | Final? |\n| p | q | - | yes | no |\n| q | - | q | no | yes |",
            "start: p\nfinal: q\n| From | Symbol | Next state |\n| p | a | q |\n| q | b | q |",
            "| | a | b |\n| p (start) | q | |\n| +q | | q |",
            "estado inicial: p\nestados finais: q\ntransition p a q\nq,b:q",
            "start: p\nfinal: q\ntransitions p,a,q q,b,q",
            "start: p\nfinal: q\np:a>q\nq:b>q",
            "start inicio\nfinal q\ninicio a q\n(q,b)>q",
        ],
    );
}

#[test]
fn grammars_and_regexes() {
    assert_all(
        "ε a aa aaa",
        &[
            "G = ({S}, {a}, {S -> aS | ε}, S)",
            "G = (V, T, P, S)\nV = {S}, T = {a}\nP = {S -> aS | ε}",
            "\\begin{align*}\nS &\\Rightarrow a\\,S \\mid A_1 \\\\\nA_{1} &\\to \\Lambda\n\\end{align*}",
            "R1: S -> aS\nR2: S -> \\eps",
            "%regex\n$\\{a\\}^*$",
            "%regex\nalphabet: a\n$\\overline{\\emptyset}$",
            "%regex\n**`a*`**",
            "%regex\n\\[ R = a^*\\,a^* \\]",
            "S -&gt; aS | &epsilon;",
        ],
    );
    assert_all("a;#", &["%regex\nsyntax: unix\n(^a);[#]"]);
}

#[test]
fn names_that_only_look_mixed_stay_apart() {
    assert_all("a", &["states: q1, q_1; start: q1; final: q_1; q1 a -> q_1"]);
    let unclear = "start: q1; final: q_1; q1 a -> q_1; q_1 a -> q1";
    assert_eq!(
        (marked(unclear, Severity::Warning), listed_words(unclear, 3)),
        (vec!["suspicious-symbol q_1".into()], "a aaa".into())
    );
    assert_all("start", &["| | start |\n| -> p | q |\n| * q | - |"]);
}

#[test]
fn checked_words() {
    let failures = |text: &str| {
        diagnostics(text).into_iter().map(|found| found.witness.unwrap_or_default().concat()).collect::<Vec<_>>()
    };
    assert_eq!(failures("cfg; S -> aSb | ε\ncheck accepts a^3b^3, a²b², (ab)^1\ncheck rejects a^{2} b^2"), ["aabb"]);
    assert_eq!(failures("cfg; S -> (L) | x; L -> L,S | S\ncheck rejects (x,x), (x"), ["(x,x)"]);
    assert_eq!(marked("regex a*\ncheck accepts a^999999", Severity::Information), ["limit ^999999"]);
}

#[test]
fn a_title_spoils_no_block_and_outlives_a_conversion() {
    let text = "$0nfa A\n  start: p\n  final: p\n  p a -> p\nQuestion 2\nregex B = b\n";
    assert_eq!(marked(&text[2..], Severity::Warning), ["unknown-layout Question 2"]);
    assert_eq!(apply(text, "Convert to regex"), "regex A = a*\nQuestion 2\nregex B = b\n");
}

#[test]
fn a_fix_never_leaves_half_a_pair_of_markup() {
    for (typed, meant) in [
        ("**Regular expression:** `(0|1)*1`", "(0|1)*1  # Regular expression:"),
        ("**(0|1)*1 (ends in one)**", "(0|1)*1  # (ends in one)"),
        ("$(0+1)^* \\quad (3)$", "(0+1)^*   # (3)"),
        ("`(0|1)*1` (ends in one)", "`(0|1)*1`  # (ends in one)"),
    ] {
        assert_eq!(mended(&format!("%regex\n{typed}\n")), format!("%regex\n{meant}\n"));
    }
    assert_eq!(mended("**S -> aS | b (base case)**"), "S -> aS | b  # (base case)");
    assert_eq!(mended("$S \\to aS \\mid null$"), "$S \\to aS \\mid ε$");
}

#[test]
fn a_conversion_takes_the_markup_with_it_and_the_formatter_leaves_it() {
    let text = "\\begin{align*}\nS &\\to aS  \\mid b \\\\\n\\end{align*}\n";
    assert_eq!(apply(&text.replacen("S &", "$0S &", 1), "Convert to regex"), "regex a*b\n");
    let check = "cfg\n  S -> (S,S) | x\ncheck accepts (x,x)\n";
    for text in [text, "start: p\n| | **a** |\n| p | `p`   |\n", check] {
        assert_eq!(Edit::apply_all(text, &analyse(text).format(&Budget::default()).unwrap()), text);
    }
}
