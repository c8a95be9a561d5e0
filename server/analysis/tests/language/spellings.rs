//! The many ways to type one thing.

use kleene_analysis::Severity;

use crate::support::{REGEX_FILE, listed_words, marked};

#[track_caller]
fn assert_words(text: &str, expected: &str) {
    assert_eq!(marked(text, Severity::Error), [""; 0], "{text}");
    assert_eq!(listed_words(text, 3), expected, "{text}");
}

#[test]
fn each_spelling_of_a_transition() {
    let lines = [
        "p a, b -> q",
        "p a,b->q",
        "p a, b ---> q",
        "p a, b ==> q",
        "p -a,b-> q",
        "p --a,b--> q",
        "p -- a, b --> q",
        "p a-b => q",
        "p [ab] \\to q",
        "p {a, b} \\rightarrow {q}",
        "δ(p, a) = {q}; d(p,b) = q",
        "(p, a) -> q; \\delta(p, b) = \\{q\\}",
        "p(a) => (q); p(b) => (q)",
        "p,a -> q; p,b -> q",
        "p a q; p,b,q",
        "⟨p, a, q⟩; <p,b,q>",
        "p -> q : a, b",
        "p -> q (a b)",
        "p q a b",
        "p, q = a; p, q = b",
        "p, a = q; p, b = q",
        "alphabet: a, b; p q a; p q b",
        "alphabet: a, b; p Σ -> q",
        "alphabet: a-c; p [^c] -> q",
        "alphabet: a-c; p c -> ∅; p other -> q",
        "δ = {(p, a, q), (p, b, q)}",
        "delta = {\n(p,a) -> q,\n(p,b) -> q\n}",
        "p, -> r; r a, b -> q",
        "p eps r; r LAMBDA -> s; s a, b -> q",
        "p \"a\", “b” –> q",
        "𝐩 𝑎,\u{a0}b ⟶ q\u{200b}",
        "| | a | b |\n| p | q | {q} |",
        "δ | a, b\n--+--\np | q",
    ];
    for line in lines {
        assert_words(&format!("start: p\nfinal: q\n{line}\n"), "a b");
    }
}

#[test]
fn each_spelling_of_the_keys() {
    let keys = [
        "Q = {p, q}\nΣ = {a}\nq0 = p\nF = {q}",
        "states:\n p\n q\nstart:\n p\nfinal:\n q",
        "STATES p q\nInitial p\naccepting q",
        "[states]\np\nq\n[start]\np\n[final]\nq\n[transitions]",
        "states = {\n p, # first\n q }\nstart state: p\nfinal states: q",
        "start: p; final:; ﬁnal: q; E: a",
        "start: p\nfinal: q\nstates: p\nstates: q",
    ];
    for key in keys {
        assert_words(&format!("{key}\np a -> q\n"), "a");
    }
}

#[test]
fn states_may_be_named_like_keywords_and_sets() {
    assert_words("start: start\nfinal: final\nstart a check\ncheck b -> dfa\ndfa c -> final", "abc");
    assert_words("start: {p}\nfinal: {{q, p}, {r}}\n{p} a -> {p,q}, {r}\n{p} b -> {}\n∅ b -> {r}", "a bb");
    assert_words("start: [p, q]\nfinal: \"x \\\" y\"\n[p,q] a -> \"x \\\" y\"", "a");
    assert_words("start: é\nfinal: q_{10}\ne\u{301} a -> q_{10}", "a");
    assert_words("start: q1\nfinal: q01\nq1 a -> q01\nq01 b -> q1", "a aba");
}

#[test]
fn numbers_for_both_states_and_symbols_keep_the_symbol_in_the_middle() {
    assert_words("start: 0\nfinal: 1\n0 0 1\n0 1 2\n1 1 1", "0 01 011");
}

#[test]
fn signs_and_declared_words_are_symbols() {
    assert_words("start: p\nfinal: q\np +, - -> q\np = -> q\np ( -> q", "( + - =");
    assert_words("alphabet: eps, other, \"a-z\"\nstart: p\nfinal: q\np eps, other, a-z -> q", "a-z eps other");
}

