//! The words of the messages, and the cases that no seed draws.

use super::{assert_found, assert_holds, slips};
use crate::support::marked;

const NFA: &str = "nfa N\n  start: p\n  final: r\n  p a -> p, q\n  q a -> r\n";
const DFA: &str = "dfa D\n  start: 1\n  final: 2, 3\n  1 a -> 2\n  2 a -> 3\n  3 a -> 2\n  4 a -> 2\n";
const GNFA: &str = "gnfa G\n  start: s\n  final: t\n  s a -> m\n  m b -> m\n  m c -> t\n";
const CFG: &str = "cfg C\n  S -> AB\n  A -> a\n  B -> b\n";

fn said(work: &str) -> String {
    let text = [NFA, DFA, GNFA, CFG, work].concat();
    slips(&text)
        .iter()
        .map(|found| format!("{}: {}", found.span.of(&text), found.message))
        .collect::<Vec<_>>()
        .join("\n")
}

#[test]
fn a_message_says_what_belongs_there_and_why() {
    for (work, expected) in [
        (
            "dfa; start: {p}; {p} a -> {p,q}; {p,q} a -> {q,p}; check is built from N by subsets",
            "{q,p}: from `{p,q}` on `a`: `p` gives `{p,q}` and `q` gives `{r}`, so `r` is missing; the target is `{p,q,r}`",
        ),
        (
            "dfa; start: X; final: Z; X a -> Z; Y a -> Z; Z a -> Z; check is built from N by subsets",
            "Z: from `X` = `{p}` on `a`: `p` gives `{p,q}`, so `r` does not belong; the target is `Y` = `{p,q}`",
        ),
        ("dfa; start: {p}; {p} a -> {p,x}; check is built from N by subsets", "{p,x}: `x` is no state of `N`"),
        (
            "dfa; start: 1; final: 2, 3; 1 a -> 2; 2 a -> 3; 3 a -> 2; check is built from D by minimization",
            "3: `2` and `3` both stand for the class `{2,3}`, so they are one state",
        ),
        (
            "dfa; start: {1,2}; {1,2} a -> {3}; {3} a -> {1,2}; final: {3}; check is built from D by minimization",
            "{1,2}: `1` and `2` are not equivalent: `ε` leads to a final state only from `2`",
        ),
        (
            "gnfa; start: s; final: t; s ac -> t; check is built from G by elimination",
            "ac: from `s` to `t`: `G` gets there on `abc`, which the label lacks; the right label is `ab*c`",
        ),
        (
            "gnfa; start: m; final: t; m b -> m; m c -> t; check is built from G by elimination",
            "m: the start state `s` is eliminated, so a new start state must take its place",
        ),
        (
            "check C derives leftmost S => AB => Ab => ab",
            "Ab: from `AB`: this replaces `B`, but the leftmost nonterminal is `A`, so the next is `aB`",
        ),
        ("check N runs (q, aa) ⊢ (p, a)", "(p, a): from `(q, aa)`: `q` goes on `a` to `r`, so the next is `(r, a)`"),
    ] {
        assert_eq!(said(work), expected);
    }
}

#[test]
fn a_rare_variant_marks_nothing_that_the_common_ones_find_right() {
    let source = "nfa E; start: p; final: r; p ε -> q; p a -> p; q b -> q, r\n";
    let rows = |start: &str| {
        let rows = "{p} a -> {p}; {p} b -> {q,r}; {q,r} b -> {q,r}; final: {q,r}; check is built from E by subsets";
        said(&format!("{source}dfa; {start}; {rows}"))
    };
    assert_eq!(rows("start: {p}"), "");
    let found = rows("start: {p,q}; {p,q} a -> {p}; {p,q} b -> {q,r}");
    assert_eq!(
        found.lines().next().unwrap(),
        "{p}: from `{p,q}` on `a`: `p` gives `{p}` and `q` gives nothing, and the ε-closure of that is `{p,q}`, so `q` is \
         missing; the target is `{p,q}` (assuming that the ε-closure is taken of the start and after each symbol)"
    );
    assert!(!found.contains("start state"), "{found}");
}

#[test]
fn a_closure_that_is_forgotten_twice_does_not_make_the_cell_that_has_it_wrong() {
    let source = "nfa F; start: p; final: q; p ε -> q; p a -> p; q b -> p\n";
    let work = "nfa; start: p; final: p, q; p a -> p, q; p b -> p; q b -> p";
    let found = said(&format!("{source}{work}; check is built from F by epsilon-removal"));
    assert!(found.matches("`q` is missing").count() == 2 && !found.contains("does not belong"), "{found}");
}

