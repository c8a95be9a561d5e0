//! The JFLAP and JSON readers.

use std::collections::BTreeSet;

use kleene_analysis::Code;
use kleene_automata::fa;
use kleene_formats::import::Foreign;
use kleene_syntax::FileKind;
use serde_json::json;

use crate::source::{Source, assert_inside, budget};

/// Whatever is imported can be read, and each place in it leads back to the file.
pub fn any_file(data: &[u8]) {
    let Ok(file) = str::from_utf8(data) else { return };
    _ = Foreign::recognise(file);
    for (format, split_commas) in [(Foreign::Json, false), (Foreign::Jflap, false), (Foreign::Jflap, true)] {
        match format.import(file, split_commas) {
            Err(error) => assert_inside(file, error.span),
            Ok(imported) => {
                imported.warnings.iter().for_each(|warning| assert_inside(file, warning.span));
                let source = Source::new(&imported.text, FileKind::Fa);
                for diagnostic in source.diagnostics() {
                    assert_inside(file, imported.origins.source_of(diagnostic.span));
                    let is_unread = matches!(diagnostic.code, Code::Syntax | Code::UnknownLayout);
                    assert!(!is_unread, "{diagnostic:?} in {:?}", source.text);
                }
                assert_eq!(source.analysis.blocks().count(), 1, "in {:?}", source.text);
            }
        }
    }
}

/// A source, the symbols that are read, and a target.
type Arrow<'a> = (&'a str, Vec<String>, &'a str);

/// The input is names between spaces, three to a transition. The first source is the start, and the last target is
/// final. Written as JSON and as JFLAP, the automaton must keep its language.
pub fn any_names(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else { return };
    let names: Vec<&str> = text.split(' ').take(12).collect();
    let rows: Vec<&[&str]> = names.chunks_exact(3).collect();
    let (Some(start), Some(last)) = (rows.first().map(|row| row[0]), rows.last().map(|row| row[2])) else { return };
    let arrows = |split: fn(&str) -> Vec<String>| rows.iter().map(|row| (row[0], split(row[1]), row[2])).collect();

    let transitions: Vec<_> = rows.iter().map(|row| (row[0], (!row[1].is_empty()).then_some(row[1]), row[2])).collect();
    let file = json!({"start": start, "final": [last], "transitions": transitions}).to_string();
    let whole = |label: &str| Vec::from_iter((!label.is_empty()).then(|| label.to_owned()));
    assert_language(Foreign::Json, &file, arrows(whole), start, last);

    // To JFLAP a label is a word of characters, but a bracket opens a range and a line break is indentation.
    if rows.iter().all(|row| !row[1].contains(['[', '\n', '\r']) && row[1].len() < 6) {
        let letters = |label: &str| label.chars().map(String::from).collect();
        assert_language(Foreign::Jflap, &jflap_file(&rows, start, last), arrows(letters), start, last);
    }
}

fn jflap_file(rows: &[&[&str]], start: &str, last: &str) -> String {
    let escaped = |text: &str| text.chars().map(|letter| format!("&#{};", u32::from(letter))).collect::<String>();
    let states: BTreeSet<&str> = rows.iter().flat_map(|row| [row[0], row[2]]).collect();
    let id = |name: &str| states.range(..name).count();
    let mut file = String::from("<structure><type>fa</type><automaton>");
    for &name in &states {
        let (initial, accepting) =
            (if name == start { "<initial/>" } else { "" }, if name == last { "<final/>" } else { "" });
        file += &format!("<state id='{}' name='{}'>{initial}{accepting}</state>", id(name), escaped(name));
    }
    for row in rows {
        let (from, read, to) = (id(row[0]), escaped(row[1]), id(row[2]));
        file += &format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>");
    }
    file + "</automaton></structure>"
}

fn assert_language(format: Foreign, file: &str, arrows: Vec<Arrow>, start: &str, last: &str) {
    let Ok(imported) = format.import(file, false) else { return };
    let Source { text, analysis } = Source::new(&imported.text, FileKind::Fa);
    let language = analysis.select(None).and_then(|block| analysis.language(block, &budget()));
    let language = language.unwrap_or_else(|refusal| panic!("{refusal:?} in {text:?}"));
    let symbols: BTreeSet<&str> = arrows.iter().flat_map(|arrow| &arrow.1).map(String::as_str).collect();
    assert_eq!(symbols, language.alphabet().iter().collect(), "in {text:?}");
    // The labels of up to three arrows in any order, whether or not they make a path.
    let labels = || arrows.iter().map(|arrow| &arrow.1[..]).chain([&[][..]]);
    for word in labels().flat_map(|a| labels().flat_map(move |b| labels().map(move |c| [a, b, c].concat()))) {
        let ids: Vec<u32> = word.iter().filter_map(|symbol| language.alphabet().find(symbol)).collect();
        let expected = leads(&arrows, &word, start, last);
        assert_eq!(fa::accepts(language.automaton(), &ids, &budget()), Ok(expected), "{word:?} in {text:?}");
    }
}

fn leads(arrows: &[Arrow], word: &[String], start: &str, last: &str) -> bool {
    let (mut seen, mut open) = (BTreeSet::new(), vec![(start, 0)]);
    while let Some((state, read)) = open.pop() {
        if seen.insert((state, read)) {
            let fitting = arrows.iter().filter(|(from, label, _)| *from == state && word[read..].starts_with(label));
            open.extend(fitting.map(|(_, label, to)| (*to, read + label.len())));
        }
    }
    seen.contains(&(last, word.len()))
}
