mod words;

use expect_test::{Expect, expect};
use kleene_automata::{Budget, Cancel};
use kleene_syntax::{FileKind, Tree};

use crate::{Analysis, Refusal};

fn analysis(text: &str) -> Analysis {
    Analysis::new(Tree::parse(text.to_owned(), FileKind::Fa))
}

/// The hover at the `$0` in `marked`: the text that it covers, and its Markdown without the empty lines.
fn hover(marked: &str) -> Option<String> {
    let analysis = analysis(&marked.replace("$0", ""));
    let hover = analysis.hover(marked.find("$0").unwrap() as u32, &Budget::default())?;
    Some(format!("on {}\n{}\n", analysis.tree().text(hover.span), hover.text.markdown().replace("\n\n", "\n")))
}

fn check(marked: &str, expected: Expect) {
    expected.assert_eq(&hover(marked).unwrap());
}

const NFA: &str = "nfa M; start: q0; final: q2; q0 ε -> q1; q1 ε -> q2; q1 a, b -> q2; q2 a, b -> q2";
const ENDS_01: &str = "nfa M; start: q0; final: q2; q0 0, 1 -> q0; q0 0 -> q1; q1 1 -> q2";
const DFA: &str = "dfa D; start: p; final: q; p a -> q; q b -> p; q a -> t; t a, b -> t";

