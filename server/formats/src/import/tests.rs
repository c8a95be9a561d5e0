//! The imported text, its origins and the refusals. What the text means is tested through the binary.

use kleene_syntax::Span;

use super::{Foreign, Imported};

fn automaton(body: &str) -> String {
    let states = r#"<state id="0" name="p"><initial/></state><state id="1" name="q"><final/></state>"#;
    format!("<structure><type>fa</type><automaton>{states}{body}</automaton></structure>")
}

fn labelled(label: &str) -> String {
    automaton(&format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>"))
}

fn import(source: &str) -> Imported {
    Foreign::recognise(source).unwrap().import(source, false).unwrap()
}

/// The message and the text that it points to.
fn refusal(kind: Foreign, source: &str) -> (String, &str) {
    let error = kind.import(source, false).unwrap_err();
    (error.message, error.span.of(source))
}

#[test]
fn a_word_becomes_a_chain_that_points_back_to_its_label() {
    let source = labelled("a#");
    let imported = import(&source);
    let expected =
        "dfa\n  states: p, q, p_1\n  alphabet: \"#\", a\n  start: p\n  final: q\n  p a -> p_1\n  p_1 \"#\" -> q\n";
    assert_eq!(imported.text, expected);
    let source_of = |part: &str| imported.origins.source_of(Span::at(expected.find(part).unwrap() as u32)).of(&source);
    assert_eq!(source_of("dfa"), "<type>fa</type>");
    assert_eq!(source_of("q, p_1"), r#"<state id="1" name="q">"#);
    assert_eq!(source_of("-> q"), "<read>a#</read>");
}

#[test]
fn doubtful_labels_get_a_warning() {
    let cases = [
        ("0,1", "comma-label"),
        ("λ", "suspicious-symbol"),
        ("a ", "suspicious-symbol"),
        ("[ab]", "suspicious-symbol"),
    ];
    for (label, code) in cases {
        let codes: Vec<_> = import(&labelled(label)).warnings.iter().map(|warning| warning.code).collect();
        assert_eq!(codes, [code], "{label}");
    }
    for label in [",", "ab", "[0-9]", "", "\n\t\t"] {
        assert_eq!(import(&labelled(label)).warnings, [], "{label}");
    }
}

#[test]
fn a_label_with_a_bracket_is_the_range_that_jflap_takes() {
    let read = |label: &str, split_commas| {
        let imported = Foreign::Jflap.import(&labelled(label), split_commas).unwrap();
        let symbols = imported.text.lines().filter_map(|line| line.strip_prefix("  p ")?.strip_suffix(" -> q"));
        (symbols.collect::<String>(), imported.warnings.first().map_or("", |warning| warning.code))
    };
    for label in ["[a-cX-Z]", "[a,c]", "x[a-c]+", "[abc]", "[a-c"] {
        for split_commas in [false, true] {
            assert_eq!(read(label, split_commas), ("abc".into(), "suspicious-symbol"), "{label}");
        }
    }
    assert_eq!(read("[c-a]", false), (String::new(), "suspicious-symbol"));
    assert_eq!(read("[a-b], [0-1],x", false), ("ab".into(), "comma-label"));
    assert_eq!(read("[a-b], [0-1],x", true), ("ab01x".into(), ""));
}

#[test]
fn an_empty_transition_after_a_range_is_kept_with_a_warning() {
    let source = automaton(
        "<transition><from>0</from><to>1</to><read>[a-b]</read></transition>
         <transition><from>1</from><to>0</to><read/></transition>",
    );
    let imported = import(&source);
    assert!(imported.text.contains("q ε -> p"));
    let [warning] = &imported.warnings[..] else { panic!("{:?}", imported.warnings) };
    assert!(warning.message.contains("forgets") && warning.span.of(&source) == "<read>[a-b]</read>");
}

#[test]
fn the_initial_state_with_the_highest_id_wins() {
    let imported = import(&automaton(r#"<state id="10"><initial/></state><state id="9"><initial/></state>"#));
    assert!(imported.text.contains("start: q10\n"), "{}", imported.text);
    assert_eq!(imported.warnings.len(), 1);
}

#[test]
fn version_8_has_no_ranges_and_no_lambda() {
    for (label, transitions, doubt) in [("[a-z]", 5, "no ranges"), ("λ", 1, "refuses")] {
        let imported = import(&format!(
            r#"<structure type="fsa"><structure type="state_set"><state><id>0</id></state></structure>
            <structure type="transition_set"><fsa_trans>
                <input>{label}</input><from><id>0</id></from><to><id>0</id></to>
            </fsa_trans></structure></structure>"#
        ));
        assert_eq!(imported.text.matches(" -> ").count(), transitions);
        assert!(imported.warnings[0].message.contains(doubt));
    }
}

#[test]
fn version_8_has_its_regex_in_exp() {
    let source = r#"<structure type="regex"><structure type="exp">
        <exp>a*+b</exp>
    </structure></structure>"#;
    assert_eq!(import(source).text, "regex a* | b\n  alphabet: a, b\n");
}

#[test]
fn entities_are_never_expanded() {
    let doubling = r#"<!DOCTYPE s [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><structure>&b;</structure>"#;
    let external = r#"<!DOCTYPE s [<!ENTITY a SYSTEM "other.txt">]><structure>&a;</structure>"#;
    for source in [doubling, external] {
        let (message, place) = refusal(Foreign::Jflap, source);
        assert!(message.contains("entities are not expanded") && place == "<!DOCTYPE", "{message}");
    }
}

#[test]
fn a_short_file_cannot_stand_for_an_endless_text() {
    let long_name = format!(r#"<state id="2" name="{}"/>"#, "q".repeat(1 << 20));
    let source = automaton(&(long_name + "<transition><from>2</from><to>2</to><read>[!-\u{ffee}]</read></transition>"));
    assert!(refusal(Foreign::Jflap, &source).0.contains("256 MiB"));
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    let depth = 50_000;
    let source = automaton(&format!("{}{}", "<x>".repeat(depth), "</x>".repeat(depth)));
    assert!(import(&source).text.contains("start: p"));
    let source = format!(r#"{{"start": {}{}, "final": [], "transitions": []}}"#, "[".repeat(depth), "]".repeat(depth));
    assert_eq!(refusal(Foreign::Json, &source).0, "expected a name in quotes");
}

#[test]
fn faults_in_jflap_files_name_their_cause_and_place() {
    let regex = |text: &str| format!("<structure><type>re</type><expression>{text}</expression></structure>");
    let cases = [
        (automaton("<transition><from>0</from><to>7</to></transition>"), "no state has the id `7`", "<to>7</to>"),
        (automaton("<transition><to>1</to></transition>"), "no `<from>`", "<transition>"),
        (automaton(r#"<state id="1"/>"#), "two states have the id `1`", r#"<state id="1"/>"#),
        ("<structure><type>lsystem</type></structure>".into(), "an L-system", "<type>lsystem</type>"),
        ("<html><type>fa</type></html>".into(), "not a JFLAP file", "<html>"),
        ("<structure><type>fa</type>".into(), "cut short", ""),
        ("<structure>\né<type>fa</typo>".into(), "not valid XML", "<"),
        ("start: p".into(), "if it is `.fa` text", "s"),
        (regex("a+"), "`+` is union", "<expression>a+</expression>"),
        (regex("(a"), "not closed", "<expression>(a</expression>"),
    ];
    for (source, cause, expected_place) in &cases {
        let (message, place) = refusal(Foreign::Jflap, source);
        assert!(message.contains(cause) && place == *expected_place, "{message} at {place}");
    }
}

#[test]
fn faults_in_json_name_their_cause_and_place() {
    let cases = [
        (r#"{"start": ["p"], "finals": [], "transitions": []}"#, "missing field `final`", "}"),
        (r#"{"start": ["p"], "final": [], "transitions": [["p", "a"]]}"#, "expected a transition", r#"["p", "a"]"#),
        (r#"{"start": ["p"], "final": [], "transitions": [["p", "", "q"]]}"#, "`null`", r#""""#),
        (r#"{"start": ["é"] x"#, "not valid JSON", "x"),
        ("[[], [], [], [], []]", "is an object", "["),
    ];
    for (source, cause, expected_place) in cases {
        let (message, place) = refusal(Foreign::Json, source);
        assert!(message.contains(cause) && place == expected_place, "{message} at {place}");
    }
}

#[test]
fn damaged_files_never_panic_and_point_inside_themselves() {
    let grammar = "<structure><type>grammar</type><production><left>S</left><right>éS</right></production></structure>";
    let json = r#"{"alphabet": ["é"], "start": "p", "final": [1],
        "transitions": [["p", "\u00e9", 1], [1, null, "p"]]}"#;
    let mut random = fastrand::Rng::with_seed(5);
    for (kind, sample) in [(Foreign::Jflap, &labelled("é,[0-9]")[..]), (Foreign::Jflap, grammar), (Foreign::Json, json)]
    {
        for _ in 0..2000 {
            let mut chars: Vec<char> = sample.chars().collect();
            let at = random.usize(..chars.len());
            let end = (at + random.usize(..3)).min(chars.len());
            chars.splice(at..end, random.choice("<>/\"[]{},\\ \né0&".chars().collect::<Vec<_>>()));
            let source: String = chars.into_iter().collect();
            let spans = match kind.import(&source, random.bool()) {
                Ok(imported) => imported.origins.stretches.iter().map(|&(_, span)| span).collect(),
                Err(error) => vec![error.span],
            };
            assert!(spans.iter().all(|span| source.get(span.range()).is_some()), "{source}");
        }
    }
}
