//! The `fa` fences of a Markdown file, and edits that are fitted to them.

use kleene_analysis::{Edit, Work};
use kleene_formats::markdown::Fences;
use kleene_syntax::{FileKind, Span};
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::source::{Source, assert_apart, budget, choice};

struct Page<'a> {
    text: &'a str,
    fences: Fences,
    code: Source,
}

pub fn edit(data: &[u8]) {
    let Some(page) = str::from_utf8(data).ok().and_then(Page::new) else { return };
    Source::new(&parts(page.text).1, FileKind::Fa).means_the_same_as(&page.code);

    let (analysis, choice) = (&page.code.analysis, choice(data));
    let fixes: Vec<_> = page.code.diagnostics().into_iter().flat_map(|diagnostic| diagnostic.fixes).collect();
    fixes.iter().cycle().skip(choice % 16).take(fixes.len().min(2)).for_each(|fix| page.takes(&fix.edits));

    let mut tidying = analysis.format(&budget()).unwrap();
    tidying.retain(|edit| page.fences.takes_as_it_is(edit));
    page.code.means_the_same_as(&page.after(&tidying));

    let offsets: Vec<u32> = page.code.offsets(40).filter(|&offset| page.fences.holding(offset).is_some()).collect();
    let Some(&offset) = offsets.get(choice % offsets.len().max(1)) else { return };
    page.takes(&analysis.rename(offset, "Z9", &budget()).unwrap_or_default());
    if let Some(block) = analysis.block_at(offset) {
        page.takes(&analysis.release_states(block));
        let moved = |state| analysis.move_state(block, (state, [1.0, 1.0]), &|_| None, &budget()).ok();
        page.takes(analysis.state_near(offset).filter(|_| choice.is_multiple_of(4)).and_then(moved).as_slice());
    }
    let actions = analysis.actions(Span::at(offset), &budget());
    match actions.get(choice / 7 % actions.len().max(1)).map(|action| &action.work) {
        Some(Work::Edits(edits)) => page.takes(edits),
        Some(Work::Deferred(task)) => page.takes(&analysis.perform(task, &budget()).unwrap_or_default()),
        Some(Work::ShowSteps(_)) | None => {}
    }
}

impl<'a> Page<'a> {
    fn new(text: &'a str) -> Option<Self> {
        let fences = Fences::find(text)?;
        let mask = fences.mask(text);
        assert_eq!(mask.len(), text.len());
        assert!(mask.bytes().zip(text.bytes()).all(|(shown, typed)| shown == typed || shown == b' '));
        Some(Self { text, fences, code: Source::new(&mask, FileKind::Fa) })
    }

    /// Edits of the mask do the same to the file, unless they are refused.
    fn takes(&self, edits: &[Edit]) {
        let fitted: Result<Vec<_>, _> = edits.iter().map(|edit| self.fences.fit(edit.clone())).collect();
        if let Some(fitted) = fitted.ok().filter(|fitted| !fitted.is_empty()) {
            self.code.after(edits).means_the_same_as(&self.after(&fitted));
        }
    }

    /// The code of the edited file, whose prose must be as it was.
    fn after(&self, edits: &[Edit]) -> Source {
        assert_apart(self.text, edits);
        let edited = Edit::apply_all(self.text, edits);
        assert_eq!(parts(&edited).0, parts(self.text).0, "in {edited:?}");
        Page::new(&edited).expect("its fences stay").code
    }
}

/// What a reader of Markdown sees: all but the text of the `fa` fences, and that text.
fn parts(text: &str) -> (Vec<Event<'static>>, String) {
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    let (mut events, mut code, mut is_code) = (Vec::new(), String::new(), false);
    for event in Parser::new(&text) {
        match &event {
            Event::Text(text) if is_code => {
                code += text;
                continue;
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                is_code = info.split_whitespace().next().is_some_and(|word| word.eq_ignore_ascii_case("fa"));
            }
            _ => is_code = false,
        }
        events.push(event.into_static());
    }
    (events, code)
}
