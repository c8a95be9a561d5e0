//! A bounded answer never looks like a proof, and an ambiguous word shows both of its trees.

use serde_json::json;

use crate::capabilities::Editor;
use crate::client::{Client, column, list, string};

#[test]
fn a_bounded_check_has_its_length_in_the_diagnostic_and_in_the_hint() {
    let text = "cfg G\n  S -> aSa | bSb | ε\ncheck G is unambiguous\ncheck G <= ((a+b)(a+b))*\n";
    let mut client = Client::start(Editor::VsCode);
    let found = client.open(text);
    assert_eq!(column(&found, "code"), ["check-bounded"]);
    let length = found[0]["data"]["checked_up_to"].as_u64().unwrap();
    assert!(length >= 14 && found[0]["severity"] == 3, "{found:?}");
    let hints = list(&client.ask("textDocument/inlayHint", client.everywhere()));
    assert_eq!(column(&hints, "label"), [&format!("✓ up to length {length}"), "✓ holds"]);
}

#[test]
fn hovers_show_both_trees_and_the_words_of_an_expression() {
    let text = "cfg G\n  E -> E + E | a\ncheck G is unambiguous\ncfg N\n  S -> aSb | ε\nregex R = N^R\n";
    let mut client = Client::showing(Editor::VsCode, text);
    let mut hover = |place| string(&client.ask("textDocument/hover", client.at(place, json!({})))["contents"]["value"]);
    let trees = hover("un$0ambiguous");
    assert!(
        trees.contains("[E [E [E a] + [E a]] + [E a]]") && trees.contains("[E [E a] + [E [E a] + [E a]]]"),
        "{trees}"
    );
    assert!(hover("N$0^R").contains("bbaa"));
}
