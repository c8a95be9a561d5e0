//! Show steps: asks which conversion, and writes its steps as a Markdown page.

use kleene_analysis::{Pictures, StepsFormat};

use crate::context::Context;
use crate::dialogs::step::{Page, Question, Reply, Step};
use crate::error::{Error, Result};
use crate::snapshot::Submenu;
use crate::ticket::Ticket;
use crate::topics::{CYK, Topic, topics};

pub(crate) fn start(context: &Context, ticket: Ticket) -> Result<Step> {
    let mut choices = topics(context, ticket.position)?;
    choices.retain(|(title, _)| ticket.steps.as_ref().is_none_or(|wanted| wanted == title));
    let none = || Error::refused("This block has no conversion with steps to show.");
    let likeliest = choices.first().cloned().ok_or_else(none)?;
    Ok(Question::step("Show the steps of:", choices, move |reply| {
        Step::Run(ticket.redeem(move |context, ticket| match reply {
            Reply::Picked(topic) => page(context, &ticket, &topic).map(Step::Open),
            Reply::Unasked => {
                let (title, topic) = likeliest;
                context.snapshot.unfold(Submenu::Steps);
                let remark =
                    format!("These are the steps of “{title}”. The block's next menu of actions has the others.");
                Ok(Step::Open(Page { remark: Some(remark), ..page(context, &ticket, &topic)? }))
            }
        }))
    }))
}

fn page(context: &Context, ticket: &Ticket, topic: &Topic) -> Result<Page> {
    let (block, text) = topic.page(context, ticket.position, (StepsFormat::Markdown, Pictures::Drawn))?;
    let parts = match topic {
        Topic::Conversion(recipe) => [recipe.target(), recipe.method().unwrap_or_default(), "steps"],
        Topic::Cyk(_) => [CYK, "", "steps"],
    };
    Ok(Page {
        file_name: Page::file_name(context.block_name(block), &parts, "md"),
        text,
        is_picture: false,
        remark: None,
    })
}
