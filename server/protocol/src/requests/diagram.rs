//! `kleene/diagram`

use kleene_analysis::{BlockInfo, Refusal};
use lsp_types::{Position, Range, TextDocumentPositionParams};
use serde::Serialize;
use serde_json::{Value, json};

use crate::context::{Context, NO_BLOCK};
use crate::error::{Result, sentence};
use crate::export::{self, preview};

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
    draw(context, block, context.positions.offset(position)).unwrap_or_else(|error| {
        let message = sentence(&error.to_string());
        match error {
            export::Error::Refused(Refusal::Broken(_)) => Diagram::Broken { message },
            export::Error::Refused(Refusal::Unanswerable(_)) => Diagram::None { message },
            export::Error::Refused(_) | export::Error::Format(_) => Diagram::TooLarge { message },
        }
    })
}

fn draw(context: &Context, block: BlockInfo, cursor: u32) -> std::result::Result<Diagram, export::Error> {
    let analysis = context.analysis;
    let dot = preview(analysis, block.id, &context.budget)?;
    let machine = analysis.machine(block.id, &context.budget).map_err(export::Error::Refused)?;
    let spans = analysis.state_spans(block.id);
    let states = machine.states.iter().enumerate().map(|(index, name)| State {
        name: name.to_owned(),
        range: context.positions.range(spans.get(index).copied().unwrap_or(block.header)),
    });
    Ok(Diagram::Ok {
        states: states.collect(),
        title: format!("{} {}", block.kind.as_str(), block.name.as_deref().unwrap_or_default()).trim_end().to_owned(),
        block: block.name,
        dot,
        alphabet: machine.alphabet.iter().map(str::to_owned).collect(),
        current: analysis.state_near(cursor).and_then(|name| machine.states.find(name)),
    })
}
