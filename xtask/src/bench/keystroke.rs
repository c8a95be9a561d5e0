//! How quickly the language server answers over standard input and output, and whether it lasts.

#[path = "../../../tests/lsp/soak.rs"]
mod soak;
#[path = "../../../tests/lsp/wire.rs"]
mod wire;

use std::fmt::Write;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use self::soak::Soak;
use self::wire::{Wire, did_change, did_close, did_open, position};

const URI: &str = "file:///bench.fa";
const SOAK_STEPS: usize = 100_000;

pub(super) fn run(kleene: &Path) -> Result<()> {
    println!("| Round trip | Samples | Median | 95th percentile |\n|---|--:|--:|--:|");
    let assignment = exercises(200);
    let mut editor = Editor::start(kleene, 100_000);
    editor.open(&assignment);
    row("keystroke, 200-line assignment", editor.retype_lines(40)?);
    editor.requests("assignment")?;

    // The budget is out of reach, so the analysis of the last block goes on behind every request.
    let mut editor = Editor::start(kleene, 5_000_000);
    editor.open(&assignment);
    editor.is_busy = true;
    editor.requests("assignment, exponential block being analysed")?;

    let mut editor = Editor::start(kleene, 100_000);
    editor.open(&format!("{assignment}{}", exponential(30)));
    editor.editable = assignment.len();
    row("keystroke, assignment beside an exponential block", editor.retype_lines(40)?);

    for (name, text, lines) in [
        ("100,000 lines in many blocks", exercises(100_000), 100),
        ("100,000 lines in one block", one_block(100_000), 5),
    ] {
        let mut editor = Editor::start(kleene, 100_000);
        row(&format!("opening {name}"), (0..5).map(|_| editor.open(&text)).collect());
        row(&format!("keystroke, {name}"), editor.retype_lines(lines)?);
    }
    Ok(())
}

pub(super) fn soak(kleene: &Path) -> Result<()> {
    println!("| Edits, opens and closes | Resident memory | Diagnostics equal to a fresh server's |\n|--:|--:|--:|");
    let mut soak = Soak::new(kleene, 1);
    let mut memory = Vec::new();
    for tenth in 1..=10 {
        let compared: usize = (0..10).map(|_| (soak.run(SOAK_STEPS / 100), soak.compare_with_a_fresh_server()).1).sum();
        let status = std::fs::read_to_string(format!("/proc/{}/status", soak.wire.process.id()))?;
        let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.strip_suffix("kB"));
        memory.push(kilobytes.context("the system reports no resident memory")?.trim().parse::<f64>()? / 1024.0);
        println!("| {} | {:.1} MiB | {compared} |", tenth * SOAK_STEPS / 10, memory[tenth - 1]);
    }
    ensure!(memory[9] < memory[4] + 2.0, "memory grew by more than 2 MiB in the second half");
    Ok(())
}

/// Times are in milliseconds.
fn row(name: &str, mut times: Vec<f64>) {
    times.sort_by(f64::total_cmp);
    let (median, slow) = (times[times.len() / 2], times[(times.len() * 95).div_ceil(100) - 1]);
    println!("| {name} | {} | {median:.2} ms | {slow:.2} ms |", times.len());
}

struct Editor {
    wire: Wire,
    text: String,
    /// Edits and requests keep to this many bytes at the start of the text.
    editable: usize,
    /// Whether each request comes just after an edit to an exponential block.
    is_busy: bool,
    /// Numbers versions and requests alike.
    count: i64,
    random: fastrand::Rng,
}

impl Editor {
    fn start(kleene: &Path, max_states: usize) -> Self {
        let mut wire = Wire::start(kleene);
        let capabilities = json!({"workspace": {"workspaceEdit": {"documentChanges": true}}, "textDocument": {
            "hover": {"contentFormat": ["markdown"]},
            "publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}},
            "codeAction": {
                "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
                "dataSupport": true,
                "resolveSupport": {"properties": ["edit"]},
            },
        }});
        let params = json!({"capabilities": capabilities, "initializationOptions": {"maxStates": max_states}});
        wire.send(json!({"id": 0, "method": "initialize", "params": params}));
        wire.receive();
        Self { wire, text: String::new(), editable: 0, is_busy: false, count: 0, random: fastrand::Rng::with_seed(1) }
    }

    fn milliseconds_from(&self, began: Instant) -> f64 {
        (self.wire.received_at - began).as_secs_f64() * 1e3
    }

    /// From sending `message` to the diagnostics for the version that it makes.
    fn diagnostics_after(&mut self, message: impl FnOnce(i64) -> Value) -> (f64, Value) {
        self.count += 1;
        let began = self.wire.send(message(self.count));
        let diagnostics = self.wire.diagnostics_for(URI, self.count);
        (self.milliseconds_from(began), diagnostics)
    }

    fn open(&mut self, text: &str) -> f64 {
        (self.text, self.editable) = (text.to_owned(), text.len());
        self.wire.send(did_close(URI));
        self.diagnostics_after(|version| did_open(URI, "fa", version, text)).0
    }

    /// Where the text of a random line that has some starts and ends.
    fn random_line(&mut self) -> (usize, usize) {
        loop {
            let at = self.random.usize(..self.editable);
            let start = self.text.as_bytes()[..at].iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
            let line = self.text[start..].lines().next().unwrap_or_default();
            if !line.trim().is_empty() {
                return (start + line.len() - line.trim_start().len(), start + line.len());
            }
        }
    }

