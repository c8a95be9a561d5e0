//! Mealy and Moore machines: their spellings, faults, checks and conversions.

use expect_test::expect;
use fastrand::Rng;
use kleene_analysis::{Edit, Recipe, Severity, Verdict};
use kleene_automata::Budget;

use crate::support::{analyse, apply, complaint, diagnostics, for_seeds, marked, mended, titles, with_cursor};

/// What the last block writes on `word`, with `!` where it gets stuck.
fn output(text: &str, word: &str) -> String {
    let analysis = analyse(text);
    let block = analysis.blocks().last().unwrap().id;
    let outcome =
        analysis.outcome(block, word, false, &Budget::default()).unwrap_or_else(|refusal| panic!("{refusal}\n{text}"));
    outcome.output.unwrap().concat() + if outcome.verdict == Verdict::Accepted { "" } else { "!" }
}

fn formatted(text: &str) -> String {
    Edit::apply_all(text, &analyse(text).format(&Budget::default()).unwrap())
}

#[test]
fn each_spelling_of_a_mealy_machine() {
    for lines in [
        "p a/x -> q; q b/yz -> p; q a/ε -> q",
        "p a / x->q\nq -b/yz-> p\nq --a/eps--> q",
        "δ(p, a) = (q, x)  δ(q, b) = (p, yz)\n(q, a) -> (q, λ)",
        "p -> q : a/x; q -> p : b/\"y\"\"z\"; q a/\"\" q",
        "p a -> q/x; q b -> p/yz; q other/ε -> q; alphabet: a, b",
        "δ(p, a) = q; δ(q, b) = p; δ(q, a) = q\nλ(p, a) = x; λ(q, b) = yz; λ(q, a) = ε",
        "| | a | b |\n|---|---|---|\n| p | q/x | - |\n| q | (q, ε) | p, yz |",
        "| State | Input | Next state | Output |\n| p | a | q | x |\n| q | b | p | yz |\n| q | a | q | ε |",
        "δ(p, a) = q; δ(q, b) = p; δ(q, a) = q\nθ(p, a) = x; θ(q, b) = yz; θ(q, a) = ε",
        "Γ = {x, yz}\n$p \\xrightarrow{a/x} q$\n- q b/yz -> p\nq a/ε -> q",
    ] {
        for text in [format!("Mealy M\nstart: p\n{lines}\n"), formatted(&format!("mealy\nstart: p\n{lines}\n"))] {
            assert_eq!(marked(&text, Severity::Warning), [""; 0], "{text}");
            assert_eq!(["aab", "abb"].map(|word| output(&text, word)), ["xyz", "xyz!"], "{text}");
        }
    }
    assert_eq!(output("mealy; start: p; p a, b/x, c/y -> p", "abc"), "xxy");
}

#[test]
fn each_spelling_of_a_moore_machine() {
    for lines in [
        "start: e\noutput: e = 0, o = 11\ne a -> o; o a -> e",
        "start: e\nλ(e) = 0; λ(o) = 11\nδ(e, a) = o; δ(o, a) = e",
        "| | a | Output |\n| -> e | o | 0 |\n| o | e | 11 |",
        "| State | Output | a |\n|---|---|---|\n| -> e | 0 | o |\n| o | 11 | e |",
        "| a | output\n-> e | o | 0\no | e | 11",
        "states: e/0, o/11\nstart: e\ne a -> o; o a -> e",
        "start: e/0\ne/0 a -> o/11\no/11, a -> e",
        "| | a |\n| -> e/0 | o |\n| o / 11 | e |",
    ] {
        for text in [format!("moore M\n{lines}\n"), formatted(&format!("moore M\n{lines}\n"))] {
            assert_eq!((marked(&text, Severity::Warning), output(&text, "aa")), (Vec::new(), "0110".into()), "{text}");
        }
    }
}

#[test]
fn the_keywords_stay_words_where_they_were_read_so() {
    let keywords = |text: &str| {
        let analysis = analyse(text);
        analysis.blocks().map(|block| analysis.keyword(block.id)).collect::<Vec<_>>()
    };
    assert_eq!(keywords("start: mealy\nmealy a moore"), ["automaton"]);
    assert_eq!(keywords("nfa\nstart: p\nfinal:\n q\n mealy moore\n moore"), ["nfa"]);
    assert_eq!(keywords("nfa\n[states]\np a q\nmealy"), ["nfa"]);
    assert_eq!(keywords("regex R =\n moore\nmoore M"), ["regex", "moore"]);
    assert_eq!(keywords("%regex\nmealy b"), ["regex"]);
    assert_eq!(keywords("nfa\nfinal:\n q\nq a q\nmealy M"), ["nfa", "mealy"]);
    assert_eq!(marked("nfa; start: check; final: q; check maps -> q", Severity::Hint), [""; 0]);
}

