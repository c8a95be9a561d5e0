//! The command line. Results go to standard output and messages to standard error.

mod args;
mod ascii;
mod check;
mod contrast;
mod convert;
mod destination;
mod equiv;
mod files;
mod finding;
mod fmt;
mod grade;
mod imported;
mod run;
mod saving;
mod search;
mod source;
mod terminal;
mod transfer;
mod wildcards;
mod words;

use std::process::ExitCode;

use clap::CommandFactory;
use kleene_automata::{Budget, Cancel};

use self::args::{Arguments, Command};
use self::terminal::Failure;

/// How a command ended. Of several outcomes, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Yes,
    No,
    Unanswered,
}

impl Status {
    fn of(is_yes: bool) -> Self {
        if is_yes { Self::Yes } else { Self::No }
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

type Outcome = Result<Status, Failure>;

/// The flags that every command takes.
struct Options {
    budget: Budget,
    split_commas: bool,
}

pub(crate) fn run() -> ExitCode {
    let Arguments { mut command, max_states, max_steps, split_commas } = Arguments::of_process();
    if let Err(failure) = expand_wildcards(&mut command) {
        return failure.report().into();
    }
    let options = &Options {
        budget: Budget::new(max_states as usize, Cancel::default()).with_max_steps(max_steps),
        split_commas,
    };
    let outcome = match command {
        Command::Lsp { client_process_id, .. } => return crate::lsp::serve(client_process_id),
        Command::Check { paths, format, deny_warnings } => check::run(&paths, format, deny_warnings, options),
        Command::Run { subject, words, trace, format } => run::run(&subject.file, &words, trace, format, options),
        Command::Convert { subject, to, conversion, write, destination } => {
            convert::run(&subject.file, (to, conversion), write, &destination, options)
        }
        Command::Explain { subject, topic, format, pictures, destination } => {
            convert::explain(&subject.file, topic, (format, pictures), &destination, options)
        }
        Command::Equiv { left, right, up_to, format } => equiv::run([&left, &right], up_to, format, options),
        Command::Info { subject } => words::info(&subject.file, options),
        Command::Export { subject, to, word, as_grammar, destination } => {
            transfer::export(&subject.file, to, (word, as_grammar), &destination, options)
        }
        Command::Import { file, destination } => transfer::import(&file, &destination, options),
        Command::Search { subject, text } => search::run(&subject.file, &text, options),
        Command::Grade { key, submissions, format, marking, destination } => {
            grade::run(&key, &submissions, format, marking, &destination, options)
        }
        Command::Fmt { paths, check } => fmt::run(&paths, check, options),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "kleene", &mut script);
            terminal::print(script).map(|()| Status::Yes)
        }
    };
    outcome.unwrap_or_else(Failure::report).into()
}

/// Only paths are patterns: in a word or the name of a block, `*` is itself.
fn expand_wildcards(command: &mut Command) -> Result<(), Failure> {
    match command {
        Command::Run { subject, .. }
        | Command::Convert { subject, .. }
        | Command::Explain { subject, .. }
        | Command::Info { subject }
        | Command::Export { subject, .. } => subject.file = wildcards::subject(&subject.file)?,
        Command::Equiv { left, right, .. } => (*left, *right) = (wildcards::subject(left)?, wildcards::subject(right)?),
        Command::Import { file, .. } => *file = wildcards::one(file)?,
        Command::Search { subject, text } => {
            (subject.file, *text) = (wildcards::subject(&subject.file)?, wildcards::one(text)?);
        }
        Command::Grade { key, submissions, .. } => {
            *key = wildcards::one(key)?;
            *submissions = submissions.iter().map(|path| wildcards::all(path)).collect::<Result<Vec<_>, _>>()?.concat();
        }
        // These expand their own, since they go on past a pattern that has no match.
        Command::Check { .. } | Command::Fmt { .. } => {}
        Command::Lsp { .. } | Command::Completions { .. } => {}
    }
    Ok(())
}
