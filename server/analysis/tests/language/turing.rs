//! `tm` blocks: their spellings, faults, checks and what an editor shows of them.

use expect_test::expect;
use kleene_analysis::{Diagnostic, Edit, Playback, Severity, Verdict};
use kleene_automata::{Budget, Cancel};
use kleene_formats::export::Format;
use kleene_formats::import::Foreign;
use kleene_syntax::Span;

use crate::support::{analyse, apply, diagnostics, for_seeds, marked, mended, with_cursor};

const FLIP: &str = "tm Flip\n  start: s\n  final: t\n  s 0 -> s, 1, R\n  s 1 -> s, 0, R\n  s _ -> t, S\n";
/// Counts for ever, and never repeats itself.
const COUNTER: &str =
    "tm C\n start: a\n final: z\n a 1, 2 -> a, R\n a _ -> b, L\n b 2 -> b, 1, L\n b 1, _ -> a, 2, R\n a 0 -> z, R\n";

/// The verdict of the last block, with its output if it accepts.
fn fate(text: &str, word: &str) -> String {
    let (analysis, budget) = (analyse(text), Budget::default().with_max_steps(500));
    let outcome = analysis.outcome(analysis.blocks().last().unwrap().id, word, false, &budget);
    let outcome = outcome.unwrap_or_else(|refusal| panic!("{refusal}:\n{text}"));
    let output = outcome.output.filter(|_| outcome.verdict == Verdict::Accepted);
    output.map_or(outcome.verdict.as_str().into(), |output| format!("accepted {}", output.concat()))
}

fn messages(text: &str) -> Vec<String> {
    diagnostics(text).into_iter().map(|found| found.message).collect()
}

#[test]
fn each_spelling_of_a_machine() {
    for moves in [
        "s 0 -> s, 1, R; s, 1 -> (s, 0, right); s □ -> t, ⊔, -",
        "δ(s, 0) = (s, 1, R)  δ(s, 1) = {(s, 0, R)}, δ(s, _) = [t, _, N]",
        "(s, 0) -> (s, 1, R); ((s, 1), (s, 0, R)); δ(s, _) = t, _, L",
        "s -> s : 0 -> 1, R; s -> s : 1/0 →; s -> t : _, _, ←",
        "s 0 -> s, 1, R; s other -> s, 0, R; s _ -> t, S",
        "s [^1_] -> s, 1, R; s 1-1 -> s, 0, R; s _ -> t, Γ, S",
        "blank: B; Γ = {0, 1, B}; s 0 -> s, 1, R; s 1 -> s, 0, R; s B -> t, B, L",
        "blank: #\ns 0 -> s, 1, R\ns 1 -> s, 0, R # a comment\ns # -> t, #, L",
        "acceptance: halting; s 0 -> s, 1, R; s 1 -> s, 0, R; s x -> t, R",
        "| | 0 | 1 | _ |\n|---|---|---|---|\n| s | s, 1, R | (s, 0, R) | t _ S |\n| t | - | ∅ | |",
        "| State | Read | Write | Move | Next |\n| s | 0 | 1 | R | s |\n| s | 1 | 0 | R | s |\n| s | _ | _ | S | t |",
        "s (0, _) -> s, (1, x), (R, L); δ(s, 1, _) = (s, 0, y, R, L); s other -> t, (S, S)",
        "s (0, Γ) -> s, (1, Γ), (R, S); s (other, _) -> s, (0, _), (R, S); s -> t : (_, _) -> (S, S)",
    ] {
        let text = format!("tm\nstart: s\nfinal: t\n{moves}\n");
        assert_eq!(marked(&text, Severity::Information), [""; 0], "{text}");
        assert_eq!(fate(&text, "0010"), "accepted 1101", "{text}");
    }
    let brackets = "tm; start: s; final: t; s ( -> s, ), R; δ(s, )) = (s, (, R); s $ -> s, $, R; s _ -> t, S";
    assert_eq!(fate(brackets, "\"(\"$\")\""), "accepted )$(");
}

#[test]
fn the_keyword_stays_a_word_where_it_was_read_so() {
    assert_eq!(fate("nfa\nstart: tm\nfinal: q\ntm a q\n", "a"), "accepted");
}

#[test]
fn keys_change_the_run() {
    let bounce = "start: s; final: t; s a -> u, L; u a -> t, R";
    assert_eq!(
        ["tm", "tm; tape: one-way"].map(|head| fate(&format!("{head}; {bounce}"), "a")),
        ["rejected", "accepted a"]
    );
    let halting = "tm; start: s; reject: no; acceptance: halting; s a -> no, R; s c -> s, S";
    assert_eq!(["a", "b", "c"].map(|word| fate(halting, word)), ["rejected", "accepted b", "loops"]);
}

