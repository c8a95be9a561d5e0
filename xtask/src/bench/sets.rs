//! Comparing a grammar with a set-builder on every word up to length 16, and finding the fault in a wrong one.

use std::path::Path;

use anyhow::{Result, ensure};

use super::{measure, scratch};

const RUNS: usize = 3;

/// A set, rules for it that take no proof by form, and an alternative of `S` with a word of 16 symbols that it lacks.
const CASES: [(&str, &str, &str); 6] = [
    ("{ w ∈ {a,b}* | #a(w) = #b(w) }", "S -> aSb | bSa | SS | ε", "aaaaaaaaabbbbbbb"),
    ("{ a^n b^n | n ≥ 0 }", "S -> aaSbb | ab | ε", "aaaaaaaaabbbbbbb"),
    ("{ w w^R | w ∈ {a,b}* }", "S -> aA | bB | ε; A -> Sa; B -> Sb", "aaaaaaaaabbbbbbb"),
    ("{ w ∈ {a,b}* | w is a palindrome }", "S -> aSa | bSb | a | b | ε", "aaaaaaaaabbbbbbb"),
    (
        "{ a^i b^j c^k | i = j or j = k }",
        "S -> XC | AY; X -> aXb | ε; Y -> bYc | ε; A -> aA | ε; C -> cC | ε",
        "aaaaaaaaabbbbbbb",
    ),
    (
        "{ xy | x, y ∈ {a,b}*, |x| = |y|, x ≠ y }",
        "S -> AB | BA; A -> XAX | a; B -> XBX | b; X -> a | b",
        "aaaaaaabaaaaaaab",
    ),
];

pub(super) fn run(kleene: &Path) -> Result<()> {
    let folder = scratch("sets")?;
    let (file, output) = (folder.join("case.fa"), folder.join("output.txt"));
    println!("| Set | A right grammar | A wrong one |\n|---|--:|--:|");
    for (set, rules, stranger) in CASES {
        let mut times = Vec::new();
        for (further, code) in [(String::new(), 0), (format!("; S -> {stranger}"), 1)] {
            std::fs::write(&file, format!("cfg G; {rules}{further}\ncheck G = {set} up to 16\n"))?;
            let once = || measure::process(kleene, &["check".as_ref(), file.as_os_str()], &output);
            let usage = (1..RUNS).try_fold(once()?, |best, _| once().map(|usage| best.best(usage)))?;
            let said = std::fs::read_to_string(&output)?;
            let is_right =
                if code == 0 { !said.contains("check-") && !said.contains("limit") } else { said.contains(stranger) };
            ensure!(usage.code == code && is_right, "the wrong answer for {set}: {said}");
            times.push(format!("{:.0} ms", usage.processor * 1e3));
        }
        println!("| `{}` | {} |", set.replace('|', "\\|"), times.join(" | "));
    }
    Ok(())
}
