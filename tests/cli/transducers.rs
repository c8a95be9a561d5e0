//! Mealy and Moore machines in each command, and in other programs' files.

use serde_json::{Value, json};

use crate::{ENDS_01, Folder, repository};

const MACHINES: &str = "
moore A; start: e; output: e = 0, o = 1; e a -> o; o a -> e
mealy B; start: e; e a/1 -> o; o a/0 -> e
mealy Stuck; start: e; e a/1 -> o
mealy Ones; start: e; e a/1 -> e
";

fn folder() -> Folder {
    Folder::with(&[("m.fa", MACHINES), ("n.fa", ENDS_01), ("g.fa", "cfg G; S -> aSb | ε")])
}

/// A JFLAP 7 file with the states `q0` and `q1`.
fn jflap(kind: &str, outputs: [&str; 2], transitions: &[(u8, &str, u8, &str)]) -> String {
    let transition = |(from, read, to, rest): &(u8, &str, u8, &str)| {
        format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read>{rest}</transition>")
    };
    let ([first, second], transitions) = (outputs, transitions.iter().map(transition).collect::<String>());
    format!(
        "<structure><type>{kind}</type><automaton><state id='0'><initial/><output>{first}</output></state>\
         <state id='1'><output>{second}</output></state>{transitions}</automaton></structure>"
    )
}

#[test]
fn run_prints_the_output() {
    let folder = folder();
    assert_eq!(folder.run("run m.fa:A aa ε").exits(0).out, "aa: accepted, output 010\nε: accepted, output 0\n");
    assert_eq!(folder.run("run m.fa:Stuck aa").exits(1).out, "aa: rejected, output so far 1\n");
    folder.run("run m.fa:B a --trace").exits(0).prints("–a/1→ o");
}

#[test]
fn run_has_one_json_for_every_kind() {
    for (subject, status, entry) in [
        ("m.fa:B aa", 0, json!({"word": ["a", "a"], "verdict": "accepted", "output": ["1", "0"], "steps": null})),
        ("n.fa ε", 1, json!({"word": [], "verdict": "rejected", "output": null, "steps": null})),
        ("g.fa ab", 0, json!({"word": ["a", "b"], "verdict": "accepted", "output": null, "steps": null})),
    ] {
        assert_eq!(folder().run(&format!("run {subject} --format json")).exits(status).json(), json!([entry]));
    }
    assert!(folder().run("run m.fa:B a --format json --trace").json()[0]["trace"].is_array());
}

#[test]
fn equiv_shows_both_outputs() {
    let folder = folder();
    folder.run("equiv m.fa:A m.fa:B").exits(0);
    folder.run("equiv m.fa:A m.fa:Ones").exits(1).prints("on `aa`, m.fa:A writes `10`, and m.fa:Ones writes `11`");
    assert_eq!(folder.run("equiv m.fa:B m.fa:Ones --format json").json()["accepted_by"], Value::Null);
    let outputs = json!({"left": ["1"], "right": ["1", "0"]});
    assert_eq!(
        folder.run("equiv m.fa:Stuck m.fa:B --format json").exits(1).json(),
        json!({"equivalent": false, "witness": ["a", "a"], "accepted_by": "right", "outputs": outputs})
    );
    folder.run("equiv n.fa m.fa:B").refuses("m.fa: the Mealy machine `B`");
    folder.run("equiv n.fa g.fa").exits(1).prints("g.fa accepts `ε`");
}

#[test]
fn the_other_commands() {
    let folder = folder();
    folder.run("info m.fa:A").exits(0).prints("Moore machine");
    folder.run("search m.fa:B n.fa").refuses("has no language");
    folder.run("convert m.fa:A --to mealy --write").exits(0);
    folder.run("run m.fa:A aa").exits(0).prints("output 10");
    for target in kleene_analysis::Recipe::targets() {
        folder.run("convert --help").prints(target);
        folder.run("completions bash").prints(target);
    }
}

