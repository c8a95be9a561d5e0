//! `cargo xtask link-order`: lists the functions that the usual commands run, for `server/kleene/build.rs`.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Write;

use anyhow::{Context, Result};
use xshell::cmd;

use super::families::{nth_from_end, random_dfa, random_nfa, word_list};
use super::spelling::Spelling;
use super::{measure, scratch};
use crate::workspace;

const HEAD: &str =
    "/* Made by `cargo xtask link-order`. A line that is out of date costs a little memory, and no more. */";

pub(crate) fn run() -> Result<()> {
    let (kleene, folder, shell) = (measure::kleene()?, scratch("link-order")?, workspace::shell("")?);
    let mut called = HashSet::new();
    let graphs = [nth_from_end(15, 2), random_dfa(10_000, 2), random_dfa(30, 1000), random_nfa(100), word_list(10_000)];
    let in_arrows = graphs.iter().map(|graph| Spelling::Arrows.write(graph));
    let spellings = [Spelling::Delta, Spelling::Names, Spelling::Subsets, Spelling::Table];
    for text in in_arrows.chain(spellings.map(|spelling| spelling.write(&graphs[1]))) {
        let (input, calls) = (folder.join("input.fa"), folder.join("calls"));
        std::fs::write(&input, text?)?;
        let options = ["--quiet", "--tool=callgrind", "--demangle=no", "--compress-strings=no"];
        cmd!(shell, "valgrind {options...} --callgrind-out-file={calls} {kleene} convert {input} --to min-dfa")
            .ignore_stdout()
            .run()
            .context("this needs valgrind")?;
        let calls = std::fs::read_to_string(calls)?;
        called.extend(calls.lines().filter_map(|line| line.strip_prefix("fn=")?.split('\'').next()).map(String::from));
    }
    // Identical functions are merged, and the linker may know the one that is left by any of their names.
    let table = cmd!(shell, "nm --defined-only {kleene}").read()?;
    let symbols = || table.lines().filter_map(|line| line.split(' ').next().zip(line.split(' ').nth(2)));
    let addresses: HashSet<&str> = symbols().filter(|(_, name)| called.contains(*name)).map(|(at, _)| at).collect();
    let names: BTreeSet<String> =
        symbols().filter(|(at, _)| addresses.contains(at)).filter_map(|(_, name)| pattern(name)).collect();
    let mut script = format!("{HEAD}\nSECTIONS {{\n  .text.usual : {{\n    *crt*.o(.text) *(.text.main)\n");
    names.iter().try_for_each(|name| writeln!(script, "    *(.text*.{name})"))?;
    Ok(std::fs::write(workspace::path("server/kleene/link-order.ld"), script + "  }\n} INSERT BEFORE .text;\n")?)
}

/// A Rust symbol without the parts that change from one build to the next.
fn pattern(symbol: &str) -> Option<String> {
    let symbol = symbol.split(".llvm.").next()?;
    if symbol.starts_with("_ZN") {
        return Some(format!("{}17h*", symbol.rsplit_once("17h")?.0));
    }
    // In the newer mangling each crate has a hash, `Cs…_`, and `B…_` points back by a count of bytes.
    let (mut pattern, mut rest) = (String::from("_R"), symbol.strip_prefix("_R")?);
    while let Some(start) = [rest.find("Cs"), rest.find('B')].into_iter().flatten().min() {
        pattern.extend([&rest[..start], "*"]);
        rest = rest[start..].split_once('_').map_or("", |(_, after)| after);
    }
    Some((pattern + rest + "*").replace("**", "*"))
}

#[cfg(test)]
mod tests {
    use super::pattern;

    #[test]
    fn a_pattern_leaves_out_what_a_rebuild_changes() {
        assert_eq!(pattern("_ZN6kleene4main17hf829aead2345e0b5E").unwrap(), "_ZN6kleene4main17h*");
        let pad = "_RNvMsa_NtCsgEmfK2I1SDS_4core3fmtNtB5_9Formatter3pad.llvm.17";
        assert_eq!(pattern(pad).unwrap(), "_RNvMsa_Nt*4core3fmtNt*9Formatter3pad*");
        assert_eq!(pattern("malloc"), None);
    }
}
