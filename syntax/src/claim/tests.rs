use super::{CheckLine, Claim, Construction, Property};
use crate::{Document, FileKind, Span, StatementKind};

/// The subject, the verb and the other parts, or the place of the problem.
fn parts(text: &str) -> String {
    let line = match CheckLine::parse(text, Span::new(0, text.len())) {
        Ok(line) => line,
        Err(problem) => return format!("! {}", problem.span.of(text)),
    };
    let all = |spans: &[Span]| spans.iter().map(|span| span.of(text)).collect::<Vec<_>>().join(" / ");
    let object = match &line.claim {
        Claim::Words { words, .. } | Claim::Distinguishes { words } => all(words),
        Claim::Compare { .. } => all(&line.operands().collect::<Vec<_>>()),
        Claim::Is { property, is_negated, .. } => format!("{property:?} {}", !is_negated),
        Claim::Size { relation, count } => format!("{relation:?} {count}"),
        Claim::Runs { configurations } => all(configurations),
        Claim::Derives { side, forms } => format!("{side:?} {}", all(forms)),
        Claim::Built { sources, construction } => format!("{construction:?} {}", all(sources)),
    };
    let bound = line.bound.map(|bound| format!(" ≤{}", bound.length)).unwrap_or_default();
    format!("{} <{}> {object}{bound}", line.subject.map_or("", |span| span.of(text)), line.verb.of(text))
}

#[test]
fn each_form_is_cut_into_its_parts() {
    for (text, expected) in [
        ("check M has at  most 3 states", "M <has> Within 3"),
        ("check HAS 1 state", " <HAS> Equal 1"),
        ("check L distinguishes ε, a", "L <distinguishes> ε / a"),
        ("check r = s <= t up to length 4", "r <=> s / t ≤4"),
        ("check G != H up to 12", "G <!=> H ≤12"),
        ("check G is not ambiguous up to 7", "G <is> Ambiguous false ≤7"),
        ("check G is gnf", "G <is> Gnf true"),
        ("check M runs (p, a) |- (q, ε) \\vdash (r, ε)", "M <runs> (p, a) / (q, ε) / (r, ε)"),
        ("check G derives rightmost S ==> E = E → a", "G <derives> Some(Right) S / E = E / a"),
        ("check G derives leftmost => a", "G <derives> None leftmost / a"),
        ("check P is built from by and B by union", "P <is> Union by / B"),
        ("check D is built from N by the subset construction", "D <is> Subsets N"),
    ] {
        assert_eq!(parts(text), expected);
    }
}

#[test]
fn names_and_words_in_braces_are_no_verbs() {
    for (text, expected) in [
        ("check has = runs", "has <=> runs"),
        ("check a derives b = c", "a derives b <=> c"),
        ("check runs accepts has", "runs <accepts> has"),
        ("check derives maps a -> b", "derives <maps> a"),
        ("check runs has 2 states", "runs <has> Equal 2"),
        ("check derives derives S => a", "derives <derives> None S / a"),
        ("check M = up to 3", "M <=> up to 3"),
        ("check {w | w has no a, w is odd} distinguishes a, b", "{w | w has no a, w is odd} <distinguishes> a / b"),
        ("check M = {w | |w| = 1 up to 3 } = N", "M <=> {w | |w| = 1 up to 3 } / N"),
        ("check {w | w maps a}", "! check {w | w maps a}"),
    ] {
        assert_eq!(parts(text), expected);
    }
}

#[test]
fn a_problem_is_on_the_part_that_is_wrong() {
    for (text, place) in [
        ("check M has about 3 states", "about 3 states"),
        ("check M is empty up to 3", "up to 3"),
        ("check G = H up to 99999999999", "99999999999"),
        ("check r = s <= = t", "<="),
        ("check M runs (p, a)", "(p, a)"),
        ("check G derives S => a ==>", "==>"),
        ("check P is built from A by union", "A"),
        ("check P is built from A by magic", "magic"),
        ("check L distinguishes a", "a"),
    ] {
        assert_eq!(parts(text), format!("! {place}"));
    }
}

#[test]
fn arrows_make_a_transition_unless_they_are_steps() {
    for (text, is_check) in [
        ("check G derives S => a", true),
        ("check: derives S -> a", true),
        ("check M runs (p, a) -> (q, ε)", true),
        ("check derives -> q", false),
        ("check a, derives -> q", false),
        ("check a -> derives q", false),
        ("check runs -> q", false),
    ] {
        let document = Document::new(text, FileKind::Fa);
        assert_eq!(document.tree().blocks()[0].statements()[0].kind == StatementKind::Check, is_check, "{text}");
    }
}

#[test]
fn the_tables_are_in_the_order_of_their_enums() {
    assert!(Property::all().enumerate().all(|(place, property)| property as usize == place));
    assert!(Construction::all().enumerate().all(|(place, construction)| construction as usize == place));
}
