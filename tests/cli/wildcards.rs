//! `*` and `?` in paths. No shell runs these commands, so they arrive as they do on Windows.

use crate::{ENDS_01, Folder, repository};

const UNFORMATTED: &str = "nfa\nstart:   p\nfinal: p\n";

/// The files that a pattern gives to `fmt`.
fn matches(folder: &Folder, pattern: &str) -> Vec<String> {
    folder.run(&format!("fmt --check {pattern}")).exits(1).out.lines().map(|line| line.replace('\\', "/")).collect()
}

fn with_files(names: &[&str]) -> Folder {
    Folder::with(&Vec::from_iter(names.iter().map(|&name| (name, UNFORMATTED))))
}

#[test]
fn matches_come_in_natural_order_without_hidden_files() {
    let folder = with_files(&["q10.fa", "q2.fa", "qε.fa", ".q3.fa", "a/q1.fa", "b/q1.fa", "b/deep/q4.fa"]);
    assert_eq!(matches(&folder, "*.fa"), ["q2.fa", "q10.fa", "qε.fa"]);
    assert_eq!(matches(&folder, "q**.fa"), ["q2.fa", "q10.fa", "qε.fa"]);
    assert_eq!(matches(&folder, "q?.fa"), ["q2.fa", "qε.fa"]);
    assert_eq!(matches(&folder, "*/q1.fa"), ["a/q1.fa", "b/q1.fa"]);
    assert_eq!(matches(&folder, "a/../b/*/*"), ["a/../b/deep/q4.fa"]);
    assert_eq!(matches(&folder, "*/"), ["a/q1.fa", "b/deep/q4.fa", "b/q1.fa"]);
    let absolute = folder.command("check").arg(folder.path("q*.fa")).output().unwrap();
    assert!(String::from_utf8_lossy(&absolute.stderr).contains("3 files checked"), "{absolute:?}");
}

#[test]
fn brackets_are_themselves() {
    let folder = with_files(&["hw[1]/a[2].fa", "hw[1]/a2.fa", "hw1/a2.fa", "[/].fa"]);
    assert_eq!(matches(&folder, "hw[1]/a[*.fa"), ["hw[1]/a[2].fa"]);
    assert_eq!(matches(&folder, "*[1]/?[2].fa"), ["hw[1]/a[2].fa"]);
    assert_eq!(matches(&folder, "[*/]*"), ["[/].fa"]);
    folder.run("check hw[12]/a2.fa").refuses("cannot read hw[12]/a2.fa");
}

#[cfg(unix)]
#[test]
fn a_name_that_exists_is_no_pattern() {
    let folder = with_files(&["a*.fa", "ab.fa", "why?/m.fa", "whys/m.fa", "-"]);
    assert_eq!(matches(&folder, "a*.fa"), ["a*.fa"]);
    assert_eq!(matches(&folder, "why?/*.fa"), ["why?/m.fa"]);
    assert_eq!(matches(&folder, "?"), ["./-"]);
}

#[test]
fn a_pattern_without_a_match_is_named() {
    let folder = Folder::with(&[("m.fa", ENDS_01)]);
    for line in ["check *.jff", "fmt *.jff", "import *.jff", "info *.jff:M", "grade m.fa *.jff", "search m.fa *.jff"] {
        folder.run(line).refuses("no file matches `*.jff`");
    }
    folder.run("check absent/*.fa *.fa").exits(2).says("no file matches `absent/*.fa`").says("1 file checked");
    let report = folder.run("check *.jff --format json").exits(2);
    assert_eq!(report.rows(&["file", "code"]), ["*.jff unreadable-file"]);
}

#[test]
fn where_one_file_is_wanted_one_must_match() {
    let folder = Folder::with(&[("m.fa", ENDS_01), ("two.fa", "regex A = a\nregex B = b"), ("text.txt", "001")]);
    folder.write("hw.jff", std::fs::read(repository("tests/cli/jflap/version-4.jff")).unwrap());
    assert_eq!(folder.run("import *.jff").exits(0).out, folder.run("import hw.jff").out);
    folder.run("run t*.fa:B b").exits(0);
    folder.run("equiv t*.fa:A t??.fa:B").exits(1).prints("two.fa:A accepts `a`, and two.fa:B rejects it");
    folder.run("search m.* *.txt").exits(0).prints("1:3");
    for line in ["import *.fa", "convert *.fa:A --to dfa --write", "equiv m.fa *.fa", "grade *.fa m.fa"] {
        folder.run(line).refuses("`*.fa` matches 2 files, but one is wanted: m.fa, two.fa");
    }
    folder.run("info *").refuses("matches 4 files, but one is wanted: hw.jff, m.fa, text.txt, …");
}

#[test]
fn a_class_may_be_a_pattern() {
    let folder = Folder::with(&[("key.fa", "regex Q1 = a*"), ("s1.fa", "regex Q1 = a*"), ("s2.fa", "regex Q1 = a")]);
    let marks = folder.run("grade k*.fa s?.fa --format json").exits(1);
    assert_eq!(marks.rows(&["submission", "verdict"]), ["s1.fa correct", "s2.fa wrong"]);
}

#[test]
fn words_and_names_are_no_patterns() {
    let folder = Folder::with(&[("m.fa", "regex M = a\"*\""), ("ab", ""), ("M", "")]);
    folder.run("run m.fa a*").exits(0).prints("a*: accepted");
    folder.run("info m.*:?").refuses("`?`");
}
