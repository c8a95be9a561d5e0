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
    let mut lenses: Vec<CodeLens> = Vec::new();
    for lens in context.analysis.lenses(&context.budget) {
        let range = context.positions.range(lens.span);
        let (ticket, is_first) =
            (Ticket::new(context, range.start), lenses.last().is_none_or(|last| last.range != range));
        let diagram = is_first.then(|| ticket.command("Diagram".into(), ticket::SHOW_DIAGRAM));
        let command = match lens.action {
            LensAction::ShowInfo => ticket.command(lens.title, ticket::SHOW_INFO),
            LensAction::ShowSteps => ticket.command(lens.title, ticket::SHOW_STEPS),
            LensAction::Perform(_) if !context.features.applies_edits => continue,
            LensAction::Perform(task) => ticket.with_task(&task).command(lens.title, ticket::APPLY),
        };
        let commands = [command].into_iter().chain(diagram);
        lenses.extend(commands.map(|command| CodeLens { range, command: Some(command), data: None }));
    }
    Ok(Some(lenses))
}
