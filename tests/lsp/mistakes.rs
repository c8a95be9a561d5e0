//! The likely mistake: with the other diagnostics if it is found at once, and else after them.

use serde_json::{Value, json};

use crate::capabilities::Editor;
use crate::client::Client;

/// Grammars that are not regular are never searched before the first publication.
const GRAMMARS: &str = "cfg G\n  S -> aSb | aab | ε\ncfg K\n  S -> aSb | ε\ncheck G = K\n# end\n";

fn marks(client: &Client, found: &[Value]) -> Vec<String> {
    found.iter().filter(|found| found["code"] == "likely-mistake").map(|found| client.quote(&found["range"])).collect()
}

#[test]
fn a_quick_one_comes_with_the_rest_and_its_fix_ends_the_failure() {
    for editor in [Editor::VsCode, Editor::Neovim] {
        let mut client = Client::start(editor);
        let found = client.open("regex R = (a+b)*ab(a+b)\nregex K = containing(ab)\n  alphabet: a, b\ncheck R = K\n");
        assert_eq!(marks(&client, &found), ["1:(a+b)"]);
        let repair = client.action("ab(a+b$0)", "Repair the likely mistake");
        assert_eq!(client.pick(repair), [] as [Value; 0]);
    }
}

#[test]
fn a_slow_one_comes_second_and_stays_while_other_lines_change() {
    let mut client = Client::start(Editor::VsCode);
    let first = client.open(GRAMMARS);
    assert_eq!((first.len(), &first[0]["code"]), (1, &json!("check-failed")));
    let second = client.diagnostics();
    assert_eq!((second.len(), marks(&client, &second)), (2, vec!["2:aab".to_owned()]));

    client.type_over("# end", "# the end");
    let kept = client.diagnostics();
    assert_eq!(marks(&client, &kept), ["2:aab"]);
    // The search agreed, so the next publication is that of the next version.
    client.type_over(" | aab", "");
    assert_eq!(client.diagnostics(), [] as [Value; 0]);
}
