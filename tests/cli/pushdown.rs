//! Pushdown automata in the terminal.

use crate::{Folder, repository};

fn folder() -> Folder {
    let read = |path: &str| std::fs::read_to_string(repository(path)).unwrap();
    Folder::with(&[("p.fa", &read("examples/pushdown.fa")), ("8.jff", &read("tests/cli/jflap/version-8-pda.jff"))])
}

#[test]
fn a_trace_is_the_shortest_run_or_the_furthest() {
    let folder = folder();
    folder.run("run p.fa:Counts ab --trace").exits(0).prints("⊢ (p, b, AZ)").prints("Ends in r, which is final.");
    folder.run("run p.fa:Counts aab --trace").exits(1).prints("⊢ (q, ε, AZ)").prints("no run reaches a final state");
    folder.run("run p.fa:Twice aba --trace").exits(1).prints("Stuck after ab: q has no move on a with A on top");
}

#[test]
fn a_spent_budget_is_no_verdict() {
    let run = folder().run("run p.fa:Mirror 0^{3000} --max-states 100").exits(2);
    assert!((run.out + &run.err).contains("limit"));
}

#[test]
fn the_steps_name_each_construction() {
    let folder = folder();
    let steps = folder.run("explain p.fa:Counts --to cnf").exits(0);
    steps.prints("Accepting by empty stack").prints("Popping one symbol").prints("The triple construction");
    folder.run("convert p.fa:Twice --to cfg").exits(0).prints("S -> [p,Z0,q]");
    folder.run("convert p.fa:Twice --to dfa").refuses("pushdown automaton");
}

#[test]
fn the_labels_of_one_arrow_are_stacked() {
    let folder = folder();
    let export = |format: &str| folder.run(&format!("export p.fa:Mirror --to {format}")).exits(0);
    export("dot").prints(r#""0, ε → 0\n1, ε → 1""#);
    export("mermaid").prints("0, ε → 0<br>1, ε → 1");
    export("svg").prints(">0, ε → 0</text><text");
    export("tikz").prints(r"align=center] {$0, 0 \rightarrow \varepsilon$ \\ $1, 1 \rightarrow \varepsilon$}");
    export("latex").prints(r"$\delta(s, \varepsilon, \varepsilon) = \{(p, \$)\}$");
    export("markdown").prints("- δ(q, 1, 1) = {(q, ε)}");
}

#[test]
fn jflap_files_come_and_go() {
    let folder = folder();
    assert_eq!(folder.run("run 8.jff ab aab aaab").out, "ab: rejected\naab: accepted\naaab: rejected\n");
    let exported = folder.run("export p.fa:Twice --to jff").exits(0).says("Empty Stack").says("`Z0` as `Z`");
    folder.write("twice.jff", exported.out);
    folder.run("import twice.jff").exits(0).prints("taken to be by empty stack").prints("p a, Z -> p, AAZ");

    // The stack is empty after the `a` of `ab`, which must not accept.
    let step = "<transition><from>0</from><to>0</to><read>ab</read><pop>Z</pop><push/></transition>";
    folder
        .write("long.jff", format!("<structure><type>pda</type><state id=\"0\"><initial/></state>{step}</structure>"));
    assert_eq!(folder.run("run long.jff a ab").out, "a: rejected\nab: accepted\n");
}