#[test]
fn grade_asks_for_the_kind_of_the_key() {
    let mark = |key: &str, answer: &str| {
        let folder = Folder::with(&[("Q.fa", key), ("answer.fa", answer)]);
        folder.run("grade Q.fa answer.fa --format json").json()[0].take()
    };
    let (mealy, moore) = ("mealy; start: s; s a/x -> s", "moore; start: s; output: s = x; s a -> s");
    let (language, imported) =
        ("dfa; start: s; final: s; s a -> s", jflap("mealy", ["", ""], &[(0, "a", 0, "<transout>x</transout>")]));
    let tea = "mealy; output_alphabet: tea; start: s; s a/tea -> s";
    for (key, answer, verdict, message) in [
        (mealy, &imported[..], "correct", ""),
        (mealy, moore, "wrong-kind", "the outputs are right, but the question asks for a Mealy machine"),
        (&imported, moore, "wrong-kind", "a Mealy machine"),
        (moore, mealy, "wrong-kind", "a Moore machine"),
        (mealy, language, "wrong-kind", "has no outputs"),
        (language, mealy, "wrong-kind", "has outputs, but the question asks for a DFA"),
        (
            mealy,
            "mealy; start: s; s a/x -> t",
            "wrong",
            "on `aa` it gets stuck after writing `x`, and the key writes `xx`",
        ),
        (mealy, "mealy; start: s; s a/x -> s; s a/y -> s", "invalid", "two outputs"),
        (tea, "mealy; start: s; s a/tea -> s", "correct", ""),
    ] {
        let row = mark(key, answer);
        assert!(row["verdict"] == verdict && row["message"].as_str().unwrap().contains(message), "{row}");
    }
    let row = mark(mealy, "mealy; start: s; s a/y -> s");
    assert_eq!(
        json!([row["witness"], row["accepted_by"], row["outputs"]]),
        json!([["a"], null, {"key": ["x"], "submission": ["y"]}])
    );
}

