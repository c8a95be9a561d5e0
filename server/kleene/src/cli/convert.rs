//! `kleene convert` and `kleene explain`.

use std::io::IsTerminal;
use std::path::Path;

use kleene_analysis::{Pictures, Recipe, StepsFormat};
use kleene_formats::encoding::Encoding;
use kleene_syntax::Edit;

use super::args::{ConversionFlags, PageFormat, PagePictures};
use super::source::Picked;
use super::terminal::{self, Failure};
use super::{Options, Outcome, Status, ascii, files, saving};

pub(super) fn run(subject: &Path, flags: ConversionFlags, write: bool, options: &Options) -> Outcome {
    let recipe = recipe(flags)?;
    let picked = Picked::load(subject, None, options)?;
    if !write {
        let mut is_read = Ok(true);
        let mut send = |part: &str| {
            if matches!(is_read, Ok(true)) {
                is_read = terminal::send(part.as_bytes());
            }
        };
        picked.ask(|analysis, block| analysis.follow(block, &recipe, &options.budget, &mut send))?;
        return is_read.map(|_| Status::Yes);
    }
    let source = picked.source;
    source.require_own_text()?;
    if files::is_stdin(&source.path) {
        return Err(Failure::new("--write needs a file, not standard input"));
    }
    let edits = picked.ask(|analysis, block| analysis.follow_in_place(block, &recipe, &options.budget))?;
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
    flags: ConversionFlags,
    (format, pictures): (PageFormat, Option<PagePictures>),
    options: &Options,
) -> Outcome {
    let recipe = recipe(flags)?;
    let pictures = match pictures {
        Some(PagePictures::None) => Pictures::None,
        Some(PagePictures::Mermaid) => Pictures::Mermaid,
        None if matches!(format, PageFormat::Markdown) && std::io::stdout().is_terminal() => Pictures::None,
        None | Some(PagePictures::Drawn) => Pictures::Drawn,
    };
    let format = match format {
        PageFormat::Markdown => StepsFormat::Markdown,
        PageFormat::Latex => StepsFormat::Latex,
    };
    print(
        Picked::load(subject, None, options)?
            .ask(|analysis, block| analysis.worked_steps(block, &recipe, (format, pictures), &options.budget))?,
    )
}

fn print(text: String) -> Outcome {
    files::within_limit(text.len())?;
    terminal::print(text).map(|()| Status::Yes)
}

fn recipe(ConversionFlags { to: recipe, method, order }: ConversionFlags) -> Result<Recipe, Failure> {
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
