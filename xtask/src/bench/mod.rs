//! `cargo xtask bench [NAME...]`: Kleene beside its peers, with the answers checked. docs/performance.md has the method.

mod context_free;
mod conversion;
mod equivalence;
mod families;
mod grade;
mod graph;
mod inclusion;
mod keystroke;
mod measure;
mod pushdown;
mod regex;
mod repair;
mod sets;
mod slips;
mod spelling;
mod turing;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

/// Each is given the release binary, and prints a Markdown table.
type Benchmark = fn(&Path) -> Result<()>;

const BENCHMARKS: &[(&str, Benchmark)] = &[
    // One a line, in the order in which they run.
    ("core", conversion::run),
    ("equivalence", equivalence::run),
    ("inclusion", inclusion::run),
    ("context-free", context_free::run),
    ("grade", grade::run),
    ("regex", regex::run),
    ("repair", repair::run),
    ("sets", sets::run),
    ("turing", turing::run),
    ("pushdown", pushdown::run),
    ("keystroke", keystroke::run),
    ("soak", keystroke::soak),
];

/// Runs the named benchmarks, or all of them.
pub(crate) fn run(args: &[String]) -> Result<()> {
    if args.first().is_some_and(|first| first == measure::CHILD_COMMAND) {
        return measure::as_child(&args[1..]);
    }
    let names: Vec<&str> = BENCHMARKS.iter().map(|&(name, _)| name).collect();
    if let Some(unknown) = args.iter().find(|arg| !names.contains(&arg.as_str())) {
        bail!("there is no benchmark `{unknown}`; choose from {}", names.join(", "));
    }
    let kleene = measure::kleene()?;
    for (name, benchmark) in BENCHMARKS.iter().filter(|(name, _)| args.is_empty() || args.iter().any(|arg| arg == name))
    {
        println!("## {name}\n");
        benchmark(&kleene).with_context(|| format!("in the benchmark `{name}`"))?;
        println!();
    }
    Ok(())
}

/// A folder for a benchmark's files. They stay, so that a slow case can be profiled.
fn scratch(name: &str) -> Result<PathBuf> {
    let folder = measure::target_folder()?.join("bench").join(name);
    std::fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
    Ok(folder)
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}
