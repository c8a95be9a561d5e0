//! The inputs that the fuzz targets and oversized files found fault with.

use kleene_analysis::{Analysis, Code, Edit, Target};
use kleene_automata::Budget;
use kleene_syntax::{Document, FileKind, Span, Tree};

fn analyse(text: &str, kind: FileKind) -> Analysis {
    Analysis::new(Tree::parse(text.to_owned(), kind))
}

fn formatted(text: &str, kind: FileKind) -> String {
    Edit::apply_all(text, &analyse(text, kind).format(&Budget::default()).unwrap())
}

fn codes(text: &str, kind: FileKind) -> Vec<Code> {
    analyse(text, kind).diagnostics(&Budget::default()).unwrap().iter().map(|found| found.code).collect()
}

#[test]
fn formatting_makes_no_comment_of_a_symbol() {
    for (typed, tidy) in [
        ("S->a|#", "S -> a |#\n"),
        ("S->//", "S ->//\n"),
        ("alphabet:a,#\nstart:p\np a,#->p", "alphabet: a,#\nstart: p\np a,# -> p\n"),
        ("regex R=#a", "regex R =#a\n"),
        ("equations\nX=#X+a", "equations\n  X =#X+a\n"),
    ] {
        assert_eq!(formatted(typed, FileKind::Fa), tidy);
    }
    assert_eq!(formatted(";$$", FileKind::Regex), ";$$\n");
    assert_eq!(formatted(";%a\n;%b", FileKind::Regex), ";%a\n;%b\n");
}

#[test]
fn no_fix_suggests_a_name_that_two_blocks_have_lost() {
    let (budget, twins) = (Budget::default(), "X = a\nX = b\n");
    let mut document = Document::new(&format!("{twins}Long = c\nOther = d\ncheck C accepts t"), FileKind::Regex);
    let before = Analysis::new(document.tree().clone());
    let suggests_x = |analysis: &Analysis| {
        let found = analysis.diagnostics(&budget).unwrap();
        found.iter().flat_map(|found| &found.fixes).any(|fix| fix.title == "Change to X")
    };
    assert!(suggests_x(&before));
    document.edit(0..twins.len(), "");
    assert!(!suggests_x(&before.updated(document.tree().clone())));
}

#[test]
fn two_tuples_in_one_statement_are_no_list() {
    assert_eq!(codes("<e><>", FileKind::Fa).first(), Some(&Code::Syntax));
}

#[test]
fn an_aligned_line_reads_the_same_whatever_the_others_hold() {
    for below in ["", "B = \\varepsilon\n"] {
        assert_eq!(Tree::parse(format!("A &= a\n{below}"), FileKind::Regex).blocks()[1].name(), Some("A"));
    }
}

#[test]
fn the_corner_of_a_table_heads_no_outputs() {
    assert_eq!(codes("moore\n| out | a |\n| -> p/0 | p |", FileKind::Fa), []);
}

#[test]
fn formatting_makes_no_verb_of_a_subject() {
    assert_eq!(formatted("check is≥a", FileKind::Fa), "check is≥a\n");
    assert_eq!(formatted("check ab≥a", FileKind::Fa), "check ab ≥ a\n");
}

#[test]
fn space_outside_an_expression_makes_no_operator_of_a_symbol() {
    assert_eq!(codes(" U ", FileKind::Regex), []);
    assert_eq!(codes("a U b", FileKind::Regex), [Code::SuspiciousSymbol]);
}

#[test]
fn marks_that_stand_far_apart_are_formatted() {
    let marks = format!(">{}*", " ".repeat(70_000));
    let tidy = formatted(&format!("|| a |\n|{marks}p|q|\n|q|p|"), FileKind::Fa);
    assert!(tidy.contains(&format!("\n| {marks} p | q |\n")));
    assert_eq!(formatted(&tidy, FileKind::Fa), tidy);
}

#[test]
fn one_huge_cell_is_not_paid_for_in_every_row() {
    let rows: String = (0..1000).map(|row| format!("|q{row}|p|\n")).collect();
    let typed = format!("||a|\n|p|{}|\n{rows}start: p", "q".repeat(100_000));
    let tidy = formatted(&typed, FileKind::Fa);
    assert!(tidy.len() < 2 * typed.len() && tidy.contains("\n| q7 | p |\n"));
    assert_eq!(formatted(&tidy, FileKind::Fa), tidy);
}

