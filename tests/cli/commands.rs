//! The commands that ask about one block or two.

use std::process::Stdio;

use serde_json::json;

use crate::{ENDS_01, Folder, Output};

fn folder() -> Folder {
    let two = "regex Star = a*\nregex Plus = aa*\ndfa Broken\n  p a -> q\n";
    Folder::with(&[("m.fa", ENDS_01), ("two.fa", two), ("r.regex", "Any = (0|1)*\nAny 01\n")])
}

#[test]
fn run_accepts_or_rejects_each_word() {
    let folder = folder();
    assert_eq!(folder.run("run m.fa 01 1101").exits(0).out, "01: accepted\n1101: accepted\n");
    assert_eq!(folder.run("run m.fa ε 01 2").exits(1).out, "ε: rejected\n01: accepted\n2: rejected\n");
    folder.run("run m.fa 001 --trace").exits(0).prints("{q0, q2}");
    Output::of(folder.command("run two.fa:Star").arg(""), "").exits(0).prints("ε: accepted");
    folder.pipe("regex \"-\"1", "run - -1").exits(0);
}

#[test]
fn a_block_is_picked_by_name() {
    let folder = folder();
    folder.run("run two.fa:Plus ε").exits(1);
    folder.run("run r.regex:Any ε").exits(0);
    folder.run("run r.regex ε").exits(1);
    folder.run("run two.fa a").exits(2).says("Star").says("Plus");
    folder.run("run two.fa:Nope a").refuses("Nope");
    folder.run("run absent.fa:M a").refuses("cannot read absent.fa:");
    folder.pipe("regex A = a\nregex B = a|a\n", "equiv -:A -:B").exits(0);
}

#[test]
fn a_block_without_a_meaning_has_no_answer() {
    let folder = folder();
    for command in [
        "run @ a",
        "convert @ --to dfa",
        "explain @ --to dfa",
        "info @",
        "export @ --to dot",
        "equiv m.fa @",
        "search @ m.fa",
    ] {
        folder.run(&command.replace('@', "two.fa:Broken")).says("two.fa:3:1").refuses("no-start-state");
    }
}

#[test]
fn a_doubtful_reading_is_never_silent() {
    folder().pipe("regex a+b+", "run - bb").exits(0).says("ambiguous-operator");
}

#[test]
fn equiv_gives_the_shortest_witness() {
    let folder = folder();
    assert_eq!(folder.run("equiv m.fa r.regex").exits(0).out, "equivalent\n");
    folder.run("equiv two.fa:Plus two.fa:Star").exits(1).prints("two.fa:Star accepts `ε`");
    let answer = folder.run("equiv m.fa r.regex --format json").exits(0).json();
    assert_eq!(answer, json!({"equivalent": true, "witness": null, "accepted_by": null}));
    let answer = folder.pipe("regex (0|1)*001", "equiv m.fa - --format json").exits(1).json();
    assert_eq!(answer, json!({"equivalent": false, "witness": ["0", "1"], "accepted_by": "left"}));
}

#[test]
fn every_target_and_method_keeps_the_language() {
    let targets = "dfa epsilon-free regex min-dfa complete-dfa trim nfa thompson grammar left-grammar strict-grammar \
        equations gnfa simplified table list dfa:powerset epsilon-free:closures min-dfa:table-filling \
        min-dfa:brzozowski regex:elimination regex:arden equations:incoming";
    let folder = folder();
    for (target, file) in targets.split(' ').flat_map(|target| [(target, "m.fa"), (target, "r.regex")]) {
        let converted = folder.run(&format!("convert {file} --to {}", target.replace(':', " --method "))).exits(0);
        folder.pipe(&converted.out, "equiv - m.fa").exits(0);
    }
}

#[test]
fn the_order_of_elimination_is_followed() {
    let folder = folder();
    let text = "start: p\nfinal: q\np a -> q\nq b -> p\n";
    folder.pipe(text, "convert - --to regex --order p,q").exits(0).prints("a(ba)*");
    folder.pipe(text, "convert - --to regex --method elimination --order q,p").exits(0).prints("(ab)*a");
    folder.pipe(text, "convert - --to regex --order p,x").refuses("`x`");
    folder.pipe(text, "convert - --to dfa --order p").refuses("--order goes with");
}

#[test]
fn usage_errors_list_the_choices() {
    let folder = folder();
    folder.run("convert m.fa --to stack").refuses("min-dfa");
    folder.run("convert m.fa --to dfa --method magic").refuses("reachable, powerset");
    folder.run("export m.fa --to png").refuses("svg");
    folder.run("convert --wirte m.fa --to dfa").refuses("--write");
    folder.run("").refuses("Usage");
    folder.run("--version").exits(0).prints(env!("CARGO_PKG_VERSION"));
}

#[test]
fn info_and_explain_print_their_pages() {
    let folder = folder();
    folder.run("info m.fa").exits(0).prints("Accepts:").prints("001").prints("infinite");
    folder.run("explain m.fa --to dfa").exits(0).prints("|").prints("q2");
    folder.run("explain m.fa --to min-dfa --method table-filling --format latex").exits(0).prints("\\begin{");
}

#[test]
fn export_writes_each_format_with_or_without_graphviz() {
    let folder = folder();
    let formats = [
        ("json", "\"transitions\""),
        ("jff", "<structure>"),
        ("dot", "digraph"),
        ("svg", "<svg"),
        ("tikz", "\\begin{tikzpicture}"),
        ("mermaid", "flowchart LR"),
        ("latex", "\\begin{tabular}"),
        ("markdown", "| δ |"),
    ];
    for (format, mark) in formats {
        folder.run(&format!("export r.regex --to {format}")).exits(0).prints(mark);
        Output::of(folder.command(&format!("export m.fa --to {format}")).env("PATH", ""), "").exits(0).prints(mark);
    }
    assert_eq!(folder.run("export m.fa --to svg -o m.svg").exits(0).out, "");
    assert!(folder.read("m.svg").starts_with(b"<svg"));
    folder.run("export m.fa --to svg -o m.fa").refuses("would overwrite m.fa");
    folder.pipe("regex \"if\"", "export - --to jff").refuses("JFLAP would not read `if` as one symbol");
}

#[cfg(unix)]
#[test]
fn a_graphviz_that_fails_or_hangs_gives_way_to_the_embedded_layout() {
    use std::os::unix::fs::PermissionsExt;
    let folder = folder();
    let with_path =
        |path: &str| Output::of(folder.command("export m.fa --to svg").env("PATH", folder.path(path)), "").exits(0).out;
    for script in ["echo node 0 1 nonsense; exit 1", "exec /bin/sleep 600"] {
        folder.write("bin/dot", format!("#!/bin/sh\n{script}\n"));
        std::fs::set_permissions(folder.path("bin/dot"), std::fs::Permissions::from_mode(0o755)).unwrap();
        assert_eq!(with_path("bin"), with_path("nothing"));
    }
}

#[test]
fn completions_name_the_commands_and_targets() {
    for shell in ["bash", "zsh", "fish"] {
        folder().run(&format!("completions {shell}")).exits(0).prints("grade").prints("min-dfa");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder =
        Folder::with(&[("big.regex", "(a|b)*a(a|b)^12\n"), ("a.regex", "a\n"), ("text", &"a".repeat(500_000))]);
    for line in ["convert big.regex --to dfa", "search a.regex text"] {
        let mut child = folder.command(line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""));
    }
}
