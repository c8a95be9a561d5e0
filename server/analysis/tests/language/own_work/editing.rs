//! These checks in an editor.

use kleene_analysis::{Analysis, Edit, TokenKind};
use kleene_automata::Budget;
use kleene_syntax::{Document, FileKind, Span};

use crate::support::{analyse, for_seeds, with_cursor};

const BLOCKS: &str = "nfa N\n  start: p\n  final: q\n  p a -> p, q\ncfg G\n  S -> aS | A\n  A -> b\n";

#[test]
fn a_slip_in_another_block_moves_with_it_as_in_a_fresh_analysis() {
    const PARTS: [[&str; 3]; 6] = [
        ["", "# é\nregex R = a\n", "check D is built from N by subsets\n"],
        ["dfa D\n", "dfa D # → \n", "dfa E\n"],
        ["  start: {p}\n  {p} a -> {p}\n", "  start: {p}\n\n  {p} a → {p,q}\n", "  | | a |\n  | -> p | |\n"],
        ["", "check is built from N by subsets\n", "dfa D; start: q\n"],
        ["nfa N; start: p; p a -> p, q\n", "nfa N; start: p; p a -> p\n", "nfa M; start: p\n"],
        ["check D is built from N by subsets\n", "check D runs ({p}, a) ⊢ ({p}, ε)\n", "check N = D = a*\n"],
    ];
    for_seeds(10, |random| {
        let (mut parts, budget) = ([""; 6], Budget::default());
        let mut document = Document::new("", FileKind::Fa);
        let mut analysis = Analysis::new(document.tree().clone());
        for _ in 0..60 {
            let place = random.usize(..parts.len());
            let (start, new) = (parts[..place].concat().len(), random.choice(PARTS[place]).unwrap());
            document.edit(start..start + parts[place].len(), new);
            parts[place] = new;
            analysis = analysis.updated(document.tree().clone());
            assert_eq!(
                analysis.diagnostics(&budget),
                analyse(&parts.concat()).diagnostics(&budget),
                "{}",
                parts.concat()
            );
        }
    });
}

#[test]
fn completion_leads_through_each_form() {
    for (typed, first) in [
        ("N h", &["has"][..]),
        ("G d", &["derives", "distinguishes"]),
        ("N has ", &["at most", "exactly", "at least"]),
        ("N has at ", &["most", "least"]),
        ("N has at most 3 ", &["states"]),
        ("N is b", &["built from"]),
        ("N is built from ", &["N", "G"]),
        ("N is built from N ", &["by"]),
        ("N is built from N, ", &["N", "G"]),
        ("N is built from N by e", &["epsilon-removal", "elimination"]),
        ("N runs (p, a) ⊢ (", &["p", "q"]),
        ("N runs (p, ", &["a"]),
        ("G derives l", &["leftmost"]),
        ("G derives S => ", &["S", "A", "a"]),
        ("N distinguishes a, ", &["a"]),
    ] {
        let text = format!("{BLOCKS}check {typed}");
        let items = analyse(&text).completions(text.len() as u32).items;
        assert_eq!(items.iter().take(first.len()).map(|item| &*item.label).collect::<Vec<_>>(), first, "{typed}");
    }
}

#[test]
fn each_part_has_its_colour() {
    use TokenKind::{Block, Keyword, Nonterminal, Operator, State, Symbol};
    for (check, kinds) in [
        ("N is built from N by subsets", &[Block, Keyword, Keyword, Block, Keyword, Keyword][..]),
        ("N runs (p, a) |- (q, a)", &[Block, Keyword, State, Symbol, Operator, State, Symbol]),
        ("G derives leftmost S => aS", &[Block, Keyword, Keyword, Nonterminal, Operator, Symbol, Nonterminal]),
        ("N = N = G up to 3", &[Block, Operator, Block, Operator, Block, Keyword]),
    ] {
        let text = format!("{BLOCKS}check {check}");
        let tokens =
            analyse(&text).tokens(Span::new(text.len() - check.len(), text.len()), &Budget::default()).unwrap();
        assert_eq!(tokens.iter().map(|token| token.kind).collect::<Vec<_>>(), kinds, "{check}");
    }
}

#[test]
fn rename_reaches_the_names_in_steps_from_either_end() {
    let checks = "dfa D; start: p; p a -> p\ncheck N runs (p, a) ⊢ (p, ε)\ncheck G derives S => aS => aA\ncheck D is built from N by subsets\n";
    let text = format!("{BLOCKS}{checks}");
    let renamed = |before: &str, name: &str| {
        let offset = (text.find(before).unwrap() + before.len()) as u32;
        Edit::apply_all(&text, &analyse(&text).rename(offset, name, &Budget::default()).unwrap())
    };
    let with_state = format!("{}{}", BLOCKS.replace('p', "z"), checks.replace("(p", "(z"));
    assert_eq!([renamed("start: ", "z"), renamed("runs (", "z")], [with_state.clone(), with_state]);
    assert_eq!([renamed("cfg G\n  ", "T"), renamed("derives ", "T")], [text.replace('S', "T"), text.replace('S', "T")]);
    assert_eq!(renamed("built from ", "M"), text.replace('N', "M"));
    assert!(
        renamed("(p, ", "x")
            .contains("p x -> p, q\ncfg G\n  S -> aS | A\n  A -> b\ndfa D; start: p; p x -> p\ncheck N runs (p, x)")
    );
    let in_run = text.find("(p, ε").unwrap() as u32 + 1;
    assert_eq!(analyse(&text).definition(in_run).map(|span| span.start as usize), text.find("p a"));
}

#[test]
fn formatting_keeps_each_form() {
    let checks =
        "check  N   runs (p,a) |- (q,ε)\ncheck G derives S=>aS\ncheck N  distinguishes a,aa\ncheck N=N=G up to 3\n";
    let tidy =
        "check N runs (p,a) |- (q,ε)\ncheck G derives S=>aS\ncheck N distinguishes a, aa\ncheck N = N = G up to 3\n";
    let text = format!("{BLOCKS}{checks}");
    assert_eq!(Edit::apply_all(&text, &analyse(&text).format(&Budget::default()).unwrap()), format!("{BLOCKS}{tidy}"));
}

#[test]
fn the_hover_lists_a_suffix_for_each_two_words() {
    let (text, cursor) = with_cursor("check (aaa)* dist$0inguishes ε, a, aa, aaa");
    let hover = analyse(&text).hover(cursor.start, &Budget::default()).unwrap().text.plain();
    let lines: Vec<&str> = hover.lines().filter(|line| !line.is_empty()).skip(1).collect();
    assert_eq!(lines.len(), 6);
    assert_eq!(lines[2..4], ["ε and aaa: there is none", "a and aa: a, as aaa is accepted and aa is not"]);
}
