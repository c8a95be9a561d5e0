//! Random typing: the incremental analysis equals a fresh one, and nothing panics.

use fastrand::Rng;
use kleene_analysis::{Analysis, Edit, Work};
use kleene_automata::{Budget, Cancel};
use kleene_syntax::{Document, FileKind, Span, Tree};

use crate::support::for_seeds;

pub(crate) const SAMPLES: &[&str] = &[
    "alphabet: a, b\ndfa A\n  start: p\n  final: q\n  p a -> q  # go\n  q Σ -> q\ncheck A = B\nregex B = a C\nregex C = (a+b)*\ncheck accepts ab, ε\n",
    "nfa M\n  |      | 0    | 1 | ε |\n  |---|---|---|---|\n  | -> p | p, q | p |   |\n  |  * q |      | - | p |\ngrammar G\n  S -> 0S | 1A\n    | ε\n  A -> 1\ncheck G <= M\n",
    "A = 0B + 1\nB = C*; C = [01]{2,3}\nalphabet: 0, 1\ncheck A is infinite\nequations E\n  X = 0X + 1Y\n  Y = A\nhom(E, 0 -> 11) & ~A\n",
    "Q = {\n  x, // first\n  y\n}\nq0 = x\nF = {y}\nδ(x, a) = {x, y}\ny -b-> x\ny a y\ngnfa N\n  start: s\n  final: t\n  s a*(b+ε) -> t\ncfg P\n  P = {S -> aSb, S -> ε}\ncheck P rejects ba\n",
    "dfa D\n  start: {p}\n  final: {p,q}\n  {p} a-c -> {q, p}\n  {p,q} other -> ∅\n  ∅ [a-c] -> ∅\nregex U = ^a+.$\n  syntax: unix\n  allow: redundant-regex\n",
];

const PIECES: &[&str] = &[
    "$",
    "**",
    "`",
    " \\\\",
    "\\text{",
    "_1",
    "\nQuestion 2",
    " null",
    "\n",
    "\n",
    "\n  ",
    "\r\n",
    "\r",
    " ",
    " ",
    ";",
    ",",
    "#",
    "%",
    "//",
    "\"",
    "\\",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "<",
    ">",
    "|",
    "->",
    "-",
    "=",
    ":",
    "*",
    "+",
    ".",
    "^",
    "~",
    "&",
    "ε",
    "∅",
    "Σ",
    "a",
    "b",
    "0",
    "2",
    "p",
    "q",
    "A",
    "B",
    "C",
    "M",
    "S",
    "e",
    "dfa ",
    "regex ",
    "check ",
    "grammar ",
    "equations ",
    "start",
    "final ",
    "alphabet: ",
    "syntax: unix",
    "[states]",
    "accepts ",
    " is ",
    "\t",
    "–",
    "“",
    "𝐚",
    "e\u{301}",
    "\u{301}",
    "\u{feff}",
    "\u{a0}",
    "😀",
    "<<<<<<< x\n",
    "=======\n",
    ">>>>>>> y\n",
    "\0",
];

pub(crate) fn random_edit(rng: &mut Rng, text: &str) -> (std::ops::Range<usize>, String) {
    let ends: Vec<usize> = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
    let first = rng.usize(..ends.len());
    let last = (first + [0, 0, 1, 1, 3, 25][rng.usize(..6)]).min(ends.len() - 1);
    let lines: Vec<&str> = SAMPLES[rng.usize(..SAMPLES.len())].split_inclusive('\n').collect();
    let inserted = match rng.u8(..6) {
        0 => "",
        1 => lines[rng.usize(..lines.len())],
        _ => PIECES[rng.usize(..PIECES.len())],
    };
    (ends[first]..ends[last], inserted.to_owned())
}

#[test]
fn an_updated_analysis_equals_a_fresh_one() {
    for_seeds(150, |rng| {
        let budget = Budget::new(2000, Cancel::default());
        let kind = if rng.bool() { FileKind::Fa } else { FileKind::Regex };
        let mut text = SAMPLES[rng.usize(..SAMPLES.len())].to_owned() + SAMPLES[rng.usize(..SAMPLES.len())];
        let mut document = Document::new(&text, kind);
        let mut analysis = Analysis::new(document.tree().clone());
        let mut undo = None;
        for _ in 0..20 {
            let (range, inserted) = undo.take().filter(|_| rng.bool()).unwrap_or_else(|| random_edit(rng, &text));
            let before = text.clone();
            undo = Some((range.start..range.start + inserted.len(), text[range.clone()].to_owned()));
            document.edit(range.clone(), &inserted);
            text.replace_range(range, &inserted);
            analysis = analysis.updated(document.tree().clone());
            let fresh = Tree::parse(text.clone(), kind);
            assert!(*document.tree() == fresh, "{before:?}\n{text:?}");
            assert_eq!(fresh.text(Span::new(0, fresh.len())), text);
            if rng.u8(..4) > 0 {
                assert_eq!(
                    analysis.diagnostics(&budget),
                    Analysis::new(fresh).diagnostics(&budget),
                    "{kind:?}\n{before}\n-----\n{text}"
                );
            }
        }
    });
}

#[test]
fn every_span_lies_in_the_text_and_every_action_can_be_applied() {
    for_seeds(300, |rng| {
        let budget = Budget::new(2000, Cancel::default());
        let mut text = SAMPLES[rng.usize(..SAMPLES.len())].to_owned();
        for _ in 0..rng.usize(1..4) {
            let (range, inserted) = random_edit(rng, &text);
            text.replace_range(range, &inserted);
        }
        let analysis =
            Analysis::new(Tree::parse(text.clone(), if rng.bool() { FileKind::Fa } else { FileKind::Regex }));
        for found in analysis.diagnostics(&budget).unwrap() {
            assert!(text.get(found.span.range()).is_some(), "{found:?}\n{text}");
            found.fixes.iter().for_each(|fix| assert_ne!(Edit::apply_all(&text, &fix.edits), text, "{found:?}"));
        }
        let actions = analysis.actions(Span::at(random_edit(rng, &text).0.start as u32), &budget);
        if let Some(Work::Deferred(task)) = rng.choice(actions).map(|action| action.work) {
            analysis
                .perform(&task, &budget)
                .iter()
                .for_each(|edits| assert_ne!(Edit::apply_all(&text, edits), text, "{task}"));
        }
    });
}
