//! Pushdown automata in an editor.

use serde_json::json;

use crate::capabilities::Editor;
use crate::client::{Client, column, string};

const TEXT: &str = "pda P\n  start: p\n  final: q\n  p a, Z -> p, AZ\n  p b, A -> q, ε\n";

#[test]
fn a_missing_bottom_is_reported_until_it_is_given() {
    let mut client = Client::start(Editor::Neovim);
    assert_eq!(column(&client.open(TEXT), "code"), ["no-bottom-symbol"]);
    client.type_over("final: q", "final: q\n  bottom: Z");
    assert_eq!(client.diagnostics().len(), 0);
}

#[test]
fn each_part_of_a_move_has_a_hover() {
    let mut client = Client::showing(Editor::VsCode, &format!("{TEXT}  bottom: Z\n"));
    let mut hover = |at: &str| string(&client.ask("textDocument/hover", client.at(at, json!({})))["contents"]["value"]);
    assert!(hover("pda").contains("deterministic pushdown automaton that accepts by final state"));
    assert!(hover("p, $0AZ").contains("Popped by"));
    assert!(hover("p $0a,").contains("on top"));
    assert!(hover("final: $0q").contains("Reached by"));
}
