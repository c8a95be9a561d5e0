//! The short menu, the lenses, and clients that lack a part of the protocol.

use serde_json::{Value, json};

use crate::capabilities::Editor;
use crate::client::{Client, column, list, string};
use crate::{ENDS_01, FLAWED};

fn with_short_menu(text: &str) -> Client {
    let mut client = Client::start_with(Editor::Neovim.capabilities(), json!({"actions": {"menu": "short"}}));
    client.open(text);
    client
}

impl Client {
    fn titles(&mut self, marked: &str) -> Vec<String> {
        column(&self.actions(marked, Value::Null), "title")
    }

    fn cannot_ask(&mut self) {
        let question = self.take("window/showMessageRequest");
        self.wire.send(json!({"id": question["id"], "error": {"code": -32601, "message": "Method not found"}}));
    }

    fn lens(&mut self, title: &str) -> Option<Value> {
        let lenses = list(&self.ask("textDocument/codeLens", self.everywhere()));
        lenses.into_iter().find(|lens| lens["command"]["title"] == title)
    }
}

#[test]
fn the_short_menu_has_the_fixes_and_the_likeliest_conversions() {
    let mut client = with_short_menu(FLAWED);
    let wanted = ["Remove ε-transitions", "Determinize", "Minimize", "Convert to regex", "Show steps", "Convert to…"];
    for place in ["nfa M", "$0ε", "lost"] {
        let titles = client.titles(place);
        assert!(titles.len() <= 10 && wanted.iter().all(|title| titles.contains(&(*title).into())), "{titles:?}");
    }
    assert!(client.actions("nfa M", json!(["refactor"])).len() > 20);
    assert!(Client::showing(Editor::Neovim, FLAWED).titles("nfa M").len() > 20);
}

#[test]
fn no_menu_is_longer_than_ten() {
    let edges: String = (0..15).map(|state| format!("  q{state} a -> q{}\n", state + 1)).collect();
    let typos: String = (0..15).map(|state| format!("p a -> p{state}; ")).collect();
    let mut client = with_short_menu(&format!("gnfa G\n  start: q0\n  final: q15\n{edges}nfa N\nstates: p\n{typos}"));
    assert_eq!(client.titles("$0q7 a")[0], "Eliminate state q7");
    assert!(client.titles("$0q7 a").len() <= 10);
    assert_eq!(client.titles("p a -> p0").len(), 8);
}

#[test]
fn convert_to_asks_what_and_where() {
    for (way, start) in [("In place", "equations Ends01\n"), ("As a new block", ENDS_01)] {
        let mut client = with_short_menu(ENDS_01);
        let action = client.action("nfa", "Convert to…");
        client.execute(&action);
        client.answer("window/showMessageRequest", json!({"title": "Convert to equations"}));
        client.answer("window/showMessageRequest", json!({"title": way}));
        let request = client.answer("workspace/applyEdit", json!({"applied": true}));
        client.apply(&request["edit"]);
        assert!(client.text.starts_with(start) && client.text.contains("equations Ends01"), "{}", client.text);
    }
}

#[test]
fn a_client_that_cannot_ask_gets_the_choice_as_its_next_menu() {
    let mut client = with_short_menu(ENDS_01);
    let action = client.action("nfa", "Convert to…");
    client.execute(&action);
    client.cannot_ask();
    assert!(client.shown_message().contains("again"));
    assert!(client.titles("nfa").contains(&"Convert to equations as a new block".into()));

    let action = client.action("nfa", "Show steps");
    client.execute(&action);
    client.cannot_ask();
    assert!(string(&client.answer("window/showDocument", json!({"success": true}))["uri"]).ends_with("-steps.md"));
    assert!(client.shown_message().contains("next menu"));
    let action = client.action("nfa", "Show steps: Convert to regex, by state elimination");
    client.execute(&action);
    let shown = client.answer("window/showDocument", json!({"success": true}));
    assert!(string(&shown["uri"]).ends_with("regex-elimination-steps.md"));
}

#[test]
fn a_client_without_apply_edit_is_offered_nothing_that_needs_it() {
    let mut client = Client::start_with(json!({}), json!({"actions.menu": "short"}));
    client.open(ENDS_01);
    assert_eq!(client.titles("nfa"), ["Show steps"]);
    assert_eq!(client.lens("Determinize"), None);
    let mut command = client.action("nfa", "Show steps");
    command["command"] = "kleene.server.apply".into();
    client.execute(&command);
    assert!(client.shown_message().contains("takes no edits"));
}

#[test]
fn a_lens_adds_a_block_or_opens_the_diagram() {
    let mut client = Client::showing(Editor::VsCode, ENDS_01);
    let lens = client.lens("Determinize").unwrap();
    client.pick(lens);
    assert!(client.text.starts_with(&format!("{ENDS_01}\ndfa Ends01_dfa\n")), "{}", client.text);

    let lens = client.lens("Diagram").unwrap();
    client.execute(&lens);
    let shown = client.answer("window/showDocument", json!({"success": true}));
    let path = lsp_types::Url::parse(&string(&shown["uri"])).unwrap().to_file_path().unwrap();
    assert!(shown["external"] == true && std::fs::read_to_string(path).unwrap().contains("<title>Ends01</title>"));
}
