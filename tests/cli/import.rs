//! JFLAP and JSON files mean the same read directly, imported, and exported again.

use crate::{ENDS_01, Folder, repository};

fn samples() -> Folder {
    let folder = Folder::with(&[]);
    for entry in std::fs::read_dir(repository("tests/cli/jflap")).unwrap().map(Result::unwrap) {
        folder.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    folder
}

#[test]
fn each_untidy_file_has_its_language() {
    let languages = [
        ("empty-read", "a*b*"),
        ("version-4", "a(ba)*"),
        ("version-8", "ab(ab)*"),
        ("version-8-grammar", "x*y"),
        ("long-labels", "(ab)*abc(1|2|3)*"),
        ("odd-names", r##""#" ";" "," "Σ"*"##),
        ("repeated-name", "ab"),
        ("no-final", "∅"),
        ("comma-label", r#"0 "," 1 2*"#),
        ("notes", "a*"),
        ("regex", r#"(e p s)* "A" "." | ε"#),
        ("grammar", r#"(ab"|")*"#),
    ];
    let folder = samples();
    for (name, language) in languages {
        folder.write("expected.regex", language);
        folder.run(&format!("equiv {name}.jff expected.regex")).exits(0);
        for command in ["import @.jff", "export @.jff --to jff", "export @.jff --to json"] {
            let text = folder.run(&command.replace('@', name)).exits(0).out;
            folder.pipe(&text, "equiv - expected.regex").exits(0);
        }
    }
}

#[test]
fn a_symbol_called_epsilon_stays_apart_from_the_empty_word() {
    let folder = Folder::with(&[("expected.regex", r#""ε"*"#)]);
    let files = [
        r#"{"start": "p", "final": ["q"], "transitions": [["p", "ε", "p"], ["p", null, "q"]], "alphabet": ["ε"]}"#,
        "<structure><type>fa</type><automaton>
            <state id='0'><initial/></state><state id='1'><final/></state>
            <transition><from>0</from><to>0</to><read>ε</read></transition>
            <transition><from>0</from><to>1</to><read/></transition>
        </automaton></structure>",
        "<structure><type>grammar</type>
            <production><left>S</left><right>εS</right></production>
            <production><left>S</left><right/></production>
        </structure>",
    ];
    for file in files {
        folder.pipe(file, "equiv - expected.regex").exits(0);
    }
}

#[test]
fn a_comma_label_is_a_word_with_a_warning_or_else_a_list() {
    let folder = samples();
    let found =
        folder.run("check comma-label.jff --format json").exits(0).rows(&["line", "column", "severity", "code"]);
    assert!(found.contains(&"7 39 warning comma-label".to_owned()), "{found:?}");
    folder.run("run comma-label.jff 0").exits(1).says("--split-commas");
    assert_eq!(folder.pipe("regex (0|1)2*", "equiv - comma-label.jff --split-commas").exits(0).err, "");
}

#[test]
fn diagnostics_point_into_the_jflap_file() {
    let folder = samples();
    for name in ["no-start", "no-states"] {
        folder.run(&format!("import {name}.jff")).exits(0);
        folder.run(&format!("check {name}.jff")).exits(1).prints("no-start-state").prints("<type>fa</type>");
        folder.run(&format!("run {name}.jff a")).refuses("no-start-state");
    }
    folder.run("check unrestricted.jff").exits(1).prints("non-context-free-production").prints("<left>aA</left>");
}

#[test]
fn notes_and_labels_become_comments() {
    samples().run("import notes.jff").exits(0).prints("# Exercise 2\n# final: none\n# q0: seen nothing\n");
}

#[test]
fn a_context_free_grammar_runs_but_has_no_automaton() {
    let folder = samples();
    folder.run("check context-free.jff").exits(0);
    assert_eq!(folder.run("run context-free.jff aabb aab").exits(1).out, "aabb: accepted\naab: rejected\n");
    folder.run("export context-free.jff --to dot").refuses("regular");
}

#[test]
fn other_files_are_refused_by_name() {
    let folder = Folder::with(&[("l.jff", "<structure><type>lsystem</type></structure>"), ("m.fa", ENDS_01)]);
    for command in ["import l.jff", "check l.jff", "run l.jff a"] {
        folder.run(command).refuses("an L-system");
    }
    folder.run("import m.fa").refuses("not a JFLAP or JSON file");
}

#[test]
fn json_keeps_any_names_through_import() {
    let pool: Vec<&str> = "start final check dfa nfa regex Q F q0 ε eps other Σ ∅ a-z 0 {a,b} [p] \
        -> | ; # // % , : = \" \\ \n é e\u{301} – 𝐚 * > -"
        .split(' ')
        .chain([" ", "a b"])
        .collect();
    let mut random = fastrand::Rng::with_seed(9);
    let folder = Folder::with(&[]);
    for _ in 0..60 {
        let [states, alphabet] = [(); 2].map(|()| random.choose_multiple(pool.iter().copied(), 4));
        let transitions: Vec<_> =
            (0..4).map(|index| [states[index], alphabet[index], states[random.usize(..4)]]).collect();
        let written = serde_json::json!({
            "alphabet": alphabet, "states": states, "start": [states[0]], "final": [states[3]],
            "transitions": transitions,
        });
        let text = folder.pipe(&written.to_string(), "import -").exits(0).out;
        assert_eq!(folder.pipe(&text, "export - --to json").exits(0).json(), written, "{text}");
    }
}

#[test]
fn advice_on_an_imported_file_is_about_that_file() {
    let automaton = |mark| format!(r#"<structure><type>fa</type><state id="0">{mark}</state></structure>"#);
    let cases = [
        ("a.jff", automaton("<final/>"), "choose Initial"),
        ("a.jff", automaton("<initial/>"), "choose Final"),
        ("a.jff", "<structure><type>grammar</type></structure>".into(), "no production"),
        ("a.json", r#"{"start": [], "final": ["p"], "transitions": []}"#.into(), r#"under `"start"`"#),
    ];
    for (name, text, advice) in cases {
        let output = Folder::with(&[(name, &text)]).run(&format!("check {name}")).prints(advice);
        assert!(!output.out.contains("start:") && !output.out.contains("final:"), "{}", output.out);
    }
}
