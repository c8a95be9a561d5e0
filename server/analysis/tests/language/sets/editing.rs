//! What an editor does with a set-builder.

use expect_test::expect;
use kleene_analysis::{Edit, Severity};
use kleene_automata::Budget;
use kleene_syntax::Span;

use crate::support::{analyse, apply, marked, with_cursor};

fn hover(marked: &str) -> String {
    let (text, cursor) = with_cursor(marked);
    analyse(&text).hover(cursor.start, &Budget::default()).unwrap().text.plain()
}

#[test]
fn the_hover_says_back_what_was_read() {
    expect![[r#"
        { w | w has an even number of a's and does not contain bb } · a set-builder
        Read as the words w where #a(w) mod 2 = 0 and w does not contain bb. Here w is a word over the alphabet.
        Accepts: ε, b, aa, aab, aba, …
        Rejects: a, ab, ba, bb, aaa, …"#]]
    .assert_eq(&hover("alphabet: a, b\nlanguage L = { w | w has an even num$0ber of a's and does not contain bb }"));
    expect![[r#"
        { a^n (bb)^{m+1} | 1 ≤ n ≤ m or n is odd } · a set-builder
        Read as the words a^{n} (bb)^{m + 1} where (1 ≤ n and n ≤ m) or n mod 2 = 1. Here n and m are numbers from 0 up.
        Accepts: abb, aaabb, abbbb, aaaaabb, aaabbbb, …
        Rejects: ε, a, b, aa, ab, …
        It is not known to be regular, since it compares two numbers that both can grow. Each word is decided exactly, but a comparison may reach only up to some length."#]].assert_eq(&hover("check ab <= { a^n (bb)^{m+1}$0 | 1 ≤ n ≤ m or n is odd } + ab"));
    expect![[r#"
        L · set-builder, read as the words w c wᴿ where w is in (a ∪ b)* and (if w has another symbol than a in place 2 from its end then (|w| − 1) mod 3 = 2).
        Size: 2 conditions
        Alphabet: {a, b, c}
        Accepts: c, aca, bcb, aacaa, abcba, …
        Rejects: ε, a, b, aa, ab, …
        Language: infinite"#]].assert_eq(&hover("language $0L = { w c w^R | w ∈ (a+b)*, if w[-2] ≠ a then |w| - 1 ≡ 2 (mod 3) }"));
}

#[test]
fn completion_follows_the_sentence() {
    let offered = |typed: &str| {
        let text = format!("alphabet: a, b\nregex R = a\n{typed} }}");
        let items = analyse(&text).completions(text.len() as u32 - 2).items;
        items.into_iter().take(3).map(|item| item.label).collect::<Vec<_>>().join(", ")
    };
    for (typed, expected) in [
        ("language L = { w | w ", "starts with, ends with, contains"),
        ("language L = { w | w has a", "at least, at most, an even number of"),
        ("check R = { w ∈ {a,b}* : |w| is ", "even, odd, divisible by"),
        ("check R = { w | #a(w) > 1 and w does not ", "contain, start with, end with"),
        ("language L = { w | w starts with ", "R, a, b"),
        ("language L = { w | w starts with b o", "or"),
        ("language L = { w | w starts with b and e", "ends with, either"),
        ("language L = { w | bi", "binary"),
        ("regex S = left", "left_quotient"),
    ] {
        assert_eq!(offered(typed), expected, "{typed}");
    }
}

#[test]
fn each_wording_is_offered_and_reads_as_it_is_offered() {
    for (typed, rest, labels) in [
        ("", " is 2", "the length of, the number of"),
        ("w ", "a", "starts and ends with, not in"),
        ("w does not ", "even length", "have"),
        ("w contains ", "", "neither"),
        ("w contains neither a ", "bb", "nor"),
        ("w contains ab ", "", "exactly, at least, at most, an even number of times, an odd number of times"),
        ("w contains the substring ab at least ", "", "once, twice"),
        ("w contains ab exactly 3 ", "", "times"),
        ("w has ", "", "fewer, no more, at least as many, twice as many, an equal number of, the same number of"),
        ("w has no a's and ", "", "at most, an odd number of"),
        ("w has no a's ", "w has no b's", "but, where, if and only if"),
        ("the number of a's ", " is odd", "in"),
        ("the number of a's in w ", "odd", "is"),
        ("the length of w is ", "", "at least, at most, greater than, less than, equal to"),
        ("|w| is at least 3 ", "w ends with a", "and"),
    ] {
        let start = format!("alphabet: a, b\nlanguage L = {{ w | {typed}");
        let items = analyse(&format!("{start} }}")).completions(start.len() as u32).items;
        for label in labels.split(", ") {
            let item = items.iter().find(|item| item.label == label).unwrap_or_else(|| panic!("{typed}: {label}"));
            let parts = item.snippet.as_ref().unwrap_or(&item.text).split("${");
            let filled: String = parts.map(|part| part.split_once(':').map_or(part, |(_, rest)| rest)).collect();
            let text = format!("{start}{}{rest} }}", filled.replace('}', ""));
            assert_eq!(marked(&text, Severity::Warning), [""; 0], "{text}");
        }
    }
}

#[test]
fn each_word_has_its_colour() {
    let text = "language L = { x a^n | x ∈ L2*, x has no b's, #a(x) < 2 } # note\nregex L2 = left_quotient(a, b)";
    let tokens = analyse(text).tokens(Span::new(0, text.len()), &Budget::default()).unwrap();
    let shown: Vec<String> = tokens.iter().map(|token| format!("{}:{:?}", token.span.of(text), token.kind)).collect();
    expect!["language:Keyword L:Block x:Nonterminal a:Symbol ^n:Nonterminal |:Operator x:Nonterminal ∈:Operator L2:Block *:Operator ,:Operator x:Nonterminal has:Keyword no:Keyword b:Symbol 's:Keyword ,:Operator #:Operator a:Symbol (:Operator x:Nonterminal ):Operator <:Operator 2:Constant # note:Comment regex:Keyword L2:Block left_quotient:Function a:Symbol b:Symbol"].assert_eq(&shown.join(" "));
}

#[test]
fn rename_reaches_inside_and_never_changes_the_set() {
    let renamed = |marked: &str, name: &str| {
        let (text, cursor) = with_cursor(marked);
        let edits = analyse(&text).rename(cursor.start, name, &Budget::default());
        edits.ok().map(|edits| Edit::apply_all(&text, &edits))
    };
    let file = |block: &str, symbol: &str| {
        format!("alphabet: {symbol}, b\nregex {block} = b\nlanguage L = {{ w | w ∈ {block}* or w has no {symbol}'s }}")
    };
    let with_cursor_on = |name: &str| {
        file("R", "a").replacen(name, &format!("{}$0{}", &name[..name.len() - 1], &name[name.len() - 1..]), 1)
    };
    assert_eq!(renamed(&with_cursor_on("regex R"), "Rest"), Some(file("Rest", "a")));
    assert_eq!(renamed(&with_cursor_on(": a"), "c"), Some(file("R", "c")));
    assert_eq!(renamed(&with_cursor_on(": a"), "w"), None);
    assert_eq!(renamed(&with_cursor_on("regex R"), "w"), None);
    assert_eq!(renamed("alphabet: $00, 1\nlanguage L = { w | binary(w) = 2 }", "zero"), None);
}

#[test]
fn formatting_keeps_the_text_of_a_set() {
    let set = "{w:  #a(w)=1,|w|  is even}";
    let text = format!("alphabet: a, b\n\nlanguage  L={set}\ncheck L={set}\n");
    let formatted = Edit::apply_all(&text, &analyse(&text).format(&Budget::default()).unwrap());
    assert_eq!(formatted, format!("alphabet: a, b\n\nlanguage L = {set}\ncheck L = {set}\n"));
}

#[test]
fn a_regular_set_converts_like_a_regex() {
    for expression in ["{ w | #a(w) mod 2 = 1 }", "shuffle(a, b*) + right_quotient({ a^n | n < 3 }, a)"] {
        let text = format!("alphabet: a, b\nlanguage $0L = {expression}\ncheck L = {expression}\n");
        let converted = apply(&text, "Convert to minimal DFA");
        assert!(converted.contains("dfa L\n"), "{converted}");
        assert_eq!(marked(&converted, Severity::Warning), [""; 0]);
    }
}
