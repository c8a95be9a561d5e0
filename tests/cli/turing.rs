//! Turing machines in each command, and in JFLAP's files.

use serde_json::json;

use crate::Folder;

const MACHINES: &str = "
tm Flip; start: s; final: t; s 0 -> s, 1, R; s 1 -> s, 0, R; s _ -> t, S; s x -> s, S
tm Count; start: a; final: z; a 1, 2 -> a, R; a _ -> b, L; b 2 -> b, 1, L; b 1, _ -> a, 2, R; a 0 -> z, R
tm Wall; start: s; final: t; tape: one-way; s a -> t, L
tm Long; start: s; final: t; s a -> t, X1, R
";

fn folder() -> Folder {
    Folder::with(&[("m.fa", MACHINES)])
}

/// A JFLAP 7 file in which `q0` starts, `q1` accepts, and each transition goes from the one to the other.
fn jflap(head: &str, transitions: &[&str]) -> String {
    let transition = |fields: &&str| format!("<transition><from>0</from><to>1</to>{fields}</transition>");
    format!(
        "<structure><type>turing</type>{head}<automaton><block id='0'><tag>Machine0</tag><initial/></block>\
         <state id='1'><final/></state>{}<Machine0/></automaton></structure>",
        transitions.iter().map(transition).collect::<String>()
    )
}

#[test]
fn run_has_four_verdicts() {
    let folder = folder();
    assert_eq!(folder.run("run m.fa:Flip 01").exits(0).out, "01: accepted, output 10, 3 steps\n");
    assert_eq!(folder.run("run m.fa:Flip 02 x").exits(1).out, "02: rejected, tape 12, 1 step\nx: loops\n");
    folder
        .run("run m.fa:Count 1 3 --max-steps 99")
        .exits(2)
        .prints("1: undecided, because it is still running after 99 steps");
    let entry = json!([{"word": ["0"], "verdict": "accepted", "output": ["1"], "steps": 2}]);
    assert_eq!(folder.run("run m.fa:Flip 0 --format json").json(), entry);
}

#[test]
fn a_long_trace_keeps_its_beginning_and_its_end() {
    let trace =
        folder().run("run m.fa:Flip 0^{5000} --trace").prints("\n  ⊢ 11 s 000").prints("configurations left out");
    let end = format!("⊢ …{} t _\n  Accepts after 5,001 steps", "1".repeat(40));
    assert!(trace.prints(&end).out.lines().count() < 2010);
}

#[test]
fn a_comparison_stops_before_an_undecided_word() {
    let slow = "tm; alphabet: a; start: s; final: t; s a -> s, R; s _ -> t, S";
    let folder = Folder::with(&[("t.fa", slow), ("r.fa", "regex a*"), ("even.fa", "regex (aa)*")]);
    let answer = folder.run("equiv t.fa r.fa --max-steps 6 --format json").exits(2).json();
    assert_eq!([&answer["equivalent"], &answer["checked_up_to"]], [&json!(null), &json!(5)]);
    assert_eq!(folder.run("equiv t.fa even.fa --format json").exits(1).json()["witness"], json!(["a"]));
}

#[test]
fn jflap_7_is_read_as_it_means_it() {
    let two_tapes = "<read tape='1'>~</read><write tape='1'>x</write><move tape='1'>S</move>\
                     <read tape='2'/><write tape='2'>~</write><move tape='2'>L</move>";
    for (file, word, verdict) in [
        (jflap("", &["<read>!a</read><write>~</write>"]), "z", "accepted, output z"),
        (jflap("", &["<read>!a</read><write>~</write>"]), "a", "rejected"),
        (jflap("", &["<read>!□</read><write/>"]), "ε", "rejected"),
        (jflap("", &["<read>_</read><write>#</write>"]), "_", "accepted, output #"),
        (jflap("", &["<read>_</read><write>#</write>"]), "ε", "rejected"),
        (jflap("<tapes>2</tapes>", &[two_tapes]), "ab", "accepted, output xb"),
    ] {
        Folder::with(&[("t.jff", &file)]).run(&format!("run t.jff {word}")).prints(verdict);
    }
}

