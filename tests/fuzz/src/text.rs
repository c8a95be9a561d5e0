//! `.fa` and `.regex` text. Each input is read as both.

use kleene_analysis::{Analysis, OutlineItem, Recipe, Refusal, StepsFormat, TokenKind, Work};
use kleene_syntax::{Document, FileKind, Span};

use crate::source::{Source, budget, choice};

fn sources(text: &str) -> impl Iterator<Item = Source> {
    [FileKind::Fa, FileKind::Regex].into_iter().map(|kind| Source::new(text, kind))
}

/// Diagnostics, what an editor shows, and the formatter.
pub fn read(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else { return };
    for source in sources(text) {
        assert_eq!(source.analysis.tree().text(Span::new(0, text.len())), text, "the tree loses text");
        formatting(&source);
        display(&source);
        source.offsets(4).for_each(|offset| cursor(&source, offset));
    }
}

fn formatting(source: &Source) {
    let tidy = source.after(&source.analysis.format(&budget()).unwrap());
    let codes = |source: &Source| {
        let mut codes: Vec<_> = source.diagnostics().iter().map(|diagnostic| diagnostic.code.as_str()).collect();
        codes.sort_unstable();
        codes
    };
    assert_eq!(codes(source), codes(&tidy), "formatting changes the diagnostics: {:?}", tidy.text);
    source.means_the_same_as(&tidy);
    assert_eq!(tidy.after(&tidy.analysis.format(&budget()).unwrap()).text, tidy.text, "formatting again changes more");
}

fn display(source: &Source) {
    let (analysis, all) = (&source.analysis, Span::new(0, source.text.len()));
    let tokens = analysis.tokens(all, &budget()).unwrap();
    tokens.iter().for_each(|token| source.holds(token.span));
    assert!(tokens.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "tokens overlap: {tokens:?}");
    analysis.outline(&budget()).unwrap().iter().for_each(|item| outline_item(source, item));
    analysis.folds().iter().for_each(|fold| source.holds(fold.span));
    analysis.lenses(&budget()).iter().for_each(|lens| source.holds(lens.span));
    analysis.closure_hints(all, &budget()).iter().for_each(|hint| source.holds(Span::at(hint.offset)));
    analysis.check_hints(all, &budget()).iter().for_each(|hint| source.holds(Span::at(hint.offset)));
    for block in analysis.blocks() {
        source.holds(block.span);
        source.holds(block.header);
        analysis.state_spans(block.id).into_iter().for_each(|span| source.holds(span));
    }
}

fn outline_item(source: &Source, item: &OutlineItem) {
    source.holds(item.span);
    source.holds(item.name_span);
    // VS Code drops the whole outline for either of these.
    assert!(item.span.start <= item.name_span.start && item.name_span.end <= item.span.end, "{item:?}");
    assert!(!item.name.is_empty(), "{item:?}");
    item.children.iter().for_each(|child| outline_item(source, child));
}

fn cursor(source: &Source, offset: u32) {
    let analysis = &source.analysis;
    if let Some(hover) = analysis.hover(offset, &budget()) {
        source.holds(hover.span);
        assert!(!hover.text.markdown().is_empty());
    }
    source.holds(analysis.completions(offset).replaces);
    analysis.occurrences(offset).iter().for_each(|occurrence| source.holds(occurrence.span));
    analysis.definition(offset).into_iter().for_each(|span| source.holds(span));
    _ = analysis.state_near(offset);
    if let (Ok((name, _)), Ok(edits)) = (analysis.renameable(offset), analysis.rename(offset, "Z9", &budget())) {
        let renamed = source.after(&edits);
        // A checked `ε` is a symbol where the alphabet has one of that name.
        let is_symbol = |kind| matches!(kind, TokenKind::Symbol | TokenKind::Constant);
        if analysis
            .tokens(Span::new(0, source.text.len()), &budget())
            .unwrap()
            .iter()
            .all(|token| !is_symbol(token.kind) || !token.span.meets(name))
        {
            source.means_the_same_as(&renamed);
        }
    }
}

/// Each four of the last twelve bytes are an edit: a stretch of the text is replaced by another stretch of the input.
pub fn edit(data: &[u8]) {
    let (text, script) = data.split_at(data.len().saturating_sub(12));
    let Ok(text) = str::from_utf8(text) else { return };
    let stretch = |text: &str, place: u8, length: u8| {
        let boundary = |offset: usize| (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let start = boundary(usize::from(place) * (text.len() + 1) / 256);
        start..boundary(start + usize::from(length % 16))
    };
    for kind in [FileKind::Fa, FileKind::Regex] {
        let (mut document, mut expected) = (Document::new(text, kind), text.to_owned());
        let mut analysis = Analysis::new(document.tree().clone());
        _ = analysis.diagnostics(&budget());
        for step in script.chunks_exact(4) {
            let (removed, inserted) = (stretch(&expected, step[0], step[1]), &text[stretch(text, step[2], step[3])]);
            expected.replace_range(removed.clone(), inserted);
            document.edit(removed, inserted);
            analysis = analysis.updated(document.tree().clone());
            let (fresh, all) = (Source::new(&expected, kind), Span::new(0, expected.len()));
            assert!(document.tree() == fresh.analysis.tree(), "the trees of {expected:?} differ");
            assert_eq!(analysis.diagnostics(&budget()), Ok(fresh.diagnostics()), "in {expected:?}");
            assert_eq!(
                analysis.tokens(all, &budget()).unwrap(),
                fresh.analysis.tokens(all, &budget()).unwrap(),
                "in {expected:?}"
            );
        }
    }
}

/// One conversion and one action for each input.
pub fn convert(data: &[u8]) {
    let Ok(text) = str::from_utf8(data) else { return };
    let choice = choice(data);
    let recipes: Vec<Recipe> = Recipe::targets().filter_map(Recipe::new).collect();
    let recipe = &recipes[choice % recipes.len()];
    let method = recipe.methods().iter().cycle().nth(choice / recipes.len()).map(|&method| method.to_owned());
    let recipe = recipe.clone().with_method(method);
    for source in sources(text) {
        let analysis = &source.analysis;
        for block in analysis.blocks().take(3) {
            match analysis.follow(block.id, &recipe, &budget(), &mut |_| {}) {
                Ok(()) => {}
                Err(Refusal::Unanswerable(cause)) => assert!(!cause.contains("read differently"), "{recipe:?}"),
                Err(_) => continue,
            }
            if let Ok(edits) = analysis.follow_in_place(block.id, &recipe, &budget()) {
                source.after(&edits).diagnostics();
            }
            _ = analysis.worked_steps(
                block.id,
                &recipe,
                ([StepsFormat::Markdown, StepsFormat::Latex][choice % 2], Default::default()),
                &budget(),
            );
            _ = analysis.info(block.id, &budget());
            _ = analysis.run(block.id, ["", "ab", "010"][choice % 3], true, &budget());
        }
        source.offsets(2).for_each(|offset| act(&source, offset, choice));
    }
}

fn act(source: &Source, offset: u32, choice: usize) {
    let actions = source.analysis.actions(Span::at(offset), &budget());
    match actions.get(choice % actions.len().max(1)).map(|action| &action.work) {
        Some(Work::Edits(edits)) => source.takes(edits),
        Some(Work::Deferred(task)) => source.takes(&source.analysis.perform(task, &budget()).unwrap_or_default()),
        Some(Work::ShowSteps(_)) | None => {}
    }
}
