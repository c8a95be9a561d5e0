//! `textDocument/codeAction`

use kleene_analysis::{Action, ActionKind, Work};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CodeActionResponse, Command, Position,
    WorkspaceEdit,
};

use crate::context::Context;
use crate::diagnostics;
use crate::error::Result;
use crate::snapshot::Submenu;
use crate::ticket::{self, Ticket};
use crate::topics::topics;

pub(super) static KINDS: [CodeActionKind; 3] =
    [CodeActionKind::QUICKFIX, CodeActionKind::REFACTOR_REWRITE, CodeActionKind::REFACTOR_EXTRACT];

/// How the work of an action gets to the client.
enum Delivery {
    Now(WorkspaceEdit),
    OnResolve(Ticket),
    ByCommand(Command),
}

pub(super) fn answer(context: &Context, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
    let (only, at) = (params.context.only.unwrap_or_default(), params.range.start);
    if context.is_in_prose(at) {
        return Ok(Some(Vec::new()));
    }
    let (analysis, span, budget) = (context.analysis, context.positions.span(params.range), &context.budget);
    let offers = |actions: Vec<Action>| actions.into_iter().filter_map(|action| offer(context, action, at, &only));
    let submenu = only.is_empty().then(|| context.snapshot.take_submenu()).flatten();
    // What Convert to… does comes back as `workspace/applyEdit`.
    let is_short = context.settings.short_menu && only.is_empty() && context.features.applies_edits;
    Ok(Some(match submenu {
        Some(Submenu::Steps) => {
            let titles = topics(context, at)?.into_iter().map(|(title, _)| title);
            let command = |title: String| {
                Ticket::new(context, at)
                    .with_steps(title.clone())
                    .command(format!("Show steps: {title}"), ticket::SHOW_STEPS)
            };
            titles.map(|title| as_action(context, command(title))).collect()
        }
        None if is_short => {
            let actions = analysis.main_actions(span, budget);
            let converts = actions.iter().any(|action| matches!(action.work, Work::ShowSteps(_)));
            let more = converts.then(|| Ticket::new(context, at).command("Convert to…".into(), ticket::CONVERT_TO));
            offers(actions).chain(more.map(|command| as_action(context, command))).collect()
        }
        None | Some(Submenu::Conversions) => offers(analysis.actions(span, budget)).collect(),
    }))
}

fn as_action(context: &Context, command: Command) -> CodeActionOrCommand {
    if !context.features.action_literals {
        return command.into();
    }
    let (title, kind) = (command.title.clone(), Some(CodeActionKind::REFACTOR_REWRITE));
    CodeAction { title, kind, command: Some(command), ..CodeAction::default() }.into()
}

fn offer(context: &Context, action: Action, at: Position, only: &[CodeActionKind]) -> Option<CodeActionOrCommand> {
    let kind =
        kinds(&action).iter().find(|kind| only.is_empty() || only.iter().any(|wanted| is_within(kind, wanted)))?;
    let delivery = deliver(context, action.work, &action.title, at)?;
    let features = context.features;
    if !features.action_literals {
        return if let Delivery::ByCommand(command) = delivery { Some(command.into()) } else { None };
    }
    let cures = action.cures.into_iter().map(|cured| diagnostics::convert(cured, context.snapshot, features));
    let mut offer = CodeAction {
        title: action.title,
        kind: Some(kind.clone()),
        diagnostics: Some(cures.collect::<Vec<_>>()).filter(|cures| !cures.is_empty()),
        is_preferred: (features.preferred_actions && action.preferred).then_some(true),
        ..CodeAction::default()
    };
    match delivery {
        Delivery::Now(edit) => offer.edit = Some(edit),
        Delivery::OnResolve(ticket) => offer.data = Some(ticket.to_json()),
        Delivery::ByCommand(command) => offer.command = Some(command),
    }
    Some(offer.into())
}

/// A conversion that cures a diagnostic is still found by a client that asks only for refactorings.
fn kinds(action: &Action) -> &'static [CodeActionKind] {
    match (&action.kind, &action.work) {
        (ActionKind::QuickFix, Work::Deferred(_)) => &KINDS[..2],
        (ActionKind::QuickFix, _) => &KINDS[..1],
        (ActionKind::Rewrite, _) => &KINDS[1..2],
        (ActionKind::Extract, _) => &KINDS[2..],
    }
}

fn is_within(kind: &CodeActionKind, wanted: &CodeActionKind) -> bool {
    let wanted = wanted.as_str();
    wanted.is_empty() || kind.as_str().strip_prefix(wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// An edit goes at once only if it is at hand and the client checks its version. Otherwise it waits until the user picks
/// it, and the server checks, unless the client has no way to come back for it.
fn deliver(context: &Context, work: Work, title: &str, at: Position) -> Option<Delivery> {
    let features = context.features;
    let (ticket, at_hand) = match work {
        Work::ShowSteps(_) => {
            return Some(Delivery::ByCommand(Ticket::new(context, at).command(title.to_owned(), ticket::SHOW_STEPS)));
        }
        Work::Edits(edits) => (Ticket::new(context, at).with_edits(context.text_edits(edits).ok()?), true),
        Work::Deferred(task) => (Ticket::new(context, at).with_task(&task), false),
    };
    let is_safe_now = at_hand && features.versioned_edits;
    if features.action_literals && (is_safe_now || !(features.resolves_edits || features.applies_edits)) {
        ticket::perform(context, ticket).ok().map(Delivery::Now)
    } else if features.action_literals && features.resolves_edits {
        Some(Delivery::OnResolve(ticket))
    } else {
        features.applies_edits.then(|| Delivery::ByCommand(ticket.command(title.to_owned(), ticket::APPLY)))
    }
}
