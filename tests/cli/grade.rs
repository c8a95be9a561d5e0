//! `kleene grade`.

use crate::{ENDS_01, Folder, Output, repository};

const KEY: &str = "regex A = a*\nregex B = b _Tail\nregex _Tail = b*\n";

fn verdicts(folder: &Folder, arguments: &str) -> Vec<String> {
    let rows = folder.run(&format!("grade {arguments} --format json")).rows(&["submission", "block", "verdict"]);
    rows.iter().map(|row| row.replace('\\', "/")).collect()
}

#[test]
fn the_example_class_gets_the_marks_that_the_manual_shows() {
    let folder = Folder::with(&[]);
    let grade = |flags: &str| {
        Output::of(
            folder.command(&format!("grade key.fa submissions {flags}")).current_dir(repository("examples/class")),
            "",
        )
    };
    let expected = [
        "Q1 correct null null",
        "Q2 correct null null",
        "Q3 correct null null",
        "Q1 wrong-kind null null",
        "Q2 wrong [\"a\"] key",
        "Q3 missing null null",
        "Q1 correct null null",
        "Q2 correct null null",
        "Q3 invalid null null",
    ];
    assert_eq!(grade("--format json").exits(1).rows(&["block", "verdict", "witness", "accepted_by"]), expected);
    let manual = std::fs::read_to_string(repository("docs/teachers.md")).unwrap();
    let text = grade("").exits(1).says("3 submissions: 5 correct, 1 wrong, 1 wrong-kind, 1 missing, 1 invalid").out;
    assert!(manual.contains(&text.replace('\\', "/")), "{text}");
}

#[test]
fn a_key_with_an_error_outside_its_questions_gets_a_warning() {
    let grade =
        |key: &str| Folder::with(&[("key.fa", key), ("s.fa", "regex A = a*")]).run("grade key.fa s.fa").exits(0);
    grade("points: 3\nregex A = a*").says("marks may be wrong: key.fa: line 1: the key `points` has no meaning");
    grade("regex A = a*\ncheck A rejects aa").says("marks may be wrong: key.fa: line 2: `A` accepts `aa`");
    let sound = grade("regex A = a*\ncheck A accepts aa\ncheck (a+b)*a(a+b)^14 is infinite");
    assert!(!sound.err.contains("warning"), "{}", sound.err);
}

#[test]
fn a_set_builder_for_a_regex_is_named_as_the_cause() {
    let folder = Folder::with(&[("key.fa", "regex A = a*"), ("s.fa", "regex A = { a^n | n >= 0 }")]);
    folder.run("grade key.fa s.fa").exits(1).prints("asks for a regex, and not a set-builder");
}

#[test]
fn verdicts_are_exact_however_long_the_witness() {
    let folder = Folder::with(&[
        ("key.fa", "regex A = a*"),
        ("right.fa", "regex A = (aa)*(a|ε)"),
        ("near.regex", "a* | a^70 b"),
    ]);
    folder.run("grade key.fa right.fa").exits(0).prints("1 of 1 correct");
    let row = &folder.run("grade key.fa near.regex --format json").exits(1).json()[0];
    assert_eq!((row["witness"].as_array().unwrap().len(), row["accepted_by"].as_str()), (71, Some("submission")));
}

#[test]
fn a_folder_is_a_student_or_a_class() {
    let folder = Folder::with(&[
        ("class/key.fa", KEY),
        ("class/1/a.regex", "a*"),
        ("class/1/B.txt", "S -> bS | b"),
        ("class/1/notes.txt", "?"),
        ("class/2/unpacked/homework.fa", "regex B = bb*\nregex A = a"),
        ("class/3.fa", "regex a*"),
        ("class/4/A.fa", "regex a*"),
        ("class/4/A.regex", "a"),
        ("class/4/B.pdf", "%PDF-1.4"),
        ("class/4/B.regex", "Bs = b*\nBs b"),
        ("class/.DS_Store", ""),
    ]);
    let expected = [
        "class/1 A correct",
        "class/1 B wrong-kind",
        "class/2 A wrong",
        "class/2 B correct",
        "class/3.fa A missing",
        "class/3.fa B missing",
        "class/4 A invalid",
        "class/4 B correct",
    ];
    assert_eq!(verdicts(&folder, "class/key.fa class"), expected);
    assert_eq!(verdicts(&folder, "class/key.fa class/1"), expected[..2]);
    assert_eq!(
        verdicts(&folder, "class/key.fa class/1/a.regex"),
        ["class/1/a.regex A correct", "class/1/a.regex B missing"]
    );
}

