//! Past each limit comes a clear refusal, under a cap on memory and processor time. Just below it, all works.

#![cfg(unix)]

use std::process::Command;

use crate::{Folder, KLEENE, Output};

/// The caps are far above what a refusal needs in a debug build, and far below what a missing limit would take.
fn capped(folder: &Folder, line: &str) -> Output {
    capped_at(2_000_000, folder, line)
}

fn capped_at(kilobytes: usize, folder: &Folder, line: &str) -> Output {
    let memory = if cfg!(target_os = "linux") { format!("ulimit -d {kilobytes}; ") } else { String::new() };
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{memory}ulimit -t 120; exec \"$0\" {line}"), KLEENE]);
    Output::of(command.current_dir(folder.path("")), "")
}

fn on_regex(text: &str, line: &str) -> Output {
    capped(&Folder::with(&[("r.regex", text)]), line)
}

#[test]
fn a_file_may_have_256_mib() {
    let folder = Folder::with(&[]);
    let file = std::fs::File::create(folder.path("big.fa")).unwrap();
    file.set_len((256 << 20) + 1).unwrap();
    capped(&folder, "check big.fa").refuses("256 MiB");
    capped(&folder, "check - < big.fa").refuses("256 MiB");
    // One byte less is read, and then found to be all zeros.
    file.set_len(256 << 20).unwrap();
    capped(&folder, "check big.fa").refuses("binary");
}

#[test]
fn a_result_may_have_256_mib() {
    let text = format!("alphabet: a-z\nstart: {0}\nfinal: {0}\n{0} Σ -> {0}\n", "q".repeat(6 << 20));
    capped(&Folder::with(&[("m.fa", &text)]), "export m.fa --to json").refuses("256 MiB");
}

#[test]
fn a_regex_may_be_nested_1000_deep() {
    let nested = |depth: usize| format!("{}a{}\n", "(".repeat(depth), "b)*".repeat(depth));
    on_regex(&nested(1000), "run r.regex ε").exits(0);
    for depth in [1001, 200_000] {
        on_regex(&nested(depth), "run r.regex ε").refuses("1,000");
        on_regex(&nested(depth), "check r.regex").exits(2).prints("error[limit]");
    }
}

#[test]
fn max_states_bounds_what_is_built() {
    let text = "start: 0\nfinal: 6\n0 a, b -> 0\n0 a -> 1\n".to_owned()
        + &(1..6).map(|n| format!("{n} a, b -> {}\n", n + 1)).collect::<String>();
    let folder = Folder::with(&[("m.fa", &text), ("checked.regex", "R = (a|b)*a(a|b)^9\ncheck ~R is infinite\n")]);
    capped(&folder, "convert m.fa --to dfa --max-states 64").exits(0);
    capped(&folder, "convert m.fa --to dfa --max-states 63").says("--max-states").refuses("63 states");
    capped(&folder, "check checked.regex").exits(0);
    let found =
        capped(&folder, "check checked.regex --max-states 100 --format json").exits(2).rows(&["severity", "code"]);
    assert!(found.contains(&"error limit".to_owned()), "{found:?}");
}

#[test]
fn huge_counts_are_refused() {
    for text in
        ["a^999999999", "a{5,999999999}", "((a^9999)^9999)^9999", "a^99999999999999999999999", "hamming(a^9999, 9999)"]
    {
        on_regex(text, "convert r.regex --to nfa").refuses("limit");
    }
    on_regex("a^999999999", "run r.regex a").refuses("--max-states");
    on_regex("a^5000", "run r.regex aa").exits(1);
}

#[test]
fn definitions_that_double_each_other_are_refused() {
    let doubling = |count: usize| {
        "D0_ = ab\n".to_owned() + &(1..=count).map(|n| format!("D{n}_ = D{0}_ D{0}_\n", n - 1)).collect::<String>()
    };
    on_regex(&doubling(5), &format!("run r.regex {}", "ab".repeat(32))).exits(0);
    for line in ["run r.regex ab", "convert r.regex --to regex", "export r.regex --to json"] {
        on_regex(&doubling(80), &format!("{line} --max-states 200000")).refuses("more than");
    }
}

