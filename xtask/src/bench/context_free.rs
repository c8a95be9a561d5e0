//! How far two languages that are not regular are compared, beside pyformlang, which lists their words.

use std::ffi::OsStr;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xshell::cmd;

use super::measure::{self, Usage};
use super::scratch;
use crate::{tools, workspace};

const PYFORMLANG: &str = "pyformlang==1.0.11";
const EDITOR_STATES: &str = "100000";

const EQUAL: &str = "cfg; S -> aSbS | bSaS | ε";
const PALINDROMES: &str = "cfg; S -> aSa | bSb | a | b | ε";
const NOT_PALINDROMES: &str = "cfg; S -> aSa | bSb | aTb | bTa; T -> aT | bT | ε";
const EQUAL_MACHINE: &str = "pda; start: p; final: f; bottom: Z; p a, Z -> p, AZ; p a, A -> p, AA; p a, B -> p, ε
    p b, Z -> p, BZ; p b, B -> p, BB; p b, A -> p, ε; p ε, Z -> f, Z";
const PALINDROME_MACHINE: &str = "pda; start: p; final: f; bottom: Z; p a, ε -> p, A; p b, ε -> p, B; p ε, ε -> q, ε
    p a, ε -> q, ε; p b, ε -> q, ε; q a, A -> q, ε; q b, B -> q, ε; q ε, Z -> f, Z";
const NOT_PALINDROME_MACHINE: &str = "pda; start: p; final: f; bottom: Z; p a, ε -> p, X; p b, ε -> p, X
    p a, ε -> s, ε; s a, ε -> s, ε; s b, ε -> s, ε; s b, ε -> q, ε; p b, ε -> t, ε; t a, ε -> t, ε; t b, ε -> t, ε
    t a, ε -> q, ε; q a, X -> q, ε; q b, X -> q, ε; q ε, Z -> f, Z";

/// A title, two blocks for one language, and the length of the timed comparison.
const CASES: &[(&str, &str, &str, usize)] = &[
    ("balanced brackets", "cfg; S -> aSbS | ε", "cfg; S -> SS | aSb | ε", 20),
    ("equal counts", EQUAL, "cfg; S -> aB | bA | ε; A -> aS | bAA; B -> bS | aBB", 20),
    (
        "unequal counts",
        "cfg; S -> A | B; A -> EaA | EaE; B -> EbB | EbE; E -> aEbE | bEaE | ε",
        "cfg; S -> A | B; A -> AA | EA | AE | a; B -> BB | EB | BE | b; E -> EE | aEb | bEa | ε",
        20,
    ),
    ("not palindromes", NOT_PALINDROMES, "cfg; S -> XSX | aTb | bTa; T -> TX | ε; X -> a | b", 20),
    (
        "not squares",
        "cfg; S -> AB | BA | A | B; A -> XAX | a; B -> XBX | b; X -> a | b",
        "cfg; S -> AB | BA | O; A -> XAX | a; B -> XBX | b; X -> a | b; O -> X | OXX",
        20,
    ),
    ("equal counts, PDA and grammar", EQUAL_MACHINE, EQUAL, 20),
    ("palindromes, PDA and grammar", PALINDROME_MACHINE, PALINDROMES, 20),
    ("not palindromes, PDA and grammar", NOT_PALINDROME_MACHINE, NOT_PALINDROMES, 20),
    ("equal counts, grammar and set", EQUAL, "language L = { w ∈ {a,b}* | #a(w) = #b(w) }", 16),
    ("not palindromes, grammar and set", NOT_PALINDROMES, "language L = { w ∈ {a,b}* | w ≠ w^R }", 16),
];

