//! Points, the key's checks, hints and partial credit, and languages that are not regular.

use crate::Folder;

const ENDS_AB: &str = "start: p\n final: r\n p a -> q; p b -> p\n q a -> q; q b -> r\n r a -> q\n r b -> p\n";

/// The fields of each answer's row. Each answer is the file of one student.
fn marks(key: &str, answers: &[&str], flags: &str, fields: &[&str]) -> Vec<String> {
    let folder = Folder::with(&[("key.fa", key)]);
    answers.iter().zip('a'..).for_each(|(answer, name)| folder.write(&format!("class/student_{name}.fa"), answer));
    let rows = folder.run(&format!("grade key.fa class --format json {flags}")).rows(fields);
    assert_eq!(rows.len(), answers.len(), "{rows:?}");
    rows
}

#[test]
fn points_reach_each_format() {
    let folder = Folder::with(&[
        ("key.fa", "regex A = a\n points: 0.1\nregex B = b\n points: 0.2\nregex C = c"),
        ("s.fa", "regex A = a\nregex B = b\nregex C = b\n points: 100"),
    ]);
    let rows = folder.run("grade key.fa s.fa --format json").exits(1);
    assert_eq!(rows.rows(&["score", "max_score"]), ["0.1 0.1", "0.2 0.2", "0 1"]);
    rows.prints(r#""message":"","score":0.1,"max_score":0.1}"#);
    folder.run("grade key.fa s.fa --format csv").prints("s.fa,B,correct,,,,0.2,0.2\r\n");
    let text = folder.run("grade key.fa s.fa").says("a mean of 0.3 of 1.3 points");
    text.prints("s.fa: 2 of 3 correct, 0.3 of 1.3 points\n  A  correct     0.1/0.1\n");
    folder.write("key.fa", "regex A = a\n points: many");
    folder.run("grade key.fa s.fa").refuses("a number of points");
}

#[test]
fn a_copy_of_the_question_earns_nothing() {
    let set = "{ w | w ends with ab }";
    let key = format!("alphabet: a, b\nlanguage Q = {set}");
    let answers = [&*key, &format!("alphabet: a, b\nlanguage L = {set}\nregex Q = L"), "regex Q = (a|b)*ab"];
    for (line, expected) in [
        ("", ["wrong-kind 0", "wrong-kind 0", "correct 1"]),
        ("answer: dfa", ["wrong-kind 0", "wrong-kind 0", "wrong-kind 0.5"]),
        ("answer: any", ["correct 1"; 3]),
    ] {
        assert_eq!(marks(&format!("{key}\n {line}"), &answers, "--partial", &["verdict", "score"]), expected);
    }
}

#[test]
fn answer_says_which_kind_counts() {
    let answers = [&format!("dfa Q\n {ENDS_AB}"), "regex Q = (a|b)*ab", "cfg Q\n S -> aS | bS | ab"];
    for (key, expected) in [
        ("regex Q = (a|b)*ab\n answer: dfa", "correct wrong-kind wrong-kind"),
        ("regex Q = (a|b)*ab\n answer: any", "correct correct correct"),
        ("alphabet: a, b\nlanguage Q = { w | w ends with ab }", "correct correct correct"),
        ("alphabet: a, b\nlanguage Q = { w | w ends with ab }\n answer: regex", "wrong-kind correct wrong-kind"),
    ] {
        assert_eq!(marks(key, &answers, "", &["verdict"]).join(" "), expected, "{key}");
    }
    let copied = "alphabet: a, b\nregex Q = { w | w ends with ab }";
    assert_eq!(marks("regex Q = (a|b)*ab", &[copied], "", &["verdict"]), ["wrong-kind"]);
}

#[test]
fn the_checks_of_the_key_are_about_the_answer() {
    let key = "regex Q = _Even\n answer: dfa\n alphabet: a, b\ncheck Q has at most 3 states\ncheck Q is complete\n\
        regex _Even = (aa)*\ncheck _Even is empty";
    let even = "start: 0\n final: 0\n 0 a -> 1; 1 a -> 0\n";
    let trap = "0 b -> 2; 1 b -> 2; 2 a, b -> 2\n";
    let answers = [
        &*format!("dfa Q\n {even}{trap}check Q is empty"),
        &format!("alphabet: a, b\nnfa q\n {even} 0 other -> 2; 1 other -> 2; 2 Σ -> 2"),
        &format!("{even}{trap}"),
        &format!("dfa Q\n answer: nfa\n {even}"),
        &format!("dfa Q\n {even}{trap} 3 a, b -> 3"),
    ];
    assert_eq!(marks(key, &answers, "", &["verdict"]), ["correct"; 5]);
    let rows = marks(key, &answers, "--checks --partial", &["verdict", "score", "message"]);
    assert_eq!(rows[..3], ["correct 1 "; 3]);
    assert!(rows[3].starts_with("wrong-kind 0.5 the language is right, but `Q` is not complete"), "{rows:?}");
    assert!(rows[4].starts_with("wrong-kind 0.5") && rows[4].contains("4 states"), "{rows:?}");

    let folder = Folder::with(&[("key.fa", "regex Q = a\ncheck Q is minimall"), ("s.fa", "regex Q = a")]);
    folder.run("grade key.fa s.fa").exits(0);
    folder.run("grade key.fa s.fa --checks").refuses("minimall");
}

#[test]
fn a_check_names_the_blocks_of_the_key_and_never_those_of_the_student() {
    let nfa = "nfa _N\n start: p\n final: q\n p a -> p, q\n";
    let key = format!("{nfa}regex Q = _N\n answer: dfa\ncheck Q is built from _N by subsets");
    let right = "dfa Q\n start: {p}\n final: {p,q}\n {p} a -> {p,q}\n {p,q} a -> {p,q}\n";
    let other = "dfa Q\n start: {p}\n final: {q}\n {p} a -> {q}\n {q} a -> {q}\n\
        nfa _N\n start: p\n final: q\n p a -> q; q a -> q";
    assert_eq!(marks(&key, &[right, other], "--checks", &["verdict"]), ["correct", "wrong-kind"]);

    let helped = "regex Q = H H*\nregex H = a";
    assert_eq!(
        marks("regex Q = a^+\ncheck accepts aa\nregex _H = b", &[helped], "--checks", &["verdict"]),
        ["correct"]
    );
}

#[test]
fn partial_credit_follows_the_edits() {
    let key = format!("dfa Q\n points: 8\n {ENDS_AB}");
    let one = format!("dfa Q\n {}", ENDS_AB.replace("r a -> q", "r a -> p"));
    let answers = [
        &*one,
        &one.replace("q a -> q", "q a -> p"),
        "regex Q = (a|b)*ab",
        "regex Q = (a|b)*aa",
        "dfa Q\n start: p\n final: p\n p a, b -> p",
        "dfa Q\n alphabet: a, b, c\n start: p\n final: p\n p a, b -> p",
        &format!("dfa Q\n {}", ENDS_AB.replace("final: r", "")),
        "mealy Q\n start: p\n p a/b -> p",
        "regex Q = (",
        "regex Q = (a|b)*",
        "dfa Q\n start: p\n p a, b -> p",
    ];
    assert_eq!(marks(&key, &answers, "--partial", &["score"]).join(" "), "6 4 4 3 0 0 6 0 0 0 0");
    assert_eq!(marks(&key, &answers, "--hints", &["score"]), ["0"; 11]);

    assert!(!marks(&key, &[&one], "--partial", &["message"])[0].contains("likely"));
    let hint = &marks(&key, &[&one], "--hints", &["message"])[0];
    assert!(hint.starts_with("rejects `abab`, which the key accepts; line 6: "), "{hint}");
    assert!(hint.contains("likely mistake"), "{hint}");
}

#[test]
fn beyond_two_edits_the_words_decide() {
    let answers = [
        "regex Q = (a|b)*abab(a|b)* & ~(bbbbbabab)",
        "regex Q = (a|b)*aba(a|b)* & ~(aba | abaa)",
        "regex Q = ~((a|b)*abab(a|b)*)",
    ];
    let scores = marks("regex Q = (a|b)*abab(a|b)*\n answer: any", &answers, "--partial", &["score"]);
    let scores: Vec<f64> = scores.iter().map(|score| score.parse().unwrap()).collect();
    assert!(scores[0] <= 0.75 && scores[0] > scores[1] && scores[1] > 0.1 && scores[2] == 0.0, "{scores:?}");

    // The slip spoils the inputs that start with aa: a quarter of each length but the first.
    let echo = "mealy Q\n start: p\n p a/a -> p; p b/b -> p";
    let slip = "mealy Q\n start: p\n p a/a -> q; p b/b -> r; q a/b -> r; q b/b -> r; r a/a -> r; r b/b -> r";
    let silent = "mealy Q\n start: p\n p a/ε -> p; p b/ε -> p";
    assert_eq!(marks(echo, &[slip, silent], "--partial", &["score"]), ["0.31", "0"]);
}

const BALANCED: &str = "cfg Q\n S -> aSbS | ε\n";
const UNPROVED: &str = "cfg Q\n S -> SS | aSb | ε\n";
/// It crosses off an `a` on the left and a `b` on the right.
const CROSSING: &str = "tm Q\n alphabet: a, b\n start: s\n final: yes\n s _ -> yes, _, S\n s a -> r, _, R\n\
    r a, b -> r, R\n r _ -> l, _, L\n l b -> back, _, L\n back a, b -> back, L\n back _ -> s, _, R\n";

#[test]
fn a_comparison_without_a_proof_says_so_in_each_format() {
    let folder = Folder::with(&[("key.fa", BALANCED), ("c/s1.fa", UNPROVED), ("c/s2.fa", &BALANCED.replace('S', "T"))]);
    let grade = |rest: &str| folder.run(&format!("grade key.fa --max-states 100000 {rest}")).exits(0);
    let rows = grade("c --format json").json();
    let length = rows[0]["checked_up_to"].as_u64().unwrap();
    assert_eq!([&rows[0]["verdict"], &rows[1]["verdict"]], ["probably-correct", "correct"]);
    assert!(length >= 9 && rows[0]["score"] == 1 && rows[1].get("checked_up_to").is_none(), "{rows}");

    let bound = format!("not proved: no word up to length {length} differs from the key");
    grade("c").prints("0 of 1 correct, 1 probably correct, 1 of 1 point\n").prints(&bound).says("1 probably-correct");
    grade("c --format csv").prints(",checked_up_to\r\n").prints(&format!("{bound},1,1,{length}\r\n"));
    grade("c --format html").prints("≈ 1").prints(&bound);
    grade("c/s1.fa --format gradescope").prints("passed").prints(&format!("probably-correct: {bound}"));
}

#[test]
fn a_grammar_gets_a_witness_a_hint_and_the_checks_of_the_key() {
    let answers = ["cfg Q\n S -> aSbS | ε | a", "cfg Q\n S -> aS | bS | ε", UNPROVED, &BALANCED.replace('S', "T")];
    let key = format!("{BALANCED}check Q is unambiguous");
    let flags = "--checks --hints --partial --max-states 100000";
    let rows = marks(&key, &answers, flags, &["verdict", "score", "witness", "message"]);
    assert!(rows[0].starts_with("wrong 0.75 [\"a\"]") && rows[0].contains("likely mistake"), "{rows:?}");
    assert!(rows[1].starts_with("wrong 0 "), "{rows:?}");
    assert!(rows[2].starts_with("wrong-kind 0.5 null no word up to length"), "{rows:?}");
    assert_eq!(rows[3], "correct 1 null ");
}

#[test]
fn machines_answer_a_set() {
    let pda =
        "pda Q\n start: p\n final: r\n bottom: Z\n p a, ε -> p, A\n p ε, ε -> q, ε\n q b, A -> q, ε\n q ε, Z -> r, Z\n";
    let answers = ["cfg Q\n S -> aSb | ε", pda, CROSSING, &pda.replace("q ε, Z -> r, Z", "q ε, ε -> r, ε")];
    for (kind, expected) in [("cfg", "1 0 0 0"), ("pda", "0 1 0 0"), ("tm", "0 0 1 0"), ("any", "1 1 1 0")] {
        let key = format!("alphabet: a, b\nlanguage Q = {{ a^n b^n | n ≥ 0 }}\n answer: {kind}");
        assert_eq!(marks(&key, &answers, "--max-states 500000", &["score"]).join(" "), expected, "{kind}");
    }
}

#[test]
fn a_machine_that_runs_away_earns_nothing() {
    // It sweeps over a stretch of tape that grows, so that no configuration comes again.
    let sweep = "out a, b, x -> out, R\n out _ -> in, x, L\n in a, b, x -> in, L\n in _ -> out, x, R\n";
    let answers = [
        &*format!("tm Q\n alphabet: a, b\n start: out\n final: yes\n {sweep}"),
        &format!("{CROSSING} s b -> out, b, R\n {sweep}"),
        &format!("{CROSSING} l a -> out, a, R\n {sweep}"),
        &format!("{CROSSING} s b -> s, b, S\n"),
    ];
    let rows =
        marks("cfg Q\n answer: tm\n S -> aSb | ε", &answers, "--partial --max-states 500000", &["verdict", "score"]);
    assert_eq!(rows, ["invalid 0", "invalid 0", "invalid 0", "probably-correct 1"]);
    Folder::with(&[("key.fa", answers[1]), ("s.fa", CROSSING)]).run("grade key.fa s.fa").refuses("cannot be a key");
}

#[test]
fn what_a_turing_machine_writes_is_graded_by_the_checks() {
    let flip = "tm Q\n start: s\n final: done\n s 0 -> s, 1, R\n s 1 -> s, 0, R\n s _ -> done, _, S\n";
    let key = format!("{flip}check Q maps 0110 -> 1001");
    let answers = [flip, &flip.replace("s, 0, R", "s, 1, R")];
    let rows = marks(&key, &answers, "--checks --partial --max-states 500000", &["verdict", "score"]);
    assert_eq!(rows, ["probably-correct 1", "wrong 0"]);
    Folder::with(&[("key.fa", &key), ("s.fa", flip)]).run("grade key.fa s.fa --max-states 500000").says("--checks");

    // It shows no sign that `b` is an input, since it writes that too.
    let paint = "tm Q\n start: s\n final: y\n s a -> s, b, R\n s b -> s, R\n s _ -> y, _, S\n";
    let key = "alphabet: a, b\nregex Q = Σ*\n answer: tm\ncheck Q maps ba -> bb";
    assert_eq!(marks(key, &[paint], "--checks --max-states 500000", &["score"]), ["1"]);
}
