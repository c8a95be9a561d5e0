//! `kleene/diagram`

use kleene_analysis::{BlockInfo, Preview, Refusal};
use lsp_types::{Position, Range, TextDocumentPositionParams};
use serde::Serialize;
use serde_json::{Value, json};

use crate::context::{Context, NO_BLOCK};
use crate::error::{Result, sentence};

#[derive(Serialize)]
#[serde(tag = "status", rename_all = "kebab-case")]
enum Diagram {
    Ok {
        block: Option<String>,
        title: String,
        dot: String,
        alphabet: Vec<String>,
        states: Vec<State>,
        current: Option<u32>,
    },
    Broken {
        message: String,
    },
    TooLarge {
        message: String,
    },
    None {
        message: String,
    },
}

#[derive(Serialize)]
struct State {
    name: String,
    range: Range,
}

pub(super) fn answer(context: &Context, params: TextDocumentPositionParams) -> Result<Value> {
    Ok(json!(diagram_at(context, params.position)))
}

fn diagram_at(context: &Context, position: Position) -> Diagram {
    let id = context.block_at(position).ok();
    let Some(block) = context.analysis.blocks().find(|block| Some(block.id) == id) else {
        return Diagram::None { message: NO_BLOCK.to_owned() };
    };
    draw(context, block, context.positions.offset(position)).unwrap_or_else(|refusal| {
        let message = sentence(&refusal.to_string());
        match refusal {
            Refusal::Broken(_) => Diagram::Broken { message },
            Refusal::Unanswerable(_) => Diagram::None { message },
            _ => Diagram::TooLarge { message },
        }
    })
}

fn draw(context: &Context, block: BlockInfo, cursor: u32) -> std::result::Result<Diagram, Refusal> {
    let analysis = context.analysis;
    let Preview { dot, states: names, alphabet, .. } = analysis.preview(block.id, &context.budget)?;
    let dot = match dot {
        Ok(dot) => dot,
        Err(error) => return Ok(Diagram::TooLarge { message: sentence(&error.to_string()) }),
    };
    let spans = analysis.state_spans(block.id);
    let states = names.iter().enumerate().map(|(index, name)| State {
        name: name.to_owned(),
        range: context.positions.range(spans.get(index).copied().unwrap_or(block.header)),
    });
    let title = format!("{} {}", analysis.keyword(block.id), block.name.as_deref().unwrap_or_default());
    Ok(Diagram::Ok {
        states: states.collect(),
        title: title.trim_end().to_owned(),
        block: block.name,
        dot,
        alphabet: alphabet.iter().map(str::to_owned).collect(),
        current: analysis.state_near(cursor).and_then(|name| names.find(name)),
    })
}
