//! The requests behind the preview and the exports.

use serde_json::{Value, json};

use crate::capabilities::Editor;
use crate::client::{Client, column, list, string};
use crate::{ENDS_01, FLAWED};

impl Client {
    fn diagram(&mut self, marked: &str) -> Value {
        self.ask("kleene/diagram", self.at(marked, json!({})))
    }
}

#[test]
fn the_diagram_is_of_the_block_at_the_cursor() {
    for editor in Editor::REAL {
        let mut client = Client::showing(editor, &format!("{FLAWED}\n{ENDS_01}"));
        let diagram = client.diagram("q0 0 -> q$01");
        assert_eq!([&diagram["status"], &diagram["block"], &diagram["title"]], ["ok", "Ends01", "nfa Ends01"]);
        assert_eq!(diagram["alphabet"], json!(["0", "1"]));
        let states = list(&diagram["states"]);
        let index = |name: &str| column(&states, "name").iter().position(|state| state == name).unwrap();
        assert_eq!(diagram["current"], index("q1"));
        assert!(states.iter().all(|state| client.quote(&state["range"]).ends_with(&string(&state["name"]))));
        assert!(string(&diagram["dot"]).contains(&format!("id=\"e{}-{}\"", index("q1"), index("q2"))));

        assert_eq!(client.diagram("q0 0 -$0> q1")["current"], index("q0"));
        assert_eq!(client.diagram("alphabet")["current"], Value::Null);
        assert_eq!(client.diagram("lost")["block"], "M");
    }
}

#[test]
fn outside_all_blocks_the_diagram_is_of_the_one_above_or_else_the_first() {
    let mut client = Client::start(Editor::VsCode);
    client.uri = "file:///a.regex".to_owned();
    client.open("# Title\nA = a\nB = b\nalphabet: a, b\nC = ab\n");
    assert_eq!([&client.diagram("Title")["block"], &client.diagram("alphabet")["block"]], ["A", "B"]);
}

#[test]
fn a_regex_is_drawn_as_its_nfa() {
    let mut client = Client::showing(Editor::VsCode, "regex R = ab*\n");
    let diagram = client.diagram("ab");
    assert_eq!((list(&diagram["states"]).len(), &diagram["current"]), (3, &Value::Null));
    assert!(client.quote(&diagram["states"][2]["range"]).starts_with("1:regex"));
}

#[test]
fn without_a_diagram_the_answer_says_why() {
    let chain = |states: usize| format!("regex R = a^{}\n", states - 1);
    for (text, status, cause) in [
        ("nfa M\n  start: p\n  p a ->\n".to_owned(), "broken", ""),
        ("# nothing\n".to_owned(), "none", "no automaton"),
        ("cfg G\n  S -> aSb | ε\n".to_owned(), "none", "regular"),
        (chain(301), "too-large", "300"),
        (chain(999_999_999), "too-large", "states"),
    ] {
        let diagram = Client::showing(Editor::VsCode, &text).diagram("");
        assert_eq!(diagram["status"], status, "{text}: {diagram}");
        assert!(string(&diagram["message"]).contains(cause), "{diagram}");
    }
    assert_eq!(Client::showing(Editor::VsCode, &chain(300)).diagram("")["status"], "ok");
}

#[test]
fn a_run_gives_the_active_states_around_each_symbol() {
    let mut client = Client::showing(Editor::Neovim, FLAWED);
    let names = column(&list(&client.diagram("nfa")["states"]), "name");
    let mut run = |word: &str| {
        let run = client.ask("kleene/run", client.at("nfa", json!({"word": word})));
        let named = |step: &Value| {
            let mut step: Vec<_> =
                list(step).iter().map(|state| names[state.as_u64().unwrap() as usize].as_str()).collect();
            step.sort_unstable();
            step.join(" ")
        };
        json!([run["accepted"], run["symbols"], list(&run["steps"]).iter().map(named).collect::<Value>()])
    };
    assert_eq!(run("ab"), json!([true, ["a", "b"], ["p s", "p", "dead f"]]));
    assert_eq!(run("ε"), json!([false, [], ["p s"]]));
    assert_eq!(run("bba"), json!([false, ["b", "b", "a"], ["p s", "dead f", "", ""]]));
}

#[test]
fn a_run_takes_a_grammar_that_has_no_diagram() {
    let mut client = Client::showing(Editor::Neovim, "cfg G\n  S -> aSb | ε\n");
    let run = client.ask("kleene/run", client.at("cfg", json!({"word": "ab"})));
    assert_eq!(run, json!({"accepted": true, "verdict": "accepted", "symbols": ["a", "b"], "steps": [[], [], []]}));
    let run = client.ask("kleene/run", client.at("cfg", json!({"word": "ab", "trees": true, "playback": 0})));
    assert_eq!((list(&run["trees"]).len(), &run["playback"]), (1, &json!(null)));
}

