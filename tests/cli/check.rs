//! `kleene check`, and how files are read.

use serde_json::json;

use crate::{ENDS_01, Folder, Output};

const UNREACHABLE: &str = "nfa M\n  start: p\n  final: p\n  p a -> p\n  u a -> p\n";

#[test]
fn the_status_says_clean_faulty_or_unreadable() {
    let folder = Folder::with(&[("good.fa", ENDS_01), ("warned.fa", UNREACHABLE), ("bad.fa", "dfa M\n  p a -> p\n")]);
    folder.run("check good.fa --deny-warnings").exits(0).says("1 file checked: 0 errors, 0 warnings");
    folder.run("check warned.fa").exits(0).prints("warning[unreachable-state]");
    folder.run("check warned.fa --deny-warnings").exits(1);
    folder.run("check bad.fa good.fa").exits(1).prints("error[no-start-state]");
    folder.run("check absent.fa bad.fa").exits(2).says("cannot read absent.fa").prints("no-start-state");
}

#[test]
fn json_counts_lines_and_characters_from_one() {
    let folder = Folder::with(&[("a.fa", "regex É = 😀 | 01\r\ncheck É = 😀\rcheck É accepts 😀, 10\n")]);
    let mut found = folder.run("check a.fa --format json").exits(1).json();
    let mistake = found.as_array_mut().unwrap().remove(0);
    assert_eq!((&mistake["code"], &mistake["column"]), (&json!("likely-mistake"), &json!(15)));
    assert_eq!((&found[0]["line"], &found[0]["witness"]), (&json!(2), &json!(["0", "1"])));
    assert!(found[1].as_object_mut().unwrap().remove("message").is_some());
    let expected = json!({
        "file": "a.fa", "line": 3, "column": 20, "end_line": 3, "end_column": 22,
        "severity": "error", "code": "check-failed", "witness": ["1", "0"],
    });
    assert_eq!(found[1], expected);
    assert_eq!(folder.pipe("regex a", "check - --format json").exits(0).out, "[]\n");
}

#[test]
fn a_message_shows_the_source_and_the_second_party() {
    let text = "dfa M\n  start: p\n  final: p, q\n  p a -> p\n  p a -> q\n";
    let output = Folder::with(&[("m.fa", text)]).run("check m.fa").exits(1);
    output.prints("error[nondeterministic]").prints("m.fa:5:").prints("4 |   p a -> p").prints("5 |   p a -> q");
}

#[test]
fn a_huge_line_is_cut_and_keeps_its_column() {
    let text = format!("regex R = {}){}\n", "ab".repeat(50_000), "ab".repeat(50_000));
    let output =
        Folder::with(&[("long.fa", &text)]).run("check long.fa").exits(1).prints("long.fa:1:100011").prints("ab)ab");
    assert!(output.out.len() < 1000, "{}", output.out);
}

#[test]
fn folders_are_searched_in_natural_order() {
    let names = ["w/10.fa", "w/2.FA", "w/deep/x.fa", "w/.hidden/y.fa", "w/notes.txt", "none/notes.txt"];
    let folder = Folder::with(&names.map(|name| (name, UNREACHABLE)));
    let files = folder.run("check w --format json").exits(0).rows(&["file"]);
    assert_eq!(
        files.iter().map(|file| file.replace('\\', "/")).collect::<Vec<_>>(),
        ["w/2.FA", "w/10.fa", "w/deep/x.fa"]
    );
    folder.run("check none").refuses("none has no .fa");
}

#[test]
fn every_encoding_gives_the_same_answer() {
    let text = "# café\r\nstart: é\r\nfinal: é\r\né a -> é\r\n";
    let utf16 = |bom: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{bom}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    let marked = format!("\u{feff}{text}").into_bytes();
    let folder = Folder::with(&[]);
    for bytes in [latin, marked, utf16("\u{feff}", u16::to_le_bytes), utf16("", u16::to_be_bytes)] {
        folder.write("a.fa", bytes);
        assert_eq!(folder.run("export a.fa --to json").exits(0).json()["transitions"], json!([["é", "a", "é"]]));
    }
    folder.write("greek.fa", b"# \xe1\nstart: p\nfinal: q\np \xe5 -> q\n");
    folder.run("run greek.fa ε").says("Windows-1252, which gives `å` on line 4");
    folder.write("a.fa", b"PK\x03\x04\x14\0word/document.xml");
    folder.run("check a.fa").refuses("a.fa is a Word document");
}

#[test]
fn colour_follows_the_environment_and_the_file_cannot_add_its_own() {
    let folder = Folder::with(&[("a.fa", "dfa M\n  p a -> \u{1b}[31m\n")]);
    let coloured = |variables: &[&str]| {
        let output = Output::of(folder.command("check a.fa").envs(variables.iter().map(|name| (name, "1"))), "");
        assert!(!output.out.contains("a -> \u{1b}"), "{}", output.out);
        output.out.contains('\u{1b}')
    };
    assert_eq!(
        [coloured(&[]), coloured(&["CLICOLOR_FORCE"]), coloured(&["CLICOLOR_FORCE", "NO_COLOR"])],
        [false, true, false]
    );
}

#[test]
fn json_has_the_error_of_a_file_that_cannot_be_read() {
    let folder = Folder::with(&[("a.fa", "%PDF-1.4"), ("b.jff", "<structure>\n<type>lsystem</type></structure>")]);
    let output = folder.run("check a.fa b.jff c.fa --format json").exits(2);
    let expected = ["a.fa 1 error unreadable-file", "b.jff 2 error syntax", "c.fa 1 error unreadable-file"];
    assert_eq!(output.rows(&["file", "line", "severity", "code"]), expected);
    assert!(output.rows(&["message"])[0].contains("a PDF document"));
}

#[test]
fn the_likely_mistake_is_shown_but_not_its_repair() {
    let folder = Folder::with(&[("a.fa", "cfg G\n  S -> aSb | aab | ε\ncheck G = { a^n b^n | n ≥ 0 }\n")]);
    let message = "information[likely-mistake]: the alternative `aab` of `S` is the likely mistake";
    folder.run("check a.fa").exits(1).prints(message).prints("a.fa:2:14");
}
