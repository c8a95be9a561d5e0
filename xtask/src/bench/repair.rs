//! Finding the likely mistake in DFAs of 12 states, beside a search that tries every edit.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use fastrand::Rng;
use serde_json::Value;

use super::{measure, scratch};

const STATES: usize = 12;
const CASES: usize = 40;
const RUNS: usize = 3;
const PEER: &str = "exhaustive_repair";

/// For each state, 1 if it is final or else 0, and then its targets. The start is state 0.
type Table = Vec<Vec<usize>>;

/// All states lie on a cycle. With one final state, and little else but loops, the witnesses are long.
fn key(random: &mut Rng, symbols: usize, has_long_witnesses: bool) -> Table {
    let row = |state: usize| {
        let is_final = state == STATES - 1 || (!has_long_witnesses && random.bool());
        let others = (1..symbols).map(|_| random.usize(if has_long_witnesses { 0..=state } else { 0..=STATES - 1 }));
        [usize::from(is_final), (state + 1) % STATES].into_iter().chain(others).collect()
    };
    (0..STATES).map(row).collect()
}

fn slipped(random: &mut Rng, key: &Table, slips: usize) -> Table {
    let (mut table, width) = (key.clone(), key[0].len());
    for place in random.choose_multiple(0..STATES * width, slips) {
        let values = if place % width == 0 { 2 } else { STATES };
        let cell = &mut table[place / width][place % width];
        *cell = (*cell + random.usize(1..values)) % values;
    }
    table
}

fn block(name: &str, table: &Table) -> String {
    let finals: Vec<String> = (0..STATES).filter(|&state| table[state][0] == 1).map(|at| format!("q{at}")).collect();
    let mut text = format!("dfa {name}\n  start: q0\n  final: {{{}}}\n", finals.join(", "));
    for (state, row) in table.iter().enumerate() {
        ('a'..).zip(&row[1..]).for_each(|(symbol, target)| _ = writeln!(text, "  q{state} {symbol} -> q{target}"));
    }
    text
}

fn peer() -> Result<PathBuf> {
    let mut build = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    build.args(["build", "--release", "--package", "kleene-automata", "--example", PEER]);
    ensure!(build.current_dir(env!("CARGO_MANIFEST_DIR")).status()?.success(), "the peer's build failed");
    Ok(measure::target_folder()?.join("release/examples").join(format!("{PEER}{}", std::env::consts::EXE_SUFFIX)))
}

/// The edits of the smallest repair, or 0, and the milliseconds of Kleene and of the peer. `None` if all is right.
fn measured(programs: [&Path; 2], wrong: &Table, key: &Table) -> Result<Option<(usize, [f64; 2])>> {
    let (file, output) = (scratch("repair")?.join("case.fa"), scratch("repair")?.join("output"));
    std::fs::write(&file, block("M", wrong) + &block("Key", key) + "check M = Key\n")?;
    let args = ["check", "--format", "json", "--max-states", "100000", &file.to_string_lossy()];
    let mut own = measure::process(programs[0], &args, &output)?;
    for _ in 1..RUNS {
        own = own.best(measure::process(programs[0], &args, &output)?);
    }
    let found: Vec<Value> = serde_json::from_slice(&std::fs::read(&output)?)?;
    let count = |code: &str| found.iter().filter(|found| found["code"] == code).count();
    if count("check-failed") == 0 {
        return Ok(None);
    }
    let list = |table: &Table| table.iter().flatten().map(|value| format!("{value},")).collect::<String>() + "0";
    let theirs = measure::process(programs[1], &[(key[0].len() - 1).to_string(), list(wrong), list(key)], &output)?;
    let edits: usize = std::fs::read_to_string(&output)?.trim().parse()?;
    ensure!(count("likely-mistake") == edits, "the smallest repair of {} has {edits} edits", file.display());
    Ok(Some((edits, [own, theirs].map(|usage| 1000.0 * usage.processor))))
}

pub(super) fn run(kleene: &Path) -> Result<()> {
    let (peer, mut random) = (peer()?, Rng::with_seed(1));
    println!("| Symbols | Smallest repair | Cases | Kleene, mean | Kleene, worst | Every edit, mean | Ratio |");
    println!("|---|---|---|---|---|---|---|");
    for symbols in [2, 3] {
        let mut times: [Vec<[f64; 2]>; 3] = Default::default();
        for (case, slips) in (0..CASES).flat_map(|case| [1, 2, 4].map(|slips| (case, slips))) {
            let key = key(&mut random, symbols, case % 2 == 0);
            let found = measured([kleene, &peer], &slipped(&mut random, &key, slips), &key)?;
            found.into_iter().for_each(|(edits, both)| times[edits].push(both));
        }
        for (edits, name) in [(1, "one edit"), (2, "two edits"), (0, "more")] {
            let (times, count) = (&times[edits], times[edits].len());
            let [own, theirs] = [0, 1].map(|side| times.iter().map(|both| both[side]).sum::<f64>() / count as f64);
            let (worst, ratio) = (times.iter().map(|both| both[0]).fold(0.0, f64::max), theirs / own);
            println!("| {symbols} | {name} | {count} | {own:.1} ms | {worst:.1} ms | {theirs:.1} ms | {ratio:.1} |");
        }
    }
    Ok(())
}