#[test]
fn faults() {
    for (lines, expected) in [
        ("s a -> t, R; t a -> t, R", "dead-transition t a -> t, R"),
        ("s a -> t, R; u a -> t, R", "unreachable-state u"),
        ("s a -> t, R; s b -> u, R", "trap-state u"),
        ("s a -> t, R; s [^b] -> t, L", "nondeterministic s [^b] -> t, L"),
        ("s a -> t, R; s a -> t, a, R", "duplicate-transition a -> t"),
        ("s (a, _) -> t, (R, R); s b -> t, R", "tape-count b"),
        ("tapes: 2; s a -> t, R", "tape-count a"),
        ("s a -> t, b", "syntax b"),
        ("s a -> t, R, b", "syntax b"),
        ("s ε -> t, R", "syntax ε"),
        ("s Σ -> t, R", "syntax Σ"),
        ("s a -> t, 0-9, R", "syntax 0-9"),
        ("s a -> t, R; M = (Q, Σ, Γ, δ, s, B, F)", "syntax M = (Q, Σ, Γ, δ, s, B, F)"),
        ("s a -> t, R; blnk: B", "syntax blnk"),
        ("s a -> t, R; reject: t", "syntax t"),
        ("s a -> t, R; start: u", "nondeterministic u"),
        ("Γ = {a}; s a -> t, X, R", "unknown-symbol X"),
        ("s B -> t, R", "suspicious-symbol B"),
        ("alphabet: a; s a, b -> t, R", "dead-transition b"),
    ] {
        assert_eq!(marked(&format!("tm; start: s; final: t; {lines}"), Severity::Information), [expected], "{lines}");
    }
}

#[test]
fn fixes() {
    let head = "tm\n  start: s\n  final: t\n  s a -> t, R";
    for (line, title) in
        [("t $0a -> t, R", "Remove this move"), ("s $0a -> t, L", "Remove this move"), ("$0u a, b -> u, R", "Remove u")]
    {
        assert_eq!(apply(&format!("{head}\n  {line}\n"), title), format!("{head}\n"));
    }
    assert!(
        mended("tm; start: s; final: t; s (a, _) -> t, (R, R); s b -> t, c, L")
            .ends_with("s (b, _) -> t, (c, _), (L, S)")
    );
    assert!(mended("tm\nstart: s\nfinal: t\ns B -> t, R").contains("blank: B"));
}

#[test]
fn a_machine_under_another_header_is_named_and_the_header_can_follow() {
    let body = FLIP.strip_prefix("tm").unwrap();
    for header in ["nfa", "dfa", "pda", "mealy"] {
        let text = format!("{header}{body}");
        assert!(messages(&text).iter().any(|message| message.contains("a move of a Turing machine")), "{text}");
        let fixes = diagnostics(&text).into_iter().flat_map(|found| found.fixes);
        let fix = fixes.into_iter().find(|fix| fix.title == "Change the header to tm").unwrap();
        assert_eq!(Edit::apply_all(&text, &fix.edits), FLIP);
    }
    assert_eq!(mended("tm; start: p; final: q; p a -> q"), "nfa; start: p; final: q; p a -> q");
    for (lines, is_doubted) in [
        ("q a, b -> q, r", false),
        ("Q a -> Q, R", false),
        ("q a -> q, R; q _ -> q, L", true),
        ("q a -> q, b, r", true),
        ("q a -> q, R; q b -> q, a, R", true),
    ] {
        let text = format!("nfa; start: {0}; final: {0}; {lines}", &lines[..1]);
        assert_eq!(messages(&text).iter().any(|message| message.contains("Turing")), is_doubted, "{text}");
    }
    assert_eq!(marked("nfa; start: p; final: R; p a -> p, R", Severity::Warning), [""; 0]);
}

#[test]
fn a_trap_may_have_any_name() {
    let codes = |text: String| Vec::from_iter(diagnostics(&text).into_iter().map(|found| found.code));
    for lines in ["p a -> q, @", "p a -> p, q, @", "p a -> q, @; q b -> p, @", "p a -> q; p b, ε -> q, @; q a -> p"] {
        let named = |trap: &str| codes(format!("nfa; start: p; final: q; {}", lines.replace('@', trap)));
        for trap in ["L", "R", "S", "N", "left", "DEAD", "Z0", "pda", "tm", "language", "points", "answer"] {
            assert_eq!(named(trap), named("dead"), "{lines} with {trap}");
        }
    }
}

