//! What a host with no threads, files or client can do. `tests/lsp` has the answers themselves.

use std::cell::Cell;

use kleene_automata::Budget;
use kleene_protocol::{Document, Error, Host, Job, Result, Session, Step, requests};
use lsp_types::CodeActionOrCommand;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json};

const URI: &str = "untitled:1";
const TEXT: &str = "nfa M\n  start: p\n  final: q\n  p a -> p, q\n";

/// Counts how often it is asked for a layout, and never has one.
#[derive(Default)]
struct Bare {
    layouts: Cell<usize>,
    text: Option<String>,
}

impl Host for Bare {
    fn graphviz(&self, _: &str, _: &Budget) -> Option<String> {
        self.layouts.set(self.layouts.get() + 1);
        None
    }
}

impl Bare {
    fn run<T>(&self, job: Job<T>, revision: u64) -> Result<T> {
        let file = from_value(
            json!({"uri": URI, "languageId": "fa", "version": 1, "text": self.text.as_deref().unwrap_or(TEXT)}),
        )
        .unwrap();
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
fn a_large_picture_asks_the_host_for_a_layout_and_does_without() {
    let host = Bare { text: Some("regex a^20".into()), ..Bare::default() };
    let (answer, _) = host.run(requests::export(at_the_header(json!({"format": "svg"}))), 0).unwrap();
    assert!(answer["text"].as_str().unwrap().contains("<svg"));
    assert!(host.layouts.get() > 0);
}

#[test]
fn steps_are_shown_by_a_menu_and_a_page_for_the_same_revision() {
    let host = Bare::default();
    let offers = host.run(requests::code_action(at_the_header(json!({"context": {"diagnostics": []}}))), 7).unwrap();
    let after = |is_picked: bool| {
        let steps = offers.iter().flatten().find_map(|offer| match offer {
            CodeActionOrCommand::Command(command) if command.title == "Show steps" => Some(json!(command)),
            _ => None,
        });
        let first = requests::execute_command(from_value(steps.unwrap()).unwrap()).unwrap();
        let Ok(Step::Ask(question)) = host.run(first, 7) else { panic!("nothing is asked") };
        let picked = question.params().actions.as_ref().unwrap()[0].clone();
        question.answered(is_picked.then_some(picked))
    };
    let page = |revision| if let Step::Run(job) = after(true) { host.run(job, revision) } else { panic!("no job") };
    assert!(matches!(after(false), Step::Stop));
    assert!(matches!(page(7), Ok(Step::Open(page)) if page.file_name.starts_with("M-")));
    assert_eq!(page(8).err(), Some(Error::outdated()));
}