#[test]
fn faults() {
    for (text, expected) in [
        ("mealy; start: s; s a/x -> s; s a/y -> s", &["nondeterministic y"][..]),
        ("mealy; start: s; s a/x -> s; s a/x -> t", &["nondeterministic a/x -> t"]),
        ("mealy; start: s; s ε/x -> s", &["epsilon-transition ε"]),
        ("mealy; start: s; s a/x -> s; s b -> s", &["missing-output b -> s"]),
        ("mealy; start: s; s a/ -> s", &["syntax "]),
        ("mealy; start: s; final: s; s a/x -> s", &["syntax final"]),
        ("mealy; Γ = {x}; start: s; s a/y -> s", &["unknown-symbol y"]),
        ("mealy; start: s; s a/- -> s", &["suspicious-symbol -"]),
        ("mealy; start: s; s a/x -> t; t a/x -> s; u a/x -> s", &["equivalent-states t", "unreachable-state u"]),
        ("moore; start: s; output: s = 0; s a -> t; t a -> s", &["missing-output t"]),
        ("mealy; alphabet: a; start: s; s a/x -> s; s other/y -> s", &[]),
        ("mealy; start: s; s/x a/y -> s", &["syntax x"]),
        ("mealy; start: s; s a/x -> s/y", &["syntax y"]),
        ("mealy; start: s\n| state | input | next | output |\n| s | a | s | x |\n| s | b | s |", &["missing-output s"]),
        ("moore\n| | a | output |\n| -> s | t | 0 |\n| t | s |", &["missing-output t"]),
        ("moore; start: s; s/0 a -> s/1", &["nondeterministic 1"]),
        ("moore; start: s; output: s = 0, z = 1; s a -> s", &["unknown-state z"]),
        ("moore\n| | a | output |\n| -> * s | s | 0 |", &["syntax s"]),
        ("mealy M; start: s; s a/x -> s\nregex R = M*\ncheck M = a\ncheck M is finite", &["not-regular M"; 3]),
    ] {
        assert_eq!(marked(text, Severity::Hint), expected, "{text}");
    }
}

#[test]
fn a_line_of_another_kind_is_named_and_the_header_can_follow() {
    for (typed, meant) in [
        ("nfa M; start: s; s 0/1 -> s", "mealy M; start: s; s 0/1 -> s"),
        ("start: s\ns 0/1 -> s", "mealy\nstart: s\ns 0/1 -> s"),
        ("moore\nstart: s\ns 0/1 -> s", "mealy\nstart: s\ns 0/1 -> s"),
        ("dfa\nstart: s\noutput: s = 1\ns a -> s", "moore\nstart: s\noutput: s = 1\ns a -> s"),
        ("mealy\nstart: s\noutput: s = 1\ns a -> s", "moore\nstart: s\noutput: s = 1\ns a -> s"),
        ("mealy\n| | a |\n| -> * s | s |", "nfa\n| | a |\n| -> * s | s |"),
        ("mealy; start: s; s a -> s", "mealy; start: s; s a -> s"),
        ("mealy; start: s; s 0|1 -> s", "mealy; start: s; s 0/1 -> s"),
        ("nfa; start: s; final: s; s a/b -> s", "nfa; start: s; final: s; s a, b -> s"),
    ] {
        assert_eq!(mended(typed), meant);
    }
    assert!(complaint("nfa; start: s; final: s; s a/b -> s").unwrap().message.contains("`mealy`"));
}

#[test]
fn a_difference_in_the_first_output_alone_is_called_so() {
    let message = |first: u8, later: u8| {
        let machine = |name, first, later| format!("moore {name}; start: s; s/{first} a -> t/{later}; t a -> t\n");
        complaint(&(machine("A", 0, 0) + &machine("B", first, later) + "check A = B")).unwrap().message
    };
    assert_eq!(
        message(1, 0),
        "on `ε`, `A` writes `0`, but `B` writes `1`; only the output before the first input differs"
    );
    assert_eq!(message(1, 1), "on `ε`, `A` writes `0`, but `B` writes `1`");
}