#[test]
fn a_derived_regex_may_have_a_million_symbols() {
    let complete = |count: usize| {
        let edges = (0..count * count).map(|at| format!("q{} s{at} -> q{}\n", at / count, at % count));
        Folder::with(&[("m.fa", &format!("start: q0\nfinal: q1\n{}", edges.collect::<String>()))])
    };
    capped(&complete(6), "convert m.fa --to regex --method elimination").exits(0);
    capped(&complete(16), "convert m.fa --to regex --method elimination").refuses("1,000,000 symbols");
}

#[test]
fn a_check_does_not_pay_for_the_size_of_its_block_or_alphabet() {
    let checks = |word: &str| format!("check M accepts {word}\ncheck M* rejects b\n").repeat(10_000);
    let cycle: String = (0..50_000).map(|n| format!("  q{n} a -> q{}\n", (n + 1) % 50_000)).collect();
    let long = format!("dfa M\n  start: q0\n  final: q2\n{cycle}{}", checks("aa"));
    let wide = format!("nfa M\n  alphabet: 一-鿿\n  start: p\n  final: p\n  p Σ -> p\n{}", checks("丁"));
    capped(&Folder::with(&[("long.fa", &long), ("wide.fa", &wide)]), "check long.fa wide.fa").exits(0);
}

#[test]
fn a_diagram_may_have_300_states() {
    on_regex("a^299", "export r.regex --to dot").exits(0);
    on_regex("a^300", "export r.regex --to dot").says("301 states").refuses("`markdown`");
    on_regex("a^300", "export r.regex --to markdown").exits(0);
}

#[test]
fn a_file_shows_1000_diagnostics_with_the_errors_first() {
    let unreachable: String = (0..1200).map(|n| format!("  u{n} a -> p\n")).collect();
    let folder = Folder::with(&[("m.fa", &format!("nfa M\n  start: p\n  final: p\n{unreachable}check M accepts a\n"))]);
    let found = capped(&folder, "check m.fa --format json").exits(1).rows(&["code", "message"]);
    assert_eq!(found.len(), 1001);
    assert!(
        found.iter().any(|row| row.starts_with("check-failed")) && found.iter().any(|row| row.contains("201 more"))
    );
}

#[test]
fn wide_classes_are_counted_before_they_are_built() {
    let targets: Vec<String> = (0..100).map(|state| format!("q{state}")).collect();
    let lines: String = (0..20).map(|state| format!("q{state} [Ā-힣] -> {}\n", targets.join(", "))).collect();
    let folder = Folder::with(&[("m.fa", &format!("start: q0\nfinal: q1\n{lines}"))]);
    capped_at(400_000, &folder, "run m.fa Ā").refuses("30,000,000");
}

#[test]
fn a_chain_of_definitions_has_no_automaton_for_each_link() {
    let links: String = (2..=6000).map(|link| format!("regex R{link} = R{} a\n", link - 1)).collect();
    let text = format!("regex R1 = b\n{links}check R6000 = b a^5999\ncheck R3000 = b a^2999\n");
    capped_at(400_000, &Folder::with(&[("chain.fa", &text)]), "check chain.fa").exits(0);
}

#[test]
fn a_chain_keeps_its_meaning_where_links_are_shared_or_the_alphabet_grows() {
    let link = |n: usize| match n {
        20 => "regex R20 = R19 | ~R19 & ~(Σ*)\n".to_owned(),
        40 => "regex R40 = c R39\n".to_owned(),
        _ => format!("regex R{n} = R{} a\n", n - 1),
    };
    let links: String = (2..=100).map(link).collect();
    let folder = Folder::with(&[("chain.fa", &format!("regex R1 = ~(a*) & b\n{links}check R100 = c b a^97\n"))]);
    folder.run("check chain.fa").exits(0);
}
