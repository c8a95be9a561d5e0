//! `kleene info`, and how a word is shown.

use std::path::Path;

use kleene_syntax::spell;

use super::source::Picked;
use super::{Options, Outcome, Status, terminal};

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
