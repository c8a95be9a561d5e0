//! `kleene/picture`, `kleene/move` and `kleene/import`.

use serde_json::{Value, json};

use crate::capabilities::Editor;
use crate::client::{Client, column, list, string};
use crate::{ENDS_01, FLAWED};

impl Client {
    fn picture(&mut self, marked: &str) -> Value {
        self.ask("kleene/picture", self.at(marked, json!({})))
    }

    fn move_state(&mut self, marked: &str, how: Value) -> Vec<Value> {
        let edits = self.ask("kleene/move", self.at(marked, how));
        assert_eq!(list(&edits).len(), 1);
        self.apply_edits(&edits)
    }
}

fn states(picture: &Value) -> Vec<String> {
    column(&list(&picture["states"]), "name")
}

#[test]
fn the_picture_is_the_export_with_marks() {
    let mut client = Client::showing(Editor::VsCode, FLAWED);
    let svg = string(&client.picture("nfa")["svg"]);
    assert!(["state trap", "state unreachable", "transition choice"].iter().all(|mark| svg.contains(mark)), "{svg}");
    let export = string(&client.ask("kleene/export", client.at("nfa", json!({"format": "svg"})))["text"]);
    let labels = |svg: &str| svg.split("<text").skip(1).map(|rest| rest[..24].to_owned()).collect::<Vec<_>>();
    assert_eq!(labels(&svg), labels(&export));
}

#[test]
fn what_can_be_read_is_drawn() {
    for (text, wanted, line) in [
        ("nfa M\n  p a -> q\n", &["p", "q"][..], 1),
        ("dfa M\n  start: p\n  p a -> q\n  q b -\n", &["p", "q"], 4),
        ("mealy M\n  p a/0 -> q\n  p a -> r\n", &["p", "q", "r"], 1),
        ("moore M\n  start: p\n  p a -> q\n", &["p", "q"], 0),
        ("grammar G\n  S -> aS | ε\n  S -\n", &["S"], 3),
    ] {
        let picture = Client::showing(Editor::VsCode, text).picture("\n");
        assert_eq!(states(&picture), wanted, "{text}");
        assert!(picture["isBroken"] == true && picture["alphabet"].is_null());
        assert!(line == 0 || string(&picture["notice"]).starts_with(&format!("Line {line}: ")), "{picture}");
    }
}

#[test]
fn a_block_without_a_picture_still_has_its_title_and_may_run_words() {
    let mut client = Client::showing(Editor::VsCode, "regex R = (a\ncfg G\n  S -> aSb | ε\n");
    let (broken, grammar) = (client.picture("regex"), client.picture("cfg"));
    assert_eq!((&broken["title"], &broken["svg"]), (&json!("regex R"), &Value::Null));
    assert_eq!((&grammar["alphabet"], &grammar["svg"]), (&json!(["a", "b"]), &Value::Null));
    let run = client.ask("kleene/run", client.at("cfg", json!({"word": "aabb", "trace": true})));
    assert!(run["accepted"] == true && string(&run["trace"]).contains("aaSbb"), "{run}");
}

#[test]
fn a_run_names_the_arrows_that_it_takes() {
    let mut client = Client::showing(Editor::VsCode, FLAWED);
    assert_eq!(states(&client.picture("nfa")), ["s", "p", "lost", "f", "dead"]);
    let run = client.ask("kleene/run", client.at("nfa", json!({"word": "abb", "arrows": true})));
    assert_eq!(run["arrows"], json!([[[0, 1]], [[1, 1]], [[1, 3], [1, 4]], []]));
}

#[test]
fn the_witnesses_are_those_of_the_blocks_failed_checks() {
    let checks = "check accepts 01, ε\nregex R = 0*1\ncheck R = Ends01\ncheck R rejects 001\n";
    let mut client = Client::showing(Editor::VsCode, &format!("{ENDS_01}{checks}"));
    assert_eq!(column(&list(&client.picture("nfa")["witnesses"]), "word"), ["", "1"]);
    assert_eq!(column(&list(&client.picture("regex")["witnesses"]), "word"), ["1", "001"]);
}

#[test]
fn a_move_writes_one_line_that_the_exports_follow() {
    let text = format!("{ENDS_01}check accepts 01\n");
    let mut client = Client::showing(Editor::VsCode, &text);
    let found = client.move_state("nfa", json!({"state": "q1", "by": [0.05, 2.02]}));
    assert!(found.iter().all(|found| found["severity"] == 4 && found["code"] != "unused-place"), "{found:?}");
    let line = client.text.lines().nth(7).unwrap().to_owned();
    assert!(line.starts_with("  layout: q0 (0, 0), q1 (") && line.contains(", 2), q2 ("), "{line}");
    client.move_state("nfa", json!({"state": "q0", "by": [0, 1.9]}));
    assert_eq!(client.text, text.replace("check", &format!("{}\ncheck", line.replace("(0, 0)", "(0, 2)"))));
    let tikz = string(&client.ask("kleene/export", client.at("nfa", json!({"format": "tikz"})))["text"]);
    assert!(tikz.contains(", 2) {$q_{2}$}") || tikz.contains(", 2) {$q_2$}"), "{tikz}");
    client.move_state("nfa", json!({}));
    assert_eq!(client.text, text);
}

#[test]
fn only_states_that_are_written_can_be_moved() {
    let mut client = Client::showing(Editor::VsCode, "regex a*b\n");
    assert_eq!(client.picture("regex")["isMovable"], false);
    assert!(client.refusal("kleene/move", client.at("regex", json!({"state": "q0"}))).1.contains("convert it"));
}

#[test]
fn a_file_is_imported_from_its_bytes() {
    let mut client = Client::start(Editor::Bare);
    // `{"start":["p"],"final":[],"transitions":[]}`, and then `<structure>`.
    let file = json!({"name": "m.json", "base64": "eyJzdGFydCI6WyJwIl0sImZpbmFsIjpbXSwidHJhbnNpdGlvbnMiOltdfQ=="});
    assert_eq!(client.ask("kleene/import", file), json!({"text": "dfa\n  start: p\n", "warnings": []}));
    let (_, refusal) = client.refusal("kleene/import", json!({"name": "m.jff", "base64": "PHN0cnVjdHVyZT4="}));
    assert!(refusal.contains("cut short") && refusal.ends_with("(m.jff:1:12)"), "{refusal}");
}