#[test]
fn each_format_shows_the_outputs() {
    let folder = folder();
    for (format, mealy, moore) in [
        ("json", r#"["e", "a", "o", ["1"]]"#, r#"["o", ["1"]]"#),
        ("jff", "<type>mealy</type>", "<to>1</to>\n\t\t\t<read>a</read>\n\t\t\t<transout>1</transout>"),
        ("dot", "label=\"a/1\"", "label=\"o/1\""),
        ("svg", ">a/1<", ">o/1<"),
        ("tikz", "{$a/1$}", "{$o/1$}"),
        ("mermaid", "|\"a#47;1\"|", "((\"o#47;1\"))"),
        ("latex", "e$ & $o/1$", "$o$ & $e$ & $1$"),
        ("markdown", "| → e | o/1 |", "| δ | a | λ |"),
    ] {
        folder.run(&format!("export m.fa:B --to {format}")).exits(0).prints(mealy);
        folder.run(&format!("export m.fa:A --to {format}")).exits(0).prints(moore);
    }
    let ranges = "mealy; start: s; s a-e/x, f/y, \"/\"/\"/\", g/ε -> s";
    folder.pipe(ranges, "export - --to dot").prints("“/”/“/”, a–e/x, f/y, g/ε");
}

#[test]
fn jflap_8_lists_its_outputs_apart() {
    for kind in ["mealy", "moore"] {
        let file = std::fs::read_to_string(repository(&format!("tests/cli/jflap/version-8-{kind}.jff"))).unwrap();
        assert_eq!(folder().pipe(&file, "run - aaa").exits(0).out, "aaa: accepted, output on x on x\n");
        let unfinished = file.replacen("output_func", "other", 2);
        folder().pipe(&unfinished, "run - a").refuses("give it one in JFLAP");
    }
}

#[test]
fn a_jflap_file_means_what_it_does_in_jflap() {
    let (folder, x, y) = (folder(), "<transout>x</transout>", "<transout>y</transout>");
    let overwritten = jflap("moore", ["n", "x"], &[(0, "a", 1, y), (1, "a", 0, "")]);
    folder.pipe(&overwritten, "run - aa").prints("output y\n").says("writes `y` and not `x`").says("writes nothing");
    let pairs = jflap("mealy", ["", ""], &[(0, "00", 0, x), (0, "01", 1, y)]);
    assert_eq!(folder.pipe(&pairs, "run - 0001").exits(0).prints("output xy").err, "");
    folder.pipe(&pairs, "run - 000").exits(1);
    folder.pipe(&pairs, "export - --to jff").exits(0).prints("<read>01</read>");
    let overlapping = jflap("mealy", ["", ""], &[(0, "a", 1, x), (1, "ab", 0, y)]);
    folder.pipe(&overlapping, "run - a").says("their runs may differ");
    folder.pipe(&overlapping, "export - --to jff").refuses("`ab` as one symbol");
    let commas = jflap("mealy", ["", ""], &[(0, "0,1", 0, x)]);
    folder.pipe(&commas, "run - 01").exits(1).says("--split-commas");
    folder.pipe(&commas, "run - 01 --split-commas").exits(0).prints("output xx");
    folder.pipe(&jflap("mealy", ["", ""], &[(0, "", 1, x)]), "run - a").refuses("epsilon-transition");
    folder.pipe(&jflap("mealy", ["", ""], &[(0, "a", 1, "<transout>λ</transout>")]), "run - a").says("as it stands");
}

#[test]
fn faults_in_json_are_named() {
    for (kind, rest, cause) in [
        ("mealy", r#""transitions": [["p", "a", "p"]]"#, "[source, symbol, target, output]"),
        ("mealy", r#""transitions": [["p", "a", "p", "x"]]"#, "a list of symbols"),
        ("mealy", r#""final": [], "transitions": []"#, "no final states"),
        ("mealy", r#""outputs": [["p", []]], "transitions": []"#, "on its transitions"),
        ("moore", r#""transitions": [["p", "a", "p"]]"#, "list one under"),
        ("moore", r#""outputs": [["p", []], ["p", ["x"]]], "transitions": []"#, "two outputs"),
    ] {
        folder().pipe(&format!(r#"{{"kind": "{kind}", "start": "p", {rest}}}"#), "run - a").refuses(cause);
    }
}

#[test]
fn any_names_come_back_from_json_and_jflap() {
    const LETTERS: &str = "a e E O 0 1 _ / = , ( ) [ | - ε λ Γ \" \\ # ; < & ^ é";
    const WORDS: &str = "output out maps check start final mealy other eps lambda empty a/b x=y {p,q} [p,q] -> 10";
    let (folder, mut random) = (folder(), fastrand::Rng::with_seed(1));
    for round in 0..120 {
        let mut pick = |has_words: bool| {
            let mut names: Vec<&str> = LETTERS.split(' ').chain(WORDS.split(' ').filter(|_| has_words)).collect();
            random.shuffle(&mut names);
            [names[0], names[1], names[2]]
        };
        let is_for_jflap = round % 4 < 2;
        let (states, inputs, outputs) = (pick(true), pick(!is_for_jflap), pick(!is_for_jflap));
        let word = |at: usize| &outputs[at..(at + round / 4 % 3).min(3)];
        let mut written =
            json!({"alphabet": inputs, "states": states, "start": [states[0]], "output_alphabet": outputs});
        if round % 2 == 0 {
            written["kind"] = json!("mealy");
            written["transitions"] =
                json!([0, 1, 2].map(|at| (states[at], inputs[at], states[(at + 1) % 3], word(at))));
        } else {
            written["kind"] = json!("moore");
            written["outputs"] = json!([0, 1, 2].map(|at| (states[at], word(at))));
            written["transitions"] = json!([0, 1, 2].map(|at| (states[at], inputs[at], states[(at + 1) % 3])));
        }
        folder.write("m.json", written.to_string());
        assert_eq!(folder.run("export m.json --to json").exits(0).json(), written);
        if is_for_jflap {
            folder.pipe(&folder.run("export m.json --to jff").exits(0).out, "equiv - m.json").exits(0);
        }
    }
}
