//! `-o`, on the commands that share it with `export`.

use crate::{ENDS_01, Folder, repository};

/// Each prints an `ε`, and exits with the number.
const COMMANDS: [(&str, i32); 7] = [
    ("import m.jff", 0),
    ("convert r.fa --to thompson", 0),
    ("explain r.fa --to thompson", 0),
    ("explain r.fa --to regex --method elimination --pictures none", 0),
    ("grade key.fa class", 1),
    ("grade key.fa class --format csv", 1),
    ("grade key.fa class --format json", 1),
];

fn folder() -> Folder {
    let folder =
        Folder::with(&[("r.fa", "regex a*b?"), ("key.fa", "regex Q1 = a*"), ("class/ann.fa", "regex Q1 = aa*")]);
    folder.write("m.jff", std::fs::read(repository("tests/cli/jflap/empty-read.jff")).unwrap());
    folder
}

#[test]
fn the_file_holds_what_would_be_printed() {
    let folder = folder();
    for (line, status) in COMMANDS {
        let printed = folder.run(line).exits(status).prints("ε").out;
        for flag in ["-o", "--output"] {
            folder.write("out", "old");
            assert_eq!(folder.run(&format!("{line} {flag} out")).exits(status).out, "");
            assert_eq!(folder.read("out"), printed.as_bytes(), "{line}");
        }
        assert_eq!(folder.run(&format!("{line} -o -")).exits(status).out, printed);
        folder.run(&format!("{line} -o absent/out")).refuses("cannot write absent/out");
    }
}

#[test]
fn the_file_is_utf_8_whatever_was_read() {
    let folder = Folder::with(&[]);
    folder.write("wide.fa", Vec::from_iter("\u{feff}regex é*".encode_utf16().flat_map(u16::to_le_bytes)));
    folder.run("convert wide.fa --to thompson -o out.fa").exits(0);
    let text = String::from_utf8(folder.read("out.fa")).unwrap();
    assert!(text.contains('é') && text.contains('ε'), "{text}");
    folder.run("equiv wide.fa out.fa").exits(0);
}

#[test]
fn a_failure_leaves_the_old_file_and_makes_no_new_one() {
    let folder = Folder::with(&[("broken.fa", "regex (a"), ("big.fa", "regex (a|b)*a(a|b)^9"), ("old", "old")]);
    let lines = [
        "import broken.fa",
        "convert broken.fa --to dfa",
        "convert big.fa --to dfa --max-states 100",
        "explain broken.fa --to dfa",
        "grade broken.fa big.fa",
    ];
    for line in lines {
        folder.run(&format!("{line} -o old")).exits(2);
        folder.run(&format!("{line} -o new")).exits(2);
        assert_eq!(folder.read("old"), b"old", "{line}");
        assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 3, "{line}");
    }
}

#[test]
fn no_input_is_overwritten() {
    let folder = folder();
    let cases = [
        ("import m.jff", "m.jff", "which it is made from"),
        ("convert r.fa --to dfa", "class/../r.fa", "which it is made from; --write replaces only the block"),
        ("convert key.fa:Q1 --to dfa", "key.fa", "which it is made from"),
        ("explain r.* --to dfa", "r.fa", "which it is made from"),
        ("grade key.fa class", "key.fa", "which it is made from"),
        ("grade key.fa class/*.fa", "class/ann.fa", "which it is made from"),
        ("grade key.fa class", "class/ann.fa", "which is read with the rest of class"),
    ];
    for (line, input, cause) in cases {
        let before = folder.read(input);
        folder.run(&format!("{line} -o {input}")).refuses(&format!("would overwrite {input}, {cause}"));
        assert_eq!(folder.read(input), before, "{line}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn nor_is_the_file_behind_standard_input() {
    let folder = Folder::with(&[("m.fa", ENDS_01)]);
    let input = std::fs::File::open(folder.path("m.fa")).unwrap();
    let output = folder.command("convert - --to dfa -o m.fa").stdin(input).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(folder.read("m.fa"), ENDS_01.as_bytes());
    folder.pipe("regex a", "convert - --to dfa -o m.fa").exits(0);
}

#[test]
fn a_conversion_goes_to_one_place() {
    let folder = Folder::with(&[("m.fa", ENDS_01)]);
    folder.run("convert m.fa --to dfa --write -o out.fa").refuses("and -o writes another: choose one");
    assert_eq!(folder.read("m.fa"), ENDS_01.as_bytes());
    assert!(!folder.path("out.fa").exists());
}

#[test]
fn fa_text_is_not_saved_under_the_name_of_another_format() {
    let folder = folder();
    folder.run("convert m.jff --to dfa -o d.JFF").refuses("`kleene export --to jff`");
    folder.run("import m.jff -o m.json").refuses("`kleene export --to json`");
    assert!(!folder.path("d.JFF").exists() && !folder.path("m.json").exists());
}