#[test]
fn a_table_with_too_many_entries_meets_a_limit() {
    let rows: String = (0..2000).map(|row| format!("| q{row} |\n")).collect();
    assert_eq!(codes(&format!("start: q0\n| | [一-龥] |\n{rows}"), FileKind::Fa), [Code::Limit]);
}

#[test]
fn many_blocks_cannot_each_have_a_huge_alphabet() {
    let own = codes(&"[一-龥]\n".repeat(900), FileKind::Regex);
    let inherited = codes(&format!("alphabet: [一-龥]\n{}", "一\n".repeat(900)), FileKind::Regex);
    assert!(
        own.len() == 900 && own.iter().chain(&inherited).all(|&code| code == Code::Limit) && inherited.len() >= 900
    );
    assert_eq!(codes(&"[一-龥]\n".repeat(3), FileKind::Regex), []);
    assert_eq!(codes(&"[a-zA-Z0-9]\n".repeat(900), FileKind::Regex), []);
}

#[test]
fn removing_a_merge_marker_takes_its_line_and_no_more() {
    for (typed, expected) in [
        (">>>>>>\u{feff}>\nab\n", "ab\n"),
        ("a\n>>>>>>>\u{feff}\nb\n", "a\nb\n"),
        ("a\r\n>>>>>>> x\nbc\n", "a\r\nbc\n"),
        ("a\n>>>>>>> x\r\nb\n", "a\nb\n"),
        ("a\n>>>>>>>", "a\n"),
        ("regex R = a\n <<<<<<<;=======\nb", "regex R = a\nb"),
    ] {
        let found = analyse(typed, FileKind::Regex).diagnostics(&Budget::default()).unwrap();
        let fix = found.iter().flat_map(|one| &one.fixes).find(|fix| fix.title == "Remove the markers").unwrap();
        assert_eq!((fix.edits.len(), Edit::apply_all(typed, &fix.edits)), (1, expected.to_owned()));
    }
}

#[test]
fn a_name_that_is_gone_is_not_highlighted_in_a_merge_marker() {
    let (mut document, budget) = (Document::new("cfg C\nb\n<<<<<<<C", FileKind::Regex), Budget::default());
    let tokens = |analysis: &Analysis| analysis.tokens(Span::new(0, analysis.tree().len()), &budget).unwrap();
    let before = Analysis::new(document.tree().clone());
    tokens(&before);
    document.edit(4..5, "D");
    assert_eq!(tokens(&before.updated(document.tree().clone())), tokens(&Analysis::new(document.tree().clone())));
}

#[test]
fn a_regex_that_ends_in_a_colon_is_not_written_as_a_name() {
    for (typed, written) in [("b:", "regex = b:\n"), ("ab: | c", "regex = ab: | c\n"), ("a:b", "regex a:b\n")] {
        let analysis = analyse(typed, FileKind::Regex);
        let block = analysis.select(None).unwrap();
        assert_eq!(analysis.convert(block, &Target::Simplified.into(), &Budget::default()).unwrap(), written);
    }
}

#[test]
fn formatting_keeps_the_name_and_the_expression_of_a_header() {
    assert_eq!(formatted("regex  R: =  a", FileKind::Fa), "regex R: = a\n");
    let reading = |text: &str| {
        let tree = Tree::parse(text.to_owned(), FileKind::Fa);
        let headers = tree.blocks().iter().filter_map(|block| Some((block.text(), block.header()?)));
        let parts = headers.map(|(text, header)| {
            [header.name.unwrap_or_default(), header.expression].map(|span| span.of(text).to_owned())
        });
        parts.collect::<Vec<_>>()
    };
    let mut tails = vec![String::new()];
    for _ in 0..6 {
        tails = tails.iter().flat_map(|tail| ['R', ':', '=', ' '].map(|next| format!("{tail}{next}"))).collect();
    }
    for typed in tails.iter().flat_map(|tail| [format!("regex{tail}a"), format!("dfa{tail}")]) {
        assert_eq!(reading(&formatted(&typed, FileKind::Fa)), reading(&typed), "{typed:?}");
    }
}

