use super::Fixture;

/// A declaration is marked with `!`.
fn occurrences(marked: &str) -> String {
    let fixture = Fixture::new(marked);
    let found = fixture.analysis.occurrences(fixture.cursor);
    let shown = found.iter().map(|found| fixture.quote(found.span) + if found.is_declaration { "!" } else { "" });
    shown.collect::<Vec<_>>().join(" ")
}

fn definition(marked: &str) -> Option<String> {
    let fixture = Fixture::new(marked);
    fixture.analysis.definition(fixture.cursor).map(|span| fixture.quote(span))
}

#[test]
fn a_state_is_found_in_each_spelling_and_only_in_its_block() {
    let text = "nfa A\n states: p, a\n start: “p”\n p$0 a -> a # p\n δ(a, p) = p\nnfa B\n start: p";
    assert_eq!(occurrences(text), "2:p! 3:“p” 4:p 5:p");
    assert_eq!(occurrences("dfa\n start: {p,q}\n {q, p} a -> $0{p,q}"), "2:{p,q} 3:{q, p} 3:{p,q}");
}

#[test]
fn a_nonterminal_or_unknown_is_found_inside_words() {
    assert_eq!(occurrences("grammar\n S -> aS$0 | S1\n S1 -> bS\ngrammar\n S -> a"), "2:S! 2:S 3:S");
    assert_eq!(occurrences("equations\n X = aX + bY\n Y$0 = ε"), "2:Y 3:Y!");
}

#[test]
fn a_block_is_found_in_expressions_and_checks() {
    assert_eq!(occurrences("regex R = 0$0B1\ncheck B <= R\nregex B = 0\ngrammar\n B -> a"), "1:B 2:B 3:B!");
}

#[test]
fn a_symbol_reaches_the_blocks_and_checks_that_are_tied_to_its_own() {
    let text = "regex A = $0ab\nregex B = Aa\nregex C = a\nregex D = a\ncheck D != B\ncheck C rejects aa\ncheck A rejects bab\ncheck a = a";
    assert_eq!(occurrences(text), "1:a 2:a 4:a 7:a");
    let shared =
        "alphabet: a, b\nregex A = $0ab\nregex B = a\n alphabet: a\ncheck accepts a\nregex C = a\ncheck a != b";
    assert_eq!(occurrences(shared), "1:a! 2:a 6:a 7:a");
}

#[test]
fn keywords_comments_and_gaps_are_no_names() {
    for text in ["n$0fa M", "nfa M # M$0", "regex R = $0ε", "nfa M\n $0\n", "$0"] {
        assert_eq!((occurrences(text).as_str(), definition(text)), ("", None), "{text}");
    }
}

#[test]
fn a_definition_is_where_the_name_gets_its_meaning() {
    for (text, expected) in [
        ("nfa\n start: p\n final: q$0\n p a -> q\n q a -> q", "5:q"),
        ("nfa\n start: p\n final: q\n p a -> $0q", "3:q"),
        ("nfa\n | | a |\n | -> p | q$0 |\n | * q | |", "4:q"),
        ("grammar\n nonterminals: S, A\n S -> a$0A\n A -> b\n A -> c", "4:A"),
        ("equations\n X = aY$0\n Y = b", "3:Y"),
        ("check $0R = a\nregex R = a", "2:R"),
        ("alphabet: a, b\nregex R = a\ncheck rejects a$0b", "1:b"),
    ] {
        assert_eq!(definition(text).as_deref(), Some(expected), "{text}");
    }
    assert_eq!(definition("grammar\n S -> a$0A"), None);
}
