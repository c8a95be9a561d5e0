//! `kleene/diagram`

use kleene_analysis::{BlockInfo, Preview, Refusal};
use lsp_types::{Position, TextDocumentPositionParams};
use serde::Serialize;
use serde_json::{Value, json};

use super::picture::{State, states};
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

pub(super) fn answer(context: &Context, params: TextDocumentPositionParams) -> Result<Value> {
    Ok(json!(diagram_at(context, params.position)))
}

fn diagram_at(context: &Context, position: Position) -> Diagram {
    let Some(block) = context.block_info_at(position) else {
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
    Ok(Diagram::Ok {
        states: states(context, &block, names.iter()),
        title: context.title(&block),
        block: block.name,
        dot,
        alphabet: alphabet.iter().map(str::to_owned).collect(),
        current: analysis.state_near(cursor).and_then(|name| names.find(name)),
    })
}