#[test]
fn a_tree_that_is_too_large_says_so_beside_the_verdict() {
    let text = "cfg G\n  S -> aSb | ε\ntm T; start: s; final: s\nmealy M; start: s; s a/b -> s\nregex R = G G\n";
    let mut client = Client::showing(Editor::VsCode, text);
    let mut run = |header: &str, word: &str| {
        let run = client.ask("kleene/run", client.at(header, json!({"word": word, "trees": true})));
        json!([run["verdict"], list(&run["trees"]).len(), run["treeNotice"]])
    };
    let notice = "The parse tree has more than 1,000 nodes, which is too many to draw";
    assert_eq!(run("cfg", "a^400b^400"), json!(["accepted", 0, notice]));
    assert_eq!(run("cfg", "a^400b^401"), json!(["rejected", 0, null]));
    assert_eq!(run("cfg", "ab"), json!(["accepted", 1, null]));
    for header in ["tm", "mealy", "regex"] {
        assert_eq!(run(header, "ε"), json!(["accepted", 0, null]));
    }
}

#[test]
fn a_run_with_a_tape_comes_in_windows() {
    let text = "tm T\n  start: s\n  final: t\n  s a -> s, b, R\n  s _ -> t, S\n";
    let mut client = Client::showing(Editor::VsCode, text);
    let mut window = |first: u64| {
        let run = client.ask("kleene/run", client.at("tm", json!({"word": "a^500", "playback": first})));
        let (playback, configurations) = (&run["playback"], list(&run["playback"]["configurations"]));
        let tape = &configurations[0]["tapes"][0];
        let scanned = &tape["cells"][tape["head"].as_u64().unwrap() as usize];
        json!([playback["moves"], playback["first"], configurations.len(), scanned])
    };
    assert_eq!(window(0), json!([501, 0, 200, "a"]));
    assert_eq!(window(500), json!([501, 500, 2, "_"]));
    assert_eq!(window(9000), json!([501, 501, 1, "_"]));
}

#[test]
fn a_machine_with_outputs_is_drawn_run_and_exported() {
    let text = "mealy A\n  start: p\n  p a/xy -> q\n  q a/ε -> p\nmoore B\n  start: r\n  output: r = 0\n  r a -> r\n";
    let mut client = Client::showing(Editor::VsCode, text);
    let diagram = client.diagram("q a/");
    assert_eq!(json!([diagram["title"], diagram["current"]]), json!(["mealy A", 1]));
    assert!(string(&diagram["dot"]).contains("\"a/xy\"") && !string(&diagram["dot"]).contains("trap"));
    for (block, expected) in [
        ("mealy", json!([false, [[0], [1], [0], [], []], ["x", "y"], [0, 2, 2, 2, 2]])),
        ("moore", json!([false, [[0], [0], [0], [], []], ["0", "0", "0"], [1, 2, 3, 3, 3]])),
    ] {
        let run = client.ask("kleene/run", client.at(block, json!({"word": "aaba"})));
        assert_eq!(json!([run["accepted"], run["steps"], run["output"], run["written"]]), expected);
        let exported = client.ask("kleene/export", client.at(block, json!({"format": "jff"})));
        assert!(string(&exported["text"]).contains(&format!("<type>{block}</type>")));
    }
}

#[test]
fn an_export_is_what_the_terminal_prints() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.fa");
    std::fs::write(&file, ENDS_01).unwrap();
    let mut client = Client::showing(Editor::VsCode, ENDS_01);
    for format in ["json", "jff", "dot", "svg", "tikz", "mermaid", "latex", "markdown"] {
        let printed = std::process::Command::new(crate::client::binary())
            .arg("export")
            .arg(&file)
            .args(["--to", format])
            .output();
        let expected = json!({"block": "Ends01", "text": String::from_utf8(printed.unwrap().stdout).unwrap()});
        assert_eq!(client.ask("kleene/export", client.at("nfa", json!({"format": format}))), expected);
    }
    let refusal = client.refusal("kleene/export", client.at("nfa", json!({"format": "gif"})));
    assert_eq!(refusal, (-32602, "There is no format “gif”.".to_owned()));
}

#[test]
fn a_broken_block_is_refused_with_its_cause() {
    let mut client = Client::showing(Editor::Neovim, "nfa M\n  final: p\n  p a -> p\n");
    let params = client.at("nfa", json!({"word": "a", "format": "latex", "target": "dfa"}));
    for method in ["kleene/run", "kleene/export", "kleene/explain"] {
        let (code, message) = client.refusal(method, params.clone());
        assert!(code == -32803 && message.contains("start state"), "{method}: {message}");
    }
}
