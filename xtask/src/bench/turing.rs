//! The five-state busy beaver, run to its end by Kleene and for fewer steps by automata-lib.

use std::ffi::OsStr;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::measure::{self, Usage};
use super::scratch;
use crate::{tools, workspace};

const AUTOMATA_LIB: &str = "automata-lib==9.2.0";
/// For each state and for 0 and 1: the symbol written, the direction and the next state.
const BEAVER: [(&str, [&str; 2]); 5] =
    [("A", ["1RB", "1LC"]), ("B", ["1RC", "1RB"]), ("C", ["1RD", "0LE"]), ("D", ["1LA", "1LD"]), ("E", ["1RH", "0LA"])];
const STEPS: u64 = 47_176_870;
const ONES: usize = 4098;
const PEER_STEPS: u64 = 200_000;
const RUNS: usize = 3;

pub(super) fn run(kleene: &Path) -> Result<()> {
    let (python, folder) = (tools::python_with("automata-lib", AUTOMATA_LIB)?, scratch("turing")?);
    let (machine, table, output) = (folder.join("beaver.fa"), folder.join("beaver.json"), folder.join("output"));
    let mut text = String::from("tm Beaver\n  start: A\n  final: H\n  blank: 0\n");
    for (state, (read, step)) in
        BEAVER.iter().flat_map(|(state, steps)| steps.iter().enumerate().map(move |step| (state, step)))
    {
        text += &format!("  {state} {read} -> {}, {}, {}\n", &step[2..], &step[..1], &step[1..2]);
    }
    std::fs::write(&machine, text)?;
    std::fs::write(&table, json!(BEAVER).to_string())?;
    let best = |program: &Path, args: &[&OsStr]| -> Result<(Usage, String)> {
        let usages: Vec<Usage> = (0..RUNS).map(|_| measure::process(program, args, &output)).collect::<Result<_>>()?;
        Ok((usages.into_iter().reduce(Usage::best).context("no run")?, std::fs::read_to_string(&output)?))
    };
    let run = |flags: &[&str]| {
        let words = ["", "--format", "json"].iter().chain(flags).map(OsStr::new);
        let (usage, text) =
            best(kleene, &Vec::from_iter([OsStr::new("run"), machine.as_os_str()].into_iter().chain(words)))?;
        anyhow::Ok((usage, serde_json::from_str::<Value>(&text)?[0].take()))
    };

    let (own, answer) = run(&[])?;
    let ones = answer["output"].as_array().context("Kleene gave no tape")?.iter().filter(|&cell| cell == "1").count();
    ensure!(answer["verdict"] == "accepted" && answer["steps"] == STEPS && ones == ONES, "Kleene's answer is wrong");

    let (script, steps) = (workspace::path("xtask/src/bench/turing_peer.py"), PEER_STEPS.to_string());
    let (peer, text) = best(&python, &[script.as_os_str(), table.as_os_str(), OsStr::new(&steps)])?;
    let reached: Value = serde_json::from_str(&text)?;
    let (_, stopped) = run(&["--trace", "--max-steps", &steps])?;
    let trace = stopped["trace"].as_array().context("Kleene gave no trace")?;
    let last = trace[trace.len() - 2].as_str().unwrap_or_default();
    let around_head = reached["around_head"].as_str().context("automata-lib gave no configuration")?;
    ensure!(last.contains(around_head), "after {steps} steps Kleene has {last}, and automata-lib {around_head}");

    println!("| Program | Steps | Processor, s | Steps a second | Memory, MB |\n|---|--:|--:|--:|--:|");
    let peer_seconds = reached["seconds"].as_f64().context("automata-lib gave no time")?;
    for (name, steps, seconds, usage) in
        [("Kleene", STEPS, own.processor, own), ("automata-lib", PEER_STEPS, peer_seconds, peer)]
    {
        println!("| {name} | {steps} | {seconds:.2} | {:.0} | {:.1} |", steps as f64 / seconds, usage.megabytes());
    }
    Ok(())
}
