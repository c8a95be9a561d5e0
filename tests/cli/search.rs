//! `kleene search`.

use crate::Folder;

fn ends(pattern: &str, text: impl AsRef<[u8]>) -> String {
    let folder = Folder::with(&[("p.regex", pattern)]);
    folder.write("text", text);
    let output = folder.run("search p.regex text");
    let status = i32::from(output.out.is_empty());
    output.exits(status).out.trim_end().replace('\n', " ")
}

#[test]
fn each_end_of_a_non_empty_match_is_printed() {
    assert_eq!(ends("aba", "ababa\r\néaba\raba"), "1:3 1:5 2:4 3:3");
    assert_eq!(ends("a*", "baab"), "1:2 1:3");
    assert_eq!(ends("ab", "a\nb"), "");
    assert_eq!(ends("\"if\" \" \"", "iif i f "), "1:4");
    assert_eq!(ends("alphabet: a-z\nhamming(cat, 1)", "a cut, a cap, a dog"), "1:5 1:12");
}

#[test]
fn the_text_may_have_any_encoding_or_come_from_a_pipe() {
    let utf16: Vec<u8> = "\u{feff}un café".encode_utf16().flat_map(u16::to_be_bytes).collect();
    for text in [&utf16, "\u{feff}un café".as_bytes(), b"un caf\xe9"] {
        assert_eq!(ends("fé", text), "1:7");
    }
    let folder = Folder::with(&[("p.regex", "b")]);
    assert_eq!(folder.pipe("ab", "search p.regex -").exits(0).out, "1:2\n");
    folder.run("search p.regex absent").refuses("cannot read absent");
}

#[test]
fn an_exponential_pattern_is_found_across_the_pieces_of_a_long_text() {
    let mut random = fastrand::Rng::with_seed(3);
    let text: Vec<char> = (0..60_000).map(|_| if random.u8(..) < 20 { 'a' } else { 'é' }).collect();
    let expected = (40..text.len()).filter(|&end| text[end - 40] == 'a').map(|end| format!("1:{}", end + 1));
    assert_eq!(ends("a(a|é)^40", text.iter().collect::<String>()), expected.collect::<Vec<_>>().join(" "));
}

#[test]
fn anchors_are_refused_and_not_dropped() {
    let folder = Folder::with(&[("p.regex", "syntax: unix\n^ab"), ("text", "xxab")]);
    folder.run("search p.regex text").refuses("`^` and `$`");
    assert_eq!(ends("syntax: unix\n\\^a", "x^a"), "1:3");
}

#[test]
fn a_unix_dot_matches_any_character_of_a_line_unless_an_alphabet_is_declared() {
    assert_eq!(ends("syntax: unix\na.c", "axc a c aéc a\nc"), "1:3 1:7 1:11");
    assert_eq!(ends("syntax: unix\na[^b]+c", "abc a--c a\nc"), "1:8");
    assert_eq!(ends("syntax: unix\nalphabet: a-c\na.c", "axc abc"), "1:7");
    let folder = Folder::with(&[("p.fa", "regex A = x.\n  syntax: unix\nregex B = A y\n")]);
    let output = folder.pipe("x-y", "search p.fa:B -").exits(0);
    assert_eq!((&*output.out, &*output.err), ("1:3\n", ""));
}
