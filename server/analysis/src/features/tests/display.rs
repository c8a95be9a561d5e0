use kleene_automata::{Budget, Cancel};
use kleene_syntax::{FileKind, Span};

use super::Fixture;
use crate::{Hint, OutlineItem};

const SHEET: &str = "\
# Exercise 1
# Two lines
nfa M
  start: p # first
  # a single line
  final: r
  p ε -> q; p ε -> r
  q a -> r
check M accepts ε, a
check M rejects a

# Exercise 2
regex R = reverse(M)*
grammar
  S -> aA
  A -> b
";

fn hints(fixture: &Fixture, hints: Vec<Hint>) -> Vec<String> {
    let after = |hint: &Hint| fixture.text[..hint.offset as usize].lines().last().unwrap().trim().to_owned();
    hints.iter().map(|hint| format!("{} ‹{}›", after(hint), hint.label)).collect()
}

#[test]
fn tokens_have_their_roles() {
    let fixture = Fixture::new(SHEET);
    let tokens = fixture.analysis.tokens(fixture.whole(), &Budget::default()).unwrap();
    let on_line = |line: &str| {
        let start = SHEET.find(line).unwrap();
        let span = Span::new(start, start + line.len());
        let found = fixture.analysis.tokens(span, &Budget::default()).unwrap();
        assert!(found.iter().all(|token| tokens.contains(token)));
        found.iter().map(|token| format!("{}:{:?}", token.span.of(SHEET), token.kind)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(on_line("start: p # first"), "start:Key p:State # first:Comment");
    assert_eq!(on_line("check M accepts ε, a"), "check:Keyword M:Block accepts:Keyword ε:Constant a:Symbol");
    assert_eq!(on_line("regex R = reverse(M)*"), "regex:Keyword R:Block reverse:Function M:Block *:Operator");
    assert_eq!(on_line("S -> aA"), "S:Nonterminal ->:Operator a:Symbol A:Nonterminal");
}

#[test]
fn the_outline_has_blocks_with_their_members() {
    let show = |item: &OutlineItem| {
        format!("{}{}", item.name, item.detail.as_ref().map_or(String::new(), |detail| format!(" ({detail})")))
    };
    let outline = |fixture: Fixture| {
        let line = |item: &OutlineItem| {
            format!("{}: {}", show(item), item.children.iter().map(show).collect::<Vec<_>>().join(", "))
        };
        fixture.analysis.outline(&Budget::default()).unwrap().iter().map(line).collect::<Vec<_>>()
    };
    assert_eq!(outline(Fixture::new(SHEET)), ["M (nfa): r (final), p (start), q", "R (regex): ", "grammar: S, A"]);
    assert_eq!(outline(Fixture::of_kind("alphabet: a\na*\n", FileKind::Regex)), ["a*: "]);
}

#[test]
fn blocks_and_runs_of_comments_fold() {
    let fixture = Fixture::new(SHEET);
    let line = |offset: u32| SHEET[..offset as usize].split('\n').count();
    let folds =
        fixture.analysis.folds().into_iter().map(|fold| (line(fold.span.start), line(fold.span.end), fold.is_comment));
    assert_eq!(folds.collect::<Vec<_>>(), [(1, 2, true), (3, 10, false), (14, 16, false)]);
}

#[test]
fn hints_show_closures_and_checks_that_hold() {
    let (fixture, budget) = (Fixture::new(SHEET), Budget::default());
    assert_eq!(
        hints(&fixture, fixture.analysis.closure_hints(fixture.whole(), &budget)),
        ["p ε -> q ‹ε-closure(p) = {p, q, r}›"]
    );
    assert_eq!(
        hints(&fixture, fixture.analysis.check_hints(fixture.whole(), &budget)),
        ["check M accepts ε, a ‹✓ holds›"]
    );
    let elsewhere = Span::new(0, SHEET.find("final").unwrap());
    assert_eq!(
        [fixture.analysis.closure_hints(elsewhere, &budget), fixture.analysis.check_hints(elsewhere, &budget)],
        [[], []]
    );

    let table = Fixture::new("nfa\n | | ε | a |\n | -> p | q | p |\n | * q | | |");
    assert_eq!(
        hints(&table, table.analysis.closure_hints(table.whole(), &budget)),
        ["| -> p | q | p | ‹ε-closure(p) = {p, q}›"]
    );
    let broken = Fixture::new("nfa\n start: p\n p ε -> q\n q ε ->");
    assert_eq!(broken.analysis.closure_hints(broken.whole(), &budget), []);
}

#[test]
fn long_closures_are_cut_and_keep_to_the_budget() {
    let chain: String = (0..3000).map(|state| format!(" q{state} ε -> q{}\n", state + 1)).collect();
    let fixture = Fixture::new(&format!("nfa\n start: q0\n{chain}"));
    let found = fixture.analysis.closure_hints(fixture.whole(), &Budget::new(10, Cancel::default()));
    assert_eq!(found[0].label, "ε-closure(q0) = {q0, q1, q2, q3, q4, q5, q6, q7, … 2,993 more}");
    assert!(found.len() < 100);
}

/// Editors refuse a whole answer for one range that is out of place.
#[test]
fn spans_are_sound_in_any_damaged_text() {
    let mut random = fastrand::Rng::with_seed(1);
    let whole = format!(
        "{SHEET}dfa “T”\n | | a |\n | → 𝑞₀ | 𝑞₀ |\nequations\n X = \"ﬁ\"X + e\u{301}\ncheck accepts \"\\u{{61}}\", e\u{301}"
    );
    for round in 0..300 {
        let mut text: Vec<char> = whole.chars().collect();
        for _ in 0..6 {
            let at = random.usize(..text.len());
            if random.bool() {
                _ = text.remove(at)
            } else {
                text.insert(at, random.choice("\n;\"{|# ε".chars().collect::<Vec<_>>()).unwrap())
            }
        }
        let text: String = text.into_iter().collect();
        let fixture = Fixture::of_kind(&text, if round % 3 == 0 { FileKind::Regex } else { FileKind::Fa });
        let (analysis, budget) = (&fixture.analysis, Budget::default());
        let tokens = analysis.tokens(fixture.whole(), &Budget::default()).unwrap();
        assert!(tokens.is_sorted_by(|a, b| a.span.end <= b.span.start), "{text}");
        assert!(tokens.iter().all(|token| !token.span.of(&text).is_empty()), "{text}");
        let is_inside = |inner: Span, outer: Span| outer.touches(inner.start) && outer.touches(inner.end);
        for item in analysis.outline(&Budget::default()).unwrap() {
            assert!(is_inside(item.name_span, item.span) && !item.name.trim().is_empty(), "{item:?} in {text}");
            assert!(item.children.iter().all(|child| is_inside(child.span, item.span)), "{item:?} in {text}");
        }
        assert!(
            analysis
                .closure_hints(fixture.whole(), &budget)
                .iter()
                .all(|hint| text.is_char_boundary(hint.offset as usize))
        );
        for (offset, _) in text.char_indices().filter(|_| random.u8(..16) == 0) {
            let replaces = analysis.completions(offset as u32).replaces;
            assert!(!replaces.of(&text).contains('\n') && replaces.touches(offset as u32), "at {offset} in {text}");
            let found = analysis.occurrences(offset as u32);
            assert!(
                found.is_empty() || found.iter().any(|found| found.span.touches(offset as u32)),
                "at {offset} in {text}"
            );
        }
    }
}
