//! `kleene run` and `kleene info`, and how a word is shown.

use std::path::Path;

use kleene_formats::escape::visible;
use kleene_syntax::spell;

use super::source::Picked;
use super::{Options, Outcome, Status, terminal};

pub(super) fn run(subject: &Path, words: &[String], trace: bool, options: &Options) -> Outcome {
    let picked = Picked::load(subject, None, options)?;
    let mut status = Status::Yes;
    for word in words {
        let run = picked.ask(|analysis, block| analysis.run(block, word, trace, &options.budget))?;
        status = status.max(Status::of(run.accepted));
        let word: String = if word.is_empty() { "ε".into() } else { word.chars().map(visible).collect() };
        let mut text = format!("{word}: {}\n", if run.accepted { "accepted" } else { "rejected" });
        for line in
            run.trace.iter().map(|trace| trace.plain()).collect::<String>().lines().filter(|line| !line.is_empty())
        {
            text.extend(["  ", line, "\n"]);
        }
        terminal::print(text)?;
    }
    Ok(status)
}

pub(super) fn info(subject: &Path, options: &Options) -> Outcome {
    let info = Picked::load(subject, None, options)?.ask(|analysis, block| analysis.info(block, &options.budget))?;
    terminal::print(info.plain().trim_end().to_owned() + "\n").map(|()| Status::Yes)
}

/// Symbols side by side, or with spaces between them where one is longer than a character.
pub(super) fn shown_word(word: &[String]) -> String {
    let misleads = |symbol: &str| {
        symbol.contains(|c: char| c.is_whitespace() || c.is_control()) || kleene_syntax::words::is_epsilon(symbol)
    };
    let symbols: Vec<String> =
        word.iter().map(|symbol| if misleads(symbol) { spell::quoted(symbol) } else { symbol.clone() }).collect();
    let are_letters = word.iter().all(|symbol| symbol.chars().nth(1).is_none());
    if word.is_empty() { "ε".into() } else { symbols.join(if are_letters { "" } else { " " }) }
}
