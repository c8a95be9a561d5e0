use expect_test::expect_file;
use fastrand::Rng;
use kleene_automata::Budget;
use kleene_syntax::{Edit, FileKind, Span, Tree};

use crate::{Analysis, Conversion, Recipe, Refusal, StepsFormat, Target, Work};

const COURSE: &str = "
nfa M; start: q0; final: q3; q0 ε -> q1; q0 a -> q0; q1 b -> q1, q2; q2 a -> q3; q2 ε -> q3
dfa D; start: p; final: r, t; p 0 -> q; p 1 -> s; q 1 -> r; r 1 -> t; s 0 -> q; s 1 -> s; t 1 -> r; u 0 -> p
dfa Three; start: x0; final: x0; x0 0 -> x0; x0 1 -> x1; x1 0 -> x2; x1 1 -> x0; x2 0 -> x1; x2 1 -> x2
regex R = (a+b)*ab
regex Both = Three & D
cfg P; S -> aSb | A | ε; A -> aA | c | B; B -> bB
grammar G; S -> Sab | A; A -> Ab | ε
strict grammar H; S -> aA | a; A -> bS
regex Rounds = H*
equations E; final: q2; q1 = q2 0 + ε; q2 = q1 0 + q2 1
";

fn analysis(text: &str) -> Analysis {
    Analysis::new(Tree::parse(text.to_owned(), FileKind::Fa))
}

/// `request` is a block's name, a target and perhaps a method.
fn explain(analysis: &Analysis, request: &str) -> Result<String, Refusal> {
    let words: Vec<&str> = request.split(' ').collect();
    let target: Target = words[1].parse().unwrap();
    let conversion = Conversion { method: words.get(2).map(|&method| method.into()), ..target.into() };
    analysis.explain(analysis.select(Some(words[0]))?, &conversion, StepsFormat::Markdown, &Budget::default())
}

#[test]
fn the_pages_of_a_course() {
    let course = analysis(COURSE);
    for request in [
        "M dfa",
        "M epsilon-free closures",
        "D min-dfa partition",
        "D min-dfa table-filling",
        "D min-dfa brzozowski",
        "Three regex elimination",
        "E regex arden",
        "R nfa",
        "R thompson",
        "Both nfa",
        "P cnf",
        "G strict-grammar",
        "Rounds grammar",
    ] {
        expect_file![format!("pages/{}.md", request.replace(' ', "-"))].assert_eq(&explain(&course, request).unwrap());
    }
}

#[test]
fn the_choices_name_their_methods_and_all_have_steps() {
    let course = analysis(COURSE);
    for block in course.blocks() {
        for (title, conversion) in course.explainable(block.id) {
            assert!(
                conversion.method.is_none() || title.split_once(", ").is_some_and(|(_, way)| way.len() > 5),
                "{title}"
            );
            let page = course.explain(block.id, &conversion, StepsFormat::Markdown, &Budget::default()).unwrap();
            assert!(page.matches("\n## ").count() > 2, "{title}: {page}");
        }
    }
    let titles = |name| Vec::from_iter(course.explainable(course.select(Some(name)).unwrap()).into_iter().map(|c| c.0));
    assert_eq!(
        titles("P"),
        [
            "Remove useless nonterminals",
            "Remove chain rules",
            "Convert to Chomsky normal form",
            "Convert to Chomsky normal form, with a new start symbol first",
            "Convert to Chomsky normal form, with the ε-rules first",
        ]
    );
    assert!(titles("Three").contains(&"Minimize, by table filling".into()));
}

#[test]
fn long_steps_are_cut_and_the_result_still_shows() {
    let large = analysis("regex R = (a+b)*a(a+b)^8");
    for request in ["R dfa", "R min-dfa partition", "R min-dfa table-filling"] {
        let page = explain(&large, request).unwrap();
        assert!(page.contains("too long to read") && page.contains("## Result") && page.len() < 1 << 20, "{request}");
        assert!(!page.contains("The filled table"), "a table with marks missing would be wrong");
    }
}

#[test]
fn a_grammar_that_derives_nothing_is_said_to_have_no_productive_nonterminal() {
    let page = explain(&analysis("cfg P; S -> aSb | A; A -> aA"), "P cnf").unwrap();
    assert!(page.contains("No nonterminal is productive."), "{page}");
}

#[test]
fn a_broken_block_or_a_grammar_of_the_wrong_type_is_refused() {
    assert!(matches!(explain(&analysis("dfa D; p a -> q"), "D regex"), Err(Refusal::Broken(_))));
    assert!(matches!(explain(&analysis(COURSE), "P dfa"), Err(Refusal::Unanswerable(_))));
}

