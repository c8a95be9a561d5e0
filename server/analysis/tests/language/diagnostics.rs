//! Each diagnostic: where it stands, and that one mistake gives one.

use expect_test::expect;
use kleene_analysis::{Code, Severity};
use kleene_automata::{Budget, Cancel, Stop};

use crate::support::{analyse, complaint, diagnostics, marked, mended};

#[track_caller]
fn assert_marks(mildest: Severity, cases: &[(&str, &[&str])]) {
    for (text, expected) in cases {
        assert_eq!(marked(text, mildest), *expected, "{text}");
    }
}

#[test]
fn text_that_cannot_be_read() {
    assert_marks(
        Severity::Warning,
        &[
            ("dfa; start: p; p a ->", &["syntax ->"]),
            ("dfa; start: p; p -> p", &["syntax ->"]),
            ("dfa; start: p; p a+b -> p", &["syntax a+b"]),
            ("dfa; start: p; p, q a -> p", &["syntax a"]),
            ("dfa; start: p; p - a -> p", &["syntax - a"]),
            ("dfa; start: p; final: p; p a b p", &["syntax p a b p"]),
            ("dfa; start: p; p a + b -> p", &["syntax +"]),
            ("dfa; start: p; p a <-> p", &["syntax <"]),
            ("dfa; start: p; p a|b -> p", &["syntax |"]),
            ("nfa\n| State | Letter of a |\n| -> p | p |", &["syntax a"]),
            ("nfa\n| | a | a |\n| -> p | p | p |", &["syntax a"]),
            ("nfa\na | b\n-> p | p | q\n* q | p | p", &["syntax q"]),
            ("S : aS | b", &["syntax S : aS | b"]),
            ("S -> a; ε -> a", &["syntax ε"]),
            ("dfa; strat: p; p a -> p", &["syntax strat"]),
            ("dfa My first; start: p; final: p", &["syntax first"]),
            ("dfa A\nfinal: {p\nstart: p\np a -> p\ndfa B\nstart: p\nfinal: p", &["syntax {"]),
            ("grammar; S -> a |", &["syntax |"]),
            ("grammar; final: S; S -> a", &["syntax final"]),
            ("regex .*", &["syntax ."]),
            ("regex a^n", &["syntax ^n"]),
            ("regex (a+b", &["syntax ("]),
            ("regex a{3,2}", &["syntax {3,2}"]),
            ("regex (a)\\1; syntax: unix", &["syntax \\1"]),
            ("regex (?=a)a; syntax: unix", &["syntax (?="]),
            ("regex a; allow: trap", &["syntax trap"]),
            ("regex a; check accepts a a", &["syntax  "]),
            ("regex a; check rejects a^n", &["syntax ^"]),
            ("check accepts a", &["syntax accepts"]),
            ("alphabet: a, \"b\nregex a c\ncheck = c", &["syntax \""]),
        ],
    );
}

#[test]
fn names_that_do_not_resolve() {
    assert_marks(
        Severity::Warning,
        &[
            ("regex A = a\nregex A = b\ncheck A = c", &["duplicate-name A"]),
            ("regex A = aB\nregex B = bA\nregex C = A\ncheck C = a", &["cyclic-definition A"]),
            ("nfa M; final: p", &["no-start-state nfa M"]),
            ("nfa; states: p; start: p; p a -> q", &["unknown-state q"]),
            ("alphabet: a\nnfa; start: p; p b -> p\nregex ac", &["unknown-symbol b", "unknown-symbol c"]),
            ("nfa; states: p; start: p; p a -> q; q a -> q", &["unknown-state q"]),
            ("S -> aB", &["undefined-nonterminal B"]),
            ("equations; X = a; X = b", &["duplicate-name X"]),
        ],
    );
}

#[test]
fn automata() {
    assert_marks(
        Severity::Hint,
        &[
            ("nfa; start: p; final: p, q; p a -> p; p a -> q", &["nondeterministic a -> q"]),
            ("nfa; start: p; final: p, q; p a-z -> p, q", &["nondeterministic q"]),
            ("nfa; start: p, q; final: p, q", &["nondeterministic q"]),
            ("nfa; start: p; final: q; p λ -> q", &["epsilon-transition λ"]),
            ("nfa; start: p; final: p; p a -> p; p a -> p", &["duplicate-transition a -> p"]),
            ("nfa; start: p; final: p; p a -> t; u a -> p", &["trap-state t", "unreachable-state u"]),
            ("nfa M; start: p; p a -> q", &["no-final-state nfa M"]),
            ("dfa; start: p; final: q; p a -> q", &["missing-transition q"]),
            ("dfa; start: p; final: p, q; p a -> q; q a -> p", &["equivalent-states q"]),
            ("nfa; alphabet: a, b; start: p; final: p; p a -> p", &["unused-symbol b"]),
            ("nfa; allow: unreachable-state; start: p; final: p; u a -> p", &[]),
            ("gnfa; start: p; final: q; p ∅a -> q", &["trap-state p", "unreachable-state q"]),
        ],
    );
    let severity = |header: &str| {
        diagnostics(&format!("{header}\nallow: unused-symbol\nstart: p\nfinal: p\np ε -> p"))[0].severity
    };
    assert_eq!(["dfa", "", "nfa"].map(severity), [Severity::Error, Severity::Information, Severity::Hint]);
    assert_eq!(
        marked("dfa; allow: epsilon-transition; start: p; final: p; p ε -> p", Severity::Error),
        ["epsilon-transition ε"]
    );
}

