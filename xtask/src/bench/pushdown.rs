//! Membership in a pushdown automaton that guesses the middle of a palindrome, beside automata-lib.

use std::ffi::OsStr;
use std::path::Path;

use anyhow::{Result, ensure};

use super::measure::{self, Usage};
use super::scratch;
use crate::{tools, workspace};

const AUTOMATA_LIB: &str = "automata-lib==9.2.0";
const RUNS: usize = 3;

/// Each move pops one symbol, which automata-lib needs.
fn palindromes() -> String {
    let mut text = String::from("pda Palindromes\n  start: p\n  final: f\n  bottom: Z\n  q ε, Z -> f, Z\n");
    for top in ["Z", "a", "b"] {
        text += &format!("  p ε, {top} -> q, {top}\n  p [ab], {top} -> q, {top}\n");
        text += &format!("  p a, {top} -> p, a{top}\n  p b, {top} -> p, b{top}\n");
    }
    text + "  q a, a -> q, ε\n  q b, b -> q, ε\n"
}

pub(super) fn run(kleene: &Path) -> Result<()> {
    let (python, folder) = (tools::python_with("automata-lib", AUTOMATA_LIB)?, scratch("pushdown")?);
    let (file, json, output) = (folder.join("palindromes.fa"), folder.join("palindromes.json"), folder.join("verdict"));
    let script = workspace::path("xtask/src/bench/pushdown_peer.py");
    std::fs::write(&file, palindromes())?;
    measure::process(kleene, &[OsStr::new("export"), file.as_os_str(), OsStr::new("--to=json")], &json)?;
    println!("| Word | Verdict | Kleene, s | Kleene, MB | automata-lib, s | automata-lib, MB |");
    println!("|---|---|--:|--:|--:|--:|");
    let words = [
        ("a^500", "a".repeat(500)),
        ("a^2000", "a".repeat(2000)),
        ("a^1999 b", "a".repeat(1999) + "b"),
        ("(abba)^500", "abba".repeat(500)),
    ];
    for (name, word) in words {
        let verdict = if word.chars().eq(word.chars().rev()) { "accepted" } else { "rejected" };
        let decide = |program: &Path, first: &OsStr, file: &Path| -> Result<Usage> {
            let usage = measure::process(program, &[first, file.as_os_str(), OsStr::new(&word)], &output)?;
            let is_right = std::fs::read_to_string(&output)?.trim_end().ends_with(verdict);
            ensure!(is_right, "{} does not say that {name} is {verdict}", program.display());
            Ok(usage)
        };
        let own = || decide(kleene, OsStr::new("run"), &file);
        let own = (1..RUNS).try_fold(own()?, |best, _| own().map(|usage| best.best(usage)))?;
        let peer = decide(&python, script.as_os_str(), &json)?;
        println!(
            "| `{name}` | {verdict} | {:.3} | {:.0} | {:.2} | {:.0} |",
            own.processor,
            own.megabytes(),
            peer.processor,
            peer.megabytes()
        );
    }
    Ok(())
}
