//! Where the mistake is: what is marked, and what its repair writes.

use expect_test::expect;
use fastrand::Rng;
use kleene_analysis::{Analysis, Code, Diagnostic, Edit};
use kleene_automata::{Budget, Cancel};
use kleene_syntax::{Document, FileKind, Span};

use crate::support::{analyse, apply, for_seeds, text_of, words_of};

const REPAIR: &str = "Repair the likely mistake";

fn budget() -> Budget {
    Budget::new(100_000, Cancel::default())
}

fn with_code(text: &str, code: Code) -> Vec<Diagnostic> {
    analyse(text).diagnostics(&budget()).unwrap().into_iter().filter(|found| found.code == code).collect()
}

/// Its message, without the exact length that a budget happens to reach.
fn steady(mark: &Diagnostic) -> String {
    match mark.message.rsplit_once("length ") {
        Some((start, length)) if length.parse::<usize>().unwrap() >= 14 => format!("{start}length 14 or more"),
        _ => mark.message.clone(),
    }
}

/// Each mark with its message, and the lines that the repair writes. The check must then hold.
fn story(text: &str) -> String {
    assert_eq!(with_code(text, Code::CheckFailed).len(), 1, "{text}");
    let marks = with_code(text, Code::LikelyMistake);
    let Some(first) = marks.first() else { return "none\n".into() };
    let repaired = Edit::apply_all(text, &first.fixes[0].edits);
    let faults = analyse(&repaired).diagnostics(&budget()).unwrap();
    assert!(faults.iter().all(|found| found.code != Code::CheckFailed && !found.code.is_fatal()), "{repaired}");
    let only_in = |sign: &str, one: &str, other: &str| {
        let lines = one.lines().filter(|line| other.lines().all(|known| known != *line));
        lines.map(|line| format!("  {sign} {line}\n")).collect::<String>()
    };
    let marks: String = marks.iter().map(|mark| format!("«{}» {}\n", mark.span.of(text), steady(mark))).collect();
    marks + &only_in("-", text, &repaired) + &only_in("+", &repaired, text)
}

fn stories(texts: &[&str]) -> String {
    texts.iter().map(|text| story(text)).collect()
}

