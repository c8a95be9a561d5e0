//! What a host with no threads, files or client can do. `tests/lsp` has the answers themselves.

use std::cell::Cell;

use kleene_automata::Budget;
use kleene_protocol::requests::{self, Command};
use kleene_protocol::{Document, Error, Host, Job, Result, Session};
use lsp_types::CodeActionOrCommand;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json};

const URI: &str = "untitled:1";
const TEXT: &str = "nfa M\n  start: p\n  final: q\n  p a -> p, q\n";

/// Counts how often it is asked for a layout, and never has one.
#[derive(Default)]
struct Bare {
    layouts: Cell<usize>,
}

impl Host for Bare {
    fn graphviz(&self, _: &str, _: &Budget) -> Option<String> {
        self.layouts.set(self.layouts.get() + 1);
        None
    }
}

impl Bare {
    fn run<T>(&self, job: Job<T>, revision: u64) -> Result<T> {
        let file = from_value(json!({"uri": URI, "languageId": "fa", "version": 1, "text": TEXT})).unwrap();
        job.run(&Document::open(file).snapshot(revision), &Session::default(), Budget::default(), self)
    }
}

fn at_the_header<P: DeserializeOwned>(mut params: Value) -> P {
    let position = json!({"line": 0, "character": 0});
    params["textDocument"] = json!({"uri": URI});
    params["range"] = json!({"start": position, "end": position});
    params["position"] = position;
    from_value(params).unwrap()
}

#[test]
fn a_picture_asks_the_host_for_a_layout_and_does_without() {
    let host = Bare::default();
    let (answer, _) = host.run(requests::export(at_the_header(json!({"format": "svg"}))), 0).unwrap();
    assert!(answer["text"].as_str().unwrap().contains("<svg"));
    assert!(host.layouts.get() > 0);
}

#[test]
fn steps_are_shown_by_a_menu_and_a_page_for_the_same_revision() {
    let host = Bare::default();
    let offers = host.run(requests::code_action(at_the_header(json!({"context": {"diagnostics": []}}))), 7).unwrap();
    let page = |is_picked: bool| {
        let menu = offers.iter().flatten().find_map(|offer| {
            let CodeActionOrCommand::Command(command) = offer else { return None };
            let command = requests::execute_command(from_value(json!(command)).unwrap()).unwrap();
            if let Command::ShowSteps(menu) = command { Some(menu) } else { None }
        });
        let menu = host.run(menu.unwrap(), 7).unwrap();
        let first = menu.question().unwrap().actions.unwrap().remove(0);
        menu.page(is_picked.then_some(first))
    };
    assert!(page(false).is_none());
    assert!(host.run(page(true).unwrap(), 7).unwrap().file_name.starts_with("M-"));
    assert_eq!(host.run(page(true).unwrap(), 8).err(), Some(Error::outdated()));
}
