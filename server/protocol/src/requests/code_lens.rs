//! `textDocument/codeLens`

use kleene_analysis::LensAction;
use lsp_types::{CodeLens, CodeLensParams};

use crate::context::Context;
use crate::error::Result;
use crate::ticket::{self, Ticket};

pub(super) fn answer(context: &Context, _: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
    if !context.settings.lenses {
        return Ok(Some(Vec::new()));
    }
    let lenses = context.analysis.lenses(&context.budget).into_iter().map(|lens| {
        let range = context.positions.range(lens.span);
        let ticket = Ticket::new(context, range.start);
        let command = match lens.action {
            LensAction::ShowInfo => ticket.command(lens.title, ticket::SHOW_INFO),
            LensAction::ShowSteps => ticket.command(lens.title, ticket::SHOW_STEPS),
            LensAction::Perform(task) => ticket.with_task(&task).command(lens.title, ticket::APPLY),
        };
        CodeLens { range, command: Some(command), data: None }
    });
    Ok(Some(lenses.collect()))
}
