//! LaTeX, the layouts of other tools, and Kleene's own exports as pasted text.

use kleene_analysis::{Behaviour, Code, Diagnostic, Fix, Refusal, Severity};
use kleene_formats::export::Format;
use kleene_formats::import::Foreign;
use kleene_syntax::{FileKind, Span};

use crate::source::{Source, assert_alike, budget, choice};

/// The text after a quick fix can be analysed, and what a rewriting writes can be read.
pub fn fixes(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else { return };
    let source = Source::new(text, if choice(data).is_multiple_of(5) { FileKind::Regex } else { FileKind::Fa });
    let diagnostics = source.diagnostics();
    for fix in diagnostics.iter().flat_map(|diagnostic| &diagnostic.fixes).take(4) {
        let fixed = source.after(&fix.edits);
        assert_ne!(fixed.text, source.text, "{fix:?} changes nothing");
        let found = fixed.diagnostics();
        if fix.title.starts_with("Rewrite as") {
            let is_unread = |found: &&Diagnostic| found.code == Code::Syntax && is_written_by(fix, found.span);
            assert_eq!(found.iter().find(is_unread), None, "in {:?}", fixed.text);
        }
    }
}

/// Whether a span of the fixed text lies in what the fix put there.
fn is_written_by(fix: &Fix, span: Span) -> bool {
    let mut edits: Vec<_> = fix.edits.iter().collect();
    edits.sort_by_key(|edit| edit.span);
    let (mut added, mut removed) = (0, 0);
    edits.into_iter().any(|edit| {
        let start = edit.span.start as usize + added - removed;
        (added, removed) = (added + edit.text.len(), removed + edit.span.range().len());
        start <= span.start as usize && span.end as usize <= start + edit.text.len()
    })
}

/// An export of the first block means the same when it is imported or pasted.
pub fn exports(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else { return };
    let source = Source::new(text, FileKind::Fa);
    let Some(block) = source.analysis.blocks().next().map(|block| block.id) else { return };
    let Ok(behaviour) = source.analysis.behaviour(block, &budget()) else { return };
    // Laying out a large diagram is slow.
    let small = budget().at_most(12);
    let format = Format::ALL[choice(data) % Format::ALL.len()];
    let Ok(exported) = source.analysis.export(block, format, &|_| None, &small) else { return };
    let is_finite = !matches!(source.analysis.keyword(block), "pda" | "tm" | "mealy" | "moore");
    let imported = |foreign: Foreign| match foreign.import(&exported.text, false) {
        Ok(imported) => Source::new(&imported.text, FileKind::Fa),
        Err(error) => panic!("{error:?} in {}", exported.text),
    };
    let back = match format {
        _ if exported.caveat.is_some() || behaviour.alphabet().len() > 20 => return,
        Format::Json => imported(Foreign::Json),
        Format::Jff => imported(Foreign::Jflap),
        Format::Dot | Format::Tikz | Format::Mermaid if is_finite => match pasted(&exported.text, &behaviour) {
            Some(back) => back,
            None => return,
        },
        _ => return,
    };
    let read = back.analysis.select(None).and_then(|block| back.analysis.behaviour(block, &budget()));
    match read {
        Ok(read) => assert_alike(&behaviour, &read, &back.text),
        Err(refusal) => assert!(matches!(refusal, Refusal::Stopped(_)), "{refusal:?} in {:?}", back.text),
    }
}

/// The rewriting, if exactly one is offered. A label that could be read otherwise gets none, or several.
fn pasted(export: &str, behaviour: &Behaviour) -> Option<Source> {
    let source = Source::new(export, FileKind::Fa);
    let errors: Vec<_> = source.diagnostics().into_iter().filter(|found| found.severity == Severity::Error).collect();
    let fixes = &errors.first()?.fixes;
    let is_plain = behaviour.alphabet().iter().all(|symbol| symbol.bytes().all(|byte| byte.is_ascii_alphanumeric()));
    assert!(!is_plain || !fixes.is_empty(), "{errors:?} in {export}");
    fixes.first().filter(|_| fixes.len() == 1).map(|fix| source.after(&fix.edits))
}