#[test]
fn each_spelling_of_a_grammar() {
    let grammars = [
        "S -> aA | ε\nA -> b",
        "S ::= a A\n | λ\nA ::= b",
        "grammar\nP = {S -> aA, S -> eps, A -> b}",
        "P = {\n S → aA,\n A → b,\n S → \"\"\n}",
        "V = {S, A}\nT = {a, b}\nP = {S -> aA | ε, A -> b}",
        "<s> -> a<rest> | ε\n<rest> -> b",
        "start: q0\nq1 -> b\nq0 -> aq1 | ε",
        "Expr -> aTail | epsilon\nTail -> b",
        "nonterminals: A, AB\nA -> aAB | ε\nAB -> b",
        "S -> Ab | ε\nA -> a",
        "S ->\n | ab\n | ε",
    ];
    for grammar in grammars {
        assert_words(grammar, "ε ab");
    }
    assert_words("S -> A0 | A1\nA -> a\nA1 -> b", "b a0");
    assert_words("alphabet: if, X\nS -> ifX | \"if\"", "if ifX");
}

#[test]
fn a_gnfa_label_may_stand_inside_its_arrow() {
    assert_words("gnfa; start: p; final: q; p --ab*--> q", "a ab abb");
}

#[test]
fn equations_with_unknowns_on_either_side() {
    assert_words("equations\nalphabet: A, b\nA = \"A\"A + b", "b Ab AAb");
    assert_words("equations\nX = (a|b)Y + c\nY = ε", "a b c");
    assert_words("equations\nstart: Y\nX = a\nY = bX", "ba");
    assert_words("equations\nfinal: q10\nq1 = ε\nq10 = q1 1 + q100", "1 10 100");
    assert_words("equations\nq1 = q10 + ε", "ε 0 00 000");
}

#[test]
fn each_spelling_in_a_regex() {
    let cases = [
        ("a+", "a aa aaa"),
        ("a+b", "a b"),
        ("(ab+)?", "ε ab abb"),
        ("a++b", "a b aa aaa"),
        ("(a|b)+c", "ac bc aac abc bac bbc"),
        ("a|", "ε a"),
        ("a.b·c", "abc"),
        ("a^3 ∪ b{2} ∪ c^{1}", "c bb aaa"),
        ("a²b", "aab"),
        ("a{2,}", "aa aaa"),
        ("a{0,1}", "a0 a1"),
        ("a{b, cd}", "ab acd"),
        ("{2}", "2"),
        ("(ab)^R", "ba"),
        ("\\*\"+\"\\(", "*+("),
        ("eps + epsilon a", "ε a"),
        ("aeps", ""),
        ("φ + Ø + a{}", ""),
        ("[a-c] ∖ b ∖ c", "a"),
        ("L(a)L(b)", "ab"),
        ("a* & (aa)* ∩ a?a?", "ε aa"),
        ("alphabet: a, b\n~a* & Σ", "b"),
        ("alphabet: a, +\na+", "a+"),
        ("alphabet: go, o\ngoo", "goo"),
        ("B = b\nBaB", "bab"),
        ("x = b\nx ax", "bax"),
        ("[q] = b\n[q][p]", "bp"),
        ("hom(ab, a -> cc, b -> ε)", "cc"),
        ("prefixes(ab)", "ε a ab"),
        ("regex R =\n  ab", "ab"),
        ("1 = a\n1 1", "11"),
        ("syntax: unix\n^a b?$", "a  a b"),
        ("syntax: unix\n[]a]{2}|x{", "]] ]a a] aa x{"),
        ("syntax: unix\nalphabet: a, 1\n[[:digit:]].", "11 1a"),
    ];
    for (text, words) in cases {
        assert_words(&format!("{REGEX_FILE}{text}"), words);
    }
}

#[test]
fn a_hover_finds_its_state_behind_curly_quotes_and_bold_letters() {
    let text = "start: 𝐩\nfinal: r\n𝐩 “a” –> q\nq b -> r";
    let place = text.find("q\n").unwrap();
    let hover = crate::support::analyse(text).hover(place as u32, &kleene_automata::Budget::default()).unwrap();
    assert_eq!(hover.span.range(), place..place + 1);
}

#[test]
fn checks_read_with_the_symbols_of_their_blocks() {
    let door = "dfa Door\n start: s\n final: s\n s push -> t\n t pull -> s\n";
    for check in [
        "Door = (push pull)*",
        "accepts pushpull, push pull, ε",
        "Door rejects push, x",
        "Door != ∅",
        "ε ⊆ Door",
        "Door >= ε",
        "is not finite",
        "IS minimal",
    ] {
        assert_eq!(marked(&format!("{door}check {check}"), Severity::Warning), [""; 0], "{check}");
    }
}
