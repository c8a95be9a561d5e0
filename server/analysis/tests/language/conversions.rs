//! Every conversion, printed and read back, against the naive model.

use kleene_analysis::{Conversion, Edit, Severity, Target, Work};
use kleene_automata::Budget;
use kleene_syntax::Span;

use crate::naive::{self, LONGEST};
use crate::support::{analyse, for_seeds, marked, words_of};

fn conversions() -> impl Iterator<Item = Conversion> {
    Target::ALL.into_iter().flat_map(|target| {
        let methods = target.methods().iter().skip(1).map(|method| Some(method.to_string()));
        [None].into_iter().chain(methods).map(move |method| Conversion { target, method, order: Vec::new() })
    })
}

#[test]
fn each_conversion_keeps_the_language_and_adds_no_error() {
    for_seeds(40, |rng| {
        let (text, words) = naive::block(rng);
        let analysis = analyse(&text);
        let block = analysis.select(Some("M")).unwrap();
        assert_eq!(words_of(&analysis, block, LONGEST), words, "{text}");
        let is_small = analysis.machine(block, &Budget::default()).unwrap().states.len() < 7;
        for conversion in
            conversions().filter(|conversion| is_small || conversion.method.as_deref() != Some("powerset"))
        {
            let written = analysis
                .convert(block, &conversion, &Budget::default())
                .unwrap_or_else(|refusal| panic!("{conversion:?}: {refusal}\n{text}"));
            let context = format!("{conversion:?}\n{text}\n{written}");
            assert_eq!(marked(&written, Severity::Error), [""; 0], "{context}");
            let doubts = marked(&written, Severity::Warning);
            assert!(
                !doubts.iter().any(|found| ["suspicious", "ambiguous", "implicit", "duplicate"]
                    .iter()
                    .any(|code| found.starts_with(code))),
                "{doubts:?} {context}"
            );
            let result = analyse(&written);
            let new_block = result.select(Some("M")).unwrap();
            let budget = Budget::default();
            match result.language(new_block, &budget) {
                Ok(language) => {
                    assert_eq!(words_of(&result, new_block, LONGEST), words, "{context}");
                    let symbols = |names: &kleene_analysis::Names| names.iter().map(String::from).collect::<Vec<_>>();
                    assert_eq!(
                        symbols(language.alphabet()),
                        symbols(analysis.language(block, &budget).unwrap().alphabet()),
                        "{context}"
                    );
                }
                Err(refusal) => assert_eq!(conversion.target, Target::Cnf, "{refusal} {context}"),
            }
            let form = result.form(new_block);
            let has_form = match conversion.target {
                Target::Dfa | Target::MinDfa | Target::CompleteDfa => form.deterministic,
                Target::Regex => form.plain_regex,
                Target::StrictGrammar => form.strict_grammar,
                Target::Cnf => marked(&format!("{written}check is cnf\n"), Severity::Error).is_empty(),
                _ => true,
            };
            assert!(has_form, "{context}");
        }
    });
}

#[test]
fn a_list_and_a_table_read_back_as_the_same_automaton() {
    for_seeds(200, |rng| {
        let described = |text: &str| {
            let analysis = analyse(text);
            let machine = analysis.machine(analysis.select(None).unwrap(), &Budget::default()).unwrap();
            let (automaton, name) = (&machine.automaton, |state: u32| machine.states.get(state));
            let edges = |state: u32| {
                automaton
                    .edges(state)
                    .iter()
                    .map(|edge| (edge.label, name(edge.target)))
                    .collect::<std::collections::BTreeSet<_>>()
            };
            let mut states: Vec<_> = automaton
                .states()
                .map(|state| {
                    format!("{:?}", (name(state), automaton.is_start(state), automaton.is_final(state), edges(state)))
                })
                .collect();
            states.sort();
            (states, machine.alphabet.iter().map(String::from).collect::<Vec<_>>())
        };
        let (text, _) = naive::automaton(rng, "M");
        let analysis = analyse(&text);
        for target in [Target::List, Target::Table] {
            let written = analysis
                .convert(analysis.select(None).unwrap(), &target.into(), &Budget::default())
                .unwrap_or_else(|refusal| panic!("{target:?}: {refusal}\n{text}"));
            assert_eq!(described(&written), described(&text), "{text}\n{written}");
        }
    });
}

#[test]
fn each_action_keeps_the_language_the_comments_and_every_byte_outside_its_block() {
    for_seeds(30, |rng| {
        let (block, words) = naive::block(rng);
        let (others, own) =
            block.split_at(block.rfind(" M").map_or(0, |name| block[..name].rfind('\n').map_or(0, |end| end + 1)));
        let own: String = own.lines().enumerate().map(|(place, line)| format!("{line}  # note {place}!\n")).collect();
        let (before, after) =
            (format!("%{}\n{others}", ["regex", "fa"][rng.usize(..2)]), "check M = M\n\n# next\nregex a = b + c\n");
        let line_break = ["\n", "\r\n"][rng.usize(..2)];
        let [before, own, after] = [&before, &own, after].map(|part| part.replace('\n', line_break));
        let text = format!("{before}{own}{after}");
        let analysis = analyse(&text);
        for action in analysis.actions(Span::at(before.len() as u32 + 1), &Budget::default()) {
            let Work::Deferred(task) = action.work else { continue };
            let edits = analysis
                .perform(&task, &Budget::default())
                .unwrap_or_else(|refusal| panic!("{}: {refusal}\n{text}", action.title));
            let edited = Edit::apply_all(&text, &edits);
            let context = format!("{}\n{text}\n{edited}", action.title);
            assert!(edited.starts_with(&before) && edited.ends_with(&after[after.find('#').unwrap()..]), "{context}");
            assert!(
                (0..own.lines().count()).all(|place| edited.matches(&format!("# note {place}!")).count() == 1),
                "{context}"
            );
            assert_eq!(edited.matches('\n').count(), edited.matches(line_break).count(), "{context}");
            assert_ne!(edited, text, "{context}");
            if !action.title.contains("Chomsky") {
                assert_eq!(marked(&edited, Severity::Error), [""; 0], "{context}");
                let result = analyse(&edited);
                let added = result
                    .blocks()
                    .filter(|block| block.name.as_ref().is_some_and(|name| name.starts_with('M')))
                    .last()
                    .unwrap();
                let new_words = words_of(&result, added.id, LONGEST);
                match action.title.as_str() {
                    "Add reverse" => assert_eq!(
                        new_words,
                        words.iter().map(|word| word.iter().rev().cloned().collect()).collect(),
                        "{context}"
                    ),
                    "Add complement" => {
                        let size = result.language(added.id, &Budget::default()).unwrap().alphabet().len();
                        assert!(new_words.is_disjoint(&words), "{context}");
                        assert_eq!(
                            new_words.len() + words.len(),
                            (0..=LONGEST as u32).map(|len| size.pow(len)).sum::<usize>(),
                            "{context}"
                        );
                    }
                    _ => assert_eq!(new_words, words, "{context}"),
                }
            }
        }
    });
}

#[test]
fn the_terms_of_a_union_follow_the_members_of_their_set() {
    let analysis = analyse("nfa; start: s; final: a; s ε -> a; s 0 -> s");
    let (block, format) = (analysis.select(None).unwrap(), kleene_analysis::StepsFormat::Markdown);
    let steps = analysis.explain(block, &Target::Dfa.into(), format, &Budget::default()).unwrap();
    assert!(steps.contains("{a, s}") && steps.contains("∅ ∪ {s} = {s}"), "{steps}");
}
