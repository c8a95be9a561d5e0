//! `kleene convert` and `kleene explain`.

use std::path::Path;

use kleene_analysis::{Pictures, Recipe, StepsFormat};
use kleene_formats::encoding::{Encoding, MAX_FILE_BYTES};
use kleene_syntax::Edit;

use super::args::{ConversionFlags, PageFormat, PagePictures, Topic};
use super::destination::Destination;
use super::source::Picked;
use super::terminal::{self, Failure};
use super::{Options, Outcome, Status, ascii, files, saving};

pub(super) fn run(
    subject: &Path,
    (to, flags): (Recipe, ConversionFlags),
    write: bool,
    destination: &Destination,
    options: &Options,
) -> Outcome {
    if write && destination.is_given() {
        return Err(Failure::new("--write replaces the block in its own file, and -o writes another: choose one"));
    }
    let recipe = recipe(to, flags)?;
    let picked = Picked::load(subject, None, options)?;
    match destination.file() {
        _ if write => replace(&picked, &recipe, options),
        Some(_) => save(&picked, &recipe, destination, options),
        None => print(&picked, &recipe, options),
    }
}

/// Piece by piece, so that a large result is never held whole.
fn print(picked: &Picked, recipe: &Recipe, options: &Options) -> Outcome {
    let mut is_read = Ok(true);
    let mut send = |part: &str| {
        if matches!(is_read, Ok(true)) {
            is_read = terminal::send(part.as_bytes());
        }
    };
    picked.ask(|analysis, block| analysis.follow(block, recipe, &options.budget, &mut send))?;
    is_read.map(|_| Status::Yes)
}

fn save(picked: &Picked, recipe: &Recipe, destination: &Destination, options: &Options) -> Outcome {
    let advice = |failure: Failure| match picked.source.original {
        None => Failure::new(failure.message + "; --write replaces only the block"),
        Some(_) => failure,
    };
    destination.spare(&picked.source.path, "result").map_err(advice)?;
    destination.require_own_text()?;
    let mut text = String::new();
    let mut gather = |part: &str| {
        if text.len() <= MAX_FILE_BYTES {
            text.push_str(part);
        }
    };
    picked.ask(|analysis, block| analysis.follow(block, recipe, &options.budget, &mut gather))?;
    files::within_limit(text.len())?;
    destination.write(text).map(|()| Status::Yes)
}

fn replace(picked: &Picked, recipe: &Recipe, options: &Options) -> Outcome {
    let source = picked.source;
    source.require_own_text()?;
    if files::is_stdin(&source.path) {
        return Err(Failure::new("--write needs a file, not standard input"));
    }
    let edits = picked.ask(|analysis, block| analysis.follow_in_place(block, recipe, &options.budget))?;
    let old = source.text();
    let mut new = Edit::apply_all(&old, &source.fitted(edits)?);
    if source.encoding == Encoding::Windows1252 && source.markdown.is_none() {
        new = ascii::respelled(&new, source.analysis.tree().kind(), &options.budget).unwrap_or(new);
    }
    if new != old {
        saving::replace(&source.path, &new, source.encoding)?;
    }
    Ok(Status::Yes)
}

pub(super) fn explain(
    subject: &Path,
    Topic { to, conversion: flags, word }: Topic,
    (format, pictures): (PageFormat, Option<PagePictures>),
    destination: &Destination,
    options: &Options,
) -> Outcome {
    let (recipe, word) = match (Recipe::new(&to), word) {
        (Some(to), None) => (Some(recipe(to, flags)?), String::new()),
        (Some(_), Some(_)) => return Err(Failure::new("--word goes with --to cyk")),
        (None, None) => return Err(Failure::new("--to cyk needs a word: add --word WORD")),
        (None, Some(_)) if flags.method.is_some() || flags.order.is_some() => {
            return Err(Failure::new("--to cyk has no --method or --order; for another normal form, convert first"));
        }
        (None, Some(word)) => (None, word),
    };
    let pictures = match pictures {
        Some(PagePictures::None) => Pictures::None,
        Some(PagePictures::Mermaid) => Pictures::Mermaid,
        None if matches!(format, PageFormat::Markdown) && destination.is_terminal() => Pictures::None,
        None | Some(PagePictures::Drawn) => Pictures::Drawn,
    };
    let format = match format {
        PageFormat::Markdown => StepsFormat::Markdown,
        PageFormat::Latex => StepsFormat::Latex,
    };
    let picked = Picked::load(subject, None, options)?;
    destination.spare(&picked.source.path, "explanation")?;
    let text = picked.ask(|analysis, block| match &recipe {
        Some(recipe) => analysis.worked_steps(block, recipe, (format, pictures), &options.budget),
        None => analysis.cyk_steps(block, &word, (format, pictures), &options.budget),
    })?;
    files::within_limit(text.len())?;
    destination.write(text).map(|()| Status::Yes)
}

fn recipe(recipe: Recipe, ConversionFlags { method, order }: ConversionFlags) -> Result<Recipe, Failure> {
    let (name, methods) = (recipe.target(), recipe.methods());
    if let Some(method) = method.as_deref().filter(|method| !methods.contains(method)) {
        let known =
            if methods.is_empty() { "no methods".to_owned() } else { format!("the methods {}", methods.join(", ")) };
        return Err(Failure::new(format!("there is no method `{method}`: --to {name} has {known}")));
    }
    let Some(order) = order else { return Ok(recipe.with_method(method)) };
    let method = method.unwrap_or("elimination".into());
    if name != "regex" || method != "elimination" {
        return Err(Failure::new("--order goes with --to regex --method elimination"));
    }
    Ok(recipe.with_method(Some(method)).with_order(state_list(&order)))
}

/// Splits at the commas that are not part of a name such as `{q0,q1}`, `[p,q]` or `"a,b"`.
fn state_list(text: &str) -> Vec<String> {
    let (mut depth, mut is_quoted) = (0usize, false);
    let names = text.split(|c| {
        match c {
            '"' => is_quoted = !is_quoted,
            '{' | '[' if !is_quoted => depth += 1,
            '}' | ']' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        matches!(c, ',' | ' ') && depth == 0 && !is_quoted
    });
    let unquoted =
        |name: &str| name.strip_prefix('"').and_then(|name| name.strip_suffix('"')).unwrap_or(name).to_owned();
    names.filter(|name| !name.is_empty()).map(unquoted).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_order_may_name_subsets_and_quoted_states() {
        assert_eq!(super::state_list("q1, {q0,q1},[p,q],\"a,{b\""), ["q1", "{q0,q1}", "[p,q]", "a,{b"]);
    }
}