#[test]
fn a_state() {
    let hover = analysis(NFA).hover(NFA.find("q0").unwrap() as u32, &Budget::default()).unwrap();
    expect![[r#"
        **q0** · start state of `nfa M`

        ε-closure: `{q0, q1, q2}`

        Accepts from here: `ε`, `a`, `b`, `aa`, `ab`, …

        Reached by: `ε`

        Equivalent to: `q1`, `q2`"#]]
    .assert_eq(&hover.text.markdown());
    expect![[r#"
        q0 · start state of nfa M
        ε-closure: {q0, q1, q2}
        Accepts from here: ε, a, b, aa, ab, …
        Reached by: ε
        Equivalent to: q1, q2"#]]
    .assert_eq(&hover.text.plain());
}

#[test]
fn a_trap_an_unreachable_state_and_the_declared_order() {
    check(
        &DFA.replace("t a,", "$0t a,"),
        expect![[r#"
        on t
        **t** · state of `dfa D`
        ε-closure: `{t}`
        Accepts from here: no word
        Reached by: `aa`, `aaa`, `aab`, `aaaa`, `aaab`, …
    "#]],
    );
    check(
        "alphabet: b, a; start: p; final: p; $0u a, b -> p",
        expect![[r#"
        on u
        **u** · state of the automaton
        ε-closure: `{u}`
        Accepts from here: `b`, `a`
        Reached by: no word
    "#]],
    );
}

#[test]
fn a_state_of_a_gnfa() {
    check(
        "gnfa G; start: s; final: f; $0s a* -> m; m b+cc -> f",
        expect![[r#"
        on s
        **s** · start state of `gnfa G`
        ε-closure: `{m, s}`
        Accepts from here: `b`, `ab`, `cc`, `aab`, `acc`, …
        Reached by: `ε`
    "#]],
    );
}

#[test]
fn a_header_a_name_and_the_start_key_agree() {
    check(
        &ENDS_01.replace("nfa", "$0nfa"),
        expect![[r#"
        on nfa
        **M** · NFA
        Size: 3 states, 4 transitions
        Alphabet: `{0, 1}`
        Accepts: `01`, `001`, `101`, `0001`, `0101`, …
        Rejects: `ε`, `0`, `1`, `00`, `10`, …
        Language: infinite
        Minimal DFA: 3 states
        Regex: `(0|1)*01`
    "#]],
    );
    let body = |marked: String| hover(&marked).unwrap().split_once('\n').unwrap().1.to_owned();
    let header = body(ENDS_01.replace("nfa", "$0nfa"));
    assert_eq!(body(ENDS_01.replace('M', "$0M")), header);
    assert_eq!(body(ENDS_01.replace("start", "$0start")), header);
    assert_eq!(body(format!("{ENDS_01}\ncheck $0M accepts 01")), header);
    assert_eq!(body(format!("{ENDS_01}\nregex R = 0$0M")), header);
}

#[test]
fn finite_and_empty_languages() {
    check(
        "$0regex T = [0-9]^4",
        expect![[r#"
        on regex
        **T** · regular expression, read as `[0-9]^{4}`
        Size: 1 operand
        Alphabet: `{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}`
        Accepts: `0000`, `0001`, `0002`, `0003`, `0004`, …
        Rejects: `ε`, `0`, `1`, `2`, `3`, …
        Language: finite, 10,000 words
        Minimal DFA: 5 states, or 6 with a trap state
        Regex: `[0-9][0-9][0-9][0-9]`
    "#]],
    );
    check(
        "$0dfa E; start: p; p a -> p",
        expect![[r#"
        on dfa
        **E** · complete DFA
        Size: 1 state, 1 transition
        Alphabet: `{a}`
        Accepts: no word
        Rejects: `ε`, `a`, `aa`, `aaa`, `aaaa`, …
        Language: empty
        Minimal DFA: 1 state
        Regex: `∅`
    "#]],
    );
}

#[test]
fn grammars_have_their_chomsky_type() {
    check(
        "$0grammar G; S -> Sa | b",
        expect![[r#"
        on grammar
        **G** · left-linear grammar, Chomsky type 3 (regular)
        Size: 1 nonterminal, 2 rules
        Alphabet: `{a, b}`
        Accepts: `b`, `ba`, `baa`, `baaa`, `baaaa`, …
        Rejects: `ε`, `a`, `aa`, `ab`, `bb`, …
        Language: infinite
        Minimal DFA: 2 states, or 3 with a trap state
        Regex: `ba*`
    "#]],
    );
    check(
        "$0cfg P; S -> aSb | ε",
        expect![[r#"
        on cfg
        **P** · context-free grammar, Chomsky type 2
        Size: 1 nonterminal, 2 rules
        Alphabet: `{a, b}`
        Accepts: `ε`, `ab`, `aabb`, `aaabbb`, `aaaabbbb`, …
        Rejects: `a`, `b`, `aa`, `ba`, `bb`, …
        Language: infinite
    "#]],
    );
    check(
        "$0cfg P; S -> SS | a | b",
        expect![[r#"
        on cfg
        **P** · context-free grammar in Chomsky normal form, Chomsky type 2
        Size: 1 nonterminal, 3 rules
        Alphabet: `{a, b}`
        Accepts: `a`, `b`, `aa`, `ab`, `ba`, …
        Rejects: `ε` (among the first 64 words)
        Language: infinite
    "#]],
    );
    check(
        "S $0-> AA; A -> a | b",
        expect![[r#"
        on ->
        **grammar** · context-free grammar in Chomsky normal form, Chomsky type 2
        Size: 2 nonterminals, 3 rules
        Alphabet: `{a, b}`
        Accepts: `aa`, `ab`, `ba`, `bb`
        Rejects: `ε`, `a`, `b`, `aaa`, `aab`, …
        Language: finite, 4 words
    "#]],
    );
    check(
        "$0grammar G; S -> aAb; aA -> aab; A -> a",
        expect![[r#"
        on grammar
        **G** · grammar of Chomsky type 1 (context-sensitive)
        A left side is more than one nonterminal, so its words cannot be worked out here.
    "#]],
    );
    check(
        "$0grammar G; S -> BAa; BAa -> aa; A -> a; B -> b",
        expect![[r#"
        on grammar
        **G** · grammar of Chomsky type 0 (unrestricted)
        A left side is more than one nonterminal, so its words cannot be worked out here.
    "#]],
    );
}

#[test]
fn a_transitions_symbol() {
    check(
        "start: p; final: r; p $0a -> p; p a -> q; q ε -> r",
        expect![[r#"
        on a
        **a** · transitions of the automaton
        `δ(p, a) = {p, q}`, with ε-closure `{p, q, r}`
    "#]],
    );
    check(
        "nfa T\n| | $0a |\n| -> p | p, q |\n| * q | p |",
        expect![[r#"
        on a
        **a** · transitions of `nfa T`
        `δ(p, a) = {p, q}`, with ε-closure `{p, q}`
        `δ(q, a) = {p}`, with ε-closure `{p}`
    "#]],
    );
}

#[test]
fn a_part_of_a_regex() {
    check(
        "regex R = a + b$0*c",
        expect![[r#"
        on b*
        **b\*** · the star of `b`: zero or more times
        Accepts: `ε`, `b`, `bb`, `bbb`, `bbbb`, …
        **The whole expression** · read as `a ∪ (b*·c)`
        Accepts: `a`, `c`, `bc`, `bbc`, `bbbc`, …
    "#]],
    );
    check(
        "regex R = a $0+ b*c",
        expect![[r#"
        on a + b*c
        **a + b\*c** · the union of `a` and `b*c`
        Read as `a ∪ (b*·c)`
        Accepts: `a`, `c`, `bc`, `bbc`, `bbbc`, …
    "#]],
    );
    check(
        "alphabet: a, b\ncheck a = $0~(a*) & b{2,3}",
        expect![[r#"
        on ~(a*)
        **\~(a\*)** · the complement of `(a*)`: all other words over the alphabet
        Accepts: `b`, `ab`, `ba`, `bb`, `aab`, …
        **The whole expression** · read as `complement(a*) ∩ b{2,3}`
        Accepts: `bb`, `bbb`
        **Wrongly accepted**: `a`
        **Wrongly rejected**: `bb`, `bbb`
    "#]],
    );
}

#[test]
fn a_nonterminal_and_an_unknown() {
    check(
        "grammar G; $0S -> A | bS; A -> B; B -> a",
        expect![[r#"
        on S
        **S** · start symbol of `grammar G`
        Accepts: `a`, `ba`, `bba`, `bbba`, `bbbba`, …
        Chain-rule closure: `{S, A, B}`
        Recursive: yes
    "#]],
    );
    check(
        "cfg G; S -> A$0A; A -> aAb | c",
        expect![[r#"
        on A
        **A** · nonterminal of `cfg G`
        Accepts: `c`, `acb`, `aacbb`, `aaacbbb`, `aaaacbbbb`, …
        Chain-rule closure: `{A}`
        Recursive: yes
    "#]],
    );
    check(
        "equations E; X = aX + $0Y; Y = bZ + Z; Z = c",
        expect![[r#"
        on Y
        **Y** · unknown of `equations E`
        Accepts: `c`, `bc`
        Chain-rule closure: `{Y, Z}`
        Recursive: no
    "#]],
    );
}

#[test]
fn lines_past_their_budget_are_left_out() {
    let shown = hover("$0regex R = (a+b)*a(a+b)^40").unwrap();
    assert!(
        shown.contains(&format!("Accepts: `{}`", "a".repeat(41))) && shown.contains("Language: infinite"),
        "{shown}"
    );
    assert!(!shown.contains("Minimal DFA"), "{shown}");
    check(
        "$0regex R = a^999999999",
        expect![[r#"
        on regex
        **R** · regular expression, read as `a^{999999999}`
        Size: 1 operand
        Alphabet: `{a}`
    "#]],
    );
}

#[test]
fn a_broken_block_claims_nothing_about_its_language() {
    let text = "dfa D; start: p; final: p; p a -> p; p b ->";
    check(
        &text.replace("final: ", "final: $0"),
        expect![[r#"
        on p
        **p** · start and final state of `dfa D`
        There is more to see once the errors in this block are mended.
    "#]],
    );
    let analysis = analysis(text);
    assert!(matches!(analysis.info(analysis.select(None).unwrap(), &Budget::default()), Err(Refusal::Broken(_))));
}

#[test]
fn names_stay_text() {
    check(
        "start: $0\"*<b>`\"; final: f; \"*<b>`\" \"`\" -> f",
        expect![[r#"
        on "*<b>`"
        **\*\<b\>\`** · start state of the automaton
        ε-closure: ``{*<b>`}``
        Accepts from here: `` ` ``
        Reached by: `ε`
    "#]],
    );
}

#[test]
fn there_is_no_hover_on_a_comment_or_after_cancelling() {
    assert_eq!(hover(&format!("{DFA} # a $0comment")), None);
    let cancel = Cancel::default();
    cancel.cancel();
    assert_eq!(analysis(DFA).hover(0, &Budget::new(1000, cancel)), None);
}

#[test]
fn every_offset_of_every_prefix_of_a_file_can_be_hovered() {
    let text = "nfa M; start: q; q ε, é -> q\ngnfa G; start: s; s M*() -> s\nequations E; X = aX\ncfg C; S -> SS | ε\ncheck C accepts ε\ncheck M = {a}";
    let mut hovers = 0;
    for end in (0..=text.len()).filter(|&end| text.is_char_boundary(end)) {
        let analysis = analysis(&text[..end]);
        for hover in
            (end.saturating_sub(30)..=end).filter_map(|offset| analysis.hover(offset as u32, &Budget::default()))
        {
            assert!(
                hover.span.end as usize <= end && !hover.text.plain().contains(|c: char| c.is_control() && c != '\n')
            );
            hovers += 1;
        }
    }
    assert!(hovers > 1000);
}