    /// Deletes random lines, headers too, and types each again key by key, through every half-typed stage.
    fn retype_lines(&mut self, count: usize) -> Result<Vec<f64>> {
        let origin = position("", 0, false);
        let (_, before) = self.diagnostics_after(|version| did_change(URI, version, Some([&origin, &origin]), ""));
        let (mut times, mut noticed) = (Vec::new(), 0);
        for _ in 0..count {
            let (start, end) = self.random_line();
            let line = self.text[start..end].to_owned();
            let (mut cursor, line_end) = (position(&self.text, start, false), position(&self.text, end, false));
            let mut last = self.diagnostics_after(|version| did_change(URI, version, Some([&cursor, &line_end]), ""));
            times.push(last.0);
            for key in line.chars() {
                last = self
                    .diagnostics_after(|version| did_change(URI, version, Some([&cursor, &cursor]), &key.to_string()));
                times.push(last.0);
                noticed += usize::from(last.1 != before);
                cursor["character"] = json!(cursor["character"].as_u64().unwrap_or_default() + key.len_utf16() as u64);
            }
            ensure!(last.1 == before, "the diagnostics changed though `{line}` was typed as it had been");
        }
        ensure!(noticed > count, "half-typed lines gave no diagnostics");
        Ok(times)
    }

    fn requests(&mut self, name: &str) -> Result<()> {
        row(&format!("hover, {name}"), self.ask("textDocument/hover", |hover| hover.is_object())?);
        row(&format!("actions, {name}"), self.ask("textDocument/codeAction", |actions| actions[0].is_object())?);
        row(&format!("edit to diagram, {name}"), self.ask("kleene/diagram", |diagram| diagram["status"] == "ok")?);
        Ok(())
    }

    /// Each request follows an edit to its own line and is timed from that edit, so no answer comes from a cache.
    fn ask(&mut self, method: &str, is_useful: fn(&Value) -> bool) -> Result<Vec<f64>> {
        let mut times = Vec::new();
        for _ in 0..1000 {
            if self.is_busy {
                self.count += 1;
                let text = format!("{}{}", self.text, exponential(30 + self.count as usize % 7));
                self.wire.send(did_change(URI, self.count, None, &text));
                std::thread::sleep(std::time::Duration::from_millis(5));
            }
            let (start, end) = self.random_line();
            let places: Vec<_> = self.text[start..end].char_indices().map(|(at, _)| start + at).collect();
            let cursor = position(&self.text, places[self.random.usize(..places.len())], false);
            let line_end = position(&self.text, end, false);
            let range = json!({"start": cursor, "end": cursor});
            let params = json!({"textDocument": {"uri": URI}, "position": cursor, "range": range, "context": {"diagnostics": []}});
            self.count += 1;
            let began = self.wire.send(did_change(URI, self.count, Some([&line_end, &line_end]), " "));
            self.wire.send(json!({"id": self.count, "method": method, "params": params}));
            let answer = loop {
                let message = self.wire.receive().context("the server has ended")?;
                ensure!(
                    !self.is_busy || message["params"]["version"] != self.count,
                    "the exponential block is too easy"
                );
                if message["id"] == self.count {
                    break message;
                }
            };
            times.extend(is_useful(&answer["result"]).then_some(self.milliseconds_from(began)));
            if times.len() == 200 {
                return Ok(times);
            }
        }
        anyhow::bail!("most answers to {method} are empty")
    }
}

/// A sheet of at least `lines` lines with every common kind of block, checks between them, and a few flaws.
fn exercises(lines: usize) -> String {
    let mut text = String::new();
    let mut written = 0;
    for n in 0.. {
        let start = text.len();
        let modulus = 3 + n % 4;
        let _ = write!(
            text,
            "# Exercise {n}\nnfa N{n}\n  alphabet: a, b\n  start: q0\n  final: q4\n  q0 a, b -> q0\n  q0 a -> q1\n  \
             q1 ε -> q2\n  q2 b -> q3\n  q3 b -> q4\n\nregex R{n} = (a|b)*abb\ncheck N{n} = R{n}\n\
             check N{n} accepts abb, babb\ncheck N{n} rejects ε, ab\n\n\
             grammar G{n}\n  S -> aS | bS | aA\n  A -> bB\n  B -> b\n\ncheck G{n} = N{n}\n\n\
             dfa T{n}\n  |      | a | b |\n  | -> e | o | e |\n  | *  o | e | o |\n\ncheck T{n} is minimal\n\n\
             dfa D{n}\n  start: r0\n  final: r0\n"
        );
        for (rest, bit) in (0..modulus).flat_map(|rest| [(rest, 0), (rest, 1)]) {
            let _ = writeln!(text, "  r{rest} {bit} -> r{}", (2 * rest + bit) % modulus);
        }
        let _ = writeln!(text, "\ncheck D{n} accepts {modulus:b}, {:b}\n", 5 * modulus);
        written += text[start..].lines().count();
        if written >= lines {
            break;
        }
    }
    text
}

/// A complete random DFA whose states are all reachable.
fn one_block(lines: usize) -> String {
    let (mut random, states) = (fastrand::Rng::with_seed(1), lines / 2);
    let mut text = "dfa Large\n  start: q0\n  final: q1, q2, q3\n".to_owned();
    for state in 0..states {
        let _ =
            writeln!(text, "  q{state} a -> q{}\n  q{state} b -> q{}", (state + 1) % states, random.usize(..states));
    }
    text
}

/// A check that needs 2^n states.
fn exponential(n: usize) -> String {
    format!("regex Far = ~((a|b)*a(a|b)^{n})\n  alphabet: a, b\ncheck Far is infinite\n")
}
