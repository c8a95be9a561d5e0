//! Finds the answer to a question among the files of a submission, and gives its mark.

use kleene_analysis::{Agreement, BlockInfo, Refusal};
use kleene_automata::Budget;
use kleene_syntax::cite;

use super::bare_regex::is_broken;
use super::choice::likeliest;
use super::judge::judge;
use super::key::Key;
use super::naming::Subject;
use super::reach::compare;
use super::verdict::{Mark, Verdict};
use super::work::{File, Text, Work};
use crate::cli::Options;
use crate::cli::source::Source;

/// How surely something is meant as the answer. The surest comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// In `Q1.fa`.
    OwnFile,
    /// In `Q1.txt`, and readable.
    OwnText,
    /// The block `Q1` in `homework.fa`.
    NamedBlock,
    /// `Q1.jff` cannot be read.
    OwnFileUnreadable,
    /// The only block of `homework.fa`, where the key has one question.
    OnlyBlock,
    /// The block `Q1` in `notes.txt` or in `Q2.fa`.
    StrayBlock,
    /// `Q1.pdf`.
    OwnAttachment,
    /// `homework.fa` cannot be read, and may have been meant for any question.
    Unreadable,
}

struct Claim<'a> {
    rank: Rank,
    file: &'a File,
    answer: Result<Answer<'a>, String>,
}

#[derive(Clone, Copy)]
struct Answer<'a> {
    file: &'a File,
    source: &'a Source,
    block: &'a BlockInfo,
}

/// A question, by its index in the key.
#[derive(Clone, Copy)]
struct Asked<'a> {
    key: &'a Key,
    index: usize,
}

pub(super) fn mark(work: &Work, key: &Key, index: usize, options: &Options) -> Mark {
    let asked = Asked { key, index };
    let mut claims: Vec<Claim> = work.files.iter().flat_map(|file| asked.claims(file)).collect();
    claims.sort_by_key(|claim| (claim.rank, claim.answer.is_err()));
    let Some((first, others)) = claims.split_first() else {
        return Mark::new(Verdict::Missing, asked.why_missing(work));
    };
    let answer = match &first.answer {
        Ok(answer) => *answer,
        Err(cause) => return Mark::new(Verdict::Invalid, cause.clone()),
    };
    // A block that was left unfinished in a template is no second answer.
    let is_rival = |claim: &&Claim| {
        claim
            .answer
            .as_ref()
            .is_ok_and(|other| claim.rank == first.rank || (claim.rank == Rank::NamedBlock && other.is_readable()))
    };
    let (rivals, lesser): (Vec<_>, Vec<_>) = others.iter().partition(is_rival);
    let mut mark = asked.judge(answer, work, options);
    for &rival in rivals.into_iter().flat_map(|claim| &claim.answer) {
        if !answer.agrees_with(rival, &options.budget) {
            return Mark::new(Verdict::Invalid, asked.conflict(answer, rival));
        }
        // An NFA may be handed in beside the DFA that was made from it.
        if mark.verdict == Verdict::WrongKind {
            mark = asked.judge(rival, work, options);
        }
    }
    if let Some(note) = lesser.into_iter().find_map(|claim| claim.note_beside(answer, &options.budget)) {
        mark.message += if mark.message.is_empty() { "" } else { "; " };
        mark.message += &note;
    }
    mark
}

impl Claim<'_> {
    /// Tells of a file that the student may have meant instead of the one that was graded.
    fn note_beside(&self, graded: Answer, budget: &Budget) -> Option<String> {
        let fault = match (self.rank, &self.answer) {
            (Rank::OwnFileUnreadable, _) => "cannot be read",
            (Rank::OwnText, Ok(other)) if !graded.agrees_with(*other, budget) => "has another answer",
            _ => return None,
        };
        Some(format!("{} was graded, and not {}, which {fault}", graded.file.name, self.file.name))
    }
}

impl Answer<'_> {
    fn is_readable(self) -> bool {
        !is_broken(&self.source.analysis, self.block.id)
    }

    /// Whether they are copies, or behave alike.
    fn agrees_with(self, other: Self, budget: &Budget) -> bool {
        let is_copy = self.block.span == other.block.span && self.source.text() == other.source.text();
        is_copy
            || match [self, other].map(|answer| answer.source.analysis.behaviour(answer.block.id, budget)) {
                [Ok(this), Ok(that)] => {
                    matches!(compare(&this, &that, budget), Ok(Agreement::Proved | Agreement::UpTo { .. }))
                }
                _ => false,
            }
    }
}

