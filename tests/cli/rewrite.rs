//! `convert --write` and `fmt` change the text and nothing else about a file.

use crate::{ENDS_01, Folder};

const UNTIDY: &str = "# café\nnfa M\nstart: p\nfinal: q\n      p a -> p, q\n";

fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

fn latin(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn write_replaces_one_block_and_keeps_the_rest() {
    let (before, after) = ("# first\nregex   Before = a|b\n\n", "\nregex After =  Ends01 1\n");
    let folder = Folder::with(&[("m.fa", &format!("{before}{ENDS_01}{after}"))]);
    assert_eq!(folder.run("convert m.fa:Ends01 --to dfa --write").exits(0).out, "");
    let text = String::from_utf8(folder.read("m.fa")).unwrap();
    assert!(text.starts_with(&format!("{before}dfa Ends01\n")) && text.ends_with(after), "{text}");
    folder.pipe(ENDS_01, "equiv - m.fa:Ends01").exits(0);
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn the_encoding_and_line_ends_stay() {
    let folder = Folder::with(&[]);
    for command in ["fmt m.fa", "convert m.fa --to dfa --write"] {
        folder.write("m.fa", UNTIDY);
        folder.run(command).exits(0);
        let expected = String::from_utf8(folder.read("m.fa")).unwrap();
        assert_ne!(expected, UNTIDY);
        for encode in [utf16, latin, |text: &str| format!("\u{feff}{text}").into_bytes()] {
            folder.write("m.fa", encode(&UNTIDY.replace('\n', "\r\n")));
            folder.run(command).exits(0);
            assert_eq!(folder.read("m.fa"), encode(&expected.replace('\n', "\r\n")), "{command}");
        }
    }
}

#[test]
fn a_file_in_a_code_page_keeps_its_bytes_or_is_left_alone() {
    let folder = Folder::with(&[]);
    let in_windows_1251 = b"# \xcf\xf0\xe8\xec\xe5\xf0\n";
    for target in ["thompson", "grammar", "equations", "cnf"] {
        folder.write("m.fa", [&in_windows_1251[..], b"regex R = a*\n"].concat());
        folder.run(&format!("convert m.fa --to {target} --write")).exits(0);
        assert!(folder.read("m.fa").strip_prefix(in_windows_1251).unwrap().is_ascii());
        folder.run("run m.fa ε a aaa").exits(0);
    }
    let with_eps_as_a_symbol = [&in_windows_1251[..], b"regex R = eps*\n  alphabet: \"eps\"\n"].concat();
    folder.write("m.fa", &with_eps_as_a_symbol);
    folder.run("convert m.fa --to thompson --write").refuses("save it as UTF-8");
    assert_eq!(folder.read("m.fa"), with_eps_as_a_symbol);
}

#[cfg(unix)]
#[test]
fn permissions_and_links_stay() {
    use std::fs::{Permissions, set_permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("real/m.fa", UNTIDY)]);
    symlink("real/m.fa", folder.path("link.fa")).unwrap();
    set_permissions(folder.path("real/m.fa"), Permissions::from_mode(0o444)).unwrap();
    folder.run("fmt link.fa").refuses("read-only");
    set_permissions(folder.path("real/m.fa"), Permissions::from_mode(0o640)).unwrap();
    folder.run("fmt link.fa").exits(0);
    assert!(folder.path("link.fa").is_symlink() && folder.read("real/m.fa") != UNTIDY.as_bytes());
    assert_eq!(folder.path("real/m.fa").metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn fmt_check_lists_what_would_change() {
    let folder = Folder::with(&[("a.fa", UNTIDY), ("b.fa", ENDS_01)]);
    assert_eq!(folder.run("fmt a.fa b.fa --check").exits(1).out, "a.fa\n");
    assert_eq!(folder.read("a.fa"), UNTIDY.as_bytes());
    folder.run("fmt .").exits(0);
    folder.run("fmt . --check").exits(0);
    assert_eq!(folder.pipe(UNTIDY, "fmt -").exits(0).out.as_bytes(), folder.read("a.fa"));
}

#[test]
fn what_cannot_be_rewritten_is_left_alone() {
    let json = r#"{"start": ["p"], "final": ["p"], "transitions": []}"#;
    let files = [("a.json", json), ("broken.fa", "nfa M\nstart: p\np a ->-> q\n"), ("big.regex", "(a|b)*a(a|b)^9\n")];
    let folder = Folder::with(&files);
    folder.run("fmt a.json").refuses("kleene import");
    folder.run("convert a.json --to regex --write").refuses("kleene import");
    folder.run("fmt broken.fa").refuses("broken.fa:3");
    folder.run("convert big.regex --to dfa --write --max-states 100").refuses("100 states");
    folder.pipe(ENDS_01, "convert - --to dfa --write").refuses("standard input");
    files.iter().for_each(|(name, text)| assert_eq!(folder.read(name), text.as_bytes()));
}

#[test]
fn a_derived_regex_has_classes_where_its_source_had() {
    let folder = Folder::with(&[
        ("name.fa", "nfa M\n  start: p\n  final: q\n  p [a-z] -> q\n  q a-z, 0-9, \"@\" -> q\ncheck M != a + b\n"),
        ("plain.fa", "nfa M\n  start: p\n  final: q\n  p a, b, c -> q\n"),
    ]);
    folder.run("convert name.fa --to regex").prints("regex M = [a-z]([0-9a-z]|\"@\")*\n");
    folder.run("convert plain.fa --to regex").prints("regex M = a | b | c\n");
}