#[test]
fn a_negation_that_overlaps_another_move_is_warned_of() {
    let import = |other: &str| Folder::with(&[("t.jff", &jflap("", &["<read>!a</read>", other]))]).run("import t.jff");
    import("<read>b</read>").says("only where no other fits");
    assert!(!import("<read>a</read>").err.contains("no other fits"));
}

#[test]
fn symbols_that_were_guessed_are_named() {
    let paint = "tm Q; start: s; final: t; s a -> s, b, R; s b -> s, R; s _ -> t, S";
    let folder = Folder::with(&[("key.fa", paint), ("s.fa", &paint.replace("s b -> s, R; ", ""))]);
    folder.run("equiv key.fa s.fa --up-to 4").exits(0).prints("run only on words over `a`");
    folder.run("equiv key.fa s.fa --up-to 4 --format json").prints("\"caveat\":\"a Turing machine has no `alphabet`");
    folder.run("grade key.fa s.fa --max-states 500000").says("run only on words over `a`");
    folder.write("key.fa", format!("{paint}; alphabet: a, b"));
    folder.run("equiv key.fa s.fa --up-to 4").exits(1);
}

#[test]
fn jflap_8_is_read() {
    let state = |tag: &str, id: u8| format!("<{tag}><name>q{id}</name><id>{id}</id></{tag}>");
    let [start, last, from, to] = [("state", 0), ("state", 1), ("from", 0), ("to", 1)].map(|(tag, id)| state(tag, id));
    let file = format!(
        "<structure type='editor_panel'><structure type='transition_graph'><structure type='turing'><tapes>2</tapes>\
         <structure type='state_set'>{start}{last}</structure><structure type='start_state'>{start}</structure>\
         <structure type='final_states'>{last}</structure><structure type='blank_symbol'><value>□</value></structure>\
         <structure type='transition_set'><transition>{from}{to}<tapes>2</tapes><read0>a</read0><write0>X1</write0>\
         <move0>R</move0><read1>□</read1><write1>a</write1><move1>S</move1></transition></structure>\
         </structure></structure></structure>"
    );
    Folder::with(&[("t.jff", &file)]).run("import t.jff").exits(0).prints("q0 (a, _) -> q1, (X1, a), (R, S)");
}

#[test]
fn what_either_side_lacks_is_refused_by_name() {
    let nested = jflap("", &[]).replace("<Machine0/>", "<Machine0><block id='0'><initial/></block></Machine0>");
    for (file, cause) in [
        (nested, "building blocks"),
        (jflap("", &["<read>a,b}w</read><write>w</write>"]), "variable"),
        (jflap("", &["<read>ab</read>"]), "one character"),
        (jflap("", &["<read tape='2'>a</read>"]), "no tape"),
        (jflap("", &["<move>U</move>"]), "direction"),
    ] {
        Folder::with(&[("t.jff", &file)]).run("import t.jff").refuses(cause);
    }
    folder().run("export m.fa:Wall --to jff").refuses("two-way");
    folder().run("export m.fa:Long --to jff").refuses("`X1`");
}

#[test]
fn each_export_shows_the_moves() {
    for (format, part) in [
        ("svg", "0 → 1, R"),
        ("dot", "⊔ → S"),
        ("tikz", "\\sqcup"),
        ("mermaid", "0 → 1, R"),
        ("latex", "\\delta(s, 0) = (s, 1, R)"),
        ("latex", "\\delta(s, \\sqcup"),
        ("markdown", "δ(s, 0) = (s, 1, R)"),
        ("json", r#"["s", ["0"], "s", ["1"], ["R"]]"#),
        ("jff", "<type>turing</type>"),
    ] {
        folder().run(&format!("export m.fa:Flip --to {format}")).exits(0).prints(part);
    }
}
