//! Where an export goes, and what is said beside it.

use crate::{ENDS_01, Folder};

#[test]
fn a_refused_export_leaves_the_old_file() {
    let folder = Folder::with(&[("m.fa", ENDS_01), ("broken.fa", "regex (a"), ("out", "old")]);
    folder.run("export broken.fa --to dot -o out").exits(2);
    assert_eq!(folder.read("out"), b"old");
    folder.run("export m.fa --to dot -o absent/out").refuses("cannot write absent/out");
    folder.run("export m.fa --to dot -o out").exits(0);
    assert!(folder.read("out").starts_with(b"digraph"));
}

#[cfg(unix)]
#[test]
fn a_write_that_is_cut_short_leaves_the_old_file() {
    let folder = Folder::with(&[("m.fa", "regex a^200"), ("out", "old")]);
    let script = r#"trap '' XFSZ; ulimit -f 1; exec "$0" export m.fa --to dot -o out"#;
    let mut shell = std::process::Command::new("sh");
    crate::Output::of(shell.args(["-c", script, crate::KLEENE]).current_dir(folder.path("")), "")
        .refuses("cannot write out");
    assert_eq!(folder.read("out"), b"old");
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn what_another_program_will_refuse_gets_a_warning() {
    let folder = Folder::with(&[]);
    let mermaid = |edges: usize| {
        let arrows = (1..edges).map(|n| format!("{} a -> {}\n", n / 25, n % 25));
        folder.pipe(&format!("nfa\nstart: 0\n{}", arrows.collect::<String>()), "export - --to mermaid").exits(0)
    };
    assert_eq!(mermaid(500).err, "");
    mermaid(501).says("501 edges, and Mermaid refuses more than 500").prints("%% this diagram has 501 edges");
    folder.pipe("regex \"λ\"", "export - --to jff").exits(0).says("JFLAP 8 refuses");
}