#[test]
fn grammars_and_equations() {
    assert_marks(
        Severity::Warning,
        &[
            (
                "S -> aS | Sb | aSb | SS | c",
                &["non-regular-production Sb", "non-regular-production aSb", "non-regular-production SS"],
            ),
            ("cfg; S -> aSb | SS | c", &[]),
            (
                "strict grammar; S -> aS | ab | Sa | ε",
                &["non-strict-production ab", "non-strict-production Sa", "non-strict-production ε"],
            ),
            ("cfg; S -> aB; aB -> ab", &["non-context-free-production aB"]),
            ("S -> a | bL; L -> bL; U -> a", &["unproductive-nonterminal L", "unreachable-nonterminal U"]),
            ("cfg P; S -> aSb | ε\nregex R = P*\nequations E; X = P X + a", &["not-regular P"]),
            ("alphabet: a, b\ncfg P; S -> aSb | ε\nregex R = a suffixes(~P)", &["not-regular suffixes(~P)"]),
            (
                "equations; X = aXb + XX + (aX)*",
                &["nonlinear-equation aXb", "nonlinear-equation XX", "nonlinear-equation (aX)*"],
            ),
            ("equations; X = aX + Xb", &["nonlinear-equation Xb"]),
            ("equations; X = a*X + b", &["non-unique-solution X"]),
        ],
    );
    assert!(diagnostics("S -> aB; aB -> ab")[0].message.contains("type 1"));
    assert!(diagnostics("S -> aB; aB -> b")[0].message.contains("type 0"));
}

#[test]
fn doubtful_regexes() {
    assert_marks(
        Severity::Information,
        &[
            ("regex a+b+", &["ambiguous-operator +"]),
            ("regex [ab].c", &["ambiguous-operator ."]),
            ("regex ab.c", &["ambiguous-operator ."]),
            ("regex a.b.c", &[]),
            ("regex 1{1,2} + a{3}", &["ambiguous-operator {1,2}"]),
            ("regex 0^21 1", &["ambiguous-operator ^21"]),
            ("regex ~a", &["implicit-alphabet ~a"]),
            ("nfa M; alphabet: a; start: p; final: p\nregex ~M", &[]),
            ("regex (e+a)b", &["suspicious-symbol e"]),
            ("regex e + the", &[]),
            ("regex [0+1]*[+-][a,b]", &["suspicious-symbol [0+1]", "suspicious-symbol [a,b]"]),
            (
                "%regex\nL(a) = a*\n$a^*$\na* - a-b",
                &["suspicious-symbol L(a) =", "suspicious-symbol -", "suspicious-symbol a-b"],
            ),
            ("regex R a*", &["suspicious-symbol R"]),
            ("q0 -> 0q1 | 1q2; q1 -> ε", &["suspicious-symbol q2"]),
            ("equations; q1 = q1 0 + q3 1", &["suspicious-symbol q3"]),
            ("S -> 'a' S | (a|b)S | [a-c]", &["suspicious-symbol 'a'", "suspicious-symbol (", "suspicious-symbol ["]),
            ("cfg; E -> (E) | E+E | a", &[]),
            ("nfa; start: p; final: p; p 'a' -> p", &["suspicious-symbol 'a'"]),
            (
                "regex M = 0\ncheck M2 rejects 1\ncheck m rejects 1\ncheck M rejects 0*\ncheck Mb != M",
                &["suspicious-symbol M2", "suspicious-symbol m", "suspicious-symbol 0*"],
            ),
            ("regex a U b,c", &["suspicious-symbol U", "suspicious-symbol ,"]),
            ("S -> aS / b | $", &["non-regular-production aS / b", "suspicious-symbol /", "suspicious-symbol $"]),
            ("nfa; start: p; final: p; p a, b, e -> p", &["suspicious-symbol e"]),
            ("nfa; start: p; final: p; p d, e -> p", &[]),
            ("nfa; alphabet: a, ε; start: p; final: p", &["suspicious-symbol ε"]),
            ("regex Even = (aa)*\ncheck Evn rejects a", &["suspicious-symbol Evn"]),
            ("regex even = (aa)*\ncheck evn rejects a", &["suspicious-symbol evn"]),
        ],
    );
    assert_marks(
        Severity::Hint,
        &[("regex (a*)* + εb + (c+c)", &["redundant-regex (a*)*", "redundant-regex εb", "redundant-regex c+c"])],
    );
}