#[test]
fn without_an_alphabet_marks_are_no_input_and_any_word_can_be_run() {
    let marking = "tm T; start: s; final: t; s a -> u, X, R; u _ -> s, L; s X -> t, R\n";
    assert_eq!(marked(&format!("{marking}check T = a up to 4"), Severity::Warning), [""; 0]);
    assert_eq!(fate(marking, "X"), "accepted X");
    let first = "tm T; start: s; final: t; s a -> t, R\ncheck T accepts ab\ncheck T = a(a+b)* up to 4";
    assert_eq!(marked(first, Severity::Warning), [""; 0]);
    assert_eq!(fate("tm; alphabet: a; start: s; final: t; s a -> t, R", "ab"), "rejected");
}

#[test]
fn a_mark_that_is_only_rejected_is_no_input() {
    let total = "tm T; start: s; final: t; reject: no; s a -> u, X, R; s X, b -> no, R; u X, _ -> t, R\n";
    assert_eq!(marked(&format!("{total}check T = a up to 4"), Severity::Warning), [""; 0]);
    let analysis = analyse(total);
    let alphabet = analysis.alphabet(analysis.blocks().next().unwrap().id).unwrap();
    assert_eq!(Vec::from_iter(alphabet.iter()), ["a", "b"]);
}

#[test]
fn a_guessed_alphabet_proves_nothing_and_is_named() {
    let all = "tm T; start: s; final: t; s other -> t, S\n";
    for (claim, tried) in [("T <= a*", "words over `a`"), ("a* >= TT", "words over `a`"), ("T = ε", "only on ε")] {
        let found = messages(&format!("{all}check T accepts b\ncheck {claim}")).concat();
        assert!(found.starts_with("not proved") && found.ends_with(tried), "{claim}: {found}");
    }
    assert_eq!(messages(&format!("alphabet: a\n{all}check T <= a*")), [""; 0]);
}

#[test]
fn a_stated_length_does_not_hide_the_guess() {
    let all = "tm T; start: s; final: t; s other -> t, S\n";
    for (claim, code) in [
        ("T = a* up to 4", "check-bounded"),
        ("{ w | w ∈ T } <= a*", "check-bounded"),
        ("T != a* up to 4", "limit"),
        ("T a rejects ba", "limit"),
    ] {
        let found = diagnostics(&format!("{all}check {claim}"));
        let is_named = |found: &Diagnostic| found.code.as_str() == code && found.message.contains("has no `alphabet`");
        assert!(found.iter().any(is_named), "{claim}: {found:?}");
    }
    let hint = |text: String| analyse(&text).check_hints(Span::new(0, text.len()), &Budget::default()).remove(0).label;
    assert_eq!(hint(format!("{all}check T = a* up to 4")), "✓ up to length 4, on guessed symbols");
    assert_eq!(hint(format!("alphabet: a\n{all}check T = a* up to 4")), "✓ holds");
}

#[test]
fn a_run_is_kept_only_for_its_own_word_and_limit() {
    let analysis = analyse("tm; start: s; final: t; s a -> s, R; s _ -> t, S");
    let (block, budget) = (analysis.blocks().next().unwrap().id, Budget::default());
    let word = analysis.outcome(block, "a^300", false, &budget).unwrap().word;
    assert!(analysis.playback(block, &word, 0, &budget).unwrap().unwrap().ending.starts_with("Accepts after 301"));
    let ending = |word: &[String], steps| analysis.playback(block, word, 0, &budget.with_max_steps(steps));
    assert!(ending(&word, 300).unwrap().unwrap().ending.starts_with("Undecided"));
    assert!(ending(&word[..1], 300).unwrap().unwrap().ending.starts_with("Accepts after 2"));
}