impl Asked<'_> {
    fn name(&self) -> &str {
        &self.key.questions[self.index].name
    }

    fn claims<'a>(self, file: &'a File) -> Vec<Claim<'a>> {
        let is_own = file.subject.question() == Some(self.index);
        let is_general =
            file.is_answer && matches!(file.subject, Subject::Unstated | Subject::Likely(_) | Subject::Other);
        let fault = |cause: String| {
            let rank = match (is_own, file.is_answer) {
                (true, true) => Rank::OwnFileUnreadable,
                (true, false) => Rank::OwnAttachment,
                (false, true) if file.subject == Subject::Unstated => Rank::Unreadable,
                (false, _) => return Vec::new(),
            };
            vec![Claim { rank, file, answer: Err(cause) }]
        };
        let text = match &file.text {
            Ok(text) => text,
            Err(cause) => return fault(cause.clone()),
        };
        let source = &text.source;
        let (blocks, is_named) = match self.named_blocks(text) {
            named if !named.is_empty() => (named, true),
            _ if !is_own && file.subject != Subject::Unstated => return Vec::new(),
            _ => match nameless_fault(text) {
                Some(refusal) => return fault(source.refusal(refusal).in_file(&file.name)),
                None => (self.other_blocks(file, text), false),
            },
        };
        if let [first, second, ..] = blocks[..]
            && is_named
            && first.name == second.name
        {
            let cause =
                format!("{}: two blocks are named {}", file.name, cite(first.name.as_deref().unwrap_or_default()));
            let rank = if is_own || is_general { Rank::OwnFileUnreadable } else { Rank::StrayBlock };
            return vec![Claim { rank, file, answer: Err(cause) }];
        }
        let claim = |block: &'a BlockInfo| {
            let rank = match (is_own, file.is_answer) {
                (true, true) => Rank::OwnFile,
                (true, false) if is_broken(&source.analysis, block.id) => Rank::OwnAttachment,
                (true, false) => Rank::OwnText,
                _ if is_general && is_named => Rank::NamedBlock,
                _ if is_general => Rank::OnlyBlock,
                _ => Rank::StrayBlock,
            };
            Claim { rank, file, answer: Ok(Answer { file, source, block }) }
        };
        likeliest(blocks, source, &self.key.questions[self.index]).into_iter().map(claim).collect()
    }

    /// `Q1` counts before `q1`, which may be a helper.
    fn named_blocks(self, text: &Text) -> Vec<&BlockInfo> {
        let named = text.blocks.iter().filter(|(_, question)| *question == Some(self.index)).map(|(block, _)| block);
        let (exact, others): (Vec<_>, Vec<_>) = named.partition(|block| block.name.as_deref() == Some(self.name()));
        if exact.is_empty() { others } else { exact }
    }

    /// The blocks that answer by their file's name, or because there is nothing else to answer.
    fn other_blocks<'a>(self, file: &File, text: &'a Text) -> Vec<&'a BlockInfo> {
        let spare = text.blocks.iter().filter(|(_, question)| question.is_none()).map(|(block, _)| block);
        let selected =
            || text.source.analysis.select(None).ok().and_then(|id| spare.clone().find(|block| block.id == id));
        match file.subject {
            Subject::Unstated if self.key.questions.len() > 1 => Vec::new(),
            Subject::Unstated => selected().filter(|block| block.name.is_none()).into_iter().collect(),
            // `ex1.fa` with a block `Q2` is a whole homework.
            Subject::Likely(_) if spare.clone().count() < text.blocks.len() => Vec::new(),
            _ => selected().map_or_else(|| spare.clone().collect(), |block| vec![block]),
        }
    }

    fn judge(self, answer: Answer, work: &Work, options: &Options) -> Mark {
        let mut mark = judge(self.key, self.index, answer.source, answer.block.id, options);
        let place = self.place(answer);
        let is_obvious = work.is_one_file && place == answer.file.name && mark.verdict != Verdict::Invalid;
        if !mark.verdict.is_right() && !is_obvious {
            mark.message = format!("{place}: {}", mark.message);
        }
        mark
    }

    /// The file, and the block if it has another name than the question.
    fn place(self, Answer { file, block, .. }: Answer) -> String {
        match block.name.as_deref().filter(|&name| name != self.name()) {
            Some(name) => format!("{} in {}", cite(name), file.name),
            None => file.name.clone(),
        }
    }

    fn conflict(self, first: Answer, second: Answer) -> String {
        if std::ptr::eq(first.file, second.file) {
            format!("{} has several blocks, and none is named {}", first.file.name, cite(self.name()))
        } else {
            format!("both {} and {} answer this question, and they differ", self.place(first), self.place(second))
        }
    }

    fn why_missing(self, work: &Work) -> String {
        let name = cite(self.name());
        if let Some(file) = work.files.iter().find(|file| file.subject == Subject::Question(self.index)) {
            return format!("{} holds no answer to {name}", file.name);
        }
        let mut spare = Vec::new();
        for file in work.files.iter().filter(|file| file.subject.question().is_none()) {
            match &file.text {
                Ok(text) if !text.blocks.is_empty() => {
                    let blocks = text.blocks.iter().filter(|(_, question)| question.is_none()).take(3);
                    let names =
                        blocks.map(|(block, _)| block.name.as_deref().map_or("a block without a name".into(), cite));
                    spare.extend(names.map(|name| format!("{name} in {}", file.name)));
                }
                _ => spare.push(file.name.clone()),
            }
        }
        let spare: Vec<&str> = spare.iter().chain(&work.passed_over).take(3).map(String::as_str).collect();
        format!(
            "no block or file is named {name}{}{}",
            if spare.is_empty() { "" } else { "; found " },
            spare.join(", ")
        )
    }
}

/// Why a text that has no names in it cannot be read.
fn nameless_fault(Text { source, blocks }: &Text) -> Option<Refusal> {
    if blocks.iter().any(|(block, _)| block.name.is_some()) {
        return None;
    }
    let no_work = Budget::default().at_most(1);
    let language = source.analysis.select(None).and_then(|id| source.analysis.language(id, &no_work));
    language.err().filter(|refusal| matches!(refusal, Refusal::Broken(_)))
}
