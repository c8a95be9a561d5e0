//! The normal forms and the JFLAP export of grammars with awkward names, printed and read back.

use kleene_analysis::{Analysis, Pictures, Recipe, Severity, StepsFormat, Verdict};
use kleene_automata::Budget;
use kleene_formats::export::Format;
use kleene_formats::import::Foreign;
use kleene_syntax::Span;

use crate::support::{analyse, apply, for_seeds, marked, titles};

/// Each clashes with a name that a normal form would like to give.
const NONTERMINALS: [[&str; 3]; 6] = [
    ["S", "A", "B"],
    ["S", "S0", "S'"],
    ["T", "X_1", "T_a"],
    ["<s>", "[p,q]", "<s'>"],
    ["Expr", "Term", "U"],
    ["S", "T_1", "X1"],
];
const TERMINALS: [[&str; 2]; 5] = [["a", "b"], ["0", "1"], ["(", ")"], ["'", "_"], ["|", "<"]];

fn random_grammar(rng: &mut fastrand::Rng) -> (String, [&'static str; 2]) {
    let (names, terminals) = (rng.choice(NONTERMINALS).unwrap(), rng.choice(TERMINALS).unwrap());
    let [first, second] = terminals.map(|terminal| format!("\"{terminal}\""));
    let mut text = format!("cfg G\n  alphabet: {first}, {second}\n  nonterminals: {}\n", names.join(", "));
    for left in names.into_iter().flat_map(|name| [name, name]) {
        let items = [&*first, &second, &first, names[0], names[1], names[2]];
        let right: Vec<&str> = (0..rng.usize(..4)).map(|_| rng.choice(items).unwrap()).collect();
        text += &format!("  {left} -> {}\n", if right.is_empty() { "ε".into() } else { right.join(" ") });
    }
    (text, terminals)
}

fn short_words(terminals: [&str; 2]) -> impl Iterator<Item = String> {
    let word =
        move |length: u32, bits: usize| (0..length).map(|at| format!("\"{}\"", terminals[bits >> at & 1])).collect();
    (0..4).flat_map(move |length| (0..1 << length).map(move |bits| word(length, bits)))
}

fn verdicts(analysis: &Analysis, terminals: [&str; 2]) -> Vec<Verdict> {
    let block = analysis.select(None).unwrap();
    short_words(terminals)
        .map(|word| analysis.outcome(block, &word, false, &Budget::default()).unwrap().verdict)
        .collect()
}

#[test]
fn each_form_reads_back_with_its_language_and_its_form() {
    for_seeds(30, |rng| {
        let ((text, terminals), budget) = (random_grammar(rng), Budget::default());
        let analysis = analyse(&text);
        let (block, expected) = (analysis.select(None).unwrap(), verdicts(&analysis, terminals));
        for (target, method, action) in [
            ("cnf", Some("new-start"), "Convert to Chomsky normal form"),
            ("cnf", Some("epsilon-first"), "Convert to Chomsky normal form"),
            ("gnf", None, "Convert to Greibach normal form"),
            ("gnf", Some("left-corner"), "Convert to Greibach normal form"),
            ("no-left-recursion", None, "Remove left recursion"),
            ("no-epsilon-rules", None, "Remove ε-rules"),
        ] {
            let (recipe, mut written) =
                (Recipe::new(target).unwrap().with_method(method.map(String::from)), String::new());
            let outcome = analysis.follow(block, &recipe, &budget, &mut |part| written += part);
            let context = format!("{recipe:?}\n{text}\n{written}");
            assert_eq!((outcome, marked(&written, Severity::Error)), (Ok(()), Vec::new()), "{context}");
            assert_eq!(verdicts(&analyse(&written), terminals), expected, "{context}");
            assert!(!titles(&written).contains(&action.into()), "{context}");
            let page = analysis.worked_steps(block, &recipe, (StepsFormat::Markdown, Pictures::None), &budget).unwrap();
            assert!(!page.contains(|c: char| c == '$' || c.is_control() && c != '\n'), "{page}");
        }
    });
}

#[test]
fn a_jflap_file_a_tree_and_a_cyk_table_agree_with_their_grammar() {
    for_seeds(30, |rng| {
        let ((text, terminals), budget) = (random_grammar(rng), Budget::default());
        let analysis = analyse(&text);
        let (block, expected) = (analysis.select(None).unwrap(), verdicts(&analysis, terminals));
        let file = analysis.export_rules(block, Format::Jff, &budget).unwrap().text;
        let imported = Foreign::Jflap.import(&file, false).unwrap().text;
        assert_eq!(verdicts(&analyse(&imported), terminals), expected, "{text}\n{imported}");
        for (word, verdict) in short_words(terminals).zip(expected).step_by(2) {
            let page = analysis.cyk_steps(block, &word, (StepsFormat::Markdown, Pictures::None), &budget).unwrap();
            let trees = analysis.parse_trees(block, &analysis.split_word(block, &word).unwrap(), &budget).unwrap();
            let is_accepted = verdict == Verdict::Accepted;
            assert_eq!([page.contains(" is in the language."), !trees.is_empty()], [is_accepted; 2], "{text}\n{page}");
        }
    });
}

#[test]
fn a_word_has_two_trees_only_where_it_is_ambiguous() {
    let analysis = analyse("cfg G\n  E -> E+E | a\nregex R = a\n");
    let trees = |name: &str, word: &str| {
        let word: Vec<String> = word.chars().map(String::from).collect();
        analysis.parse_trees(analysis.select(Some(name)).unwrap(), &word, &Budget::default()).unwrap()
    };
    assert_eq!(
        [("G", "a+"), ("G", "z"), ("R", "a"), ("G", "a+a")].map(|(name, word)| trees(name, word).len()),
        [0, 0, 0, 1]
    );
    assert!(matches!(&trees("G", "a+a+a")[..], [one, other] if one != other));
}

#[test]
fn a_failed_check_of_greibachs_form_names_the_rule() {
    let message = |text: &str| crate::support::diagnostics(text).pop().map(|found| found.message);
    assert_eq!(message("cfg G\n  S -> aSB | a\n  B -> b\ncheck G is gnf\n"), None);
    let failure = message("cfg G\n  S -> a | aSb\ncheck G is gnf\n").unwrap();
    assert_eq!(
        failure,
        "`G` is not in Greibach normal form: `S -> a S b` is not one terminal followed only by nonterminals"
    );
    assert!(message("cfg G\n  S -> aSS | ε\ncheck G is gnf\n").unwrap().contains("start symbol is on no right side"));
    assert!(message("regex R = a\ncheck R is gnf\n").unwrap().ends_with("it is no grammar"));
}

#[test]
fn a_huge_result_on_a_few_lines_is_refused_in_an_editor() {
    let names: Vec<String> = (0..14).map(|number| format!("<a rather long name {number}>")).collect();
    let rules: String = names.iter().map(|name| format!("  {name} -> a | ε\n")).collect();
    let analysis = analyse(&format!("cfg G\n  S -> {}\n{rules}", names.join(" ")));
    let refusal = analysis.perform(&"1:convert:no-epsilon-rules".parse().unwrap(), &Budget::default()).unwrap_err();
    assert!(refusal.to_string().contains("2 MiB"), "{refusal}");
}

#[test]
fn only_a_cfg_is_offered_the_forms_and_its_short_menu_stays_short() {
    let text = "cfg G\n  S -> Sa | A | ε\n  A -> b\n  B -> B\n";
    assert!(analyse(text).main_actions(Span::at(0), &Budget::default()).len() < 10);
    assert_eq!(apply("cfg G\n  S -> Sa | b\n", "Remove left recursion"), "cfg G\n  S -> bS'\n  S' -> aS' | ε\n");
    assert!(!titles(&text.replace("cfg", "grammar")).iter().any(|title| title.contains("recursion")));
}