#[test]
fn failed_checks_say_why() {
    let text = "nfa M; alphabet: b, a; start: p; final: q; p a, b -> q, t\ncfg P; S -> aSb | ε\ncheck M accepts a, ab, c\ncheck M = ∅\ncheck M != a+b\ncheck a* <= M\n\
        check M is deterministic\ncheck M is complete\ncheck M is trim\ncheck M is empty\ncheck M is infinite\ncheck P is finite\ncheck P is cnf\ncheck P rejects aabb";
    let failures = diagnostics(text).into_iter().filter(|found| found.code == Code::CheckFailed);
    expect![[r#"
        `M` rejects `ab` Some(["a", "b"])
        `M` rejects `c`: `c` is not in its alphabet Some(["c"])
        `M` accepts `b`, but `∅` rejects it Some(["b"])
        `M` and `a+b` have the same language None
        `a*` accepts `ε`, but `M` rejects it Some([])
        `M` is not deterministic: `p` has a choice on `b` None
        `M` is not complete: `q` has no transition on `b` None
        `M` is not trim: `t` is a trap None
        `M` is not empty: it accepts `b` Some(["b"])
        `M` is not infinite: it accepts only finitely many words None
        `P` is not finite: it accepts infinitely many words None
        `P` is not in Chomsky normal form: `S -> a S b` is not of the form `A -> BC` or `A -> a` None
        `P` accepts `aabb` Some(["a", "a", "b", "b"])
    "#]]
    .assert_eq(&failures.map(|found| format!("{} {:?}\n", found.message, found.witness)).collect::<String>());
}

#[test]
fn a_file_shows_its_thousand_gravest_and_counts_the_rest() {
    let lost: String = (0..1500).map(|state| format!("u{state} a -> p\n")).collect();
    let found = diagnostics(&format!("nfa; start: p; final: p\n{lost}regex (\n"));
    assert_eq!((found.len(), found[0].code, found[1000].code), (1001, Code::Syntax, Code::TooManyDiagnostics));
    assert!(found[1000].message.starts_with("501 more"));
}

#[test]
fn limits_refuse_and_what_is_just_below_them_works() {
    let run = || {
        let nested = |depth: usize| format!("regex {}a{}\ncheck accepts ba", "(b+b".repeat(depth), ")*".repeat(depth));
        assert_eq!(marked(&nested(1000), Severity::Information), ["check-failed ba"]);
        assert_eq!(marked(&nested(1001), Severity::Information), ["limit ("]);
        assert_eq!(diagnostics(&format!("regex a{}", "*".repeat(100_000)))[0].code, Code::Limit);
        assert_eq!(marked("regex a^999999999\ncheck accepts a", Severity::Information), ["limit check accepts a"]);
        let doubling: String = (0..200).map(|level| format!("regex A{level} = A{0} A{0}\n", level + 1)).collect();
        let found = analyse(&format!("{doubling}regex A200 = a\ncheck A0 rejects a"))
            .diagnostics(&Budget::new(10_000, Cancel::default()))
            .unwrap();
        assert_eq!(found.iter().map(|found| found.code).collect::<Vec<_>>(), [Code::Limit]);
        let chain: String = (0..5000).map(|level| format!("regex A{level} = A{}\n", level + 1)).collect();
        assert_eq!(marked(&format!("{chain}regex A5000 = a\ncheck A0 rejects a"), Severity::Hint), ["check-failed a"]);
    };
    std::thread::Builder::new().stack_size(64 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
fn cancelled_work_leaves_no_wrong_answer_behind() {
    let (analysis, cancel) = (analyse("regex a*\ncheck = a"), Cancel::default());
    cancel.cancel();
    assert_eq!(analysis.diagnostics(&Budget::new(100, cancel)), Err(Stop::Cancelled));
    let found = analysis.diagnostics(&Budget::new(100, Cancel::default())).unwrap();
    assert_eq!(found.iter().map(|found| found.code).collect::<Vec<_>>(), [Code::LikelyMistake, Code::CheckFailed]);
}

#[test]
fn a_header_that_is_lost_in_the_block_above_is_named() {
    for above in ["regex A = a*", "dfa A\n  start: p\n  final: p\n  p a -> p", "cfg A\n  S -> aS | ε"] {
        for (typed, meant) in
            [("B = b*", "regex B = b*"), ("regx B = b*c", "regex B = b*c"), ("cgf B\n  T -> b", "cfg B\n  T -> b")]
        {
            assert_eq!(mended(&format!("{above}\n{typed}\n")), format!("{above}\n{meant}\n"));
        }
    }
    for text in
        ["cfg G\nE = E+T | T", "cfg G\n  T -> a\n  E = E+T", "dfa\n  start: p\nfinl = p", "dfa\nstart: p\none a"]
    {
        assert!(!complaint(text).unwrap().message.contains("looks like a new"), "{text}");
    }
}
