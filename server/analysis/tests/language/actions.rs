//! What each action writes, and where it is not offered.

use expect_test::expect;
use kleene_analysis::{Refusal, Severity, Target, Work};
use kleene_automata::Budget;
use kleene_syntax::Span;

use crate::support::{analyse, apply, marked, titles};

const EPSILON_NFA: &str = "# Exercise 1
nfa M  # ends in ab$0
  alphabet: a, b
  start: s
  final: q2  # done
  s ε -> q0
  # wait for the end
  q0 a, b -> q0
  check accepts ab  # inside
  q0 a -> q1  # guess
  q1 b -> q2

check M = (a+b)*ab
";

#[test]
fn an_automaton_is_converted_with_its_comments_and_checks() {
    let titles = [
        "Remove ε-transitions",
        "Determinize",
        "Minimize",
        "Convert to regex",
        "Show as table",
        "Convert to right-linear grammar",
        "Convert to equations",
        "Convert to GNFA",
        "Minimize as a new block",
    ];
    expect![[r#"
        == Remove ε-transitions
        # Exercise 1
        nfa M  # ends in ab
          alphabet: a, b
          start: s
          final: q2  # done
          s a -> q0, q1
          s b -> q0
          # wait for the end
          # guess
          q0 a -> q0, q1
          q0 b -> q0
          q1 b -> q2
        check accepts ab  # inside

        check M = (a+b)*ab
        == Determinize
        # Exercise 1
        dfa M  # ends in ab
          alphabet: a, b
          start: {q0,s}
          final: {q0,q2}  # done
          # wait for the end
          # guess
          {q0,s} a -> {q0,q1}
          {q0,s} b -> {q0}
          {q0,q1} a -> {q0,q1}
          {q0,q1} b -> {q0,q2}
          {q0} a -> {q0,q1}
          {q0} b -> {q0}
          {q0,q2} a -> {q0,q1}
          {q0,q2} b -> {q0}
        check accepts ab  # inside

        check M = (a+b)*ab
        == Minimize
        # Exercise 1
        dfa M  # ends in ab
          alphabet: a, b
          start: q0
          final: q2  # done
          # wait for the end
          q0 a -> q1  # guess
          q0 b -> q0
          q1 a -> q1
          q1 b -> q2
          q2 a -> q1
          q2 b -> q0
        check accepts ab  # inside

        check M = (a+b)*ab
        == Convert to regex
        # Exercise 1
        regex M = (a+b)*ab  # ends in ab
          # done
          # wait for the end
          # guess
          alphabet: a, b
        check accepts ab  # inside

        check M = (a+b)*ab
        == Show as table
        # Exercise 1
        nfa M  # ends in ab
          # done
          alphabet: a, b
          |       | a      | b  | ε  |
          | -> s  |        |    | q0 |
          # wait for the end
          # guess
          |    q0 | q0, q1 | q0 |    |
          |    q1 |        | q2 |    |
          |  * q2 |        |    |    |
        check accepts ab  # inside

        check M = (a+b)*ab
        == Convert to right-linear grammar
        # Exercise 1
        grammar M  # ends in ab
          # done
          alphabet: a, b
          S -> Q0
          # wait for the end
          # guess
          Q0 -> a Q0 | a Q1 | b Q0
          Q1 -> b Q2
          Q2 -> ε
        check accepts ab  # inside

        check M = (a+b)*ab
        == Convert to equations
        # Exercise 1
        equations M  # ends in ab
          # done
          # wait for the end
          # guess
          alphabet: a, b
          S = q0
          q0 = (a+b) q0 + a q1
          q1 = b q2
          q2 = ε
        check accepts ab  # inside

        check M = (a+b)*ab
        == Convert to GNFA
        # Exercise 1
        gnfa M  # ends in ab
          alphabet: a, b
          start: s
          final: q2  # done
          s ε -> q0
          # wait for the end
          q0 a + b -> q0
          q0 a -> q1  # guess
          q1 b -> q2
        check accepts ab  # inside

        check M = (a+b)*ab
        == Minimize as a new block
        # Exercise 1
        nfa M  # ends in ab
          alphabet: a, b
          start: s
          final: q2  # done
          s ε -> q0
          # wait for the end
          q0 a, b -> q0
          check accepts ab  # inside
          q0 a -> q1  # guess
          q1 b -> q2

        check M = (a+b)*ab

        dfa M_min_dfa
          alphabet: a, b
          start: q0
          final: q2
          q0 a -> q1
          q0 b -> q0
          q1 a -> q1
          q1 b -> q2
          q2 a -> q1
          q2 b -> q0
    "#]]
    .assert_eq(&titles.map(|title| format!("== {title}\n{}", apply(EPSILON_NFA, title))).concat());
}

#[test]
fn single_steps_by_hand() {
    let gnfa = "gnfa G\n  start: s\n  final: t\n  s a -> m\n  m b+c -> m\n  m a -> t\n  s c -> t\n";
    expect![[r#"
        gnfa G
          start: s
          final: t
          s c + a(b+c)*a -> t
    "#]]
    .assert_eq(&apply(gnfa, "Eliminate state m"));
    let solved = apply("equations\n  X = aX+bY  # start\n  Y = cY + ε\n", "Solve for Y (Arden's lemma)");
    expect![[r#"
        equations
          X = a X + bc*  # start
          Y = c*
    "#]]
    .assert_eq(&apply(&solved, "Substitute Y"));
}

#[test]
fn a_result_fits_its_place() {
    let cases = [
        ("alphabet: a, b\nstart: p$0\nfinal: q\np a -> p, q\nregex R = Σ\n", "Determinize"),
        ("start: p\nfinal: q\np a -> q\n", "Show as table"),
        ("start: p\nfinal: q\np a -> q\np b -> t\nregex R = c\n", "Remove useless states"),
        ("%regex\nA = a$0b; A*  # both\n", "Convert to NFA"),
        ("%regex\nA = (a*)*$0 | b  # note\n", "Simplify"),
        ("dfa A; start: p; final: p; p a -> p$0; check accepts a; regex B = b\n", "Convert to right-linear grammar"),
        ("syntax: unix\nnfa M$0\n  start: p\n  final: p\n  p a, b -> p\n", "Convert to regex"),
        ("dfa M\n  alphabet: a-z\n  start: p\n  final: q\n  p k -> q\n", "Complete with a trap state"),
        ("dfa M\n  start: p\n  final: q\n  p a -> q\n  p b -> dead\n", "Complete with a trap state"),
        ("dfa A\n  start: p\n  final: p\n  p a -> q\n  q a -> p\nregex $0R = A & aaa*\n", "Convert to NFA"),
        ("cfg G\n  S -> aSb | ε\n", "Convert to Chomsky normal form"),
    ];
    expect![[r#"
        == Determinize
        alphabet: a, b
        dfa
          start: {p}
          final: {p,q}
          {p} a -> {p,q}
          {p,q} a -> {p,q}
        regex R = Σ
        == Show as table
        |      | a |
        | -> p | q |
        |  * q |   |
        == Remove useless states
        dfa
          alphabet: a, b
          start: p
          final: q
          p a -> q
        regex R = c
        == Convert to NFA
        %regex
        nfa A
          start: q0
          final: q2
          q0 a -> q1
          q1 b -> q2
        A*  # both
        == Simplify
        %regex
        A = a* | b  # note
        == Convert to right-linear grammar
        grammar A
          P -> aP | ε
        check accepts a; regex B = b
        == Convert to regex
        syntax: unix
        regex M = (a|b)*
          syntax: textbook
        == Complete with a trap state
        dfa M
          alphabet: a-z
          start: p
          final: q
          p a-j, l-z -> trap
          p k -> q
          q a-z -> trap
          trap a-z -> trap
        == Complete with a trap state
        dfa M
          start: p
          final: q
          p a -> q
          p b -> dead
          q a, b -> dead
          dead a, b -> dead
        == Convert to NFA
        dfa A
          start: p
          final: p
          p a -> q
          q a -> p
        nfa R
          start: [p,q0]
          final: [p,q2], [p,q3]
          [p,q0] a -> [q,q1]
          [q,q1] a -> [p,q2]
          [p,q2] a -> [q,q3]
          [q,q3] a -> [p,q3]
          [p,q3] a -> [q,q3]
        == Convert to Chomsky normal form
        cfg G
          S0 -> ε | A C
          S -> A C
          C -> S B | b
          A -> a
          B -> b
    "#]]
    .assert_eq(&cases.map(|(text, title)| format!("== {title}\n{}", apply(text, title))).concat());
}

#[test]
fn nothing_is_offered_that_would_change_nothing() {
    let offered = titles("dfa M\n start: q0\n final: q0\n q0 a -> q0\n");
    for title in [
        "Determinize",
        "Remove ε-transitions",
        "Minimize",
        "Complete with a trap state",
        "Remove useless states",
        "Show as list",
        "Rename states to q0, q1, …",
    ] {
        assert!(!offered.contains(&title.into()), "{title}");
    }
    assert!(offered.contains(&"Convert to regex".into()));
    assert!(!titles("regex (a+b)*a").contains(&"Simplify".into()));
    assert!(!titles("cfg; S -> aSb | ε").contains(&"Convert to regex".into()));
    assert_eq!(titles("dfa M\n start: p\n p a ->"), [""; 0]);
}

#[test]
fn a_conversion_that_cures_the_diagnostic_at_the_cursor_comes_first() {
    assert_eq!(
        titles("dfa; start: p; final: q\np a -> p\np a -> $0q")[..3],
        ["Determinize", "Determinize with a trap state", "Change the header to nfa"]
    );
    assert_eq!(titles("nfa; start: p; final: q\np $0ε -> q")[0], "Remove ε-transitions");
}

#[test]
fn each_fix_leaves_a_clean_file() {
    let cases = [
        ("dfa; states: even, odd; start: even; final: odd; even a -> $0od", "Change to odd", "even a -> odd"),
        ("nfa\nalphabet: a, b\nstart: p\nfinal: p\np $0ab -> p", "Split into a, b", "p a, b -> p"),
        ("alphabet: {a}\nregex a$0b", "Declare b", "{a, b}"),
        ("nfa\nstates: p\nstart: p\nfinal: p\np a -> p\np $0b -> q, p", "Declare q", "states: p, q"),
        ("nfa $0M  # note\n  final: p\n  p a -> p", "Start in p", "# note\n  start: p\n"),
        ("nfa\nstart: p\nfinal: p\np a -> p\np $0a -> p\n", "Remove this transition", "final: p\np a -> p\n"),
        ("nfa\nstart: p\nfinal: p\np a -> p\np $0a -> p # again\n", "Remove this transition", "p a -> p\n # again"),
        ("nfa; start: p; final: p; p a -> p, $0p", "Remove this transition", "p a -> p"),
        ("nfa; start: p; final: p; p a -> p\np,$0a, b -> p", "Remove this transition", "\np,b -> p"),
        ("regex (0+1)*(a$0,b)", "Change to +", "(0+1)*(a+b)"),
        (
            "regex A = a\nregex $0(A*)* ∪ ε[a-e]^3 ∪ (ε|A|b)*c",
            "Remove the redundant parts",
            "regex A* ∪ [a-e]^3 ∪ (A∪b)*c",
        ),
        ("regex (a|b)$0+c", "Read + as union", "(a|b)|c"),
        ("regex (a|b)$0+c", "Read + as one or more", "(a|b)^+c"),
        ("regex 1$0{1,2}", "Read it as a set of words", "1·{1,2}"),
        ("regex 1$0{1,2}", "Read it as a count", "1^{1,2}"),
        ("regex $0Σa", "Declare this alphabet", "\n  alphabet: a"),
        ("%regex\n$0Σa", "Declare this alphabet", "alphabet: a\nΣa"),
        ("S -> a$0Sb | ε", "Add the header cfg", "cfg\nS"),
        ("$0Homework 3\nstart: p\nfinal: p", "Make it a comment", "# Homework 3"),
        ("$0p q\na b\np\nq\np a q\nq b q", "Add the keys", "start: p\nfinal: q"),
        ("dfa M\n$0\t0\t1\n->p\tp\tq\n*q\t\tp", "Add the bars", "| *q  |   | p |"),
        ("$0state 0 1\n-> p p q\n* q {p, q} p", "Add the bars", "| * q   | {p, q} | p |"),
        ("$0dfs M\nstart: p\nfinal: p", "Change to dfa", "dfa M"),
        ("nfa; states: odd; start: odd; final: odd\nodd a -> $0od\nod b -> od", "Change to odd", "odd b -> odd"),
        ("nfa; start: p; final: p; p a $0b c -> p", "Separate the symbols with commas", "p a, b, c -> p"),
        ("$0X = aX + b", "Add the header", "equations\nX"),
        (
            "dfa M\nstart: p\n$0<<<<<<< a\nfinal: q\n=======\nfinal: p\n>>>>>>> b\n",
            "Keep the second version",
            "start: p\nfinal: p\n",
        ),
    ];
    for (text, title, expected) in cases {
        let fixed = apply(text, title);
        assert!(fixed.contains(expected), "{title}:\n{fixed}");
        assert_eq!(
            marked(&fixed, Severity::Warning).into_iter().filter(|found| !found.starts_with("trap")).count(),
            0,
            "{title}:\n{fixed}"
        );
    }
}

#[test]
fn a_converted_last_expression_is_still_what_its_file_means() {
    let converted = analyse(&apply("%regex\na*\n$0b*\n", "Convert to DFA"));
    assert_eq!(converted.select(None).ok(), converted.blocks().last().map(|block| block.id));
}

#[test]
fn a_grammar_that_another_block_names_stays_regular() {
    let compared = apply("grammar G; S -> aS | b\ncheck G = a*b", "Convert to Chomsky normal form");
    assert_eq!(marked(&compared, Severity::Error), [""; 0]);
    let text = "grammar G; S -> aS | b\nregex R = G*";
    assert!(!titles(text).contains(&"Convert to Chomsky normal form".into()));
    assert_eq!(marked(&apply(text, "Convert to Chomsky normal form as a new block"), Severity::Error), [""; 0]);
    let analysis = analyse(text);
    assert!(
        analysis
            .convert_in_place(analysis.select(Some("G")).unwrap(), &Target::Cnf.into(), &Budget::default())
            .is_err()
    );
}

#[test]
fn a_grammar_without_words_is_trimmed_once() {
    let trimmed = apply("grammar G\n  S -> aS\n", "Remove useless nonterminals");
    assert!(trimmed.ends_with("S -> ∅\n") && !titles(&trimmed).contains(&"Remove useless nonterminals".into()));
}

#[test]
fn a_result_too_long_for_an_editor_is_refused() {
    let analysis = analyse("regex R = (a+b)*a(a+b)^{13}");
    let actions = analysis.actions(Span::at(0), &Budget::default());
    let Some(Work::Deferred(task)) =
        actions.into_iter().find(|action| action.title == "Convert to DFA").map(|action| action.work)
    else {
        panic!()
    };
    assert_eq!(
        analysis.perform(&task, &Budget::default()),
        Err(Refusal::TooLong { target: Some(Target::Dfa), block: Some("R".into()) })
    );
}
