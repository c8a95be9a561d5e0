//! Runs, derivations, chains and distinguishable words.

use kleene_analysis::Code;

use super::models::{Automaton, SYMBOLS, Set};
use super::{assert_found, assert_holds, slips};
use crate::support::for_seeds;

const STATES: [&str; 4] = ["p", "q", "r", "s"];

fn word(symbols: &[usize]) -> String {
    if symbols.is_empty() { "ε".into() } else { symbols.iter().map(|&symbol| SYMBOLS[symbol]).collect() }
}

#[test]
fn a_wrong_configuration_is_marked_and_no_other() {
    for_seeds(200, |random| {
        let nfa = Automaton::nfa(random);
        let moves = |(state, input): &(usize, Vec<usize>)| -> Vec<(usize, Vec<usize>)> {
            let from_here =
                nfa.edges.iter().filter(|edge| edge.0 == *state && (edge.1 == 2 || input.first() == Some(&edge.1)));
            from_here.map(|&(_, label, target)| (target, input[usize::from(label < 2)..].to_vec())).collect()
        };
        let mut run = vec![(random.usize(..nfa.count), (0..4).map(|_| random.usize(..2)).collect::<Vec<_>>())];
        while let Some(next) = random.choice(moves(&run[run.len() - 1])).filter(|_| run.len() < 7) {
            run.push(next);
        }
        if run.len() < 2 {
            return;
        }
        let shown = |(state, input): &(usize, Vec<usize>)| format!("({}, {})", STATES[*state], word(input));
        let sign = random.choice([" ⊢ ", " |- ", "⊢"]).unwrap();
        let file = |steps: &[String]| format!("{}check M runs {}", nfa.text("M", &STATES), steps.join(sign));
        let mut steps: Vec<String> = run.iter().map(shown).collect();
        assert_holds(&file(&steps));
        let place = random.usize(1..run.len());
        let wrong = (random.usize(..nfa.count), run[0].1[random.usize(..=4)..].to_vec());
        if !moves(&run[place - 1]).contains(&wrong) {
            steps[place] = format!("«{}»", shown(&wrong));
            assert_found(&file(&steps));
        }
    });
}

#[test]
fn a_wrong_sentential_form_is_marked_and_no_other() {
    for_seeds(200, |random| {
        let form = |random: &mut fastrand::Rng, most: usize| -> String {
            (0..random.usize(..=most)).map(|_| random.choice(['S', 'A', 'a', 'b']).unwrap()).collect()
        };
        let mut rules = vec![('S', "AbS".to_owned()), ('A', "a".to_owned())];
        rules.extend(['S', 'S', 'A', 'A'].map(|left| (left, form(random, 3))));
        let side = random.choice(["", "leftmost ", "rightmost "]).unwrap();
        let steps = |from: &str| -> Vec<String> {
            let all = from.match_indices(['S', 'A']).map(|(at, _)| at);
            let places: Vec<usize> = match side {
                "" => all.collect(),
                "leftmost " => all.min().into_iter().collect(),
                _ => all.max().into_iter().collect(),
            };
            let applied = |at: usize| {
                let own = rules.iter().filter(move |(left, _)| from[at..].starts_with(*left));
                own.map(move |(_, right)| [&from[..at], right, &from[at + 1..]].concat())
            };
            places.into_iter().flat_map(applied).collect()
        };
        let mut forms = vec!["S".to_owned()];
        while let Some(next) = random.choice(steps(&forms[forms.len() - 1])).filter(|_| forms.len() < 6) {
            forms.push(next);
        }
        let shown = |form: &String| if form.is_empty() { "ε".to_owned() } else { form.clone() };
        let grammar: String = rules.iter().map(|(left, right)| format!("  {left} -> {}\n", shown(right))).collect();
        let file = |typed: &[String]| format!("cfg G\n{grammar}check G derives {side}{}", typed.join(" => "));
        let mut typed: Vec<String> = forms.iter().map(shown).collect();
        assert_holds(&file(&typed));
        let place = random.usize(1..forms.len());
        let (before, (left, right)) = (&forms[place - 1], random.choice(&rules).unwrap());
        let wrong = match before.rfind(*left).filter(|_| random.bool()) {
            Some(at) => [&before[..at], right, &before[at + 1..]].concat(),
            None => form(random, 4),
        };
        typed[place] = format!("«{}»", shown(&wrong));
        if !steps(before).contains(&wrong) {
            assert_found(&file(&typed));
        }
    });
}

#[test]
fn words_are_distinguished_just_if_some_suffix_tells_each_two_apart() {
    for_seeds(60, |random| {
        let nfa = Automaton::nfa(random);
        let step = |set: Set, symbol: &usize| nfa.closure(&nfa.moved(&set, *symbol));
        // Two sets of at most four states that differ do so on a word that reaches no pair of sets twice.
        let differ = |pair: [Set; 2]| {
            let (mut pairs, mut done) = (vec![pair], 0);
            while let Some(pair) = pairs.get(done).cloned() {
                let next = [0, 1].map(|symbol| pair.clone().map(|set| step(set, &symbol)));
                next.into_iter().for_each(|next| pairs.extend((!pairs.contains(&next)).then_some(next)));
                done += 1;
            }
            pairs.iter().any(|[left, right]| left.is_disjoint(&nfa.finals) != right.is_disjoint(&nfa.finals))
        };
        let words: Vec<Vec<usize>> = (0..3).map(|len| (0..len).map(|_| random.usize(..2)).collect()).collect();
        let reached: Vec<Set> = words.iter().map(|word| word.iter().fold(nfa.closure(&[0].into()), step)).collect();
        let is_like_earlier =
            |&late: &usize| (0..late).any(|early| !differ([reached[early].clone(), reached[late].clone()]));
        let expected: Vec<String> = (0..3).filter(is_like_earlier).map(|place| word(&words[place])).collect();
        let listed: Vec<String> = words.iter().map(|symbols| word(symbols)).collect();
        let text = format!("{}check M distinguishes {}", nfa.text("M", &STATES), listed.join(", "));
        assert_eq!(slips(&text).iter().map(|found| found.span.of(&text)).collect::<Vec<_>>(), expected, "in:\n{text}");
    });
}

#[test]
fn without_a_regular_language_a_suffix_is_searched_for_and_none_is_no_proof() {
    let grammar = "cfg G\n  S -> aSb | ε\ncheck G distinguishes";
    assert_holds(&format!("{grammar} ε, a, aa, a^5"));
    let found = slips(&format!("{grammar} b, bb"));
    assert_eq!(found.iter().map(|found| found.code).collect::<Vec<_>>(), [Code::Limit]);
}

#[test]
fn a_chain_is_marked_at_its_first_broken_link() {
    assert_holds("check a*a* = a* <= (a+b)* != b");
    let text = "check a*a* = a* = aa* = b";
    let found = slips(text);
    let found: Vec<_> = found.iter().map(|found| (found.span.of(text), found.witness.clone())).collect();
    assert_eq!(found, [("a* = aa*", Some(Vec::new()))]);
    // All links are over one alphabet, so `Σ` means the same in each.
    assert_holds("check a* <= Σ* = (a+b)*");
}
