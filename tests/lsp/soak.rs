//! Random edits, opens and closes, after which a server must agree with a fresh one. The benchmark includes this file.

use std::path::Path;

use serde_json::{Value, json};

use super::wire::{Wire, did_change, did_close, did_open, position};

const URIS: [&str; 4] = ["file:///soak/a.fa", "file:///soak/b.fa", "file:///soak/c.fa", "file:///soak/d.regex"];
const BLOCKS: [&str; 9] = [
    "nfa M\n  start: p\n  final: r\n  p a, b -> p\n  p a -> q\n  q ε -> r\n",
    "dfa D\r\n  alphabet: a, b\r\n  start: x\r\n  final: y\r\n  x a -> y\r\n  y b -> x\r\n",
    "nfa T\n  |      | a    | b |\n  | -> s | s, t | s |\n  | *  t |      |   |\n",
    "grammar G\n  S -> aS | bA\n  A -> b | ε\n",
    "equations E\n  X = aX + bY\n  Y = ε\n",
    "regex R = (a|b)*M\n",
    "regex U = R & ~G # 𝑞\n",
    "check M = R\ncheck D accepts a, aba\n",
    "alphabet: a, b\n",
];
const KEYS: [&str; 24] = [
    "a", "b", "p", "q", "M", "S", " ", "\n", "\r\n", "->", "ε", "|", "*", "(", ")", "{", "}", ",", ";", "\"", "#", "=",
    "𝑞", "check ",
];
/// A file that outgrows this is closed, so that the load stays level.
const LONGEST_FILE: usize = 1500;

pub(crate) struct Soak<'a> {
    binary: &'a Path,
    pub(crate) wire: Wire,
    random: fastrand::Rng,
    files: [Option<String>; 4],
    version: i64,
}

impl<'a> Soak<'a> {
    pub(crate) fn new(binary: &'a Path, seed: u64) -> Self {
        Self {
            binary,
            wire: started(binary),
            random: fastrand::Rng::with_seed(seed),
            files: Default::default(),
            version: 0,
        }
    }

    pub(crate) fn run(&mut self, steps: usize) {
        for _ in 0..steps {
            self.version += 1;
            let index = self.random.usize(..URIS.len());
            let message = self.step(index);
            self.wire.send(message);
            // The others overtake the work on the version before.
            if self.files[index].is_some() && self.random.bool() {
                self.wire.diagnostics_for(URIS[index], self.version);
            }
        }
    }

    fn step(&mut self, index: usize) -> Value {
        let (uri, random) = (URIS[index], &mut self.random);
        let Some(text) = &mut self.files[index] else {
            let text: String = (0..random.usize(1..6)).filter_map(|_| random.choice(BLOCKS)).collect();
            return did_open(uri, "fa", self.version, self.files[index].insert(text));
        };
        if text.len() > LONGEST_FILE || random.u8(..25) == 0 {
            self.files[index] = None;
            return did_close(uri);
        }
        let is_place =
            |&at: &usize| text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'));
        let whole_lines = random.u8(..3) == 0;
        let is_wanted = |at: &usize| is_place(at) && (!whole_lines || *at == 0 || text[..*at].ends_with('\n'));
        let places: Vec<_> = (0..=text.len()).filter(is_wanted).collect();
        let first = random.usize(..places.len());
        let (start, end) = (places[first], places[(first + random.usize(..3)).min(places.len() - 1)]);
        let new = if whole_lines { random.choice(BLOCKS) } else { random.choice(KEYS) };
        let new = new.filter(|_| random.u8(..4) > 0).unwrap_or_default();
        let message =
            did_change(uri, self.version, Some([start, end].map(|at| position(text, at, false)).each_ref()), new);
        text.replace_range(start..end, new);
        message
    }

    /// Panics unless each open file has the diagnostics that a fresh server gives it. Returns how many those are.
    pub(crate) fn compare_with_a_fresh_server(&mut self) -> usize {
        let mut fresh = started(self.binary);
        let mut count = 0;
        for (uri, text) in URIS.iter().zip(&self.files) {
            let Some(text) = text else { continue };
            self.version += 1;
            let start = position("", 0, false);
            self.wire.send(did_change(uri, self.version, Some([&start, &start]), ""));
            fresh.send(did_open(uri, "fa", 0, text));
            let expected = fresh.diagnostics_for(uri, 0);
            assert_eq!(self.wire.diagnostics_for(uri, self.version), expected, "for {uri}:\n{text}");
            let expected = expected.as_array().expect("diagnostics are a list");
            assert!(expected.iter().all(|diagnostic| diagnostic["code"].is_string()), "a panic on {uri}:\n{text}");
            count += expected.len();
        }
        count
    }
}

fn started(binary: &Path) -> Wire {
    let mut wire = Wire::start(binary);
    let capabilities = json!({"textDocument": {"publishDiagnostics": {"relatedInformation": true}}});
    wire.send(json!({"id": 0, "method": "initialize", "params": {"capabilities": capabilities}}));
    wire.receive();
    wire
}