#[test]
fn a_message_names_its_variant_only_where_that_matters() {
    let source = "nfa E; start: p; final: r; p ε -> q; p a -> p; q b -> q, r\n";
    let removal = |rows: &str| {
        said(&format!("{source}nfa; start: p; final: r; {rows}; check is built from E by epsilon-removal"))
    };
    let assumed = removal("p a -> p, q; p b -> q; q b -> q, r");
    assert!(assumed.ends_with("(assuming that the ε-closure is taken before and after each symbol)"), "{assumed}");
    let plain = removal("p a -> p; p b -> q, r; q b -> q");
    assert!(plain.ends_with("so `r` is missing"), "{plain}");
}

#[test]
fn a_block_of_the_wrong_kind_is_refused_by_name() {
    for (check, expected) in [
        ("check C is built from N by subsets", "`C` is no `dfa` or `nfa`"),
        ("check D is built from N by minimization", "`N` is not deterministic, and minimization starts from a DFA"),
        ("check G is built from G by elimination", "`G` has all the states of `G`, so none is eliminated"),
        ("check N derives S => a", "`N` is no grammar, so it derives nothing"),
        ("check C has 2 states", "`C` is no automaton, so it has no states to count"),
    ] {
        assert_eq!(said(check), format!("{check}: {expected}"));
    }
}

#[test]
fn states_are_counted_as_written() {
    let holds = |claim: &str| said(&format!("check D has {claim} states")).is_empty();
    let claims = ["at most 3", "at most 4", "exactly 3", "exactly 4", "exactly 5", "at least 4", "at least 5"];
    assert_eq!(claims.map(holds), [false, true, false, true, false, true, false]);
    assert_eq!(["three", "exactly four"].map(holds), [false, true]);
}

#[test]
fn a_class_may_hold_unreachable_states_but_is_not_made_of_them() {
    let check = "check is built from D by minimization";
    assert_holds(&format!(
        "{DFA}dfa; start: {{1,4}}; final: {{2,3}}; {{1,4}} a -> {{2,3}}; {{2,3}} a -> {{2,3}}; {check}"
    ));
    assert_found(&format!("{DFA}dfa; start: X; final: Y; X a -> Y; Y a -> Y; «Z» a -> Z; {check}"));
    assert_found(&format!("{DFA}dfa; start: {{1}}; final: {{2}}; {{1}} a -> {{2}}; «{{2}}» a -> {{2}}; {check}"));
}

#[test]
fn a_name_that_splits_in_two_ways_is_matched_by_walking() {
    let nfa = "nfa N; start: 1; final: 2; 1 a -> 1, 2; 12 a -> 12\n";
    assert_holds(&format!("{nfa}dfa; start: 1; final: 12; 1 a -> 12; 12 a -> 12; check is built from N by subsets"));
}

#[test]
fn a_pair_in_parentheses_is_a_state_only_where_the_start_is_one() {
    assert_holds("dfa M; start: (p,x); final: [q,x]; δ((p, x), a) = (q,x); check M = a");
    assert_holds("nfa M; start: p; final: q; (p, a) -> (q,r); check M = a");
}

#[test]
fn up_to_is_part_of_an_expression_whose_symbols_spell_it() {
    assert_holds("alphabet: up, to, 3\nregex R = up up to 3\ncheck R = up up to 3");
    assert_holds("syntax: unix\nregex R = a up to 3\ncheck R = a up to 3");
    assert!(marked("regex R = a\ncheck R = a up to 3", kleene_analysis::Severity::Error).is_empty());
}

#[test]
fn a_product_may_keep_the_choices_and_epsilon_transitions_of_its_operands() {
    let sources = "nfa A; start: p; final: q; p ε -> q; q a -> q\nnfa B; start: x; final: y; x a -> x, y\n";
    let product = |targets: &str| {
        let work = format!("nfa; start: [p,x]; final: [q,y]; [p,x] ε -> [q,x]; [q,x] a -> {targets}");
        format!("{sources}{work}; check is built from A, B by intersection")
    };
    assert_holds(&product("[q,x], [q,y]"));
    assert_found(&product("«[q,y]»"));
}
