use kleene_syntax::{Edit, FileKind};

use super::Fixture;
use crate::TokenKind::{self, *};

const NFA: &str = "regex Other = b\nnfa M\n alphabet: a, \",\"\n start: even\n even a -> odd\n ";

fn labels(fixture: &Fixture, kinds: &[TokenKind]) -> String {
    let items = fixture.analysis.completions(fixture.cursor).items;
    let wanted = items.into_iter().filter(|item| kinds.is_empty() || kinds.contains(&item.kind));
    wanted.map(|item| item.text.trim_end().to_owned()).collect::<Vec<_>>().join(" ")
}

fn all(marked: &str) -> String {
    labels(&Fixture::new(marked), &[])
}

/// The text after picking the first item.
fn completed(marked: &str) -> String {
    let fixture = Fixture::new(marked);
    let found = fixture.analysis.completions(fixture.cursor);
    let item = &found.items[0];
    Edit::apply_all(&fixture.text, &[Edit::new(found.replaces, &item.text)])
}

#[test]
fn each_part_of_a_half_typed_transition_has_its_own_items() {
    for (line, expected) in [
        ("odd $0", "a \",\" ε Σ other"),
        ("odd a, $0 -> even", "a \",\" ε Σ other even odd"),
        ("odd a -> $0", "even odd ∅"),
        ("odd a -> o$0", "odd"),
        ("odd -> even : $0", "a \",\" ε Σ other"),
        ("δ($0", "even odd"),
        ("δ(odd, $0", "a \",\" ε Σ other"),
        ("δ(odd, a) = {$0", "even odd ∅"),
        ("| | $0", "a \",\" ε Σ other"),
        ("| | a |\n | odd | $0", "even odd ∅"),
        ("final: $0", "even odd"),
        ("final {even,\n $0o}", "even odd"),
        ("[final]\n e$0", "even"),
        ("odd a -> even; final: e$0", "even"),
        ("syntax: $0", "textbook unix"),
        ("odd a -> even # e$0", ""),
    ] {
        let found = all(&format!("{NFA}{line}"));
        assert_eq!(found.split(" check").next(), Some(expected), "{line}");
    }
}

#[test]
fn a_new_statement_may_be_a_source_a_key_or_a_header() {
    let expected = "even odd δ final: states: allow: syntax: start: alphabet: \
        check dfa nfa gnfa grammar strict grammar cfg equations regex mealy moore pda tm language dfa points: answer:";
    assert_eq!(all(&format!("{NFA}$0")), expected);
    assert_eq!(all(&format!("{NFA}fi$0")), "final:");
    assert_eq!(all(&format!("{NFA}odd a -> odd; $0")), expected);
    assert_eq!(
        labels(&Fixture::new("grammar\n S -> a\n $0"), &[Key, Nonterminal]),
        "S start: nonterminals: alphabet: allow: syntax: points: answer:"
    );
    assert_eq!(all("strict $0"), "grammar");
    assert_eq!(all("nfa $0"), "");
}

#[test]
fn a_check_offers_blocks_then_verbs_then_their_objects() {
    let some = |line: &str, kinds: &[TokenKind]| labels(&Fixture::new(&format!("{NFA}{line}")), kinds);
    assert_eq!(some("check $0", &[Block, Keyword]), "Other M accepts rejects is has runs distinguishes");
    assert_eq!(some("check M $0", &[Block, Keyword]), "accepts rejects is has runs distinguishes Other M");
    assert_eq!(some("check M = $0", &[Block, Keyword]), "Other M");
    assert_eq!(some("check Other accepts $0", &[]), "ε b");
    assert_eq!(some("check rejects a, $0", &[]), "ε a \",\"");
    assert_eq!(
        some("check M is $0", &[]),
        "deterministic complete minimal trim empty finite infinite cnf gnf ambiguous unambiguous built from"
    );
}

#[test]
fn an_expression_offers_the_other_blocks_and_functions() {
    let fixture = Fixture::of_kind("Digit = 0|1\nNumber = Digit($0", FileKind::Regex);
    assert_eq!(labels(&fixture, &[Block, Constant]), "Digit ε Σ ∅");
    assert!(labels(&fixture, &[Function]).starts_with("complement reverse"));
    assert_eq!(labels(&Fixture::new("equations\n X = a\n Y = b $0"), &[Nonterminal]), "X Y");
}

#[test]
fn only_codes_that_can_be_silenced_are_offered() {
    let codes = all("allow: $0");
    assert!(codes.contains("trap-state") && codes.contains("nondeterministic"), "{codes}");
    assert!(!codes.contains("syntax") && !codes.contains("check-failed") && !codes.contains("limit"), "{codes}");
}

#[test]
fn an_item_replaces_what_is_typed_of_it() {
    for (before, after) in [
        ("nfa\n start: p\n p eps$0 -> p", "nfa\n start: p\n p ε -> p"),
        ("nfa\n start: p\n del$0", "nfa\n start: p\n δ"),
        ("regex = a|empty$0", "regex = a|∅"),
        ("regex = (Sig$0", "regex = (Σ"),
        ("regex = a\\cu$0b", "regex = a∪b"),
        ("# \\eps$0", "# ε"),
        ("nfa\n p \\eps$0", "nfa\n p ε"),
        ("regex = a|\\eps$0", "regex = a|ε"),
        ("dfa\n start: {p,q}\n {p,q} a -> {p,$0}", "dfa\n start: {p,q}\n {p,q} a -> {p,q}"),
        ("nfa\n start: [p,q]\n final: [p,$0", "nfa\n start: [p,q]\n final: [p,q]"),
        ("nfa\n start: \"p q\"\n final: p$0", "nfa\n start: \"p q\"\n final: \"p q\""),
        ("allow: trap-st$0", "allow: trap-state"),
        ("regex Ends = 0\nregex = 01En$0", "regex Ends = 0\nregex = 01Ends"),
        ("grammar\n Rest -> a\n S -> abRe$0", "grammar\n Rest -> a\n S -> abRest"),
        ("nfa\n start: “p q”\n final: \"p $0", "nfa\n start: “p q”\n final: \"p q\""),
    ] {
        assert_eq!(completed(before), after);
    }
}

#[test]
fn a_long_list_is_cut_to_what_is_typed() {
    let lines: String = (0..2000).map(|state| format!(" q{state} a -> q0\n")).collect();
    let fixture = Fixture::new(&format!("nfa\n{lines} final: q199$0"));
    let unfiltered = fixture.analysis.completions(fixture.cursor - 4);
    assert_eq!((unfiltered.items.len(), unfiltered.is_cut), (500, true));
    assert_eq!(labels(&fixture, &[]), "q199 q1990 q1991 q1992 q1993 q1994 q1995 q1996 q1997 q1998 q1999");
}
