//! The command line. Results go to standard output and messages to standard error.

mod args;
mod ascii;
mod check;
mod contrast;
mod convert;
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
    let Arguments { command, max_states, split_commas } = Arguments::of_process();
    let options = &Options { budget: Budget::new(max_states as usize, Cancel::default()), split_commas };
    let outcome = match command {
        Command::Lsp { client_process_id, .. } => return crate::lsp::serve(client_process_id),
        Command::Check { paths, format, deny_warnings } => check::run(&paths, format, deny_warnings, options),
        Command::Run { subject, words, trace, format } => run::run(&subject.file, &words, trace, format, options),
        Command::Convert { subject, conversion, write } => convert::run(&subject.file, conversion, write, options),
        Command::Explain { subject, conversion, format, pictures } => {
            convert::explain(&subject.file, conversion, (format, pictures), options)
        }
        Command::Equiv { left, right, format } => equiv::run(&left, &right, format, options),
        Command::Info { subject } => words::info(&subject.file, options),
        Command::Export { subject, to, output } => transfer::export(&subject.file, to, output.as_deref(), options),
        Command::Import { file } => transfer::import(&file, options),
        Command::Search { subject, text } => search::run(&subject.file, &text, options),
        Command::Grade { key, submissions, format } => grade::run(&key, &submissions, format, options),
        Command::Fmt { paths, check } => fmt::run(&paths, check, options),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "kleene", &mut script);
            terminal::print(script).map(|()| Status::Yes)
        }
    };
    outcome.unwrap_or_else(Failure::report).into()
}
