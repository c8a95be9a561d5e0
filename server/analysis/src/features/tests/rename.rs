use kleene_automata::{Budget, fa};
use kleene_syntax::{Edit, FileKind};

use super::Fixture;
use crate::Severity;

fn rename(marked: &str, name: &str) -> String {
    let fixture = Fixture::new(marked);
    match fixture.analysis.rename(fixture.cursor, name, &Budget::default()) {
        Ok(edits) => Edit::apply_all(&fixture.text, &edits),
        Err(refusal) => refusal.to_string(),
    }
}

#[test]
fn a_state_is_renamed_in_its_block_and_quoted_where_it_must_be() {
    let text = |name: &str| format!("nfa A\n start: {name} # p\n {name} p -> {name}\nnfa B\n start: p\n");
    let marked = text("p").replacen("start: p", "start: p$0", 1);
    for (typed, written) in [
        ("even", "even"),
        ("two words", "\"two words\""),
        ("\"two words\"", "\"two words\""),
        ("a#;\"", "\"a#;\\\"\""),
        ("∅", "\"∅\""),
        ("{p,q}", "{p,q}"),
        ("dfa", "dfa"),
    ] {
        assert_eq!(rename(&marked, typed), text(written));
    }
    assert_eq!(rename("nfa\n start: $0p\n p a p", "check"), "nfa\n start: \"check\"\n \"check\" a \"check\"");
    assert_eq!(rename("nfa\n start: p\n p a -> {p, $0q}", "{r}"), "nfa\n start: p\n p a -> {p, \"{r}\"}");
}

#[test]
fn a_symbol_is_spelled_as_each_place_needs() {
    let text = "alphabet: $0a, b\nnfa M\n start: p\n final: p\n p a -> p\ngrammar G\n S -> aS | ε\ncheck M = a*\ncheck G rejects ab, b";
    assert_eq!(
        rename(text, "0"),
        text.replace("$0a", "0").replace("p a ", "p 0 ").replace("aS", "0S").replace("a*", "0*").replace(" ab", " 0b")
    );
    assert_eq!(
        rename(text, "+"),
        "alphabet: +, b\nnfa M\n start: p\n final: p\n p + -> p\ngrammar G\n S -> +S | ε\ncheck M = \"+\"*\ncheck G rejects +b, b"
    );
    assert_eq!(rename("regex R = $0ab\ncheck accepts ab", "if"), "regex R = \"if\"b\ncheck accepts if b");
    assert_eq!(rename("regex R = a^2$0b", "1"), "regex R = a^2 1");
}

#[test]
fn a_name_is_kept_apart_from_what_it_would_run_into() {
    assert_eq!(
        rename("grammar\n S -> $0A0 | B0\n A -> a\n B0 -> b", "B"),
        "grammar\n S -> B 0 | B0\n B -> a\n B0 -> b"
    );
    assert_eq!(rename("regex $0D = 0\nregex R = 1DD1", "digit"), "regex digit = 0\nregex R = 1 digit digit 1");
    assert_eq!(rename("grammar\n $0S -> aS | ε", "ifPart"), "grammar\n <ifPart> -> a<ifPart> | ε");
}

#[test]
fn one_of_two_blocks_of_the_same_name_is_renamed_alone() {
    assert_eq!(rename("regex A = a\nregex $0A = b", "B"), "regex A = a\nregex B = b");
}

#[test]
fn a_name_that_is_taken_is_refused() {
    let taken =
        |what: &str, line: usize| format!("there is already {what} on line {line}, and the two would become one");
    assert_eq!(rename("nfa\n start: $0p\n p a -> “q”", "q"), taken("a state `q`", 3));
    assert_eq!(rename("grammar\n $0S -> A\n A -> a", "A"), taken("a nonterminal `A`", 2));
    assert_eq!(rename("equations\n $0X = Y\n Y = a", "Y"), taken("an unknown `Y`", 2));
    assert_eq!(rename("regex $0A = a\nregex B = b", "B"), taken("a block `B`", 2));
    assert_eq!(rename("regex A = $0a\ncheck rejects b", "b"), taken("a symbol `b`", 2));
    assert_eq!(rename("regex A = $0a\nregex B = b", "b"), "regex A = b\nregex B = b");
}

