//! The front with a clock and workers that the test moves by hand.

use serde_json::{Value, json};

use super::*;
use crate::worker::Worker;

const URI: &str = "file:///a.fa";

#[derive(Default)]
struct Rig {
    front: Front,
    now: Milliseconds,
    /// Each with the order that it has not carried out yet. `None` once it is stopped.
    workers: Vec<Option<(Worker, Option<String>)>>,
    sent: Vec<Value>,
}

impl Rig {
    /// With the first diagnostics done.
    fn showing(text: &str) -> Self {
        let mut rig = Self::default();
        rig.send(json!({"id": 0, "method": "initialize", "params": {"capabilities": {}}}));
        let document = json!({"uri": URI, "languageId": "fa", "version": 0, "text": text});
        rig.send(json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}));
        rig.finish(1);
        rig.sent.clear();
        rig
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        let body = message.to_string();
        let effects = self.front.receive(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes(), self.now);
        self.obey(effects);
    }

    fn ask(&mut self, id: usize, method: &str) {
        let params = json!({"textDocument": {"uri": URI}, "position": {"line": 0, "character": 6}, "word": "a"});
        self.send(json!({"id": id, "method": method, "params": params}));
    }

    fn retype(&mut self, version: i32, text: &str) {
        let params = json!({"textDocument": {"uri": URI, "version": version}, "contentChanges": [{"text": text}]});
        self.send(json!({"method": "textDocument/didChange", "params": params}));
    }

    fn notice(&mut self, event: Event) {
        let effects = self.front.notice(event, self.now);
        self.obey(effects);
    }

    fn wait(&mut self, time: Milliseconds) {
        self.now += time;
        self.notice(Event::Woken);
    }

    fn obey(&mut self, effects: Vec<Effect>) {
        for effect in effects {
            match effect {
                Effect::Send { message } => self.sent.push(serde_json::from_str(&message).unwrap()),
                Effect::Start { worker } => {
                    self.workers.push(Some(Default::default()));
                    self.notice(Event::Ready { worker });
                }
                Effect::Order { worker, order } => {
                    assert!(self.workers[worker as usize - 1].as_mut().unwrap().1.replace(order).is_none());
                }
                Effect::Stop { worker } => self.workers[worker as usize - 1] = None,
                _ => {}
            }
        }
    }

    fn finish_with(&mut self, worker: u32, bytes: u64) {
        let (instance, order) = self.workers[worker as usize - 1].as_mut().unwrap();
        let outcome = instance.carry_out(serde_json::from_str(&order.take().unwrap()).unwrap());
        self.notice(Event::Done { worker, outcome: crate::order::json(&outcome), bytes });
    }

    fn finish(&mut self, worker: u32) {
        self.finish_with(worker, 0);
    }

    fn busy(&self) -> Vec<u32> {
        (1..).zip(&self.workers).filter(|(_, worker)| matches!(worker, Some((_, Some(_))))).map(|(id, _)| id).collect()
    }
}

#[test]
fn a_death_costs_one_answer_and_the_next_worker_gets_the_text() {
    let mut rig = Rig::showing("regex R = a");
    rig.ask(1, "kleene/run");
    rig.ask(2, "kleene/run");
    rig.notice(Event::Died { worker: 1, cause: Cause::Exhausted });
    rig.finish(2);
    assert!(rig.sent[0]["error"]["message"].as_str().unwrap().contains("out of memory"));
    assert_eq!((&rig.sent[1]["id"], &rig.sent[1]["result"]["accepted"]), (&json!(2), &json!(true)));
}

#[test]
fn diagnostics_that_die_do_not_say_that_the_file_is_fine() {
    let mut rig = Rig::showing("regex R = a");
    rig.retype(1, "regex R = b");
    rig.notice(Event::Died { worker: 1, cause: Cause::Panicked });
    rig.wait(10_000.0);
    assert_eq!((rig.sent.len(), rig.busy()), (1, vec![]));
    assert_eq!(rig.sent[0]["params"]["diagnostics"][0]["message"], Error::bug().to_string());
}

#[test]
fn quick_work_stays_with_one_worker_and_outdated_diagnostics_are_not_published() {
    let mut rig = Rig::showing("regex R = a");
    for version in 1..=5 {
        rig.retype(version, &format!("regex R = {version}"));
        rig.wait(5.0);
    }
    rig.finish(1);
    rig.finish(1);
    assert_eq!((rig.workers.len(), rig.sent.len(), &rig.sent[0]["params"]["version"]), (1, 1, &json!(5)));
}

#[test]
fn a_slow_search_for_mistakes_comes_after_the_other_diagnostics_and_ends_with_its_text() {
    let text = "cfg G\n S -> aSb | aab | ε\ncfg K\n S -> aSb | ε\ncheck G = K";
    let counts = |rig: &Rig| -> Vec<usize> {
        rig.sent.iter().map(|sent| sent["params"]["diagnostics"].as_array().unwrap().len()).collect()
    };
    let mut rig = Rig::showing("regex R = a");
    rig.retype(1, text);
    rig.finish(1);
    assert_eq!(counts(&rig), [1]);
    rig.finish(1);
    assert_eq!((counts(&rig), rig.busy()), (vec![1, 2], vec![]));

    rig.retype(2, &text.replace("aab", "abb"));
    rig.finish(1);
    rig.retype(3, "regex R = a");
    rig.finish(1);
    rig.finish(1);
    assert_eq!(counts(&rig), [1, 2, 1, 0]);
}

#[test]
fn slow_work_leaves_room_for_typing() {
    let mut rig = Rig::showing("regex R = a");
    for id in 0..20 {
        rig.ask(id, if id < 10 { "kleene/run" } else { "textDocument/hover" });
        rig.wait(400.0);
    }
    assert_eq!(rig.busy(), [1, 2, 3, 4]);
    rig.retype(1, "regex R = (");
    rig.finish(5);
    assert_eq!(rig.sent[0]["params"]["version"], 1);
}

#[test]
fn cancelled_work_is_stopped_unless_it_ends_soon() {
    for (lasts, is_stopped) in [(10.0, false), (1000.0, true)] {
        let mut rig = Rig::showing("regex R = a");
        rig.ask(1, "kleene/run");
        rig.send(json!({"method": "$/cancelRequest", "params": {"id": 1}}));
        rig.wait(lasts);
        assert_eq!((&rig.sent[0]["error"]["code"], rig.workers[0].is_none()), (&json!(-32800), is_stopped));
    }
}

#[test]
fn a_worker_that_has_grown_large_is_replaced() {
    let mut rig = Rig::showing("regex R = a");
    rig.ask(1, "kleene/run");
    rig.finish_with(1, 3 << 29);
    assert!(rig.sent[0]["result"]["accepted"] == true && rig.workers[0].is_none());
}
