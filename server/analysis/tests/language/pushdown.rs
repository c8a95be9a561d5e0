//! Pushdown automata: their spellings, faults and features in an editor.

mod round_trips;

use kleene_analysis::{Edit, Severity, Verdict};
use kleene_automata::Budget;

use crate::support::{REGEX_FILE, analyse, apply, complaint, diagnostics, marked, mended, titles, with_cursor};

const COUNTS: &str = "pda P\n  start: p\n  final: r\n  bottom: Z\n  \
                      p a, ε -> p, A\n  p ε, ε -> q, ε\n  q b, A -> q, ε\n  q ε, Z -> r, Z\n";

/// Those of `words` that the last block accepts.
fn accepted(text: &str, words: &str) -> String {
    let analysis = analyse(text);
    let block = analysis.blocks().last().unwrap().id;
    let accepts = |word: &&str| {
        let outcome = analysis.outcome(block, word, false, &Budget::default());
        outcome.unwrap_or_else(|refusal| panic!("{refusal:?}\n{text}")).verdict == Verdict::Accepted
    };
    words.split(' ').filter(accepts).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_spelling_means_the_same_also_when_formatted() {
    for lines in [
        "bottom: Z\np a,Z->p,AZ\np, a, A -> p, A A\np b, A -> q, ε; q b, A -> (q, λ)\nq eps, Z -> f, Z",
        "Z0 = Z0\nδ(p, a, Z0) = {(p, AZ0)}  δ(p, a, A) = (p, AA)\nδ(p,b,A)={(q,ε)}\n(q, b, A) -> (q, ε)\nδ(q, ε, Z₀) = {(f, Z_0)}",
        "initial stack: Z\nδ = {\n((p, a, ε), (p, A)),  # more\n((p, b, A), (q, ε)), ((q, b, A), (q, ε)),\n((q, ε, Z), (f, ε))\n}",
        "start_stack $\np -> p : a, $/A$ | a, A -> AA\np -> q : b, A/ε\nq b, A/ε -> q\nq -> f : ε, $ -> $",
        "bottom: #  # the bottom\np a, # -> p, A#\np a, A -> p, AA # more\np b, A -> q, ε\nq b, A -> q, ε\nq ε, # -> f, # # done",
        "Γ = {one,\nend}\nbottom:\nend\np a, ε -> p, one\np b, oneend -> f, ε\np b, one -> q, ε\nq b, one -> q, ε\nq ε, end -> f, ε",
        "bottom: [\nδ(p, a, [) = {(p, ([)}\np a, ( -> p, ((\nδ(p, b, () = {(q, ε)}\n((q, b, (), (q, ε))\nq ε, [ -> f, ]",
        "bottom: $\n$\\delta(p, a, \\varepsilon) = \\{(p, A)\\}$\n- p b, A -> q, ε\nq b, A -> q, ε\nq ε, \\$ -> f, ε",
        "bottom: z\nδ(p, a, λ) = {(p, 1)},\nδ(p, b, 1) = {(q, λ)}.\nq -> q : b, 1, λ\n((q, λ, z), (f, z)).",
        "bottom: Z\np a, ε -> p, Mark\np b, Mark -> q, ε\nq b, Mark -> q, ε\nq ε, Z -> f, ε",
        "bottom: Z\np a, ε -> p, B\np ε, B -> p, AA\np b, AA -> q, ε\nq b, AA -> q, ε\nq ε, Z -> f, ε",
    ] {
        let text = format!("PDA P\nstart: p\nfinal: f\n{lines}\n");
        let formatted = Edit::apply_all(&text, &analyse(&text).format(&Budget::default()).unwrap());
        for text in [text, formatted] {
            assert_eq!(marked(&text, Severity::Warning), [""; 0], "{text}");
            assert_eq!(accepted(&text, "ε a b ab aab abb aabb abab"), "ab aabb", "{text}");
        }
    }
}

#[test]
fn labels_may_stand_for_several_symbols() {
    let text = "pda; alphabet: a-d; start: p; final: q; p [ab], ε -> p, A; p c, A -> p, ε; p other, A -> q, ε";
    assert_eq!(accepted(text, "aa ad bcd ac d"), "aa ad");
    assert_eq!(accepted("pda\nstart: p\nfinal: q\np #, ε -> q, ε", "# ## ε"), "#");
}

#[test]
fn each_way_of_accepting() {
    let moves = "start: p; final: q; bottom: Z; p a, Z -> q, Z; p b, Z -> p, ε; p c, Z -> q, ε";
    let by = |way: &str| accepted(&format!("pda; acceptance: {way}; {moves}"), "a b c");
    assert_eq!(["final state", "by Empty-Stack", "both"].map(by), ["a c", "b c", "c"]);
}

#[test]
fn each_fault_has_its_message_and_its_fix() {
    for (lines, place, message, mend) in [
        ("p a, Z -> q, AZ", "Z", "the stack starts empty", "bottom: Z"),
        ("stack: A, B, AB; p a, ε -> q, AB", "AB", "two readings", "q, \"AB\""),
        ("p a, ε -> p, N NP; p b, N -> p, ε; p c, NP -> q, ε", "NP", "may be `N` and `P`", "N \"NP\""),
        ("stack: A; p a, ε -> q, AC", "C", "not in the stack alphabet, which has `A`", "stack: A, C"),
        ("botom: Z; p a, Z -> q, ε", "botom", "no key", "bottom: Z"),
        ("acceptance: final stat; p a, ε -> q, ε", "final stat", "`empty stack` or `both`", "final state"),
        ("acceptance: empty stack; p a, ε -> q, ε", "final: q", "no effect", "p\n  \n"),
        ("p a, ε -> q, A, Z", ",", "one word", "q, A Z"),
        ("p a, ε -> q, #\n  p b, ε -> q, A #", "#", "starts a comment", "A \"#\""),
        ("p a, ε -> q, ∅", "∅", "`ε` for none", "q, ε"),
        ("p a, ε -> q, e", "e", "the empty word", "q, ε"),
        ("δ(p, a, ε) = {(q, A)", "{(q, A)", "`}`", "A)}"),
        ("p -> q : a, ε; A", "a, ε", "a label such as", "a, ε -> A"),
        ("p a -> q", "p a -> q", "pops and pushes too", "nfa P"),
        ("p a, ε -> q, ε\n  p b -> q", "p b -> q", "pops and pushes too", "p b, ε -> q, ε"),
        ("p a, ε -> q, A\n  p b, A -> q, ε", "b, A -> q, ε", "no accepting run", "q, A\n"),
    ] {
        let text = format!("pda P\n  start: p\n  final: q\n  {lines}\n");
        let found = complaint(&text).unwrap_or_else(|| panic!("no complaint:\n{text}"));
        assert_eq!(found.span.of(&text), place, "{}", found.message);
        assert!(found.message.contains(message), "{}", found.message);
        assert!(mended(&text).contains(mend) && complaint(&mended(&text)).is_none(), "{}", mended(&text));
    }
}

#[test]
fn a_move_under_another_header_is_named() {
    for line in ["p a, Z -> q, AZ", "p, a, Z -> q, AZ", "p a, Z -> q, ε", "δ(p, a, Z) = {(q, A)}", "p -> q : a, Z/AZ"]
    {
        let text = format!("nfa P\n  start: p\n  final: q\n  {line}\n");
        let found = complaint(&text).unwrap_or_else(|| panic!("no complaint:\n{text}"));
        assert!(found.message.contains("`pda`"), "{}", found.message);
        assert!(found.fixes.iter().any(|fix| fix.title == "Change the header to pda"), "{found:?}");
    }
    assert!(!complaint("tm; start: p; final: q; p -> q : a, b, X").unwrap().message.contains("pda"));
    assert!(complaint("nfa; start: p; final: q; p a, b -> q, t").is_none());
    assert_eq!(accepted("nfa\nstart: pda\nfinal:\npda q\npda a q", "ε a aa"), "ε a");
}

#[test]
fn a_choice_is_named_by_its_two_moves() {
    let messages = |text: String| diagnostics(&text).into_iter().map(|found| found.message).collect::<Vec<_>>();
    let [message] = &messages(format!("{COUNTS}check P is deterministic"))[..] else { panic!() };
    assert!(message.contains("`p a, ε -> p, A` and `p ε, ε -> q, ε`"), "{message}");
    assert_eq!(messages(COUNTS.replace("p ε, ε", "p c, ε") + "check P is deterministic; check P is trim"), [""; 0]);
}

#[test]
fn a_playback_is_a_window_on_the_run() {
    let analysis = analyse(COUNTS);
    let (block, budget) = (analysis.blocks().next().unwrap().id, Budget::default());
    let word = analysis.split_word(block, "a^{150}b^{150}").unwrap();
    let window = |first: u64| analysis.playback(block, &word, first, &budget).unwrap().unwrap();
    let (middle, end) = (window(100), window(u64::MAX));
    assert_eq!((middle.moves, middle.first, middle.configurations.len()), (302, 100, 200));
    let stack = middle.configurations[0].stack.as_ref().unwrap();
    assert_eq!((middle.configurations[0].read, stack.cells.len(), stack.hidden), (Some(100), 41, [0, 60]));
    assert_eq!((end.first, end.configurations.len(), &*end.ending), (302, 1, "Ends in r, which is final."));
    assert_eq!((end.configurations[0].previous, end.configurations[0].state), (Some(1), 2));
}

#[test]
fn completion_follows_the_commas() {
    let offered = |line: &str| {
        let (text, cursor) = with_cursor(&format!("{COUNTS}  {line}$0"));
        let items = analyse(&text).completions(cursor.start).items;
        items.iter().map(|item| item.text.trim_end()).collect::<Vec<_>>().join(" ")
    };
    for (lines, expected) in [
        (&["p ", "δ(p, ", "p -> q : ", "((p, "][..], "a b ε"),
        (&["p a, ", "p a, Z -> q, ", "δ(p, a, Z) = {(q, ", "p -> q : a, Z/"], "Z A ε"),
        (&["p a, Z -> ", "δ(", "δ(p, a, Z) = {(q, A), (", "p -> "], "p q r"),
        (&["acceptance: "], "final state empty stack both"),
        (&["acc"], "acceptance:"),
    ] {
        lines.iter().for_each(|line| assert_eq!(offered(line), expected, "{line}"));
    }
}

#[test]
fn a_stack_symbol_is_renamed_inside_words_and_apart_from_the_input() {
    let (text, cursor) = with_cursor("pda; start: p; final: p; bottom: Z; p a, Z -> p, aaZ; p b, $0a -> p, ε");
    let renamed =
        |name: &str| Edit::apply_all(&text, &analyse(&text).rename(cursor.start, name, &Budget::default()).unwrap());
    assert_eq!(renamed("X1"), "pda; start: p; final: p; bottom: Z; p a, Z -> p, X1X1Z; p b, X1 -> p, ε");
    assert!(analyse(&text).rename(cursor.start, "Z", &Budget::default()).is_err());
}

#[test]
fn the_conversions_are_offered_where_their_result_can_stand() {
    let converted = apply("cfg $0G\n  S -> aSb | ε\ncheck G accepts ab\n", "Convert to pushdown automaton");
    assert_eq!(marked(&converted, Severity::Warning), [""; 0]);
    assert_eq!(accepted(&apply(&format!("$0{converted}"), "Convert to acceptance by empty stack"), "ε ab abb"), "ε ab");
    assert!(!titles(&format!("{REGEX_FILE}cfg $0G\n  S -> aSb | ε\n")).iter().any(|title| title.contains("pushdown")));
}

#[test]
fn a_half_typed_block_is_drawn() {
    let analysis = analyse(&format!("{COUNTS}  q a, A -> "));
    let drawing = analysis.drawing(analysis.blocks().next().unwrap().id, &|_| None, &Budget::default()).unwrap();
    assert!(drawing.fault.is_some() && drawing.picture.unwrap().svg.contains("b, A → ε"));
}
