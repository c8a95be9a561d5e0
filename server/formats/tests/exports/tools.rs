//! Graphviz and pdflatex accept what we write, and the user's text stays text there.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use kleene_automata::transducer::Transducer;
use kleene_formats::escape;
use kleene_formats::export::{Format, Named, Subject, preview_dot};

use crate::Sample;

pub(crate) const HOSTILE: [&str; 16] = [
    "<b>&amp;",
    "a_b_c%",
    "\\N\\",
    "\"];x[\"",
    "{}}{",
    "$#^~",
    "\\input{x}",
    "]]>--",
    "q_a<\\G]",
    "[2pt]",
    "*|`'",
    "node",
    "a''_b'c",
    "é中😀",
    "line\nbreak",
    "a b",
];

/// Whether a program is installed. A missing one is a failure in CI, and is announced elsewhere.
pub(crate) fn have(program: &str, version_flag: &str) -> bool {
    let found = Command::new(program).arg(version_flag).output().is_ok();
    if !found {
        assert!(std::env::var_os("CI").is_none(), "{program} is not installed");
        // Unlike `eprintln!`, this is not captured.
        _ = writeln!(std::io::stderr(), "SKIPPED: {program} is not installed");
    }
    found
}

pub(crate) fn dot(format: &str, graph: &str) -> String {
    let pipes = (Stdio::piped(), Stdio::piped(), Stdio::piped());
    let mut child = Command::new("dot").arg(format).stdin(pipes.0).stdout(pipes.1).stderr(pipes.2).spawn().unwrap();
    child.stdin.take().unwrap().write_all(graph.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{}\n{graph}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Where the pictures of a test are left, to be looked at.
pub(crate) fn scratch(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("exports");
    std::fs::create_dir_all(&folder).unwrap();
    folder.join(name)
}

/// Compiles `body` with the preamble that its own comments ask for.
pub(crate) fn pdflatex(name: &str, body: &str) {
    let mut preamble: Vec<&str> = body.lines().filter_map(|line| line.strip_prefix("% In the preamble: ")).collect();
    preamble.dedup();
    let path = scratch(name).with_extension("tex");
    let preamble = preamble.join("\n");
    std::fs::write(
        &path,
        format!("\\documentclass{{article}}\n{preamble}\n\\begin{{document}}\n{body}\\end{{document}}\n"),
    )
    .unwrap();
    let mut command = Command::new("pdflatex");
    command.args(["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]).arg(&path);
    let output = command.current_dir(path.parent().unwrap()).output().unwrap();
    let log = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{}", &log[log.find("\n! ").unwrap_or(0)..]);
}

fn texts(svg: &str) -> Vec<String> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    let groups =
        document.descendants().filter(|node| node.attribute("class").is_some_and(|class| class.contains("state")));
    let text = |group: roxmltree::Node| {
        let texts = group.children().filter(|node| node.has_tag_name("text")).flat_map(|node| node.descendants());
        texts.filter(|node| node.is_text()).filter_map(|node| node.text()).collect()
    };
    groups.map(text).collect()
}

fn assert_shows_hostile_names(svg: &str) {
    let mut expected = HOSTILE.map(|name| name.replace('\n', "␊").replace("q_a", "qa"));
    let mut shown = texts(svg);
    expected.sort();
    shown.sort();
    assert_eq!(shown, expected);
}

#[test]
fn svg_shows_hostile_names_as_they_are() {
    assert_shows_hostile_names(&Sample::chain(&HOSTILE).export(Format::Svg));
}

#[test]
fn graphviz_shows_hostile_names_as_they_are() {
    if have("dot", "-V") {
        let sample = Sample::chain(&HOSTILE);
        assert_shows_hostile_names(&dot("-Tsvg", &sample.export(Format::Dot)));
        assert_shows_hostile_names(&dot("-Tsvg", &sample.named(preview_dot).unwrap()));
        assert!(dot("-Tsvg", &Sample::chain(&[&"x".repeat(20_000), "y"]).export(Format::Dot)).contains("xx…"));
    }
}

#[test]
fn hostile_outputs_stay_text() {
    let (sample, mut pages) = (Sample::chain(&HOSTILE), String::new());
    let mealy = Transducer::mealy(sample.automaton.clone(), |state, symbol| vec![state, symbol + 1]);
    for transducer in [mealy, Transducer::moore(sample.automaton.clone(), |state| vec![state])] {
        let name = |id: u32| HOSTILE[id as usize];
        let named = Named { automaton: &sample.automaton, state: &name, symbol: &name, title: None };
        let export = |format| Subject::with_outputs(named, &transducer, &HOSTILE).write(format, &|_| None).unwrap();
        let drawn = texts(&export(Format::Svg));
        assert_eq!(drawn[0], if transducer.is_moore() { "<b>&amp;/<b>&amp;" } else { "<b>&amp;" });
        if have("dot", "-V") {
            assert_eq!(texts(&dot("-Tsvg", &export(Format::Dot))).len(), drawn.len());
        }
        pages += &(export(Format::Tikz) + "\n" + &export(Format::Latex));
    }
    if have("pdflatex", "-version") {
        pdflatex("outputs", &pages);
    }
}

#[test]
fn pdflatex_accepts_hostile_names_and_every_character() {
    if have("pdflatex", "-version") {
        let names: Vec<String> = (0..300).map(|number| format!("q{number}")).collect();
        let long = Sample::new("long", &["q0"], &["q299"], names.windows(2).map(|pair| [&pair[0], "a", &pair[1]]));
        let mut body = String::new();
        for sample in [Sample::chain(&HOSTILE), long, Sample::random(12, 3)] {
            body += &(sample.export(Format::Tikz) + "\n" + &sample.export(Format::Latex));
        }
        for c in ('\0'..'\u{400}').chain('\u{2010}'..'\u{2030}').chain('\u{2190}'..'\u{22b0}') {
            let name = format!("{c}{c}q1{c}'{c}");
            body += &format!("\n${}$ {}\n", escape::latex_math(&name), escape::latex_text(&name));
        }
        pdflatex("hostile", &body);
    }
}
