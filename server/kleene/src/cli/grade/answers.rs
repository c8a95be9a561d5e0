//! Reads one submission, and finds the block that answers each question.

use std::path::{Path, PathBuf};

use kleene_analysis::{BlockId, BlockInfo, Refusal};
use kleene_automata::Budget;
use kleene_syntax::cite;

use super::key::{Key, Question};
use super::submissions::{Kind, Submission, has_known_extension};
use super::verdict::{Mark, Verdict};
use crate::cli::source::Source;
use crate::cli::terminal::shown;
use crate::cli::{Options, files};

/// Unpacked archives put a student's files a few folders down.
const DEEPEST_FOLDER: usize = 4;

pub(super) struct Answers {
    files: Vec<File>,
}

struct File {
    path: PathBuf,
    /// The name of the question that the file is named after.
    named_after: Option<String>,
    content: Result<(Source, Vec<BlockInfo>), String>,
}

impl Answers {
    pub(super) fn load(submission: &Submission, key: &Key, options: &Options) -> Self {
        let mut files = Vec::new();
        let mut waiting = vec![(submission.path.clone(), submission.kind, 0)];
        while let Some((path, kind, depth)) = waiting.pop() {
            let named_after =
                key.question_of(&path).filter(|_| kind != Kind::Folder).map(|question| question.name.clone());
            let content = match kind {
                Kind::Folder if depth > DEEPEST_FOLDER => continue,
                Kind::Folder => match files::entries(&path) {
                    Ok(entries) => {
                        waiting.extend(entries.into_iter().rev().map(|(path, kind)| (path, Kind::of(kind), depth + 1)));
                        continue;
                    }
                    Err(failure) => Err(failure.message),
                },
                _ if depth > 0 && named_after.is_none() && !has_known_extension(&path) => continue,
                Kind::Special => Err(format!("{} is a link or a special file, and is not read", shown(&path))),
                Kind::File => Source::load(&path, options).map_err(|failure| failure.message),
            };
            let content = content.map(|source| {
                let blocks = source.analysis.blocks().collect();
                (source, blocks)
            });
            files.push(File { path, named_after, content });
        }
        Self { files }
    }

    /// The one block that answers a question, or else the mark for not having one.
    pub(super) fn to(&self, question: &Question, key: &Key) -> Result<(&Source, BlockId), Mark> {
        // `Q1.fa` counts before `Q1.pdf`, and both before a block in a file of another name.
        let rank = |file: &File| (!file.is_for(question), !has_known_extension(&file.path));
        let claims = self.files.iter().filter_map(|file| Some((file, file.answer(question, key)?)));
        let mut claims: Vec<_> = claims.collect();
        claims.sort_by_key(|(file, answer)| (rank(file), answer.is_err()));
        match &claims[..] {
            [(first, Ok(_)), (second, Ok(_)), ..] if rank(first) == rank(second) => {
                let [first, second] =
                    [first, second].map(|file| shown(Path::new(file.path.file_name().unwrap_or_default())));
                Err(Mark::new(Verdict::Invalid, format!("both {first} and {second} answer this question")))
            }
            [(_, answer), ..] => answer.clone().map_err(|message| Mark::new(Verdict::Invalid, message)),
            [] => Err(Mark::new(Verdict::Missing, self.why_missing(question, key))),
        }
    }

    fn why_missing(&self, question: &Question, key: &Key) -> String {
        let files = self.files.iter().filter(|file| file.may_be_for(question));
        let blocks = files.filter_map(|file| file.content.as_ref().ok()).flat_map(|(_, blocks)| blocks);
        let spare = blocks.filter_map(|block| match &block.name {
            Some(name) => key.question(name).is_none().then(|| cite(name)),
            None => Some("a block without a name".to_owned()),
        });
        let spare = spare.take(3).collect::<Vec<_>>().join(", ");
        format!(
            "no block or file is named {}{}{spare}",
            cite(&question.name),
            if spare.is_empty() { "" } else { "; found " }
        )
    }
}

impl File {
    fn is_for(&self, question: &Question) -> bool {
        self.named_after.as_ref() == Some(&question.name)
    }

    fn may_be_for(&self, question: &Question) -> bool {
        self.named_after.is_none() || self.is_for(question)
    }

    /// `None` if this file has nothing to say to the question.
    fn answer(&self, question: &Question, key: &Key) -> Option<Result<(&Source, BlockId), String>> {
        let (source, blocks) = match &self.content {
            Ok(content) => content,
            Err(cause) => return self.may_be_for(question).then(|| Err(cause.clone())),
        };
        let mut named = blocks.iter().filter(|block| block.name.as_ref() == Some(&question.name));
        match (named.next(), named.next()) {
            (Some(_), Some(_)) => return Some(Err(format!("two blocks are named {}", cite(&question.name)))),
            (Some(block), None) => return Some(Ok((source, block.id))),
            _ => {}
        }
        // Text without any name that cannot be read may have been meant for any question.
        if blocks.iter().all(|block| block.name.is_none()) && self.may_be_for(question) {
            let no_work = Budget::default().at_most(1);
            let language = source.analysis.select(None).and_then(|id| source.analysis.language(id, &no_work));
            if let Err(refusal @ Refusal::Broken(_)) = language {
                return Some(Err(source.refusal(refusal).message));
            }
        }
        let bare = source.analysis.select(None).ok().and_then(|id| blocks.iter().find(|block| block.id == id))?;
        let answers = match &bare.name {
            None => self.is_for(question) || key.questions.len() == 1,
            Some(name) => self.is_for(question) && key.question(name).is_none(),
        };
        answers.then_some(Ok((source, bare.id)))
    }
}