#[test]
fn the_header_of_the_key_says_which_forms_count() {
    let answers = [
        ("dfa", "nfa Q\n start: p\n final: p\n p a -> p"),
        ("nfa", "dfa Q\n start: p\n final: p\n p a -> p, q"),
        ("regex", "regex Q = a*"),
        ("extended", "regex Q = a* & (a|b)*"),
        ("grammar", "grammar Q\n S -> aS | ε"),
        ("strict", "grammar Q\n S -> aT | a | ε\n T -> aT | a"),
    ];
    let folder = Folder::with(&answers);
    let json = r#"{"start": ["p"], "final": ["p"], "transitions": [["p", "a", "p"]]}"#;
    let keys = [
        ("dfa Q\n start: p\n final: p\n p a -> p", "dfa"),
        ("nfa Q\n start: p\n final: p\n p a -> p", "dfa nfa"),
        ("regex Q = a* & a*", "regex"),
        ("grammar Q\n S -> aS | ε", "grammar strict"),
        ("strict grammar Q\n S -> aT | a | ε\n T -> aT | a", "strict"),
        ("start: p\nfinal: p\np a -> p", "dfa nfa regex extended grammar strict"),
        ("S -> aS | ε", "dfa nfa regex extended grammar strict"),
        (json, "dfa nfa regex extended grammar strict"),
    ];
    for (key, allowed) in keys {
        folder.write("Q.fa", key);
        let verdict = |name| if allowed.split(' ').any(|kind| kind == name) { "correct" } else { "wrong-kind" };
        let expected = answers.map(|(name, _)| format!("{name} Q {}", verdict(name)));
        assert_eq!(verdicts(&folder, "Q.fa dfa nfa regex extended grammar strict"), expected, "{key}");
    }
}

#[test]
fn a_bad_answer_spoils_only_itself() {
    let folder = Folder::with(&[
        ("key.fa", KEY),
        ("c/1-broken.fa", "regex A = (a\nregex B = bb*\ncheck B = ((\n"),
        ("c/3-exponential.fa", "regex A = a* | ~((a|b)*a(a|b)^40)\nregex B = bb*"),
        ("c/4-names-the-key.fa", "regex A = a^999999999\nregex B = b _Tail"),
        ("c/5-twice.fa", "regex A = a\nregex A = a*\nregex B = bb*"),
        ("c/6-fasta.fa", ">sequence 1\nACGTACGTACGTACGTACGTAGCTAGCTAGCTAGCTAGCATCGATCGATCGATCGA\n"),
    ]);
    folder.write("c/2-binary.fa", b"\0\x01\x02\xff\0\0\x07");
    let output = folder.run("grade key.fa c --max-states 2000 --format json").exits(1);
    let expected = "invalid correct invalid invalid invalid correct invalid wrong invalid correct invalid invalid";
    assert_eq!(output.rows(&["verdict"]).join(" "), expected);
    let messages = output.rows(&["message"]);
    for (row, cause) in [(0, "line 1"), (2, "binary"), (4, "2,000 states"), (8, "two blocks"), (10, "FASTA")] {
        assert!(messages[row].contains(cause), "{}", messages[row]);
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_the_key_is_not_read() {
    let folder = Folder::with(&[("key.fa", "regex A = a*"), ("c/2/notes.txt", "")]);
    std::os::unix::fs::symlink("../key.fa", folder.path("c/1.fa")).unwrap();
    std::os::unix::fs::symlink("../../key.fa", folder.path("c/2/A.fa")).unwrap();
    assert_eq!(verdicts(&folder, "key.fa c"), ["c/1.fa A invalid", "c/2 A invalid"]);
    assert_eq!(verdicts(&folder, "key.fa c/1.fa"), ["c/1.fa A invalid"]);
}

#[test]
fn csv_cells_stay_text() {
    let folder = Folder::with(&[("key.fa", ENDS_01), ("=1+1.fa", "regex (0|1)*001"), ("a,b.fa", "regex ε")]);
    let header = "submission,block,verdict,witness,accepted_by,message,score,max_score\r\n";
    let row = "'=1+1.fa,Ends01,wrong,'01,key,\"rejects `01`, which the key accepts\",0,1\r\n";
    assert_eq!(folder.run("grade key.fa =1+1.fa --format csv").exits(1).out, format!("{header}{row}"));
    folder
        .run("grade key.fa a,b.fa --format csv")
        .prints(&format!("\u{feff}{header}\"a,b.fa\",Ends01,wrong,ε,submission,"));
}

#[test]
fn a_faulty_key_or_path_grades_nobody() {
    let folder = Folder::with(&[
        ("key.fa", KEY),
        ("broken.fa", "regex A = (a"),
        ("helpers.fa", "regex _A = a"),
        ("two.regex", "a\nb\n"),
    ]);
    folder.run("grade broken.fa key.fa").refuses("broken.fa:1");
    folder.run("grade helpers.fa key.fa").refuses("no questions");
    folder.run("grade two.regex key.fa").refuses("a name of its own");
    folder.run("grade key.fa absent").refuses("cannot read absent");
}
