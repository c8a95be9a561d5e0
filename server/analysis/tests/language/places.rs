//! The `layout:` line.

use kleene_analysis::{Code, Edit, Severity};
use kleene_automata::Budget;

use crate::support::{analyse, apply, diagnostics, for_seeds, marked, mended, words_of};

const PLACED: &str =
    "nfa M\n  start: p\n  final: r\n  p ε -> q\n  q a -> r\n  p b -> r\n  layout: p (0, 0), q (2, -1.5), r (4, 0)\n";

fn moved(text: &str, state: &str, by: [f64; 2]) -> String {
    let analysis = analyse(text);
    let edit = analysis.move_state(analysis.blocks().next().unwrap().id, (state, by), &|_| None, &Budget::default());
    Edit::apply_all(text, &[edit.unwrap_or_else(|refusal| panic!("{refusal}:\n{text}"))])
}

#[test]
fn a_move_changes_the_picture_by_so_much_and_nothing_else() {
    let names = [
        "q0",
        "{q0,q1}",
        "\"a b\"",
        "\"(1, 2)\"",
        "[p,q]",
        "\"∅\"",
        "7",
        "q'",
        "\"*x*\"",
        "\"->\"",
        "layout",
        "\"a;#\"",
    ];
    let shapes = [
        "nfa M\n  start: P\n  final: Q\n  P a -> Q\n  Q b -> P  # last\ncheck accepts a\n",
        "nfa M; start: P; final: Q; P a -> Q; Q b -> P; regex R = b",
        "start: P\r\nP a -> Q\r\nQ b -> P\r\nfinal:\r\n  Q",
        "%regex\ndfa M\n  |      | a |\n  | -> P | Q |\n  |  * Q | P |\nb*\n",
    ];
    for_seeds(60, |random| {
        let picked = random.choose_multiple(names, 2);
        let text = random.choice(shapes).unwrap().replace('P', picked[0]).replace('Q', picked[1]);
        let look = |text: &str| {
            let analysis = analyse(text);
            let block = analysis.blocks().next().unwrap().id;
            let drawing = analysis.drawing(block, &|_| None, &Budget::default()).unwrap();
            let [a, b] = drawing.picture.unwrap().places[..] else { panic!("{text}") };
            let codes: Vec<Code> = diagnostics(text).iter().map(|found| found.code).collect();
            (drawing.states.get(1).to_owned(), [b[0] - a[0], b[1] - a[1]], (words_of(&analysis, block, 3), codes))
        };
        let ((state, before, meaning), by) = (look(&text), [random.f64() * 3.0, 1.0 + random.f64()]);
        let once = moved(&text, &state, by);
        let (_, after, same) = look(&once);
        assert_eq!(same, meaning, "{once}");
        assert!((0..2).all(|axis| (after[axis] - before[axis] - by[axis]).abs() < 0.21), "{once}");
        assert_eq!(moved(&once, &state, by).matches("layout: ").count(), 1);
    });
}

#[test]
fn a_fault_in_the_line_spoils_nothing() {
    for (line, wanted) in [
        ("p (0, 0), x (1, 1)", "unused-place x (1, 1)"),
        ("p (0, 0), p (1, 1)", "unused-place p (1, 1)"),
        ("p (0, 0), q (1,", "bad-place q (1,"),
        ("p q (0, 0)", "bad-place p q"),
        ("p (NaN, 0)", "bad-place (NaN, 0)"),
        ("p (1e9, 0)", "bad-place (1e9, 0)"),
    ] {
        let text = format!("dfa; start: p; final: q; p a -> q; q a -> p; layout: {line}");
        assert_eq!(marked(&text, Severity::Hint), [wanted]);
        assert!(analyse(&text).outcome(analyse(&text).select(None).unwrap(), "a", false, &Budget::default()).is_ok());
    }
    assert_eq!(mended("cfg\nS -> a\nlayout: S (0, 0)"), "cfg\nS -> a\n");
}

#[test]
fn a_state_that_keeps_its_identity_keeps_its_place() {
    assert!(apply(PLACED, "Remove ε-transitions").ends_with("  layout: p (0, 0), r (4, 0)\n"));
    assert!(apply(PLACED, "Rename states to q0, q1, …").contains("layout: q0 (0, 0), q1 (4, 0), q2 (2, -1.5)\n"));
    assert!(!apply(PLACED, "Determinize").contains("layout"));
    let edits = analyse(PLACED).rename(PLACED.find("q a").unwrap() as u32, "mid", &Budget::default()).unwrap();
    assert!(Edit::apply_all(PLACED, &edits).contains("mid (2, -1.5)"));
}