const PAIR: &str = "moore A; start: e; output: e = 0, o = 1; e a -> o; o a -> e\nmealy B; start: e; e a/1 -> o; o a/0 -> e\nmealy C; start: e; e a/1 -> o\n";

#[test]
fn checks() {
    let text = format!(
        "{PAIR}regex R = a\ncheck A = B\ncheck A maps ε -> 0, a^3 -> 0 1 0 1\ncheck B is minimal\ncheck C rejects aa\n\
        check A != B\ncheck B = C\ncheck B maps aa -> 11\ncheck C maps aa -> 1\ncheck R maps a -> a\ncheck C is complete\ncheck B maps a"
    );
    let errors = diagnostics(&text).into_iter().filter(|found| found.severity == Severity::Error);
    expect![[r#"
        `A` and `B` give the same outputs None
        on `aa`, `B` writes `10`, but `C` gets stuck Some(["a", "a"])
        `B` maps `aa` to `10`, not to `11` Some(["a", "a"])
        `C` gets stuck on `aa`, after it has written `1` Some(["a", "a"])
        `R` has no outputs: `maps` is for a `mealy`, `moore` or `tm` block None
        `C` is not complete: `o` has no transition on `a` None
        expected a word, an arrow and its output, as in `maps 01 -> 10, ε -> ε` None
    "#]]
    .assert_eq(&errors.map(|found| format!("{} {:?}\n", found.message, found.witness)).collect::<String>());
    assert_eq!(formatted("check  B maps a->1 ,aa  ->10\n"), "check B maps a -> 1, aa -> 10\n");
}

#[test]
fn hovers_and_completion() {
    let hover = |marked: &str| {
        let (text, cursor) = with_cursor(marked);
        analyse(&text).hover(cursor.start, &Budget::default()).unwrap().text.plain() + "\n\n"
    };
    let places = [
        PAIR.replace("moore", "$0moore"),
        PAIR.replace("o a/0", "$0o a/0"),
        PAIR.replace("a/0", "$0a/0"),
        format!("{PAIR}check C maps $0aa -> 1"),
    ];
    expect![[r#"
        A · Moore machine
        Size: 2 states, 2 transitions
        Alphabet: {a}
        Output alphabet: {0, 1}
        Maps: a → 01, aa → 010, aaa → 0101, aaaa → 01010, aaaaa → 010101, aaaaaa → 0101010, …
        Minimal Moore machine: 2 states

        o · state of mealy B
        Maps from here: a → 0, aa → 01, aaa → 010, aaaa → 0101, aaaaa → 01010, aaaaaa → 010101, …
        Reached by: a, aaa, aaaaa, aaaaaaa, aaaaaaaaa, …

        a · transitions of mealy B
        δ(o, a) = e, with output 0

        aa · rejected by mealy C
        Run: e –a/1→ o
        Stuck after a: o has no transition on a.
        Output so far: 1

    "#]]
    .assert_eq(&places.map(|place| hover(&place)).concat());
    let offered = |marked: &str| {
        let (text, cursor) = with_cursor(marked);
        analyse(&text).completions(cursor.start).items.into_iter().take(2).map(|item| item.text).collect::<Vec<_>>()
    };
    assert_eq!(offered("mealy\nstart: p\np a/x -> q\nq a/y -> $0"), ["p", "q"]);
    assert_eq!(offered("moore\nstart: p\nout$0"), ["output: "]);
    assert_eq!(offered("mea$0"), ["mealy "]);
}

#[test]
fn renaming_reaches_the_outputs_key_and_the_words_of_checks() {
    let rename = |marked: &str, name: &str| {
        let (text, cursor) = with_cursor(marked);
        Edit::apply_all(&text, &analyse(&text).rename(cursor.start, name, &Budget::default()).unwrap())
    };
    assert_eq!(rename("moore; start: $0e; output: e = e; e a -> e", "s"), "moore; start: s; output: s = e; s a -> s");
    assert_eq!(
        rename("mealy; start: s; s $0a/a -> s\ncheck maps aa -> aa", "b"),
        "mealy; start: s; s b/a -> s\ncheck maps bb -> aa"
    );
}

#[test]
fn only_what_fits_is_offered() {
    let text = "$0mealy M\n  start: s\n  s a/x -> t  # first\n  t a/x -> s\ncheck maps a -> x\n";
    let offered: Vec<String> = titles(text).into_iter().filter(|title| !title.ends_with("new block")).collect();
    assert_eq!(offered, ["Minimize", "Convert to Moore machine", "Show as table", "Show steps"]);
    assert_eq!(apply(text, "Minimize"), "mealy M\n  start: s\n  # first\n  s a/x -> s\ncheck maps a -> x\n");
}

/// Each state's output, and for each symbol its target and output.
type Naive = Vec<(String, Vec<Option<(usize, String)>>)>;

const STATES: [&str; 8] = ["p", "output", "a/b", "x=y", "[p,q]", "mealy", "{p}", "λ"];
const INPUTS: [&str; 7] = ["a", "/", "=", "(", "out", "λ", "|"];
const OUTPUTS: [&str; 9] = ["0", "1", "", "/", ",", "ε", "tea", " ", "-"];

fn random_machine(rng: &mut Rng) -> (String, Naive, Vec<&'static str>, bool) {
    let (mut states, mut inputs, is_moore) = (STATES.to_vec(), INPUTS.to_vec(), rng.bool());
    rng.shuffle(&mut states);
    rng.shuffle(&mut inputs);
    let (states, inputs) = (&states[..rng.usize(1..5)], inputs[..2].to_vec());
    let word = |rng: &mut Rng| [(); 2].map(|()| OUTPUTS[rng.usize(..OUTPUTS.len())]);
    let quoted = |word: [&str; 2]| format!("{:?}{:?}", word[0], word[1]);
    let list = |names: &[&str]| names.iter().map(|name| format!("{name:?}")).collect::<Vec<_>>().join(", ");
    let mut text = format!(
        "{} M\nstates: {}\nalphabet: {}\nstart: {:?}\n",
        if is_moore { "moore" } else { "mealy" },
        list(states),
        list(&inputs),
        states[0]
    );
    let mut naive = Naive::new();
    for state in states {
        let own = word(rng);
        text += &if is_moore { format!("output: {state:?} = {}\n", quoted(own)) } else { String::new() };
        let mut step = |input: &&str| {
            let (target, written) = (rng.usize(..states.len()), word(rng));
            let slash = if is_moore { String::new() } else { format!("/{}", quoted(written)) };
            (rng.u8(..5) > 0)
                .then(|| text += &format!("{state:?} {input:?}{slash} -> {:?}\n", states[target]))
                .map(|()| (target, written.concat()))
        };
        naive.push((own.concat(), inputs.iter().map(&mut step).collect()));
    }
    (text, naive, inputs, is_moore)
}

#[test]
fn conversions_of_machines_with_awkward_names_keep_their_outputs() {
    for_seeds(150, |rng| {
        let (text, naive, inputs, is_moore) = random_machine(rng);
        let analysis = analyse(&text);
        for target in ["mealy", "moore", "min-dfa", "table", "list"] {
            let mut result = String::new();
            let block = analysis.blocks().next().unwrap().id;
            let made =
                analysis.follow(block, &Recipe::new(target).unwrap(), &Budget::default(), &mut |part| result += part);
            made.unwrap_or_else(|refusal| panic!("{target}: {refusal}\n{text}"));
            let word: Vec<usize> = (0..rng.usize(..5)).map(|_| rng.usize(..2)).collect();
            let (mut state, mut expected) =
                (0, if is_moore && target != "mealy" { naive[0].0.clone() } else { String::new() });
            for &input in &word {
                let Some((next, written)) = &naive[state].1[input] else {
                    expected.push('!');
                    break;
                };
                (state, expected) = (*next, expected + if is_moore { &naive[*next].0 } else { written });
            }
            let typed: String = word.iter().map(|&input| format!("{:?}", inputs[input])).collect();
            assert_eq!(output(&result, &typed), expected, "{target} on {typed}:\n{text}\n{result}");
        }
    });
}

#[test]
fn all_steps_that_are_offered_can_be_shown() {
    for text in ["mealy; start: p; p a/0 -> q; q a/0 -> p", "moore; start: p; output: p = 0, q = 0; p a -> q; q a -> p"]
    {
        let analysis = analyse(text);
        let block = analysis.blocks().next().unwrap().id;
        let recipes = analysis.recipes_with_steps(block);
        assert!(recipes.len() > 1, "{text}");
        for (title, recipe) in recipes {
            let steps = analysis.worked_steps(
                block,
                &recipe,
                (kleene_analysis::StepsFormat::Markdown, Default::default()),
                &Budget::default(),
            );
            assert!(steps.is_ok_and(|steps| steps.contains("## Given") && steps.contains("## Result")), "{title}");
        }
    }
}
