//! `kleene/picture` and `kleene/fencePictures`

use kleene_analysis::{BlockInfo, Drawing, Refusal};
use lsp_types::{DocumentSymbolParams, Range, TextDocumentPositionParams};
use serde::Serialize;
use serde_json::{Value, json};

use crate::context::{Context, NO_BLOCK};
use crate::error::{Result, sentence};

/// A page with more pictures was not typed by hand.
const MOST_FENCE_PICTURES: usize = 100;

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Picture {
    title: String,
    header: Option<Range>,
    svg: Option<String>,
    notice: Option<String>,
    is_broken: bool,
    is_too_large: bool,
    is_movable: bool,
    is_placed: bool,
    alphabet: Option<Vec<String>>,
    states: Vec<State>,
    current: Option<u32>,
    witnesses: Vec<Witness>,
}

#[derive(Serialize)]
pub(super) struct State {
    name: String,
    range: Range,
}

#[derive(Serialize)]
struct Witness {
    word: String,
    message: String,
}

pub(super) fn answer(context: &Context, params: TextDocumentPositionParams) -> Result<Value> {
    let Some(block) = context.block_info_at(params.position) else {
        return Ok(json!(Picture { notice: Some(NO_BLOCK.into()), ..Picture::default() }));
    };
    let mut picture = picture(context, &block);
    let near = context.analysis.state_near(context.positions.offset(params.position));
    picture.current = picture.states.iter().position(|state| Some(&*state.name) == near).map(|place| place as u32);
    let witnesses = context.analysis.witnesses(block.id, &context.budget).into_iter();
    picture.witnesses = witnesses.map(|(word, message)| Witness { word, message: sentence(&message) }).collect();
    Ok(json!(picture))
}

pub(super) fn of_fences(context: &Context, _: DocumentSymbolParams) -> Result<Value> {
    let blocks = context.analysis.blocks().take(MOST_FENCE_PICTURES).take_while(|_| context.budget.proceed().is_ok());
    // The NFA of a regex or a grammar is not what its author wrote.
    let has_states = |block: &BlockInfo| !context.analysis.state_spans(block.id).is_empty();
    let pictures = blocks.filter(has_states).map(|block| (picture(context, &block), block));
    let entries =
        pictures.filter(|(picture, _)| picture.is_movable).map(|(Picture { title, svg, notice, .. }, block)| {
            let line = context.positions.position(block.header.start).line;
            json!({"line": line, "title": title, "svg": svg, "notice": notice})
        });
    Ok(entries.collect())
}

fn picture(context: &Context, block: &BlockInfo) -> Picture {
    let mut picture = Picture {
        title: context.title(block),
        header: Some(context.positions.range(block.header)),
        alphabet: context.analysis.alphabet(block.id).map(|names| names.iter().map(String::from).collect()),
        ..Picture::default()
    };
    let notice = match context.drawing(block.id) {
        Ok(Drawing { picture: Ok(drawn), states: names, is_movable, is_placed, fault, .. }) => {
            picture.svg = Some(drawn.svg.clone());
            picture.states = states(context, block, names.iter());
            (picture.is_movable, picture.is_placed) = (is_movable, is_placed);
            fault
        }
        Ok(Drawing { picture: Err(too_large), is_movable, .. }) => {
            (picture.is_too_large, picture.is_movable) = (true, is_movable);
            Some(Refusal::Unanswerable(too_large.to_string()))
        }
        Err(refusal) => Some(refusal),
    };
    picture.is_broken = picture.alphabet.is_none();
    picture.is_too_large |= matches!(notice, Some(Refusal::Stopped(_) | Refusal::TooLong { .. }));
    picture.notice = notice.map(|refusal| match refusal {
        Refusal::Broken(errors) if !errors.is_empty() => {
            let line = context.positions.position(errors[0].span.start).line + 1;
            sentence(&format!("line {line}: {}", errors[0].message))
        }
        other => sentence(&other.to_string()),
    });
    picture
}

/// The states of a regex's or a grammar's NFA stand at the header.
pub(super) fn states<'a>(context: &Context, block: &BlockInfo, names: impl Iterator<Item = &'a str>) -> Vec<State> {
    let spans = context.analysis.state_spans(block.id);
    let range = |index: usize| context.positions.range(spans.get(index).copied().unwrap_or(block.header));
    names.enumerate().map(|(index, name)| State { name: name.to_owned(), range: range(index) }).collect()
}
