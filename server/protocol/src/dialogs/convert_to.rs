//! Convert to…: asks which conversion, and whether it replaces the block.

use kleene_analysis::Alternative;

use crate::context::Context;
use crate::dialogs::step::{Question, Reply, Step};
use crate::error::{Error, Result};
use crate::snapshot::Submenu;
use crate::ticket::{self, Ticket};

pub(crate) fn start(context: &Context, ticket: Ticket) -> Result<Step> {
    let alternatives = context.analysis.alternatives(context.positions.offset(ticket.position), &context.budget);
    if alternatives.is_empty() {
        return Err(Error::refused("This block has no conversion."));
    }
    let choices = alternatives.into_iter().map(|alternative| (alternative.title.clone(), alternative)).collect();
    Ok(Question::step("Convert this block:", choices, |reply| match reply {
        Reply::Picked(alternative) => ask_where(ticket, alternative),
        Reply::Unasked => as_next_menu(ticket),
    }))
}

fn ask_where(ticket: Ticket, Alternative { title, in_place, as_new_block, .. }: Alternative) -> Step {
    let ways = [("As a new block", as_new_block), ("In place", in_place)];
    let ways = ways.into_iter().filter_map(|(way, task)| Some((way.to_owned(), task?))).collect();
    Question::step(&format!("{title}:"), ways, |reply| match reply {
        Reply::Picked(task) => Step::Run(ticket.with_task(&task).redeem(apply)),
        Reply::Unasked => as_next_menu(ticket),
    })
}

fn as_next_menu(ticket: Ticket) -> Step {
    Step::Run(ticket.redeem(|context, _| {
        context.snapshot.unfold(Submenu::Conversions);
        Ok(Step::Say("Open the menu of actions again: it now lists every conversion.".into()))
    }))
}

pub(crate) fn apply(context: &Context, ticket: Ticket) -> Result<Step> {
    if !context.features.applies_edits {
        return Err(Error::refused("This editor takes no edits from a server. Use `kleene convert --write`."));
    }
    ticket::perform(context, ticket).map(Step::Apply)
}