#[test]
fn a_name_that_changes_another_reading_is_refused() {
    for (text, name, line) in [
        ("regex $0A = 0\nregex B = X1", "X", 2),
        ("regex $0A = 0\nregex B = ab|c", "ab", 2),
        ("grammar\n S -> A0 | $0B\n A -> a\n B -> b", "A0", 0),
        ("nfa\n start: p\n final $0q\n p a -> q", "final", 3),
    ] {
        let expected = match line {
            0 => "grammar\n S -> A0 | <A0>\n A -> a\n <A0> -> b".to_owned(),
            _ => format!("the name `{name}` would change how line {line} is read"),
        };
        assert_eq!(rename(text, name), expected);
    }
}

#[test]
fn a_use_that_cannot_be_rewritten_is_refused() {
    let unread =
        |line: usize, name: &str| format!("line {line} may use `{name}`, but an error keeps it from being read");
    assert_eq!(rename("nfa\n start: $0p\n p a ->", "q"), unread(3, "p"));
    assert_eq!(rename("regex $0A = a\nregex B = (A", "C"), unread(2, "A"));
    assert_eq!(rename("nfa\n p $00 -> p\ncheck accepts 00", "1"), unread(3, "0"));
    assert_eq!(rename("nfa\n start: $0p\n x a ->", "q"), "nfa\n start: q\n x a ->");
    assert_eq!(rename("regex = $0b[a-c]", "x"), "`[a-c]` on line 1 may stand for `b`: write out its symbols first");
    assert_eq!(rename("regex = $0b[^a]", "a"), "`[^a]` on line 1 may stand for `a`: write out its symbols first");
    assert_eq!(rename("regex = $0b[0-9]", "x"), "regex = x[0-9]");
}

#[test]
fn what_is_no_name_is_refused() {
    assert_eq!(rename("nfa\n start: $0p", " "), "a name is one line, and not empty");
    assert!(rename("regex $0A = a", "two words").contains("must be one word"));
    assert!(rename("$0regex A = a", "B").starts_with("only a state"));
}

/// Any name at any place is refused, or keeps each language up to the names of symbols, and each check's verdict.
#[test]
fn no_rename_changes_what_a_file_means() {
    const TEXT: &str = "nfa M\n start p\n final q\n p a, b -> p\n p a q\n q other -> q\n\
        dfa T\n | | 0 | 1 |\n | -> {x,y} | z | {y,x} |\n | * z | z | |\n\
        grammar G\n S -> aS | bS | aA1\n A1 -> aA1 | bA1 | ε\n\
        equations E\n X = 1X + 0Y\n Y = 0Y + ε\n\
        regex R = (a+b)*a^1b?M*\nregex word = T1\ngnfa N\n start: s\n final: s\n s word 0* -> s\n\
        check M = G\ncheck T = E\ncheck R accepts ab, ba\ncheck N rejects 1, 00\ncheck R <= (a|b)*\n";
    const NAMES: [&str; 24] = [
        "a", "b", "0", "1", "ab", "p", "A", "A11", "M", "S1", "X", "L", "e", "eps", "ε", "+", "*", "|", "start",
        "other", "a-z", "{x}", "[a]", "x y",
    ];
    let budget = Budget::default();
    let meaning = |fixture: &Fixture| {
        let errors = fixture
            .analysis
            .diagnostics(&budget)
            .unwrap()
            .into_iter()
            .filter(|found| found.severity == Severity::Error);
        assert_eq!(errors.collect::<Vec<_>>(), [], "in\n{}", fixture.text);
        let shape = |id| {
            let language = fixture.analysis.language(id, &budget).unwrap();
            let minimal = fa::minimal_dfa(language.automaton(), &budget).unwrap();
            (minimal.state_count(), minimal.transition_count(), minimal.finals().count(), language.alphabet().len())
        };
        let shapes: Vec<_> = fixture.analysis.blocks().map(|block| shape(block.id)).collect();
        (shapes, fixture.analysis.check_hints(fixture.whole(), &budget).len())
    };
    let before = Fixture::new(TEXT);
    let expected = meaning(&before);
    let mut random = fastrand::Rng::with_seed(1);
    let places: Vec<u32> = (0..TEXT.len() as u32).filter(|&at| before.analysis.renameable(at).is_ok()).collect();
    let mut renamed = 0;
    for _ in 0..250 {
        if let Ok(edits) =
            before.analysis.rename(*random.choice(&places).unwrap(), random.choice(NAMES).unwrap(), &budget)
        {
            let after = Fixture::of_kind(&Edit::apply_all(TEXT, &edits), FileKind::Fa);
            assert_eq!(meaning(&after), expected, "in\n{}", after.text);
            renamed += 1;
        }
    }
    assert!(renamed > 100 && expected.1 == 5, "{renamed} renamed, {} checks hold", expected.1);
}
