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

#[test]
fn the_places_of_a_jflap_file_go_back_as_they_came() {
    let state = |id: usize, x: u32, y: u32| format!("<state id=\"{id}\"><x>{x}.0</x><y>{y}.0</y><initial/></state>");
    let file = |states: String| format!("<structure><type>fa</type>{states}</structure>");
    let folder = Folder::with(&[
        ("placed.jff", &file(state(0, 61, 203) + &state(1, 347, 58))),
        ("heap.jff", &file(state(0, 0, 0) + &state(1, 0, 0))),
    ]);
    let text = folder.run("import placed.jff").prints("  layout: q0 (1.53, 5.08), q1 (8.68, 1.45)\n").out;
    let back = folder.pipe(&text, "export - --to jff").out.replace(char::is_whitespace, "");
    assert!(back.contains("<x>61.0</x><y>203.0</y>") && back.contains("<x>347.0</x><y>58.0</y>"), "{back}");
    assert!(!folder.run("import heap.jff").exits(0).out.contains("layout"));
    folder.write("eight.jff", std::fs::read(crate::repository("tests/cli/jflap/version-8.jff")).unwrap());
    folder.run("import eight.jff").prints("(1.25, 1.25)");
}

#[test]
fn worked_steps_have_diagrams_and_no_code_spans() {
    let folder = Folder::with(&[("m.fa", crate::ENDS_01)]);
    let page = folder.run("explain m.fa --to regex --method elimination").exits(0).out;
    assert_eq!((page.matches("![Diagram ").count(), page.matches("]: data:image/svg+xml;base64,").count()), (5, 5));
    assert!(!page.contains('`'), "{page}");
    folder.run("explain m.fa --to dfa --pictures mermaid").prints("```mermaid\nflowchart LR");
    assert!(!folder.run("explain m.fa --to dfa --pictures none").out.contains("Diagram"));
    folder.run("explain m.fa --to regex --method elimination --format latex").prints("tikzpicture");
}
