//! Homework in Markdown.

use crate::Folder;

const NOTES: &str = "\
# Homework: a dfa -> q

```fa
nfa M
  start: p
  final: q
  p a -> p,q
```

1. Is it right?

   ```fa
   regex R = a*
   check M = R
   ```
";

#[test]
fn only_the_fences_are_checked_at_their_places_in_the_file() {
    let folder = Folder::with(&[("hw/notes.md", NOTES), ("hw/README.md", "No fence, so it is no answer.\n")]);
    for path in ["hw/notes.md", "hw"] {
        let found = folder.run(&format!("check {path} --format json")).exits(1).rows(&["code", "line", "column"]);
        assert_eq!(found, ["likely-mistake 7 3", "nondeterministic 7 12", "check-failed 14 4"]);
    }
    folder.run("check hw/notes.md").prints("14 |    check M = R");
    folder.run("run hw/notes.md:M aa").exits(0);
}

#[test]
fn markdown_without_a_fence_is_pasted_text() {
    Folder::with(&[("m.md", "- **start:** p\n- **final:** q\n- p a -> q\n")]).run("run m.md a").exits(0);
}

#[test]
fn rewriting_leaves_the_prose() {
    for line_break in ["\n", "\r\n", "\r"] {
        let folder = Folder::with(&[("n.md", &NOTES.replace('\n', line_break))]);
        folder.run("fmt n.md").exits(0);
        folder.run("convert n.md:R --to nfa --write").exits(0);
        let nfa = "nfa R\n     start: q0\n     final: q0, q1\n     q0 a -> q1\n     q1 a -> q1";
        let wanted = NOTES.replace("p,q", "p, q").replace("regex R = a*", nfa).replace('\n', line_break);
        assert_eq!(String::from_utf8(folder.read("n.md")).unwrap(), wanted);
    }
}

#[test]
fn fences_are_graded() {
    let files = [
        ("key.fa", "nfa M; start: p; final: q; p a -> q; q a -> q\n"),
        ("class/s1/notes.md", NOTES),
        ("class/s2/notes.md", "regex M = aa*\n"),
    ];
    let table = Folder::with(&files).run("grade key.fa class --format csv").out;
    assert!(table.contains("s1,M,correct") && table.contains("s2,M,missing"), "{table}");
}