#[test]
fn in_lists_of_transitions() {
    expect![[r#"
        «0 -> p» the transition from `r` on `0` is the likely mistake: follow `0101`
          -  r 0 -> p # oops
          +  r 0 -> q # oops
        «b -> q» the transition from `p` on `b` is the likely mistake: follow `b`
          -  p a, b -> q
          +  p a -> q
          +  p b -> p
        «q» what `q` does on `b` is the likely mistake: follow `ab`
          +  δ(q, b) = q
        «other -> p» the transition from `p` on `b` is the likely mistake: follow `b`
          +  p b -> q
        «Σ -> q» the transition from `q` on `c` is the likely mistake: follow `ac`
          -  q Σ -> q
          +  q a -> q
          +  q b -> q
        «δ(p, b) = {p, q}» the transition from `p` on `b` is the likely mistake: follow `b`
          -  δ(p, b) = {p, q}
          +  δ(p, b) = {p}
        «p» what `p` does on `a` is the likely mistake: follow `aa`
          -  δ(p, a) = q
          +  δ(p, a) = {q, p}
        «a -> p» the transition from `q` on `a` is the likely mistake: follow `bab`
          - nfa M; start: p; final: q; p a -> p; q b -> q; p b -> q; q a -> p
          + nfa M; start: p; final: q; p a -> p; q b -> q; p b -> q
        «p» what `p` does on ε is the likely mistake: follow `ε`
          +  p ε -> q
        «p» the state `p` is one of two likely mistakes: follow `ε`
        «q» the state `q` is one of two likely mistakes: follow `a`
          - M = ({p, q}, {a, b}, δ, p, {p})
          + M = ({p, q}, {a, b}, δ, p, {q})
        «q» the start is the likely mistake: follow `ε`
          -  start: q
          +  start: p
        «q» the state `q` is the likely mistake: follow `a`
          +  final: q
        «\delta(q_1, a) = q_1» the transition from `q_1` on `a` is the likely mistake: follow `aa`
          -  $\delta(q_1, a) = q_1$
          +  $\delta(q_1, a) = q_0$
    "#]].assert_eq(&stories(&[
        "dfa M\n start: p\n final: r\n p 0 -> q\n p 1 -> p\n q 0 -> q\n q 1 -> r\n r 0 -> p # oops\n r 1 -> p\ncheck M = (0+1)*01",
        "dfa M\n start: p\n final: q\n p a, b -> q\n q a, b -> q\ncheck M = b*a(a+b)*",
        "dfa M\n start: p\n final: q\n δ(p, a) = q\n δ(q, a) = q\ncheck M = a(a+b)*",
        "dfa M\n alphabet: a, b, c\n start: p\n final: q\n p a -> q\n p other -> p\n q Σ -> q\ncheck M = c*(a+b)Σ*",
        "dfa M\n alphabet: a, b, c\n start: p\n final: q\n p a -> q\n q Σ -> q\ncheck M = a(a+b)*",
        "nfa M\n start: p\n final: q\n δ(p, a) = {p, q}\n δ(p, b) = {p, q}\ncheck M = (a+b)*a",
        "nfa M\n start: p\n final: q\n δ(p, a) = q\n δ(p, b) = p\ncheck M = (a+b)*a",
        "nfa M; start: p; final: q; p a -> p; q b -> q; p b -> q; q a -> p\ncheck M = a*bb*",
        "nfa M\n start: p\n final: q\n p a -> p\n q b -> q\ncheck M = a*b*",
        "M = ({p, q}, {a, b}, δ, p, {p})\nδ = {(p, a, q), (q, b, q)}\ncheck = ab*",
        "dfa M\n start: q\n final: q\n p a -> q\n q b -> q\ncheck M = ab*",
        "dfa M\n start: p\n p a -> q\ncheck M = a",
        "dfa M\r\n start: $q_0$\r\n final: $q_1$\r\n $\\delta(q_0, a) = q_1$\r\n $\\delta(q_1, a) = q_1$\r\ncheck M = a(aa)*",
    ]));
}

#[test]
fn in_tables() {
    expect![[r#"
        «odd» the transition from `odd` on `a` is the likely mistake: follow `aa`
          -  |  * odd  | odd  | odd  |
          +  |  * odd  | even | odd  |
        «p» what `p` does on `b` is the likely mistake: follow `ba`
          -  | -> p | q |   |
          +  | -> p | q | p |
        «q» the transition from `p` on `a` is the likely mistake: follow `a`
          -  | -> p | q | p |
          +  | -> p | r | p |
        «-> * q» the start is the likely mistake: follow `ε`
          -  |    p | q | p |
          -  | -> * q | - | q |
          +  | -> p | q | p |
          +  |    * q | - | q |
        «p» what `p` does on `a` is one of two likely mistakes: follow `a`
        «q» the transition from `p` on `b` is one of two likely mistakes: follow `b`
          -  | -> p | p | p, q |   |
          +  | -> p | p, q | p |   |
        «q» the state `q` is the likely mistake: follow `a`
          -  | q | p | no | no |
          +  | q | p | no | yes |
        «q» the transition from `p` on `b` is the likely mistake: follow `b`
          -  | -> p | q    |
          +  | -> p | -    |
          +  p a -> q
          +  p b -> p
        «q» what `q` does on `b` is the likely mistake: follow `ab`
          +  | q | b | q |
    "#]].assert_eq(&stories(&[
        "dfa M\n |         | a    | b    |\n | -> even | odd  | even |\n |  * odd  | odd  | odd  |\ncheck M = b*a(b+ab*a)*",
        "dfa M\n |      | a | b |\n | -> p | q |   |\n |  * q | q | q |\ncheck M = b*a(a+b)*",
        "dfa M\n |      | a | b |\n | -> p | q | p |\n |    q | r | - |\n |  * r | - | - |\ncheck M = b*a",
        "dfa M\n |      | a | b |\n |    p | q | p |\n | -> * q | - | q |\ncheck M = b*ab*",
        "nfa M\n |      | a | b    | ε |\n | -> p | p | p, q |   |\n |  * q |   |      |   |\ncheck M = (a+b)*a",
        "dfa M\n | State | a | Start | Final |\n | p | q | yes | no |\n | q | p | no | no |\ncheck M = a(aa)*",
        "dfa M\n |      | a, b |\n | -> p | q    |\n |  * q | q    |\ncheck M = b*a(a+b)*",
        "dfa M\n start: p\n final: q\n | State | Input | Next |\n | p | a | q |\n | q | a | q |\ncheck M = a(a+b)*",
    ]));
}

