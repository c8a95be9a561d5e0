//! The command Show steps: asks which conversion, and writes its steps as a Markdown page.

use kleene_analysis::{Recipe, StepsFormat};
use lsp_types::{MessageActionItem, MessageType, ShowMessageRequestParams};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::job::Job;
use crate::ticket::Ticket;

/// The conversions of one block that have steps to show. There is at least one.
pub struct StepsMenu {
    ticket: Ticket,
    choices: Vec<(String, Recipe)>,
}

/// The worked steps of one conversion.
#[derive(Debug)]
#[non_exhaustive]
pub struct StepsPage {
    /// A name for the page, such as `M-dfa-steps.md`, that is safe in a path.
    pub file_name: String,
    /// The text of the page.
    pub markdown: String,
}

pub(super) fn menu(context: &Context, ticket: Ticket) -> Result<StepsMenu> {
    let choices = context.analysis.recipes_with_steps(context.block_at(ticket.position)?);
    if choices.is_empty() {
        return Err(Error::refused("This block has no conversion with steps to show."));
    }
    Ok(StepsMenu { ticket, choices })
}

impl StepsMenu {
    /// What to ask in `window/showMessageRequest`, or `None` if there is nothing to choose between.
    pub fn question(&self) -> Option<ShowMessageRequestParams> {
        let items =
            self.choices.iter().map(|(title, _)| MessageActionItem { title: title.clone(), properties: [].into() });
        (self.choices.len() > 1).then(|| ShowMessageRequestParams {
            typ: MessageType::INFO,
            message: "Show the steps of:".to_owned(),
            actions: Some(items.collect()),
        })
    }

    /// The job that writes the page of the item `picked`, or of the only choice. `None` if the user backed out.
    pub fn page(self, picked: Option<MessageActionItem>) -> Option<Job<StepsPage>> {
        let is_only_choice = self.choices.len() == 1;
        let is_picked = |title: &String| is_only_choice || picked.as_ref().is_some_and(|item| item.title == *title);
        let (_, recipe) = self.choices.into_iter().find(|(title, _)| is_picked(title))?;
        Some(self.ticket.redeem(move |context, ticket| {
            let block = context.block_at(ticket.position)?;
            let page = context.analysis.worked_steps(block, &recipe, StepsFormat::Markdown, &context.budget);
            let file_name = file_name(context.block_name(block), &recipe);
            Ok(StepsPage { file_name, markdown: page.map_err(Error::refused)? })
        }))
    }
}

fn file_name(block: Option<String>, recipe: &Recipe) -> String {
    let block: String = block.unwrap_or_default().chars().filter(|c| c.is_alphanumeric()).take(40).collect();
    let parts = [block.as_str(), recipe.target(), recipe.method().unwrap_or_default(), "steps"];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("-") + ".md"
}
