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
    ];
    assert_eq!(marks(&key, &answers, "--partial", &["score"]).join(" "), "6 4 4 3 0 0 0 0 0");
    assert_eq!(marks(&key, &answers, "--hints", &["score"]), ["0"; 9]);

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