fn random_block(rng: &mut Rng) -> String {
    let pick = |rng: &mut Rng, choices: &[&'static str]| choices[rng.usize(..choices.len())];
    let regex = |rng: &mut Rng| pick(rng, &["a", "b", "ε", "∅", "a*", "(a|b)", "ab", "~a", "(ab|ε)*"]);
    let state = |rng: &mut Rng| pick(rng, &["s", "f", "trap", "\"x|y\""]);
    let kind = rng.u8(..5);
    let line = |rng: &mut Rng, left: &str| match kind {
        0 => format!("{} {} -> {}", state(rng), pick(rng, &["a", "b", "a", "b", "ε"]), state(rng)),
        1 => format!("{} {} -> {}", state(rng), regex(rng), state(rng)),
        2 => format!(
            "{left} -> {0}{1} | {2}",
            pick(rng, &["", "a", "ab"]),
            pick(rng, &["S", "A", "B"]),
            pick(rng, &["ε", "b", "A"])
        ),
        _ => format!("{left} = {} {} + {}", regex(rng), pick(rng, &["S", "A", "B"]), regex(rng)),
    };
    let lines = ["S", "A", "B"].map(|left| line(rng, left)).join("\n");
    match kind {
        0 | 1 => {
            format!("{} M\nstart: s\nfinal: {}\n{lines}\n{}", ["nfa", "gnfa"][kind as usize], state(rng), line(rng, ""))
        }
        2 => format!("grammar M\n{lines}"),
        3 => format!("equations M\n{lines}"),
        _ => format!("regex M = {}{} | {}", regex(rng), regex(rng), regex(rng)),
    }
}

/// The regex that a page gives as its result has the language of the block.
fn assert_result_is_right(text: &str, page: &str) {
    let Some((_, result)) = page.rsplit_once("## Result\n\nThe regex `") else { return };
    let both = analysis(&format!("{text}\nregex Shown = {}", result.split('`').next().unwrap()));
    let [given, shown] =
        ["M", "Shown"].map(|name| both.language(both.select(Some(name)).unwrap(), &Budget::default()).unwrap());
    assert_eq!(given.difference(&shown, &Budget::default()), Ok(None), "{page}");
}

#[test]
fn every_target_and_method_of_random_blocks_gives_a_well_formed_page() {
    for seed in 0..15 {
        let text = format!("alphabet: a, b\n{}", random_block(&mut Rng::with_seed(seed)));
        let analysis = analysis(&text);
        for target in Target::ALL {
            let methods = target.methods().iter().map(|method| format!(" {method}"));
            for method in
                methods.chain(target.methods().is_empty().then(String::new)).filter(|method| method != " powerset")
            {
                let page = explain(&analysis, &format!("M {}{method}", target.as_str())).unwrap();
                assert!(!page.contains(|c: char| c == '$' || c.is_control() && c != '\n'), "{page}");
                for table in page.split("\n\n").filter(|block| block.starts_with('|')) {
                    let mut bars = table.lines().map(|row| row.replace("\\|", "").matches('|').count());
                    let first = bars.next();
                    assert!(bars.all(|count| Some(count) == first), "{table}");
                }
                assert_result_is_right(&text, &page);
            }
        }
    }
}

/// The entry of a conversion in the manual, from the comment at the top of its file.
fn entry(target: &str) -> String {
    let path = format!("{}/src/conversions/to/{}.rs", env!("CARGO_MANIFEST_DIR"), target.replace('-', "_"));
    let source = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let lines = source.lines().map_while(|line| line.strip_prefix("//!"));
    lines.map(|line| format!("{}\n", line.strip_prefix(' ').unwrap_or(line))).collect()
}

#[test]
fn each_conversion_is_offered_for_its_example_and_does_what_that_shows() {
    for target in Recipe::targets() {
        let entry = entry(target);
        let examples: Vec<&str> =
            entry.split("```fa\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
        let [before, after] = examples[..] else { panic!("{target} needs an example before and one after") };
        let (given, budget) = (analysis(before), Budget::default());
        let is_this = |work: &Work| matches!(work, Work::Deferred(task) if task.to_string().ends_with(&format!(":convert:{target}")));
        let action = given.actions(Span::at(0), &budget).into_iter().find(|action| is_this(&action.work));
        let Some(Work::Deferred(task)) = action.map(|action| action.work) else { panic!("{target} is not offered") };
        assert_eq!(Edit::apply_all(before, &given.perform(&task, &budget).unwrap()), after, "{target}");
    }
}

#[test]
fn the_manual_lists_each_conversion() {
    let head = "# Conversions\n\nEach is an action in the editor, and `kleene convert FILE --to TARGET` in the terminal. Where it has \
        several methods, the first is the default and `--method` picks another. Each entry shows a block and its result.\n";
    let entries = Recipe::targets().map(|target| format!("\n## `{target}`\n\n{}", entry(target)));
    expect_file!["../../../../docs/conversions.md"].assert_eq(&(head.to_owned() + &entries.collect::<String>()));
}
