//! `kleene grade` on a class as a course website hands it over, with files named as students name them.

use crate::Folder;

pub(crate) const KEY: &str = "nfa Q1\n start: p\n final: q\n p x -> q\nregex Q2 = xy*\n";
pub(crate) const ONE: &str = "start: 0\nfinal: 1\n0 x -> 1\n";
pub(crate) const TWO: &str = "x + xyy*\n";
pub(crate) const BOTH: &str = "nfa Q1\n start: 0\n final: 1\n 0 x -> 1\nregex Q2 = x + xyy*\n";
/// Its `Q2` is wrong.
pub(crate) const HALF: &str = "nfa Q1\n start: 0\n final: 1\n 0 x -> 1\nregex Q2 = xy\n";
const JFLAP: &str = r#"<structure><type>fa</type><state id="0"><initial/></state><state id="1"><final/></state>
    <transition><from>0</from><to>1</to><read>x</read></transition></structure>"#;
const PHOTO: &str = "GIF89a";

fn class(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(&[("key.fa", KEY)]);
    files.iter().for_each(|(name, text)| folder.write(&format!("c/{name}"), text));
    folder
}

/// Each submission with its two verdicts.
pub(crate) fn marks(folder: &Folder, paths: &str) -> Vec<String> {
    let output = folder.run(&format!("grade key.fa {paths} --format json"));
    let (names, verdicts) = (output.rows(&["submission"]), output.rows(&["verdict"]));
    let students = names.chunks(2).zip(verdicts.chunks(2));
    students.map(|(name, verdicts)| format!("{}: {}", name[0].replace('\\', "/"), verdicts.join(" "))).collect()
}

/// The verdict and the message on `Q2` of a student who has these files.
fn second(files: &[(&str, &str)]) -> String {
    let folder = Folder::with(&[("key.fa", KEY)]);
    files.iter().for_each(|(name, text)| folder.write(&format!("c/s1/{name}"), text));
    let rows = folder.run("grade key.fa c --format json").rows(&["verdict", "message"]);
    assert_eq!(rows.len(), 2, "{rows:?}");
    rows[1].trim_end().replace('\\', "/")
}

#[test]
fn the_files_of_a_student_on_canvas_are_one_submission() {
    let files = [
        ("student_101_901_Q1.jff", JFLAP),
        ("student_101_902_Q2-1.regex", TWO),
        ("student_LATE_102_903_hw3.fa", HALF),
        ("student_LATE_102_904_scan.gif", PHOTO),
    ];
    let expected = ["c/student_101: correct correct", "c/student_102: correct wrong"];
    assert_eq!(marks(&class(&files), "c"), expected);
    assert_eq!(marks(&class(&files), &files.map(|(name, _)| format!("c/{name}")).join(" ")), expected);
}

#[test]
fn each_other_website_has_its_names() {
    let names = [
        |n, title| format!("Student_{n}0_assignsubmission_file_/{title}"),
        |n, title| format!("Student_{n}0_assignsubmission_file_{title}"),
        |n, title| format!("Sheet 1_s{n}_attempt_2025-03-01-10-00-00_{title}"),
        |n, title| format!("10{n}-700 - Student - Mar 1, 2025 1000 AM - {title}"),
        |n, title| format!("submission_{n}/{title}"),
    ];
    for name in names {
        let folder = class(&[("submission_metadata.yml", "submission_1:\n")]);
        for (n, title, text) in [(1, "Q1.jff", JFLAP), (1, "Q2.regex", TWO), (2, "sheet.fa", HALF)] {
            folder.write(&format!("c/{}", name(n, title)), text);
        }
        let verdicts = folder.run("grade key.fa c --format json").rows(&["verdict"]);
        assert_eq!(verdicts, ["correct", "correct", "correct", "wrong"], "{}", name(1, ""));
    }
}

#[test]
fn a_students_name_may_stand_beside_the_question_or_in_its_folder() {
    for names in [
        ["s1_Q1.fa", "s1-q2.regex", "s2_Q2.regex"],
        ["Q1_s1.fa", "Q2_s1.regex", "Q2_s2.regex"],
        ["Q1/s1.fa", "Q2/s1.regex", "Q2/s2.regex"],
    ] {
        let folder = class(&[(names[0], ONE), (names[1], TWO), (names[2], "xy")]);
        assert_eq!(marks(&folder, "c"), ["c/s1: correct correct".into(), format!("c/{}: missing wrong", names[2])]);
    }
}

