//! Show steps: asks which conversion, and writes its steps as a Markdown page.

use kleene_analysis::{Pictures, Recipe, StepsFormat};

use crate::context::Context;
use crate::dialogs::step::{Page, Question, Reply, Step};
use crate::error::{Error, Result};
use crate::snapshot::Submenu;
use crate::ticket::Ticket;

pub(crate) fn start(context: &Context, ticket: Ticket) -> Result<Step> {
    let mut choices = context.analysis.recipes_with_steps(context.block_at(ticket.position)?);
    choices.retain(|(title, _)| ticket.steps.as_ref().is_none_or(|wanted| wanted == title));
    let none = || Error::refused("This block has no conversion with steps to show.");
    let likeliest = choices.first().cloned().ok_or_else(none)?;
    Ok(Question::step("Show the steps of:", choices, move |reply| {
        Step::Run(ticket.redeem(move |context, ticket| match reply {
            Reply::Picked(recipe) => page(context, &ticket, &recipe).map(Step::Open),
            Reply::Unasked => {
                let (title, recipe) = likeliest;
                context.snapshot.unfold(Submenu::Steps);
                let remark =
                    format!("These are the steps of “{title}”. The block's next menu of actions has the others.");
                Ok(Step::Open(Page { remark: Some(remark), ..page(context, &ticket, &recipe)? }))
            }
        }))
    }))
}

fn page(context: &Context, ticket: &Ticket, recipe: &Recipe) -> Result<Page> {
    let (block, form) = (context.block_at(ticket.position)?, (StepsFormat::Markdown, Pictures::Drawn));
    let text = context.analysis.worked_steps(block, recipe, form, &context.budget).map_err(Error::refused)?;
    let parts = [recipe.target(), recipe.method().unwrap_or_default(), "steps"];
    Ok(Page {
        file_name: Page::file_name(context.block_name(block), &parts, "md"),
        text,
        is_picture: false,
        remark: None,
    })
}
