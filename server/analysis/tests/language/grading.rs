//! The keys `points` and `answer`.

use kleene_analysis::{Edit, Severity};
use kleene_automata::Budget;

use crate::support::{analyse, apply, diagnostics, listed_words, marked, mended, with_cursor};

fn grading(text: &str) -> (Option<f64>, Option<&'static str>) {
    let analysis = analyse(text);
    let grading = analysis.grading(analysis.blocks().next().unwrap().id);
    (grading.points, grading.answer)
}

#[test]
fn any_block_takes_the_keys_anywhere() {
    for shape in [
        "dfa Q\n KEYS\n start: p\n final: p\n p a -> p",
        "nfa Q\n start: p\n p a -> p\n [final]\n p\n KEYS",
        "start: p\nfinal:\n p\nKEYS\np a -> p",
        "dfa Q\n | | a |\n | ->* p | p |\n KEYS",
        "gnfa Q; KEYS; start: p; final: q; p a* -> q",
        "cfg Q\n KEYS\n S -> aS | ε",
        "KEYS\nS -> aS | ε",
        "equations Q\n X = aX + ε\n KEYS",
        "regex Q = a*\n KEYS",
        "regex Q:\n KEYS\n a*",
        "regex Q = a*; KEYS\n syntax: unix",
        "%regex\nregex Q = a*\n KEYS",
        "%regex\nQ = a*\nKEYS",
    ] {
        let text = shape.replace("KEYS", "Points : 2.5; answer: Strict  Grammar");
        assert_eq!(marked(&text, Severity::Warning), [""; 0], "{text}");
        assert_eq!(grading(&text), (Some(2.5), Some("strict grammar")), "{text}");
        assert_eq!(listed_words(&text, 2), "ε a aa", "{text}");
    }
}

#[test]
fn what_had_a_meaning_keeps_it() {
    for text in [
        "nfa\n start: points\n final: q\n points:a>q",
        "nfa\n start: answer\n final: q\n answer a q",
        "cfg\n points ::= a",
        "equations\n points = a",
        "%regex\npoints = a",
    ] {
        assert_eq!((grading(text), listed_words(text, 2)), ((None, None), "a".into()), "{text}");
    }
}

#[test]
fn a_bad_value_is_named() {
    for (lines, place, cause) in [
        ("points: five", "five", "a number of points"),
        ("points: -1", "-1", "a number of points"),
        ("points: 2,5", "2,5", "`2.5`"),
        ("points: inf", "inf", "a number of points"),
        ("points:", "points", "a number of points"),
        ("points: 1000001", "1000001", "the limit"),
        ("points: 1; points: 2", "points", "twice"),
        ("answer: dfa, nfa", "dfa, nfa", "one kind of answer"),
        ("answer: mealy", "mealy", "no answer could be right"),
    ] {
        let text = format!("regex Q = a\n {lines}");
        assert_eq!(marked(&text, Severity::Warning), [format!("syntax {place}")]);
        assert!(diagnostics(&text)[0].message.contains(cause), "{text}");
    }
    assert!(diagnostics("points: 5\nregex Q = a")[0].message.contains("outside a block"));
    assert_eq!(mended("regex Q = a\n answer: gramar"), "regex Q = a\n answer: grammar");
}

#[test]
fn a_conversion_in_place_and_the_formatter_keep_them() {
    let converted = apply("regex $0Q = a*\n  points = 5  # easy\n  answer: dfa\n", "Convert to NFA");
    assert_eq!(grading(&converted), (Some(5.0), Some("dfa")));
    assert!(converted.contains("# easy"), "{converted}");
    let converted = apply("$0start: p\nfinal: p\npoints: 5\np a -> p\n", "Convert to regex");
    assert_eq!(grading(&converted), (Some(5.0), None));

    let text = "regex Q = a*\npoints :5\n      answer:   dfa\n";
    let edits = analyse(text).format(&Budget::default()).unwrap();
    assert_eq!(Edit::apply_all(text, &edits), "regex Q = a*\n  points: 5\n  answer: dfa\n");
}

#[test]
fn completion_offers_the_keys_and_the_kinds() {
    let offered = |marked: &str| {
        let (text, cursor) = with_cursor(marked);
        analyse(&text).completions(cursor.start).items.into_iter().map(|item| item.text).collect::<Vec<_>>()
    };
    assert_eq!(offered("regex Q = a\n  poi$0"), ["points: "]);
    assert_eq!(offered("cfg Q\n  ans$0\n  S -> a"), ["answer: "]);
    assert_eq!(offered("regex Q = a\n  answer: g$0"), ["gnfa", "grammar"]);
    assert_eq!(offered("regex Q = a\n  points: $0"), [""; 0]);
}

#[test]
fn a_check_of_the_form_that_is_asked_for_waits_for_the_answers() {
    let text = "regex Q = a*\n  answer: dfa\ncheck Q is minimal\ncheck Q is finite";
    assert_eq!(marked(text, Severity::Warning), ["check-failed check Q is finite"]);
    assert_eq!(marked(&text.replace("dfa", "regex"), Severity::Warning).len(), 2);
}
