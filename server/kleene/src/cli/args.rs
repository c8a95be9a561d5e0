//! The commands and their flags.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use kleene_analysis::Recipe;
use kleene_automata::Budget;
use kleene_formats::export::Format;

use super::destination::Destination;

const AFTER_HELP: &str = "\
FILE:NAME picks a block, and - is standard input. A FILE may be .fa, .regex, .md, .jff (JFLAP) or .json.
A path may have the wildcards * and ?.
Exit status: 0 for yes or clean, 1 for no, 2 where there is no answer.";

/// Check, run, convert, draw and grade automata, regular expressions, grammars and Turing machines
#[derive(Parser)]
#[command(name = "kleene", version, after_help = AFTER_HELP, max_term_width = 110)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// The most states that one operation may build
    #[arg(long, global = true, value_name = "N", display_order = 100, default_value_t = Budget::DEFAULT_STATES as u32)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub max_states: u32,
    /// The most moves that a Turing machine may make on one word
    #[arg(long, global = true, value_name = "N", display_order = 100, default_value_t = Budget::DEFAULT_STEPS)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    pub max_steps: u64,
    /// Read a JFLAP label such as 0,1 as a list, not as one word
    #[arg(long, global = true, display_order = 101)]
    pub split_commas: bool,
}

impl Arguments {
    /// `-:NAME` would be taken for a flag, so it is passed on as `:NAME`.
    pub(super) fn of_process() -> Self {
        let mut flags_ended = false;
        Self::parse_from(std::env::args_os().map(|argument| {
            flags_ended |= argument == "--";
            let block_of_stdin = argument.to_str().filter(|text| !flags_ended && text.starts_with("-:"));
            block_of_stdin.map(|text| text[1..].into()).unwrap_or(argument)
        }))
    }
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Report the diagnostics and failed checks of files and folders
    Check {
        #[arg(value_name = "PATH", required = true)]
        paths: Vec<PathBuf>,
        #[arg(long, value_enum, default_value = "text")]
        format: ReportFormat,
        /// Exit with 1 on warnings too
        #[arg(long)]
        deny_warnings: bool,
    },
    /// Say whether each word is accepted, and what a machine with outputs writes
    Run {
        #[command(flatten)]
        subject: Subject,
        /// ε or '' is the empty word
        #[arg(value_name = "WORD", required = true, allow_negative_numbers = true)]
        words: Vec<String>,
        /// Show each step
        #[arg(long)]
        trace: bool,
        #[arg(long, value_enum, default_value = "text")]
        format: ReportFormat,
    },
    /// Print a block in another form, or replace it in its file
    Convert {
        #[command(flatten)]
        subject: Subject,
        #[arg(long, value_name = "TARGET", value_parser = one_of(Recipe::targets(), Recipe::new))]
        to: Recipe,
        #[command(flatten)]
        conversion: ConversionFlags,
        /// Replace the block in its file
        #[arg(long)]
        write: bool,
        #[command(flatten)]
        destination: Destination,
    },
    /// Print the worked steps of a conversion, or the CYK table of a word
    Explain {
        #[command(flatten)]
        subject: Subject,
        #[command(flatten)]
        topic: Topic,
        #[arg(long, value_enum, default_value = "markdown")]
        format: PageFormat,
        /// How to show diagrams; by default drawn, and none in Markdown on a terminal
        #[arg(long, value_enum)]
        pictures: Option<PagePictures>,
        #[command(flatten)]
        destination: Destination,
    },
    /// Compare two languages or two machines with outputs, and show the shortest word that tells them apart
    Equiv {
        #[arg(value_name = "A[:NAME]")]
        left: PathBuf,
        #[arg(value_name = "B[:NAME]")]
        right: PathBuf,
        /// Compare only the words up to this length
        #[arg(long, value_name = "LENGTH")]
        up_to: Option<usize>,
        #[arg(long, value_enum, default_value = "text")]
        format: ReportFormat,
    },
    /// Say what a block is, with its size and sample words
    Info {
        #[command(flatten)]
        subject: Subject,
    },
    /// Write a block as a diagram, a table, JSON or a JFLAP file, or draw a parse tree
    Export {
        #[command(flatten)]
        subject: Subject,
        #[arg(long, value_name = "FORMAT", value_parser = one_of(Format::ALL.map(Format::as_str), |name| name.parse::<Format>().ok()))]
        to: Format,
        /// Draw the parse tree of this word in a grammar
        #[arg(long, allow_hyphen_values = true)]
        word: Option<String>,
        /// Write the rules of a regular grammar, and not its NFA
        #[arg(long, conflicts_with = "word")]
        as_grammar: bool,
        #[command(flatten)]
        destination: Destination,
    },
    /// Print a JFLAP or JSON file as .fa text
    Import {
        file: PathBuf,
        #[command(flatten)]
        destination: Destination,
    },
    /// Print LINE:COLUMN of the last character of each match in a text
    Search {
        #[command(flatten)]
        subject: Subject,
        #[arg(value_name = "TEXTFILE")]
        text: PathBuf,
    },
    /// Compare each block of a key with the block of that name in each submission
    Grade {
        key: PathBuf,
        /// A student's file, folder or zip, or a class as a folder or zip of those
        #[arg(value_name = "SUBMISSION", required = true)]
        submissions: Vec<PathBuf>,
        #[arg(long, value_enum, default_value = "text")]
        format: GradeFormat,
        #[command(flatten)]
        marking: Marking,
        #[command(flatten)]
        destination: Destination,
    },
    /// Format files and folders in place
    Fmt {
        #[arg(value_name = "PATH", required = true)]
        paths: Vec<PathBuf>,
        /// Change nothing; list the files that would change, and exit with 1 if there are any
        #[arg(long)]
        check: bool,
    },
    /// Run the language server
    Lsp {
        /// Talk over standard input and output, which is the only way
        #[arg(long)]
        stdio: bool,
        /// End when this process has ended
        #[arg(long = "clientProcessId", value_name = "ID")]
        client_process_id: Option<u64>,
    },
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(super) struct Subject {
    /// A file, and the name of a block if it has several
    #[arg(value_name = "FILE[:NAME]", value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
}

/// What stands in the place of a target for a CYK table.
const CYK: &str = "cyk";

#[derive(Args)]
pub(super) struct Topic {
    #[arg(long, value_name = "TARGET", value_parser = PossibleValuesParser::new(Recipe::targets().chain([CYK])))]
    pub to: String,
    #[command(flatten)]
    pub conversion: ConversionFlags,
    /// The word for --to cyk; ε or '' is the empty word
    #[arg(long, allow_hyphen_values = true)]
    pub word: Option<String>,
}

#[derive(Args)]
pub(super) struct ConversionFlags {
    #[arg(long, help = methods_help())]
    pub method: Option<String>,
    /// The order in which --method elimination takes the states
    #[arg(long, value_name = "q1,q2")]
    pub order: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum ReportFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum PageFormat {
    Markdown,
    Latex,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum PagePictures {
    Drawn,
    Mermaid,
    None,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum GradeFormat {
    Text,
    Csv,
    Json,
    /// One student's results.json
    Gradescope,
    /// A page with the class and its wrong answers
    Html,
}

#[derive(Args, Clone, Copy)]
pub(super) struct Marking {
    /// Run the key's checks about a question against each answer too
    #[arg(long)]
    pub checks: bool,
    /// Say where the likely mistake of a wrong answer is
    #[arg(long)]
    pub hints: bool,
    /// Give a part of the points to an answer that is nearly right
    #[arg(long)]
    pub partial: bool,
}

fn one_of<T: Clone + Send + Sync + 'static>(
    names: impl IntoIterator<Item = &'static str>,
    parse: fn(&str) -> Option<T>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(move |given| parse(&given).ok_or("unknown name"))
}

fn methods_help() -> String {
    let with_choice = Recipe::targets().filter_map(Recipe::new).filter(|recipe| recipe.methods().len() > 1);
    let lines = with_choice.map(|recipe| format!("\n  {}: {}", recipe.target(), recipe.methods().join(", ")));
    format!("The construction to use; the first is the default{}", lines.collect::<String>())
}