#[test]
fn a_large_class_that_is_a_word_and_starts_one_is_summed_up() {
    let analysis = analyse("[À-ſ] | [À-ſ]ab", FileKind::Regex);
    let hover = analysis.info(analysis.select(None).unwrap(), &Budget::default()).unwrap();
    assert!(hover.markdown().contains("384 words"), "{}", hover.markdown());
}

#[test]
fn formatting_keeps_a_sign_in_single_quotes_together() {
    for (typed, tidy) in [
        ("check  '='", "check '='\n"),
        ("check  a accepts ','", "check a accepts ','\n"),
        ("S->a'b|c", "S -> a'b | c\n"),
        ("S->'|'", "S -> '|'\n"),
        ("check 'a'='b'", "check 'a' = 'b'\n"),
    ] {
        assert_eq!(formatted(typed, FileKind::Fa), tidy);
        assert_eq!(codes(typed, FileKind::Fa), codes(tidy, FileKind::Fa));
    }
}

#[test]
fn formatting_takes_its_line_break_from_a_line_that_stays() {
    assert_eq!(formatted("\r+\nn", FileKind::Regex), "+\nn\n");
    assert_eq!(formatted("\r\nn", FileKind::Regex), "n\r\n");
}

#[test]
fn formatting_keeps_the_ruled_lines_of_a_table_without_cells() {
    for typed in ["|-\n", "--|\n", "start: p\n|---|---|\n"] {
        assert_eq!(formatted(typed, FileKind::Fa), typed);
    }
}

#[test]
fn a_start_mark_after_its_state_has_a_span() {
    let text = "| | a |\n| -> p | p |\n| q - | p |";
    let found = analyse(text, FileKind::Fa).diagnostics(&Budget::default()).unwrap();
    assert_eq!(found.iter().find(|found| found.code == Code::Nondeterministic).unwrap().span.of(text), "q -");
}

#[test]
fn a_quoted_name_is_not_taken_for_the_code_of_a_drawing() {
    for name in [r#""[label=""#, r#""\"[label=x]""#, r#""\\node[state]""#] {
        let text = format!("nfa\n  start: p\n  final: {name}\n  p a -> {name}\n");
        assert_eq!(codes(&text, FileKind::Fa), [], "{name}");
    }
}

#[test]
fn a_margin_makes_no_transition_of_a_language() {
    for (text, blocks) in [
        ("language L = ab", 1),
        ("alphabet: a, b\nlanguage L = ab\nlanguage K = L", 2),
        ("nfa M\n  start: p\n  p a -> p\nlanguage L = a", 2),
        ("nfa M\n  start: p\n  p a -> p\n  language L = a", 1),
        ("nfa M; start: p; language L = a", 1),
    ] {
        for margin in ["", "  ", "\t"] {
            let shifted: String = text.lines().map(|line| format!("\n{margin}{line}")).collect();
            assert_eq!(analyse(&shifted, FileKind::Fa).blocks().count(), blocks, "{shifted}");
        }
    }
}

#[test]
fn removing_a_layout_takes_the_whole_break_above_it() {
    for (first, second) in [("\n", "\r\n"), ("\r\n", "\n"), ("\n", "\r")] {
        let text = format!("nfa M{first}start: p{second}  layout: p (0, 0){first}");
        let analysis = analyse(&text, FileKind::Fa);
        let edits = analysis.release_states(analysis.select(None).unwrap());
        assert_eq!(Edit::apply_all(&text, &edits), format!("nfa M{first}start: p{first}"));
    }
}

#[test]
fn markup_between_two_rewritten_lines_is_removed_once() {
    let text = "State,a\n\\hline\n->p,q\n\\hline\n*q,p\n";
    let found = analyse(text, FileKind::Fa).diagnostics(&Budget::default()).unwrap();
    let fixed = Edit::apply_all(text, &found[0].fixes[0].edits).replace(' ', "");
    assert_eq!(fixed, "|State|a|\n|->p|q|\n|*q|p|\n");
}
