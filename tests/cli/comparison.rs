//! Languages that are not regular: the three answers, expressions over such blocks, and ambiguity.

use serde_json::json;

use crate::Folder;

const BLOCKS: &str = "\
alphabet: a, b
cfg N; S -> aSb | ε
cfg Late; S -> aSb | ε | aaaaabbbb
cfg Renamed; T -> U; U -> aTb | ε
cfg G; S -> aSbS | bSaS | ε
cfg H; S -> SS | aSb | bSa | ε
cfg P; S -> aSa | bSb | ε
";
const SMALL: &str = "--max-states 5000";

/// The code and the message of each diagnostic, with `n` for the length that it names as `checked_up_to`.
fn reports(checks: &str) -> Vec<String> {
    let folder = Folder::with(&[("a.fa", &format!("{BLOCKS}{checks}\n"))]);
    let found = folder.run(&format!("check a.fa --format json {SMALL}")).json();
    let found = found.as_array().unwrap().iter().filter(|entry| entry["code"] != "likely-mistake");
    let report = |entry: &serde_json::Value| {
        let text = format!("{}: {}", entry["code"].as_str().unwrap(), entry["message"].as_str().unwrap());
        text.replace(&format!("length {}", entry["checked_up_to"]), "length n")
    };
    found.map(report).collect()
}

#[test]
fn what_is_proved_or_claims_only_a_length_holds() {
    let checks = "check N = Renamed; check N <= a*b*; check Late >= N; check N != G; check G = H up to 8
        check N = Late up to 8; check a* = a{0,3} up to 3; check N & bΣ* is empty; check ~N is not empty
        check N N is infinite; check N is unambiguous; check G is ambiguous; check P is unambiguous up to 6";
    assert_eq!(reports(checks), [""; 0]);
}

#[test]
fn each_other_answer_says_what_it_is() {
    for (check, expected) in [
        ("N = Late", "check-failed: `Late` accepts `aaaaabbbb`, but `N` rejects it"),
        ("N >= Late", "check-failed: `Late` accepts `aaaaabbbb`, but `N` rejects it"),
        ("G = H", "check-bounded: not proved: `G` and `H` have the same words up to length n, but longer"),
        ("N != Renamed", "check-failed: `N` and `Renamed` have the same language"),
        ("N != Late up to 8", "check-failed: `N` and `Late` have the same words up to length 8"),
        ("G != H", "limit: the check is undecided: `G` and `H` have the same words up to length n"),
        ("G = H up to 900", "limit: the check is undecided: `G` and `H` have the same words up to length n"),
        ("N & P is empty", "check-failed: `N & P` is not empty: it accepts `ε`"),
        ("N ∖ G is empty", "check-bounded: not proved: `N ∖ G` has no word up to length n"),
        ("~N is finite", "limit: the check is undecided: no grammar is known for `~N`"),
        ("prefixes(~N) accepts a", "not-regular: `prefixes` needs a language that is known to be context-free"),
        ("G is unambiguous", "check-failed: `G` is ambiguous: `abab` has two parse trees, `[S a "),
        ("N is ambiguous", "check-failed: `N` is unambiguous"),
        ("P is unambiguous", "check-bounded: not proved: `P` has no word with two parse trees up to length n"),
        ("P is ambiguous", "limit: the check is undecided: `P` has no word with two parse trees up to length n"),
        ("a* is unambiguous", "check-failed: `a*` is no grammar"),
    ] {
        let found = reports(&format!("check {check}"));
        assert!(matches!(&found[..], [only] if only.starts_with(expected)), "{check}: {found:?}");
    }
}

#[test]
fn the_summary_counts_what_is_not_proved() {
    let folder = Folder::with(&[("a.fa", &format!("{BLOCKS}check G = H\n"))]);
    folder.run(&format!("check a.fa {SMALL}")).exits(0).says("0 errors, 0 warnings, 1 check not proved");
}

#[test]
fn equiv_has_a_status_for_each_answer() {
    let folder = Folder::with(&[("a.fa", BLOCKS), ("c.fa", "cfg; S -> aSb | ε | cc")]);
    let equiv = |line: &str| folder.run(&format!("equiv {line} {SMALL}"));
    assert_eq!(equiv("a.fa:N a.fa:Renamed").exits(0).out, "equivalent\n");
    equiv("a.fa:N c.fa").exits(1).prints("c.fa accepts `cc`");
    equiv("a.fa:G a.fa:H").exits(2).prints("not proved: no difference up to length ");
    assert_eq!(equiv("a.fa:N a.fa:Late --up-to 8").exits(0).out, "no difference up to length 8\n");
    equiv("a.fa:N a.fa:Late --up-to 9").exits(1);
    equiv("a.fa:G a.fa:H --up-to 900").exits(2).prints("beyond the limit");

    let bounded = equiv("a.fa:G a.fa:H --format json").exits(2).json();
    assert!(bounded["equivalent"].is_null() && bounded["checked_up_to"].as_u64() > Some(8), "{bounded}");
    let stated = equiv("a.fa:G a.fa:H --up-to 6 --format json").exits(0).json();
    assert_eq!(stated, json!({"equivalent": true, "witness": null, "accepted_by": null, "checked_up_to": 6}));
}

#[test]
fn an_expression_over_grammars_runs_and_converts_to_a_grammar() {
    for (expression, inside, outside) in [
        ("N + P", "abba", "ba"),
        ("(N P)*", "aaabbb", "a"),
        ("N^R N^+ b?", "baababb", "bbaaba"),
        ("hom(N, a -> bb, b -> ε) N", "bbab", "bab"),
        ("G & a*b*a*", "abba", "baab"),
        ("prefixes(N) ∖ a*", "aab", "aa"),
    ] {
        let folder = Folder::with(&[("a.fa", &format!("{BLOCKS}regex R = {expression}\n"))]);
        folder.write("b.fa", folder.run("convert a.fa:R --to cfg").exits(0).out);
        for file in ["a.fa:R", "b.fa"] {
            folder.run(&format!("run {file} {inside}")).exits(0);
            folder.run(&format!("run {file} {outside}")).exits(1);
        }
        folder.run("equiv a.fa:R b.fa --up-to 8").exits(0);
        folder.run("explain a.fa:R --to cfg").exits(0).prints("derives the words of");
    }
}

#[test]
fn an_expression_without_a_grammar_has_words_but_no_conversion() {
    let folder = Folder::with(&[("a.fa", &format!("{BLOCKS}regex R = ~N\nregex Twice = R R\n"))]);
    folder.run("run a.fa:Twice ab --trace").exits(0);
    folder.run("info a.fa:R").exits(0).prints("Accepts: a, b, aa, ba, bb, …").prints("Rejects: ε, ab, aabb");
    folder.run("convert a.fa:R --to cfg").refuses("no context-free grammar is known for `~N`");
    folder.run("convert a.fa:Twice --to dfa").refuses("regular");
}

#[test]
fn a_gnfa_still_needs_regular_labels() {
    let found = reports("regex R = N*\ngnfa M; start: p; final: q; p R -> q");
    assert!(matches!(&found[..], [only] if only.starts_with("not-regular: the expression `R` uses `N`")), "{found:?}");
}
