//! Rules and parse trees are accepted by the programs that they are for, and their names stay text.

use kleene_automata::Budget;
use kleene_automata::grammar::{self, Grammar, Item, Parse, Rule};
use kleene_formats::export::{Format, Rules};

use crate::tools::{HOSTILE, dot, have, pdflatex};

/// Each nonterminal derives ε, or the next between two terminals. This exports a tree, or else the rules.
fn exported(depth: u32, format: Format) -> String {
    let count = HOSTILE.len() as u32;
    let nest = |id: u32| vec![Item::Terminal(id), Item::Nonterminal((id + 1) % count), Item::Terminal(id)];
    let long = Rule { left: 0, right: (0..count).map(Item::Terminal).collect() };
    let rules = (0..count).flat_map(|left| [nest(left), Vec::new()].map(|right| Rule { left, right }));
    let rules = rules.chain([long]).collect();
    let grammar = Grammar { nonterminal_count: HOSTILE.len(), symbol_count: HOSTILE.len(), start: 0, rules };
    let word: Vec<u32> = (0..depth).chain((0..depth).rev()).map(|id| id % count).collect();
    let Ok(Parse::Accepted(tree)) = grammar::parse(&grammar, &word, &Budget::default()) else { panic!("{word:?}") };
    let name = |id: u32| HOSTILE[id as usize];
    let rules = Rules::new(&grammar, &name, &name, Some("50%"));
    rules.write_tree(&tree, format).or_else(|_| rules.write(format).map(|(text, _)| text)).unwrap()
}

/// The text of each terminal, from left to right.
fn leaves(svg: &str) -> Vec<String> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    let is_leaf = |node: &roxmltree::Node| {
        node.attribute("class").is_some_and(|class| class.split(' ').any(|class| class == "terminal"))
    };
    let texts = document
        .descendants()
        .filter(is_leaf)
        .flat_map(|node| node.children())
        .filter(|node| node.has_tag_name("text"));
    let mut texts: Vec<_> =
        texts.map(|text| (text.attribute("x").unwrap().parse::<f64>().unwrap(), text.text().unwrap())).collect();
    texts.sort_by(|a, b| a.0.total_cmp(&b.0));
    texts.into_iter().map(|(_, text)| text.trim_matches(['“', '”']).replace('␊', "\n")).collect()
}

#[test]
fn the_leaves_of_a_tree_spell_its_word() {
    let word: Vec<&str> = HOSTILE.into_iter().chain(HOSTILE.into_iter().rev()).collect();
    assert_eq!(leaves(&exported(16, Format::Svg)), word);
    if have("dot", "-V") {
        let (mut shown, mut word) = (leaves(&dot("-Tsvg", &exported(16, Format::Dot))), word);
        shown.sort();
        word.sort_unstable();
        assert_eq!(shown, word);
    }
}

#[test]
fn pdflatex_accepts_rules_and_the_largest_tree() {
    if have("pdflatex", "-version") {
        let parts = [(0, Format::Latex), (0, Format::Tikz), (16, Format::Tikz), (330, Format::Tikz)];
        pdflatex("grammars", &parts.map(|(depth, format)| exported(depth, format)).join("\n"));
    }
}