#[test]
fn students_with_like_names_stay_apart() {
    for [first, other] in [
        ["hw.fa", "hw (1).fa"],
        ["s1.fa", "s1 (1).fa"],
        ["1.fa", "2.fa"],
        ["p1.fa", "p2.fa"],
        ["q1/hw.fa", "q2/hw.fa"],
        ["course_301_2025_s1.fa", "course_301_2025_s2.fa"],
        ["s_min_Q1.fa", "s_sol_Q1.fa"],
    ] {
        let mut verdicts =
            class(&[(first, BOTH), (other, HALF)]).run("grade key.fa c --format json").rows(&["verdict"]);
        verdicts.sort();
        assert_eq!(verdicts, ["correct", "correct", "correct", "wrong"], "{first}");
    }
}

#[test]
fn an_answer_is_found_however_its_name_is_decorated() {
    let names = [
        "Q2.regex.txt",
        "Q2.fa.txt",
        "q2 (1).regex",
        "hw1_q2.regex",
        "Copy of Question 02.regex",
        "2.regex",
        "Q2/answer.regex",
        "Q2/1.regex",
        "hw/Problem 2/final.txt",
    ];
    for name in names {
        assert_eq!(second(&[(name, TWO)]), "correct", "{name}");
    }
    assert_eq!(second(&[("hw.fa", &BOTH.replace('Q', "q"))]), "correct");
    for name in ["Q12.regex", "Q21.regex", "Q2b.regex", "hw2.regex", "Q1/2.regex"] {
        let mark = second(&[(name, TWO)]);
        assert!(mark.starts_with("missing"), "{name}: {mark}");
    }
}

#[test]
fn a_folder_and_a_file_name_a_part_of_a_question_together() {
    let folder = class(&[("s1/Q1/a.regex", "x"), ("s1/Q1/b.regex", "y")]);
    folder.write("key.fa", "regex Q1a = x\nregex Q1b = y");
    assert_eq!(marks(&folder, "c"), ["c/s1: correct correct"]);
}

#[test]
fn a_bare_regex_is_an_answer_and_a_sentence_is_not() {
    for text in [TWO, "# mine\nxy*", "R = xy*"] {
        assert_eq!(second(&[("Q2.fa", text)]), "correct", "{text}");
    }
    assert_eq!(second(&[("Q2.fa", "xy")]), "wrong Q2.fa: rejects `x`, which the key accepts");
    assert!(second(&[("Q2.fa", "(xy*")]).starts_with("invalid Q2.fa: line 1: expected a `)`"));
    for text in ["I ran out of time", "TODO", "xy\nxy*"] {
        let mark = second(&[("Q2.fa", text)]);
        assert!(mark.starts_with("invalid Q2.fa: line 1"), "{text}: {mark}");
    }
}

#[test]
fn copies_helpers_and_photos_do_not_spoil_an_answer() {
    assert_eq!(second(&[("hw.fa", BOTH), ("hw (1).fa", BOTH)]), "correct");
    assert_eq!(second(&[("hw.fa", BOTH), ("Q2.regex", "xy*")]), "correct");
    assert_eq!(second(&[("hw.fa", BOTH), ("Q2.gif", PHOTO), ("notes.txt", "Sorry, it is late.")]), "correct");
    assert_eq!(second(&[("Q2.fa", "regex Tail = y*\nregex R = x Tail\n")]), "correct");
    assert!(second(&[("Q2.gif", PHOTO)]).starts_with("invalid Q2.gif is a GIF image"));
}

#[test]
fn two_different_answers_are_invalid() {
    for (other, text) in [("Q2-1.regex", "xy"), ("old/Q2.regex", "xy"), ("hw.fa", HALF)] {
        let mark = second(&[("Q2.regex", TWO), (other, text)]);
        assert!(mark.starts_with("invalid both") && mark.contains("Q2.regex") && mark.contains(other), "{mark}");
    }
    let mark = second(&[("Q2.fa", "regex R = xy*\nregex S = xy\n")]);
    assert_eq!(mark, "invalid Q2.fa has several blocks, and none is named `Q2`");
}

#[test]
fn a_file_that_may_have_been_meant_instead_is_named() {
    assert_eq!(
        second(&[("Q2.regex", TWO), ("Q2.txt", "xy")]),
        "correct Q2.regex was graded, and not Q2.txt, which has another answer"
    );
    let mark = second(&[("Q2.regex", "xy"), ("Q2 (1).regex", "(xy*")]);
    assert!(mark.starts_with("wrong") && mark.ends_with("and not Q2 (1).regex, which cannot be read"), "{mark}");
    assert_eq!(second(&[("sheet.pdf", "%PDF-1.4")]), "missing no block or file is named `Q2`; found sheet.pdf");
}
