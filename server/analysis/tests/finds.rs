//! The inputs that the fuzz targets and oversized files found fault with.

use kleene_analysis::{Analysis, Code, Edit};
use kleene_automata::Budget;
use kleene_syntax::{FileKind, Tree};

fn analyse(text: &str, kind: FileKind) -> Analysis {
    Analysis::new(Tree::parse(text.to_owned(), kind))
}

fn formatted(text: &str, kind: FileKind) -> String {
    Edit::apply_all(text, &analyse(text, kind).format(&Budget::default()).unwrap())
}

fn codes(text: &str, kind: FileKind) -> Vec<Code> {
    analyse(text, kind).diagnostics(&Budget::default()).unwrap().iter().map(|found| found.code).collect()
}

#[test]
fn formatting_makes_no_comment_of_a_symbol() {
    for (typed, tidy) in [
        ("S->a|#", "S -> a |#\n"),
        ("S->//", "S ->//\n"),
        ("alphabet:a,#\nstart:p\np a,#->p", "alphabet: a,#\nstart: p\np a,# -> p\n"),
        ("regex R=#a", "regex R =#a\n"),
        ("equations\nX=#X+a", "equations\n  X =#X+a\n"),
    ] {
        assert_eq!(formatted(typed, FileKind::Fa), tidy);
    }
    assert_eq!(formatted(";%a\n;%b", FileKind::Regex), ";%a\n;%b\n");
}

#[test]
fn formatting_makes_no_verb_of_a_subject() {
    assert_eq!(formatted("check is≥a", FileKind::Fa), "check is≥a\n");
    assert_eq!(formatted("check ab≥a", FileKind::Fa), "check ab ≥ a\n");
}

#[test]
fn space_outside_an_expression_makes_no_operator_of_a_symbol() {
    assert_eq!(codes(" U ", FileKind::Regex), []);
    assert_eq!(codes("a U b", FileKind::Regex), [Code::SuspiciousSymbol]);
}

#[test]
fn marks_that_stand_far_apart_are_formatted() {
    let marks = format!(">{}*", " ".repeat(70_000));
    let tidy = formatted(&format!("|| a |\n|{marks}p|q|\n|q|p|"), FileKind::Fa);
    assert!(tidy.contains(&format!("\n| {marks} p | q |\n")));
    assert_eq!(formatted(&tidy, FileKind::Fa), tidy);
}

#[test]
fn one_huge_cell_is_not_paid_for_in_every_row() {
    let rows: String = (0..1000).map(|row| format!("|q{row}|p|\n")).collect();
    let typed = format!("||a|\n|p|{}|\n{rows}start: p", "q".repeat(100_000));
    let tidy = formatted(&typed, FileKind::Fa);
    assert!(tidy.len() < 2 * typed.len() && tidy.contains("\n| q7 | p |\n"));
    assert_eq!(formatted(&tidy, FileKind::Fa), tidy);
}

#[test]
fn a_table_with_too_many_entries_meets_a_limit() {
    let rows: String = (0..2000).map(|row| format!("| q{row} |\n")).collect();
    assert_eq!(codes(&format!("start: q0\n| | [一-龥] |\n{rows}"), FileKind::Fa), [Code::Limit]);
}

#[test]
fn many_blocks_cannot_each_have_a_huge_alphabet() {
    let own = codes(&"[一-龥]\n".repeat(900), FileKind::Regex);
    let inherited = codes(&format!("alphabet: [一-龥]\n{}", "一\n".repeat(900)), FileKind::Regex);
    assert!(
        own.len() == 900 && own.iter().chain(&inherited).all(|&code| code == Code::Limit) && inherited.len() >= 900
    );
    assert_eq!(codes(&"[一-龥]\n".repeat(3), FileKind::Regex), []);
    assert_eq!(codes(&"[a-zA-Z0-9]\n".repeat(900), FileKind::Regex), []);
}
