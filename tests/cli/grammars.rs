//! Normal forms, CYK tables, parse trees and the exports of grammars.

use crate::Folder;

const GRAMMARS: &str = "\
cfg Sums\n  Sum -> Sum + T | T\n  T -> (Sum) | x\n\
cfg Book\n  S -> ASA | aB\n  A -> B | S\n  B -> b | ε\n\
cfg Normal\n  S -> AB | BC\n  A -> BA | a\n  B -> CC | b\n  C -> AB | a\n\
grammar Linear\n  S -> aS | ε\n\
cfg Long\n  S -> \"if\" S \"fi\" | ε\n";

fn folder() -> Folder {
    Folder::with(&[("g.fa", GRAMMARS)])
}

fn headings(page: &str) -> Vec<&str> {
    page.lines().filter_map(|line| line.strip_prefix("### ")).collect()
}

#[test]
fn each_method_keeps_the_order_of_its_book() {
    let page = folder().run("explain g.fa:Book --to cnf --method new-start").exits(0).out;
    let order =
        ["Add a new start symbol", "Remove ε-rules", "Remove chain rules", "Split long rules", "Replace terminals"];
    assert_eq!(headings(&page), order);
    assert!(page.contains("S0  → A X1 | A S | S A | T_a B | a\n"), "{page}");
    let page = folder().run("explain g.fa:Book --to cnf --method epsilon-first").exits(0).out;
    assert_eq!(headings(&page), ["Remove ε-rules", "Remove chain rules", "Replace terminals", "Split long rules"]);
}

#[test]
fn epsilon_free_gives_a_grammar_unless_the_block_is_regular() {
    folder().run("convert g.fa:Book --to epsilon-free").exits(0).prints("S -> ASA | AS | SA | aB | a\n");
    folder().run("convert g.fa:Linear --to epsilon-free").exits(0).prints("start: S");
    folder().run("convert g.fa:Linear --to no-epsilon-rules").exits(0).prints("S -> a S | a\n");
}

#[test]
fn a_form_that_blows_up_names_the_way_that_does_not() {
    let levels: String = (0..30).map(|level| format!("  A{level} -> A{0} a | A{0} b\n", level + 1)).collect();
    let folder = Folder::with(&[("g.fa", &format!("cfg G\n{levels}  A30 -> a\n"))]);
    folder.run("convert g.fa --to gnf --max-states 10000").refuses("`--method left-corner`");
    folder.run("convert g.fa --to gnf --method left-corner --max-states 10000").exits(0);
}

#[test]
fn cyk_fills_the_table_and_converts_first_where_it_must() {
    let page = folder().run("explain g.fa:Normal --to cyk --word baaba").exits(0).prints("*baaba* is in the language");
    assert!(!page.prints("| 4      | ∅         | {S, A, C} |").out.contains("converted"));
    let page = folder().run("explain g.fa:Sums --to cyk --word x+ --format latex").exits(0);
    page.prints("so the grammar is converted first").prints("is not in the language");
    folder().run("explain g.fa:Linear --to cyk --word ε").exits(0).prints("needs no table");
    folder().run("explain g.fa:Sums --to cyk --word y").exits(0).prints("*y* is not in the alphabet");
    folder().run("explain g.fa:Sums --to cyk").refuses("--word");
    folder().run("explain g.fa:Sums --to cnf --word x").refuses("--to cyk");
    folder().run("explain g.fa:Normal --to cyk --word a^40").refuses("39 symbols");
}

#[test]
fn a_word_is_exported_as_its_tree_or_refused_with_the_reason() {
    assert_eq!(folder().run("export g.fa:Linear --word a --to dot").exits(0).prints("n3 [label=\"ε\"").err, "");
    folder().run("export g.fa:Book --word aaa --to svg").exits(0).says("several parse trees");
    folder().run("export g.fa:Sums --word x+) --to svg").refuses("Stuck after x+");
    folder().run("export g.fa:Sums --word x --to jff").refuses("`svg`, `tikz`");
    folder().run("export g.fa:Linear --word a^600 --to svg").refuses("1,000 nodes");
    folder().run("export g.fa:Sums --to svg").refuses("--word");
    folder().pipe("regex R = a", "export - --word a --to svg").refuses("only a grammar");
}

#[test]
fn a_grammar_is_exported_as_its_rules_and_a_regular_one_on_request() {
    let folder = folder();
    folder.run("export g.fa:Book --to markdown").exits(0).prints("  - B → b \\| ε\n");
    folder.run("export g.fa:Linear --to jff").exits(0).prints("<type>fa</type>");
    folder.run("export g.fa:Linear --to jff --as-grammar").exits(0).prints("<type>grammar</type>");
    folder.run("export g.fa:Sums --to jff -o g.jff").exits(0).says("`Sum` is S");
    folder.run("import g.jff").exits(0).prints("S -> S + T | T\n");
    folder.run("export g.fa:Long --to jff").refuses("`if`");
    let many: String = (0..27).map(|level| format!("  A{level} -> a A{} b | ε\n", (level + 1) % 27)).collect();
    folder.pipe(&format!("cfg G\n{many}"), "export - --to jff").refuses("27 nonterminals");
}
