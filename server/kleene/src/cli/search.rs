//! `kleene search`. The text is read a piece at a time, so its size does not matter.

use std::collections::HashMap;
use std::io::{ErrorKind, Read, Write};
use std::path::Path;

use kleene_analysis::{Code, Language, Refusal};
use kleene_automata::fa::Matcher;
use kleene_automata::{Automaton, Budget, Builder, EPSILON, Stop, Symbol};
use kleene_formats::encoding::StreamDecoder;

use super::source::Picked;
use super::terminal::{self, Failure};
use super::{Options, Outcome, Status, files};

const PIECE_BYTES: usize = 1 << 16;

pub(super) fn run(subject: &Path, path: &Path, options: &Options) -> Outcome {
    let picked = Picked::load_without_doubts(subject, None, options)?;
    let open = picked.source.analysis.open_language(picked.block, &options.budget);
    let mut doubts = picked.source.doubts(picked.block, options);
    doubts.retain(|doubt| open.is_none() || doubt.code != Code::ImplicitAlphabet.as_str());
    picked.source.tell(&doubts);
    if files::is_stdin(path) && files::is_stdin(&picked.source.path) {
        return Err(Failure::new("the pattern and the text cannot both be standard input"));
    }
    let (automaton, letters) = picked.ask(|analysis, block| {
        if analysis.form(block).anchored {
            let message =
                "`search` finds the words of a language anywhere in a line, so `^` and `$` would not bind: remove them";
            return Err(Refusal::Unanswerable(message.into()));
        }
        let language = open.unwrap_or_else(|| analysis.language(block, &options.budget))?;
        spelled_out(&language, &options.budget).map_err(Refusal::Stopped)
    })?;
    let ascii: [Option<Symbol>; 128] = std::array::from_fn(|code| letters.symbol(code as u8 as char));
    let unreadable = |error| Failure::io("read", path, &error);
    let (mut reader, _) = files::open(path).map_err(unreadable)?;
    let mut matcher = Matcher::new(&automaton);
    let (mut piece, mut decoder, mut out) = (vec![0; PIECE_BYTES], None, Vec::new());
    let (mut line, mut column, mut previous, mut found) = (1u64, 0u64, '\0', false);
    loop {
        let bytes = match reader.read(&mut piece) {
            Ok(length) => &piece[..length],
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Err(error) => return Err(unreadable(error)),
        };
        for c in decoder.get_or_insert_with(|| StreamDecoder::new(bytes)).decode(bytes).chars() {
            // Every kind of line end is one `\n`.
            if std::mem::replace(&mut previous, c) == '\r' && c == '\n' {
                continue;
            }
            let c = if c == '\r' { '\n' } else { c };
            column += 1;
            if matcher.feed(ascii.get(c as usize).copied().unwrap_or_else(|| letters.symbol(c))) {
                _ = writeln!(out, "{line}:{column}");
            }
            if c == '\n' {
                (line, column) = (line + 1, 0);
            }
        }
        found |= !out.is_empty();
        if !terminal::send(&out)? || bytes.is_empty() {
            return Ok(Status::of(found));
        }
        out.clear();
    }
}

/// The symbol that each character of a text is.
struct Letters {
    mentioned: HashMap<char, Symbol>,
    /// Stands for all others, if the alphabet is open.
    other: Option<Symbol>,
}

impl Letters {
    /// As in `grep`, `.` does not pass a line end.
    fn symbol(&self, c: char) -> Option<Symbol> {
        self.mentioned.get(&c).copied().or(self.other.filter(|_| c != '\n'))
    }
}

/// The same language over single characters, with a chain for each longer symbol.
fn spelled_out(language: &Language, budget: &Budget) -> Result<(Automaton, Letters), Stop> {
    let automaton = language.automaton();
    let mut letters = HashMap::new();
    let mut letter = |c: char| {
        let next = letters.len() as Symbol;
        *letters.entry(c).or_insert(next)
    };
    let mut spellings: Vec<Vec<Symbol>> =
        language.alphabet().iter().map(|name| name.chars().map(&mut letter).collect()).collect();
    let other = spellings.iter_mut().find(|spelling| spelling.is_empty()).map(|spelling| {
        spelling.push(letters.len() as Symbol);
        spelling[0]
    });
    let mut builder = Builder::with_states(automaton.state_count());
    automaton.starts().iter().for_each(|&state| builder.set_start(state));
    automaton.finals().for_each(|state| builder.set_final(state));
    for state in automaton.states() {
        for edge in automaton.edges(state) {
            let spelling = spellings.get(edge.label as usize).and_then(|spelling| spelling.split_last());
            let (&last, before) = spelling.unwrap_or((&EPSILON, &[]));
            let mut source = state;
            for &symbol in before {
                let target = builder.add_state();
                budget.states(builder.state_count())?;
                builder.add(std::mem::replace(&mut source, target), symbol, target);
            }
            builder.add(source, last, edge.target);
        }
    }
    Ok((builder.build(letters.len() + usize::from(other.is_some())), Letters { mentioned: letters, other }))
}
