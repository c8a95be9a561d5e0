use expect_test::expect;
use kleene_analysis::{Analysis, Edit, Target};
use kleene_automata::{Budget, Cancel};
use kleene_syntax::{FileKind, Tree};

use crate::edits::{SAMPLES, random_edit};
use crate::support::{analyse, for_seeds};

fn formatted(text: &str) -> String {
    Edit::apply_all(text, &analyse(text).format(&Budget::default()).unwrap())
}

#[test]
fn spaces_are_tidied_and_spellings_and_comments_kept() {
    let text = "\n\n  NFA   M  # why\nStart :p\n F={q,r}\n# about p\n\tp  a ,b→q   \n p -a,b-> r\nδ(q,a)  = {q}\n\n\n\n\n        check  M accepts  a ,b\ngrammar G\nS->aS|b\n|ε\nregex R=a +b";
    expect![[r#"
        NFA M  # why
          Start: p
          F = {q,r}
          # about p
          p a, b → q
          p -a,b-> r
          δ(q, a) = {q}


        check M accepts a, b
        grammar G
          S -> aS | b
            | ε
        regex R = a +b
    "#]]
    .assert_eq(&formatted(text));
}

#[test]
fn a_table_is_aligned_by_display_width() {
    expect![[r#"
        nfa M
          |      | a   | 字 |   |
          |------|-----|----|---|
          | → p  | p,q | p  |   | # loop
          |   q  |     |    | F |
          | * 字 | -   | q  |   |
    "#]]
    .assert_eq(&formatted("nfa M\n | a | 字 |\n--|--|--\n→p|p,q|p # loop\nq|||F\n*字|-|q\n"));
}

#[test]
fn a_broken_block_and_the_line_ends_are_left_alone() {
    assert_eq!(formatted("dfa A\r\n p  a ->\r\ndfa B\r\nstart:p\r\n"), "dfa A\r\n p  a ->\r\ndfa B\r\n  start: p\r\n");
}

#[test]
fn formatting_keeps_the_meaning_and_a_second_run_changes_nothing() {
    for_seeds(600, |rng| {
        let kind = if rng.bool() { FileKind::Fa } else { FileKind::Regex };
        let mut text = SAMPLES[rng.usize(..SAMPLES.len())].to_owned();
        for _ in 0..rng.usize(1..4) {
            let (range, inserted) = random_edit(rng, &text);
            text.replace_range(range, &inserted);
        }
        let analyse = |text: &str| Analysis::new(Tree::parse(text.to_owned(), kind));
        let meaning = |analysis: &Analysis| {
            let budget = Budget::new(2000, Cancel::default());
            let automata = analysis.blocks().map(|block| {
                analysis.machine(block.id, &budget).ok().map(|machine| {
                    (
                        machine.automaton.clone(),
                        machine.states.iter().chain(machine.alphabet.iter()).collect::<Vec<_>>().join(" "),
                    )
                })
            });
            let codes: Vec<_> = analysis.diagnostics(&budget).unwrap().iter().map(|found| found.code).collect();
            (automata.collect::<Vec<_>>(), codes)
        };
        let tidy = Edit::apply_all(&text, &analyse(&text).format(&Budget::default()).unwrap());
        assert_eq!(meaning(&analyse(&tidy)), meaning(&analyse(&text)), "{kind:?}\n{text:?}\n{tidy:?}");
        assert_eq!(analyse(&tidy).format(&Budget::default()).unwrap(), [], "{kind:?}\n{text:?}\n{tidy:?}");
    });
}

#[test]
fn what_a_conversion_writes_is_formatted_already() {
    for_seeds(20, |rng| {
        let analysis = analyse(&crate::naive::block(rng).0);
        for target in Target::ALL {
            let written =
                analysis.convert(analysis.select(Some("M")).unwrap(), &target.into(), &Budget::default()).unwrap();
            assert_eq!(formatted(&written), written);
        }
    });
}
