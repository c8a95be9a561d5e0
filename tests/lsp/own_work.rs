//! A table that is made by hand, as it is typed.

use crate::capabilities::Editor;
use crate::client::{Client, column};

#[test]
fn a_wrong_cell_is_marked_until_it_or_its_source_is_mended() {
    let mut client = Client::start(Editor::VsCode);
    let table = "dfa D\n  |  | a |\n  | → * {p} | { p } |\n";
    let found =
        client.open(&format!("{table}nfa N; start: p; final: p, q; p a -> q\ncheck D is built from N by subsets\n"));
    assert_eq!(column(&found, "code"), ["wrong-step"]);
    assert_eq!(client.quote(&found[0]["range"]), "3:{ p }");

    client.type_over("p, q; p a -> q", "p; p a -> p");
    assert_eq!(column(&client.diagnostics(), "code"), [""; 0]);
}
