//! pdflatex accepts the worked steps, and nothing in them runs off the page.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

const COURSE: &str = "
nfa M; start: q0; final: q2; q0 ε -> q1; q0 a -> q0; q1 b -> q1, q2; q2 a -> q0
dfa D; start: p; final: r; p 0 -> q; p 1 -> s; q 1 -> r; s 0 -> q; s 1 -> s; u 0 -> p
regex R = (a+b)^+ a1* + ∅ + ε
regex Joined = ~M* + reverse(D) M ∖ (D & ending(1))
cfg P; S -> aSb | A | ε; A -> aA | c | B; B -> bB
grammar G; S -> abS | A; A -> bA | ε
regex Rules = G G* + G
equations E; X = aX + bY; Y = (a+b)*X + ε
";

const ODD_NAMES: &str = r#"
nfa Ünï_1
  start: "<&_%\\{}>"
  final: "é中😀", "[2pt]"
  "<&_%\\{}>" "%", "_" -> "$#^~", "[2pt]"
  "$#^~" "\\", "{" -> "é中😀"
  "$#^~" ε -> "*|`'"
  "*|`'" "a1", "x'" -> "a''_b'c", "\\input{x}"
  "é中😀" "&", " ", "α" -> "<&_%\\{}>"
  "[2pt]" "*", "[", "'" -> "[2pt]"
regex Odd = ("a1" + "x'" + "%")* "^" "_"* "'"* "中"
cfg Brackets; <a_b> -> "{" <a_b> "}" [q_1] | "$"; [q_1] -> "\\" | ε
"#;

fn has_pdflatex() -> bool {
    let is_missing = Command::new("pdflatex").arg("-version").output().is_err();
    assert!(!(is_missing && std::env::var_os("CI").is_some()), "CI needs pdflatex to test the worked steps");
    if is_missing {
        // The test harness would swallow `eprintln!`.
        _ = writeln!(std::io::stderr(), "SKIPPED: the worked steps are not compiled, as pdflatex is not installed");
    }
    !is_missing
}

/// The LaTeX for a block, a target and perhaps a method.
fn explain(file: &Path, request: &str) -> String {
    let mut words = request.split(' ');
    let mut command = Command::new(env!("CARGO_BIN_EXE_kleene"));
    command.arg("explain").arg(format!("{}:{}", file.display(), words.next().unwrap())).args(["--format", "latex"]);
    let output = command.args(["--to", "--method"].into_iter().zip(words).flat_map(<[_; 2]>::from)).output().unwrap();
    assert!(output.status.success(), "{request}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Compiles the pages in one run, under the preamble of the first. The PDF stays, to be looked at.
fn compile(name: &str, text: &str, requests: &str) {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("steps");
    std::fs::create_dir_all(&folder).unwrap();
    let file = folder.join(name).with_extension("fa");
    std::fs::write(&file, text).unwrap();
    let mut pages = requests.split(", ").map(|request| explain(&file, request));
    let first = pages.next().unwrap();
    let document = pages.fold(first, |document, page| {
        document.replace("\\end{document}", "\\clearpage") + page.split_once("\\begin{document}").unwrap().1
    });
    std::fs::write(file.with_extension("tex"), document).unwrap();
    if !has_pdflatex() {
        return;
    }
    let flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name];
    let output = Command::new("pdflatex").args(flags).current_dir(&folder).output().unwrap();
    let log = String::from_utf8_lossy(&std::fs::read(file.with_extension("log")).unwrap()).into_owned();
    assert!(output.status.success(), "{}", log.split_once("\n! ").map_or(&log[..], |(_, error)| error));
    let faults: Vec<&str> =
        log.lines().filter(|line| line.starts_with("Overfull") || line.starts_with("Missing char")).collect();
    assert!(faults.is_empty(), "{name}.tex: {faults:#?}");
}

#[test]
fn every_construction_compiles() {
    let requests = "M dfa, M dfa powerset, M epsilon-free, M epsilon-free closures, M complete-dfa, M regex, \
        M regex elimination, M regex arden, M equations incoming, M left-grammar, M strict-grammar, D complete-dfa, D trim, \
        D min-dfa, D min-dfa table-filling, D min-dfa brzozowski, D table, R nfa, R thompson, R simplified, R gnfa, \
        Joined nfa, Joined nfa epsilon, P cnf, P trim, G nfa, G simplified, Rules grammar, E regex, E nfa";
    compile("course", COURSE, requests);
}

#[test]
fn the_steps_of_machines_with_outputs_compile() {
    let text = r#"
mealy A; start: p; p a/"%" -> "$q"; "$q" a/ε -> r; r a/"%" -> "$q"; p b/"\\_" -> p
moore B; start: e; output: e = 0, o = "{", u = 0; e a -> o; o a -> u; u a -> o
"#;
    compile("outputs", text, "A moore, A min-dfa, B mealy, B min-dfa");
}

#[test]
fn any_name_stays_text() {
    let requests = "Ünï_1 dfa, Ünï_1 min-dfa table-filling, Ünï_1 regex elimination, Ünï_1 regex arden, Ünï_1 cnf, \
        Odd nfa, Odd thompson, Brackets cnf";
    compile("names", ODD_NAMES, requests);
}

#[test]
fn long_and_wide_steps_fit_the_page() {
    let mut text = String::from("regex Long = (a+b)*a(a+b)^5\nregex Wide = [a-z]([0-9]+x)\n");
    text += "dfa Dense; start: s0; final: s0\n";
    for state in 0..7 {
        text += &format!("s{state} a -> s{}; s{state} b -> s{}\n", (2 * state + 1) % 7, (3 * state + 2) % 7);
    }
    let name = "WideName".repeat(40);
    text += &format!("nfa Named; start: {name}; final: {name}2; {name} a, b -> {name}, {name}2\n");
    compile(
        "large",
        &text,
        "Dense regex elimination, Dense regex arden, Dense min-dfa table-filling, Named dfa, Named grammar, Wide dfa, Long min-dfa",
    );
}

#[test]
fn a_page_without_a_picture_compiles_on_its_own() {
    compile("alone", COURSE, "P cnf");
}