#[test]
fn checks() {
    let text = format!(
        "{FLIP}check Flip maps 01 -> _10□, 0 -> 0, 2 -> 2\ncheck Flip is deterministic\n\
         tm L; start: s; final: t; s a -> s, S; s a -> u, R; u b -> t, R\n\
         check L rejects a\ncheck L accepts a\ncheck L maps a -> a\ncheck L is deterministic\n"
    );
    expect![[r#"
        `Flip` maps `0` to `1`, not to `0`
        `Flip` rejects `2`, with `2` on its tape; only a run that accepts has an output
        `s` has a choice on `a`: `a → S` to `s` and `a → R` to `u`; both are tried
        `L` loops on `a`, and so never accepts it
        `L` loops on `a`, and so never accepts it
        `L` is not deterministic: `s` has a choice on `a`: `a → S` to `s` and `a → R` to `u`"#]]
    .assert_eq(&messages(&text).join("\n"));
}

#[test]
fn a_verdict_is_kept_only_for_its_own_limit_on_steps() {
    let analysis = analyse(&format!("{FLIP}check Flip accepts {}\n", "0".repeat(20)));
    let found = |steps: u64| analysis.diagnostics(&Budget::default().with_max_steps(steps)).unwrap();
    assert!(found(20)[0].message.contains("still running after 20 steps"));
    assert_eq!((found(21).len(), found(20)[0].code.as_str()), (0, "limit"));
    assert_eq!(Budget::new(100_000, Cancel::default()).max_steps(), 100_000);
}

#[test]
fn hovers_and_completion() {
    let hover = |marked: &str| {
        let (text, cursor) = with_cursor(marked);
        analyse(&text).hover(cursor.start, &Budget::default().with_max_steps(40)).unwrap().text.plain() + "\n\n"
    };
    let places = [
        FLIP.replace("tm", "$0tm"),
        FLIP.replace("s 1", "$0s 1"),
        FLIP.replace("s _", "s $0_"),
        format!("{FLIP}check accepts $001"),
        format!("{COUNTER}check accepts $01"),
        "tm; start: s; final: t; s _ -> s, x, R; s a -> t, R\ncheck rejects $0ε".into(),
    ];
    expect![[r#"
        Flip · deterministic Turing machine
        Size: 2 states, 3 moves, 1 two-way tape
        Alphabet: {0, 1}
        No alphabet is declared, so these are the symbols that it looks for before it can have written them, or else those of its start state. Any word can still be run, and a comparison adds the other side's symbols.
        Tape alphabet: {_, 0, 1}, with the blank _
        Accepts on entering a final state
        Accepts: ε ↦ ε, 0 ↦ 1, 1 ↦ 0, 00 ↦ 11, 01 ↦ 10, …

        s · start state of tm Flip
        From s to s: 0 → 1, R
        From s to s: 1 → 0, R
        From s to t: _ → S

        _ · the blank of tm Flip
        From s to t: _ → S

        01 · accepted by tm Flip
        Configurations: s 01 ⊢ 1 s 1 ⊢ 10 s _ ⊢ 10 t _
        Accepts after 3 steps, in the final state t.
        Output: 10

        1 · undecided: tm C is still running on it
        Configurations: a 1 ⊢ 1 a _ ⊢ b 1 ⊢ 2 a _ ⊢ b 2 ⊢ b _1 ⊢ 2 a 1 ⊢ 21 a _ ⊢ 2 b 1 ⊢ 22 a _ ⊢ 2 b 2 ⊢ b 21 ⊢ b _11 ⊢ 2 a 11 ⊢ 21 a 1 ⊢ 211 a _ ⊢ 21 b 1 ⊢ 212 a _ … (16 configurations left out) ⊢ 211 b 2 ⊢ 21 b 11 ⊢ 212 a 1 ⊢ 2121 a _ ⊢ 212 b 1 ⊢ 2122 a _ ⊢ 212 b 2
        Undecided, because it is still running after 40 steps; raise the limit with --max-steps, or in an editor with the setting kleene.maxStates.

        ε · not accepted: the tm loops on it
        Configurations: s _ ⊢ x s _
        Never halts: after 1 step all that it can still read is as it was at the start, only further along blank tape, so it repeats these moves for ever.

    "#]].assert_eq(&places.map(|place| hover(&place)).concat());
    let offered = |line: &str| {
        let (text, cursor) = with_cursor(&format!("{FLIP}  {line}$0"));
        analyse(&text).completions(cursor.start).items.into_iter().map(|item| item.text).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(offered("s 0 -> "), "s t");
    assert_eq!(offered("s 0 -> t, "), "0 1 _ L R S");
    assert_eq!(offered("δ(s, "), "0 1 _ other");
    assert_eq!(offered("tape: "), "two-way one-way");
    assert_eq!(offered("rej"), "reject: ");
}

#[test]
fn renaming_and_formatting() {
    let rename = |marked: &str, name: &str| {
        let (text, cursor) = with_cursor(marked);
        analyse(&text).rename(cursor.start, name, &Budget::default()).map(|edits| Edit::apply_all(&text, &edits)).ok()
    };
    let text = "tm; start: s; reject: r; s a -> r, b, R; s b -> s, a, R; s _ -> s, L\ncheck maps ab -> ba";
    assert_eq!(rename(&text.replace("-> r", "-> $0r"), "no"), Some(text.replace(": r", ": no").replace("> r", "> no")));
    let renamed = "tm; start: s; reject: r; s a -> r, c, R; s c -> s, a, R; s _ -> s, L\ncheck maps ac -> ca";
    assert_eq!(rename(&text.replace("s b", "s $0b"), "c").as_deref(), Some(renamed));
    assert_eq!(rename(&text.replace("s _", "s $0_"), "B"), None);
    let untidy = "tm T\nstart:s\ntape :one-way\ns   (a,_)->s,(R,S)\n";
    let edits = analyse(untidy).format(&Budget::default()).unwrap();
    assert_eq!(Edit::apply_all(untidy, &edits), "tm T\n  start: s\n  tape: one-way\n  s (a, _) -> s, (R, S)\n");
}

#[test]
fn any_window_of_a_long_run_can_be_played() {
    let (analysis, budget) = (analyse(COUNTER), Budget::default().with_max_steps(300_000));
    let window = |first| {
        analysis.playback(analysis.blocks().next().unwrap().id, &["1".into()], first, &budget).unwrap().unwrap()
    };
    let (early, late, last) = (window(250_000), window(250_150), window(u64::MAX));
    assert_eq!((early.moves, early.configurations.len()), (300_000, Playback::WINDOW));
    assert_eq!(early.configurations[150..], late.configurations[..50]);
    assert_eq!((last.first, last.configurations.len()), (300_000, 1));
    assert!(last.ending.starts_with("Undecided"), "{}", last.ending);

    let analysis = analyse(FLIP);
    let played =
        analysis.playback(analysis.blocks().next().unwrap().id, &vec!["0".into(); 100], 0, &budget).unwrap().unwrap();
    for (step, now) in played.configurations.iter().enumerate().take(100) {
        let tape = &now.tapes[0];
        assert_eq!(tape.cells[tape.head], "0");
        assert_eq!(tape.hidden[0] as usize + tape.cells.iter().filter(|cell| *cell == "1").count(), step);
    }
}

#[test]
fn random_machines_come_back_from_jflap_and_json() {
    for_seeds(40, |rng| {
        let (tapes, symbols) =
            (rng.usize(1..=2), ["a", "_", ["b", "\"#\"", "\"$\"", "\"(\"", "\"-\""][rng.usize(..5)]]);
        let row = |rng: &mut fastrand::Rng, pool: &[&str]| {
            format!("({})", Vec::from_iter((0..tapes).map(|_| pool[rng.usize(..pool.len())])).join(", "))
        };
        let mut text = format!("tm\nalphabet: a, {}\nstart: p\nfinal: tape\nreject: R\ntapes: {tapes}\n", symbols[2]);
        text += if rng.bool() { "acceptance: halting\n" } else { "" };
        for _ in 0..rng.usize(2..9) {
            let reads = row(rng, &[&symbols[..], &symbols, &["Γ", "[^a]", "[^a_]", "other"]].concat());
            let reads = if rng.u8(..8) == 0 { "other" } else { &reads };
            let [source, target] = [2, 4].map(|count| ["p", "δ'", "tape", "R"][rng.usize(..count)]);
            let (writes, ways) = (row(rng, &[&symbols[..], &["Γ"]].concat()), row(rng, &["L", "R", "R", "S"]));
            text += &format!("{source} {reads} -> {target}, {writes}, {ways}\n");
        }
        let analysis = analyse(&text);
        for (format, foreign) in [(Format::Jff, Foreign::Jflap), (Format::Json, Foreign::Json)] {
            let exported = analysis.export(analysis.blocks().next().unwrap().id, format, &|_| None, &Budget::default());
            let back =
                foreign.import(&exported.unwrap_or_else(|why| panic!("{why}\n{text}")).text, false).unwrap().text;
            for word in ["ε".into(), "aa".into(), format!("{0}a{0}", symbols[2])] {
                let verdicts = [&text, &back].map(|text| fate(text, &word).split(' ').next().unwrap().to_owned());
                assert!(verdicts[0] == verdicts[1] || verdicts.contains(&"undecided".into()), "{word}\n{text}\n{back}");
            }
        }
    });
}