pub(super) fn run(kleene: &Path) -> Result<()> {
    let (python, folder) = (tools::python_with("pyformlang", PYFORMLANG)?, scratch("context-free")?);
    let (script, shell) = (workspace::path("xtask/src/bench/context_free_peer.py"), workspace::shell("")?);
    println!("| Language | To a stated length | By default | As one types | pyformlang in 1 s |");
    println!("|---|--:|--:|--:|--:|");
    let [lists, other_lists] = [true, false].map(programming_language);
    let large = ("a programming language, 450 rules", &*lists, &*other_lists, 8);
    for (index, &(title, left, right, length)) in CASES.iter().chain([&large]).enumerate() {
        let equiv = Equiv { kleene, stem: &folder.join(index.to_string()) };
        let stated = equiv.agreeing([left, right], &["--up-to", &length.to_string()])?;
        ensure!(stated.1.code == 0, "{title}: length {length} was not reached");
        let reaches = [
            stated,
            equiv.agreeing([left, right], &[])?,
            equiv.agreeing([left, right], &["--max-states", EDITOR_STATES])?,
        ];
        let cells = reaches
            .map(|(reach, usage)| format!("{reach} in {:.0} ms, {:.0} MB", usage.processor * 1e3, usage.megabytes()));
        let peer = match [left, right].map(|block| block.strip_prefix("cfg; ")) {
            [Some(first), Some(second)] => {
                equiv.finds_planted_word(left, second, length)?;
                cmd!(shell, "{python} {script} {first} {second}").read()?
            }
            _ => String::new(),
        };
        println!("| {title} | {} | {peer} |", cells.join(" | "));
    }
    Ok(())
}

struct Equiv<'a> {
    kleene: &'a Path,
    stem: &'a Path,
}

impl Equiv<'_> {
    fn answer(&self, blocks: [&str; 2], flags: &[&str]) -> Result<(Value, Usage)> {
        let [left, right, output] = ["left.fa", "right.fa", "json"].map(|ending| self.stem.with_extension(ending));
        std::fs::write(&left, blocks[0]).and_then(|()| std::fs::write(&right, blocks[1]))?;
        let fixed = [OsStr::new("equiv"), left.as_os_str(), right.as_os_str(), OsStr::new("--format=json")];
        let args: Vec<&OsStr> = fixed.into_iter().chain(flags.iter().map(OsStr::new)).collect();
        let usage = measure::process(self.kleene, &args, &output)?.best(measure::process(self.kleene, &args, &output)?);
        let answer = serde_json::from_str(&std::fs::read_to_string(&output)?);
        Ok((answer.with_context(|| format!("no answer for {}", left.display()))?, usage))
    }

    /// The length that was reached, or that there is a proof.
    fn agreeing(&self, blocks: [&str; 2], flags: &[&str]) -> Result<(String, Usage)> {
        let (answer, usage) = self.answer(blocks, flags)?;
        ensure!(answer["witness"].is_null(), "{}: a witness between equal languages: {answer}", self.stem.display());
        Ok((answer["checked_up_to"].as_u64().map_or("proved".into(), |length| length.to_string()), usage))
    }

    /// One of the two words lies outside each language here, so adding both must show as one of them.
    fn finds_planted_word(&self, left: &str, rules: &str, length: usize) -> Result<()> {
        let words = ["a".repeat(length), "ab".repeat(length / 2)];
        let (answer, _) = self.answer([left, &format!("cfg; Z -> S | {}; {rules}", words.join(" | "))], &[])?;
        let witness: String = answer["witness"].as_array().into_iter().flatten().filter_map(Value::as_str).collect();
        ensure!(words.contains(&witness), "{}: the planted word was missed: {answer}", self.stem.display());
        Ok(())
    }
}

/// Statements, declarations and 25 levels of operators. The two forms differ in the side on which lists grow.
fn programming_language(is_left_recursive: bool) -> String {
    let list = |name: &str, glue: &str, part: &str| match is_left_recursive {
        true => format!("<{name}> -> <{name}> {glue} <{part}> | <{part}>\n"),
        false => format!("<{name}> -> <{part}> {glue} <{name}> | <{part}>\n"),
    };
    let mut text = format!("cfg\n{}{}", list("block", "", "statement"), list("arguments", "\",\"", "level0"));
    text += "<statement> -> <level0> \"end\" | \"begin\" <block> \"end\" | <type> \"name\" \"is\" <level0> \"end\"\n";
    for kind in 0..60 {
        text += &format!("<statement> -> \"key{kind}\" <tail{kind}>\n");
        text += &format!(
            "<tail{kind}> -> ( <arguments> ) <statement> | \"name\" <type> \"do\" <block> \"end\" | \"end\"\n"
        );
        text += &format!("<type> -> \"type{kind}\"\n");
    }
    for level in 0..25 {
        text += &list(&format!("level{level}"), &format!("<sign{level}>"), &format!("level{}", level + 1));
        text += &format!("<sign{level}> -> \"op{level}a\" | \"op{level}b\" | \"op{level}c\" | \"op{level}d\"\n");
    }
    text + "<level25> -> \"name\" | \"number\" | ( <level0> ) | \"name\" ( <arguments> ) | \"not\" <level25>\n"
}
