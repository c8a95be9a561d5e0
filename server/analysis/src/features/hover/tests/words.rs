use expect_test::{Expect, expect};
use kleene_automata::Budget;

use super::{DFA, ENDS_01, analysis, check, hover};

fn check_trace(text: &str, word: &str, expected: Expect) {
    let analysis = analysis(text);
    let run = analysis.run(analysis.select(None).unwrap(), word, true, &Budget::default()).unwrap();
    expected.assert_eq(&format!("{}\n{}\n", run.accepted, run.trace.unwrap().plain()));
}

#[test]
fn a_word_in_a_check() {
    check(
        &format!("{DFA}\ncheck D accepts a, $0aba"),
        expect![[r#"
        on aba
        **aba** · accepted by `dfa D`
        Configurations: `(p, aba)` ⊢ `(q, ba)` ⊢ `(p, a)` ⊢ `(q, ε)`
        Ends in `q`, which is final.
        Pumping split: `x = ε`, `y = ab`, `z = a`; `y` is a loop at `p`, so `xyⁱz` is accepted for every `i ≥ 0`.
    "#]],
    );
    check(
        &format!("{DFA}\ncheck rejects $0aab"),
        expect![[r#"
        on aab
        **aab** · rejected by `dfa D`
        Configurations: `(p, aab)` ⊢ `(q, ab)` ⊢ `(t, b)` ⊢ `(t, ε)`
        Ends in `t`, which is not final.
        Stuck after `aa`: no final state can be reached from `t`.
    "#]],
    );
    check(
        &format!("{ENDS_01}\ncheck M accepts $0101"),
        expect![[r#"
        on 101
        **101** · accepted by `nfa M`
        State sets: `{q0}` –`1`→ `{q0}` –`0`→ `{q0, q1}` –`1`→ `{q0, q2}`
        Ends in `{q0, q2}`, which holds the final state `q2`.
        Pumping split: `x = ε`, `y = 1`, `z = 01`; `y` is a loop at `q0`, so `xyⁱz` is accepted for every `i ≥ 0`.
    "#]],
    );
    check(
        "cfg G; S -> AB; A -> a; B -> bB | ε\ncheck G accepts $0ab",
        expect![[r#"
        on ab
        **ab** · accepted by `cfg G`
        Leftmost derivation: `S` ⇒ `AB` ⇒ `aB` ⇒ `abB` ⇒ `ab`
        Rightmost derivation: `S` ⇒ `AB` ⇒ `AbB` ⇒ `Ab` ⇒ `ab`
    "#]],
    );
    check(
        "check (ab)* accepts $0abb",
        expect![[r#"
        on abb
        **abb** · rejected by `(ab)*`
        Configurations of its minimal DFA: `(q0, abb)` ⊢ `(q1, bb)` ⊢ `(q0, b)`
        Stuck after `ab`: `q0` has no transition on `b`.
    "#]],
    );
}

#[test]
fn traces_say_where_a_word_got_stuck() {
    check_trace(
        DFA,
        "abb",
        expect![[r#"
        false
        Configurations:
        (p, abb)
        ⊢ (q, bb)
        ⊢ (p, b)
        Stuck after ab: p has no transition on b.
    "#]],
    );
    check_trace(
        ENDS_01,
        "0x",
        expect![[r#"
        false
        State sets:
        {q0}
        –0→ {q0, q1}
        Stuck after 0: x is not in the alphabet.
    "#]],
    );
    check_trace(
        "cfg P; S -> aSb | ε",
        "aaba",
        expect![[r#"
        false
        Stuck after aab: no word goes on with a here. Only b can come next.
    "#]],
    );
    check_trace(
        "cfg P; S -> aSb | ε",
        "aab",
        expect![[r#"
        false
        The word ends too early: it is only the beginning of longer ones. Only b can come next.
    "#]],
    );
    check_trace(
        "grammar G; S -> aS | b",
        "aab",
        expect![[r#"
        true
        Leftmost and rightmost derivation:
        S
        ⇒ aS
        ⇒ aaS
        ⇒ aab
        Pumping split: x = ε, y = a, z = ab; xyⁱz is accepted for every i ≥ 0.
    "#]],
    );
}

#[test]
fn a_long_trace_is_cut_and_says_so() {
    for text in ["dfa D; start: p; final: p; p a -> p", "cfg G; S -> aSS | ε"] {
        let analysis = analysis(text);
        let word = "a".repeat(if text.starts_with("dfa") { 50_000 } else { 15 });
        let run = analysis.run(analysis.select(None).unwrap(), &word, true, &Budget::default()).unwrap();
        assert_eq!(
            (run.accepted, run.trace.unwrap().plain().contains("cut after 2,000 steps")),
            (true, word.len() > 15)
        );
        assert!(hover(&format!("{text}\ncheck accepts $0{}", "a".repeat(30))).unwrap().contains("cut after 24 steps"));
    }
}
