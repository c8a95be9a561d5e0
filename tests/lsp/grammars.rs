//! CYK tables and parse trees in an editor.

use serde_json::json;

use crate::capabilities::Editor;
use crate::client::{Client, column, list, string};

const TEXT: &str = "cfg G\n  S -> aSb | ε\ncheck G rejects ba\nregex R = c\ncheck G accepts ab, aabb\n";

#[test]
fn the_words_of_checks_are_offered_for_a_cyk_table() {
    let mut client = Client::showing(Editor::VsCode, TEXT);
    let choices = list(&client.ask("kleene/explain", client.at("cfg", json!({})))["choices"]);
    assert_eq!(column(&choices, "title").last().unwrap(), "CYK table of ba");

    // This check stands under another block.
    let choices = list(&client.ask("kleene/explain", client.at("aa$0bb", json!({})))["choices"]);
    assert_eq!(column(&choices, "title")[..2], ["CYK table of aabb", "CYK table of ab"]);
    let page = client.ask("kleene/explain", client.at("aa$0bb", choices[0].clone()));
    assert!(page["block"] == "G" && string(&page["text"]).contains("*aabb* is in the language"), "{page}");
    assert!(client.refusal("kleene/explain", client.at("cfg", json!({"target": "cyk"}))).1.contains("needs a “word”"));
}

#[test]
fn an_export_takes_a_word() {
    let mut client = Client::showing(Editor::Neovim, TEXT);
    let tree = client.ask("kleene/export", client.at("cfg", json!({"format": "svg", "word": "ab"})));
    assert_eq!(string(&tree["text"]).matches("class=\"branch\"").count(), 4);
    let rejected = client.refusal("kleene/export", client.at("cfg", json!({"format": "svg", "word": "b"})));
    assert!(rejected.1.contains("does not derive “b”"), "{rejected:?}");
    assert!(string(&client.ask("kleene/picture", client.at("cfg", json!({})))["notice"]).contains("parse tree"));
}
