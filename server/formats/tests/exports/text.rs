//! The text of each format.

use kleene_formats::export::{ExportError, Format, preview_dot};

use crate::Sample;

fn ends_in_01() -> Sample {
    Sample::parse("M / q0 / q2 / q0 0 q0, q0 1 q0, q0 0 q1, q1 1 q2")
}

fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part} in\n{text}");
    }
}

#[test]
fn json_has_the_promised_shape() {
    let json: serde_json::Value =
        serde_json::from_str(&Sample::parse("M / p / \"q\\ / p a \"q\\, p ε p").export(Format::Json)).unwrap();
    let expected = serde_json::json!({
        "alphabet": ["a"], "states": ["p", "\"q\\"], "start": ["p"], "final": ["\"q\\"],
        "transitions": [["p", "a", "\"q\\"], ["p", null, "p"]],
    });
    assert_eq!(json, expected);
}

#[test]
fn tikz_is_tidy() {
    let lines = [
        "\\node[state, initial] (q0) at (0, 0) {$q_0$};",
        "\\node[state, accepting] (q2) at",
        "\\path (q0) edge[loop above] node[above] {$0, 1$} (q0);",
        "\\path (q1) edge node[above] {$1$} (q2);",
    ];
    assert_has(&ends_in_01().export(Format::Tikz), &lines);
}

#[test]
fn tables_show_sets_for_an_nfa_and_states_for_a_dfa() {
    assert_has(
        &ends_in_01().export(Format::Markdown),
        &["M = (Q, Σ, δ, q0, F)", "| → q0 | {q0, q1} | {q0} |", "| \\* q2 | ∅ | ∅ |"],
    );
    assert_has(&ends_in_01().export(Format::Latex), &["$F = \\{q_2\\}$", "$q_1$ & $\\emptyset$ & $\\{q_2\\}$ \\\\"]);
    assert_has(
        &Sample::parse("M / p / a|b / p x a|b").export(Format::Markdown),
        &["| → p | a\\|b |", "| \\* a\\|b | – |"],
    );
}

#[test]
fn mermaid_keeps_punctuation_text() {
    let text = Sample::parse("M / q0 / <b>\" / q0 # <b>\"").export(Format::Mermaid);
    assert_has(&text, &["s0((\"q₀\"))", "s1(((\"#60;b#62;#34;\")))", "s0 -->|\"#35;\"| s1"]);
}

#[test]
fn labels_stay_unambiguous() {
    let digits = (0..10).map(|digit| format!("q1 {digit} q_1")).collect::<Vec<_>>().join(", ");
    let dot = Sample::parse(&format!("M / q1 / q_1 / {digits}, q_1 , q1, q_1 a q1").replace("q_1 , q1", "q_1 ,x q1"))
        .export(Format::Dot);
    assert_has(&dot, &["label=\"0–9\"", "label=\"“,x”, a\"", "label=\"q1\"", "label=\"q_1\""]);
}

#[test]
fn the_preview_marks_faults_by_shape() {
    let sample = Sample::parse("M / p / f / p a f, p a t, p b p, u a f");
    let marks = [
        "shape=octagon, width=0.5, tooltip=\"trap state\", id=\"s2\", class=\"state trap\"",
        "style=dashed, tooltip=\"unreachable state\", id=\"s3\", class=\"state unreachable\"",
        "id=\"e0-1\", class=\"transition choice\", penwidth=",
        "id=\"e0-0\", class=\"transition\"]",
    ];
    assert_has(&sample.named(preview_dot).unwrap(), &marks);
    assert!(!sample.export(Format::Dot).contains("octagon"));
}

#[test]
fn diagrams_stop_at_300_states_and_tables_do_not() {
    for format in Format::ALL {
        let is_diagram = matches!(format, Format::Dot | Format::Svg | Format::Tikz | Format::Mermaid);
        let mut sample = Sample::random(301, 1);
        sample.symbols[0] = "a".into();
        assert_eq!(sample.try_export(format, false).err(), is_diagram.then_some(ExportError::TooManyStates(301)));
    }
}

#[test]
fn jflap_gets_one_start_state_and_no_symbol_that_it_would_misread() {
    let text = Sample::parse("M / start q / q / start a q").export(Format::Jff);
    assert_eq!((text.matches("<initial/>").count(), text.matches("<read/>").count()), (1, 2));
    assert_has(&text, &["id=\"2\" name=\"start'\""]);
    for symbol in ["10", "["] {
        let refusal = Sample::parse(&format!("M / p / q / p {symbol} q")).try_export(Format::Jff, false);
        assert_eq!(refusal, Err(ExportError::NotAJflapSymbol(symbol.into())));
    }
}