#[test]
fn in_regexes() {
    expect![[r#"
        «(a+b)» the part `(a+b)` is the likely mistake: try `ab`
          - regex R = (a+b)*ab(a+b)
          + regex R = (a+b)*ab(a+b)*
        «ab*» the regex as a whole is one of two likely mistakes: try `ε`
        «b*» the part `b*` is one of two likely mistakes: try `a`
          - regex R = ab*
          + regex R = (ab)*
        «ab» the part `ab` is the likely mistake: try `c`
          - regex R = cab
          + regex R = c(ab)*
        «a» the part `a` is the likely mistake: try `aa`
          - regex R = (a | b)* aa
          + regex R = (a | b)* ab
        «a^+» the part `a^+` is the likely mistake: try `b`
          - regex R = a^+b
          + regex R = a*b
        «a*» the place after `a*` is the likely mistake: try `b`
          - regex R = a*b
          + regex R = a*ab
        «ab» the part `ab` is the likely mistake: try `ab`
          - regex R = (aa + bb + ab)*
          + regex R = (aa + bb)*
        «(aa ∪ bb)» the part `(aa ∪ bb)` is the likely mistake: try `ab`
          - regex R = (aa ∪ bb)*
          + regex R = (aa ∪ bb ∪ ab)*
        «{a, bb}» the part `{a, bb}` is the likely mistake: try `c`
          - regex R = {a, bb}*
          + regex R = {a, bb, c}*
        «a» the place before `a` is the likely mistake: try `aab`
          - regex R = ab(a+b)*
          + regex R = (a+b)*ab(a+b)*
        «1» the place before `1` is the likely mistake: try `01`
          - regex R = 1(01)*
          + regex R = (0+ε)1(01)*
        «a(a+b)*a + b(a+b)*b» the regex as a whole is the likely mistake: try `a`
          - regex R = a(a+b)*a + b(a+b)*b
          + regex R = a(a+b)*a + b(a+b)*b + a+b
        «D» the part `D` is one of two likely mistakes: try `1`
        «D» the part `D` is one of two likely mistakes: try `1`
          - regex R = D D 1
          + regex R = D* D* 1
        «c» the part `c` is the likely mistake: try `a`
          - regex R = ^[ab]+c$
          + regex R = ^[ab]+c*$
        «(a+b)» the part `(a+b)` is the likely mistake: try `a`
          - (a+b)a
          + (a+b)*a
        none
    "#]]
    .assert_eq(&stories(&[
        "regex R = (a+b)*ab(a+b)\ncheck R = containing(ab)",
        "regex R = ab*\ncheck R = (ab)*",
        "regex R = cab\ncheck R = c(ab)*",
        "regex R = (a | b)* aa\ncheck R = ending(ab)",
        "regex R = a^+b\ncheck R = a*b",
        "regex R = a*b\ncheck R = aa*b",
        "regex R = (aa + bb + ab)*\ncheck R = (aa+bb)*",
        "regex R = (aa ∪ bb)*\ncheck R = (aa+bb+ab)*",
        "regex R = {a, bb}*\ncheck R = (a+bb+c)*",
        "regex R = ab(a+b)*\ncheck R = containing(ab)",
        "regex R = 1(01)*\ncheck R = (0+ε)1(01)*",
        "regex R = a(a+b)*a + b(a+b)*b\ncheck R = a(a+b)*a + b(a+b)*b + a + b",
        "regex D = 0+1\nregex R = D D 1\ncheck R = (0+1)*1",
        "regex R = ^[ab]+c$\n syntax: unix\ncheck R = (a+b)(a+b)*c*",
        "%regex\n(a+b)a\ncheck = (a+b)*a",
        "regex R = a\ncheck R = (ab+ba)*(bbb+abab)*",
    ]));
}

#[test]
fn in_grammars() {
    expect![[r#"
        «A» what `A` derives is the likely mistake: try to derive `b`
          -  A -> bA | b
          +  A -> bA | b | ε
        «a» the alternative `a` of `S` is one of two likely mistakes: try to derive `a`
        «bS» the alternative `bS` of `A` is one of two likely mistakes: try to derive `bb`
          -    | a
          -  A -> bS | ε
          +  A -> bA | ε
        «c» the alternative `c` of `S` is the likely mistake: try to derive `c`
          -  S -> c
        «S» what `S` derives is the likely mistake: try to derive `ε`
          -  S -> aSb | ab
          +  S -> aSb | ab | ε
        «bSa» the alternative `bSa` of `S` is the likely mistake: try to derive `ba`
          -  S -> aSa | bSa | a | b | ε
        «bSbS» the alternative `bSbS` of `S` is the likely mistake: try to derive `ba`; its repair is only checked up to length 14 or more
          -  S -> aSbS | bSbS | ε
          +  S -> aSbS | bSaS | ε
        «S» what `S` derives is one of two likely mistakes: try to derive `ε`
        «b» the alternative `b` of `S` is one of two likely mistakes: try to derive `b`
          -  S -> aSb | b
          +  S -> aSb | ε
        «S» what `S` derives is the likely mistake: try to derive `b`; its repair is only checked up to length 1
          -  S -> aSb | a | ε
          +  S -> aSb | a | ε | b
        «S» what `S` derives is the likely mistake: try to derive `a`
          -  S -> aSa | bSb | ε
          +  S -> aSa | bSb | ε | a | b
    "#]].assert_eq(&stories(&[
        "grammar G\n S -> aS | bA\n A -> bA | b\ncheck G = a*bb*",
        "grammar G\n S -> aS | bA\n   | a\n A -> bS | ε\ncheck G = a*bb*",
        "strict grammar G\n S -> aS\n S -> b\n S -> c\ncheck G = a*b",
        "cfg G\n S -> aSb | ab\ncfg K\n S -> aSb | ε\ncheck G = K",
        "cfg G\n S -> aSa | bSa | a | b | ε\ncfg K\n S -> aSa | bSb | a | b | ε\ncheck G = K",
        "cfg G\n S -> aSbS | bSbS | ε\ncfg K\n S -> SS | aSb | bSa | ε\ncheck G = K",
        "cfg G\n S -> aSb | b\ncheck G = { a^n b^n | n ≥ 0 }",
        "cfg G\n S -> aSb | a | ε\ncheck G = a*b* up to 1",
        "cfg G\n S -> aSa | bSb | ε\ncfg K\n S -> aSa | bSb | a | b | ε\ncheck G = K",
    ]));
}

#[test]
fn an_inclusion_is_not_repaired_by_cutting_the_language_away() {
    expect![[r#"
        «b -> q» the transition from `q` on `b` is the likely mistake: follow `ab`
          -  q a, b -> q
          +  q a -> q
        «a» the part `a` is the likely mistake: try `ε`
          - regex R = aa*
          + regex R = a*a*
        none
    "#]]
    .assert_eq(&stories(&[
        "dfa M\n start: p\n final: q\n p a -> q\n q a, b -> q\ncheck M <= aa*",
        "regex R = aa*\ncheck R >= a*",
        "regex R = (a+b)(a+b)(a+b)\ncheck R <= (a+b)(a+b)(a+b) ∖ aba",
    ]));
}

#[test]
fn only_the_left_block_is_marked_and_allow_silences_it() {
    let count = |text: &str| with_code(text, Code::LikelyMistake).len();
    assert_eq!(count("regex R = ab\ncheck R = ab*\ncheck R = a(b)*"), 1);
    assert_eq!(count("regex R = ab\ncheck ab* = R\ncheck R != ab"), 0);
    assert_eq!(count("regex R = ab\n allow: likely-mistake\nregex K = ab*\ncheck R = K"), 0);
    assert_eq!(count("allow: likely-mistake\nregex R = ab\ncheck R = ab*"), 0);
    assert_eq!(count("equations E\n X = aX + b\ncheck E = a*"), 0);
    assert_eq!(count("alphabet: a\nlanguage L = { w | w ends in a }\ncheck L = a*"), 0);
    // A symbol that the block's alphabet lacks cannot be put in.
    assert_eq!(count("regex R = a\n alphabet: a\nregex K = a+b\ncheck R = K"), 0);
}

#[test]
fn the_fix_is_offered_in_the_block_wherever_the_check_stands() {
    let repaired = apply("regex K = ab*\ncheck R = K\nregex R = a$0b\n", REPAIR);
    assert_eq!(repaired, "regex K = ab*\ncheck R = K\nregex R = ab*\n");
}

#[test]
fn a_key_that_is_given_twice_keeps_the_lines_between() {
    let text = |first: &str| format!("dfa M\n start: p\n final: {first}\n p a -> q\n final: q\ncheck M = a");
    assert_eq!(apply(&text("$0p"), REPAIR), text("∅"));
}

#[test]
fn a_grader_learns_the_size_and_the_places() {
    let text = "regex K = a*b*\nregex One = ab*\nregex Two = ab\nregex Far = c";
    let (analysis, budget) = (analyse(text), budget());
    let key = analysis.behaviour(analysis.select(Some("K")).unwrap(), &budget).unwrap();
    let found = ["K", "One", "Two"].map(|name| {
        let mistake = analysis.likely_mistake(analysis.select(Some(name)).unwrap(), &key, &budget).unwrap()?;
        Some((mistake.edits, mistake.spans.iter().map(|span| span.of(text)).collect::<String>()))
    });
    assert_eq!(found, [None, Some((1, "a".into())), Some((2, "ab".into()))]);
}

#[test]
fn the_hover_describes_the_whole_difference() {
    let hover = |text: &str| {
        let found = analyse(text).hover(text.find("check").unwrap() as u32, &budget());
        found.map_or("none".into(), |hover| hover.text.plain()) + "\n\n"
    };
    let texts = [
        "regex R = (a+b)*a\ncheck R = a(a+b)*",
        "regex R = aa*\ncheck R = a*",
        "regex R = a*+b\ncheck R <= aa*+c",
        "regex R = a*\ncheck R = a*a*",
        "cfg G\n S -> aSb | ε\ncheck G = (ab)*",
    ];
    expect![[r#"
        Wrongly accepted · the words of b(a + b)*a: ba, baa, bba, baaa, baba, …
        Wrongly rejected · the words of a(a + b)*b: ab, aab, abb, aaab, aabb, …

        Wrongly accepted: no word
        Wrongly rejected: ε

        Wrongly accepted: ε, b

        none

        Wrongly accepted: aabb, aaabbb, aaaabbbb, aaaaabbbbb, aaaaaabbbbbb, …
        Wrongly rejected: abab, ababab, abababab, ababababab, abababababab, …

    "#]]
    .assert_eq(&texts.map(hover).concat());
}

#[test]
fn the_preview_frames_the_place() {
    let frames = |check: &str| {
        let analysis = analyse(&format!("dfa M\n start: p\n final: q\n p a -> q\n q a -> q\ncheck M = {check}"));
        let drawing = analysis.drawing(analysis.select(None).unwrap(), &|_| None, &budget()).unwrap();
        drawing.picture.unwrap().svg.matches("class=\"mistake\"").count()
    };
    assert_eq!(["aa*", "a(aa)*", "a*", "(a+b)*"].map(frames), [0, 1, 1, 2]);
}

/// A DFA of four states over `a` and `b`: whether each is final, and its targets.
type Table = Vec<(bool, [Option<usize>; 2])>;

fn spelled(table: &Table, start: usize, style: usize) -> String {
    let finals = (0..4).filter(|&state| table[state].0).map(|state| format!("q{state}")).collect::<Vec<_>>().join(", ");
    let mut text = format!("  alphabet: a, b\n  states: q0, q1, q2, q3\n  start: q{start}\n  final: {{{finals}}}\n");
    if style == 0 {
        text = "  | | a | b |\n".into();
    }
    for (p, (is_final, targets)) in table.iter().enumerate() {
        let [a, b] = targets.map(|target| target.map_or(String::new(), |target| format!("q{target}")));
        let marks = [if p == start { "->" } else { "" }, if *is_final { "*" } else { "" }].concat();
        let each = |line: &dyn Fn(&str, &str) -> String| {
            [("a", &a), ("b", &b)].iter().filter(|(_, q)| !q.is_empty()).map(|(on, q)| line(on, q)).collect::<String>()
        };
        text += &match style {
            0 => format!("  | {marks}q{p} | {a} | {b} |\n"),
            1 if a == b && !a.is_empty() => format!("  q{p} a, b -> {a} # both\n"),
            2 if a == b && !a.is_empty() => format!("  q{p} -Σ-> {a}\n"),
            3 => format!("  {}\n", each(&|on, q| format!("δ(q{p}, {on}) = {q}  "))),
            4 => each(&|on, q| format!("  q{p} -> {q} : {on}\n")),
            5 => format!("  {}\n", each(&|on, q| format!("q{p},{on},{q}; "))),
            _ => each(&|on, q| format!("  q{p} {on} -> {q}\n")),
        };
    }
    text
}

fn random_exercise(rng: &mut Rng) -> (String, usize) {
    let target = |rng: &mut Rng| (rng.u8(..6) > 0).then(|| rng.usize(..4));
    let key: Table = (0..4).map(|_| (rng.bool(), [target(rng), target(rng)])).collect();
    let (mut wrong, mut start, slips) = (key.clone(), 0, rng.usize(1..=2));
    for _ in 0..slips {
        match (rng.u8(..6), rng.usize(..4)) {
            (0, state) => start = state,
            (1, state) => wrong[state].0 ^= true,
            (_, state) => wrong[state].1[rng.usize(..2)] = target(rng),
        }
    }
    (format!("dfa M\n{}dfa K\n{}check M = K\n", spelled(&wrong, start, rng.usize(..6)), spelled(&key, 0, 6)), slips)
}

#[test]
fn slips_in_any_spelling_are_repaired_and_the_dfa_stays_one() {
    for_seeds(150, |rng| {
        let (text, slips) = random_exercise(rng);
        let marks = with_code(&text, Code::LikelyMistake);
        assert!(marks.len() <= slips && marks.is_empty() == with_code(&text, Code::CheckFailed).is_empty(), "{text}");
        for mark in marks {
            let repaired = Edit::apply_all(&text, &mark.fixes[0].edits);
            let analysis = analyse(&repaired);
            let [own, key] = ["M", "K"].map(|name| words_of(&analysis, analysis.select(Some(name)).unwrap(), 8));
            assert!(own == key && with_code(&repaired, Code::Nondeterministic).is_empty(), "{text}\n{repaired}");
        }
    });
}

#[test]
fn the_marks_follow_edits_in_any_block() {
    for_seeds(20, |rng| {
        let mut document = Document::new(&format!("# top\n{}", random_exercise(rng).0), FileKind::Fa);
        let mut analysis = Analysis::new(document.tree().clone());
        for _ in 0..6 {
            let text = text_of(&analysis);
            assert_eq!(analysis.diagnostics(&budget()), analyse(&text).diagnostics(&budget()), "{text}");
            let digits: Vec<usize> = text.match_indices(['0', '1', '2', '3']).map(|(at, _)| at).collect();
            let (span, new) = match rng.choice(digits).filter(|_| rng.bool()) {
                Some(at) => (Span::new(at, at + 1), rng.usize(..4).to_string()),
                None => {
                    (Span::at(text.find(if rng.bool() { "dfa M" } else { "dfa K" }).unwrap() as u32), "# x\n".into())
                }
            };
            document.edit(span.range(), &new);
            analysis = analysis.updated(document.tree().clone());
        }
    });
}
