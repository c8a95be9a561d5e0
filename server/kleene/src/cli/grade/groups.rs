//! Puts together the students who gave the same answer to a question.

use std::cmp::Reverse;
use std::collections::HashMap;

use kleene_analysis::{Agreement, Behaviour, BlockId};
use kleene_automata::Budget;
use kleene_syntax::Tree;

use super::key::Question;
use super::verdict::{Mark, Verdict};

/// The effort that goes into telling two wrong answers apart, and into drawing one.
pub(super) const EXHIBIT_STATES: usize = 2000;

/// A wrong answer, kept to be shown.
#[derive(Clone, Debug)]
pub(super) struct Exhibit {
    pub behaviour: Behaviour,
    pub tree: Tree,
    pub block: BlockId,
}

/// Wrong answers with one language, or other answers with one message.
pub(super) struct Group<'a> {
    /// That of its first student.
    pub mark: &'a Mark,
    /// By their places in the class.
    pub students: Vec<usize>,
    /// The length up to which its answers agree, if they are not proved to be equal.
    pub checked_up_to: Option<usize>,
}

/// What all answers in a group share.
#[derive(PartialEq, Eq, Hash)]
enum Trait<'a> {
    Language { witness: &'a [String], fingerprint: u64 },
    Message(Verdict, &'a str),
}

/// All but the correct answers: the wrong ones first, and the commonest first.
pub(super) fn of<'a>(question: &Question, marks: impl Iterator<Item = &'a Mark>, budget: &Budget) -> Vec<Group<'a>> {
    let budget = &budget.at_most(EXHIBIT_STATES);
    let (mut groups, mut places) = (Vec::<Group>::new(), HashMap::<Trait, Vec<usize>>::new());
    for (student, mark) in marks.enumerate().filter(|(_, mark)| mark.verdict != Verdict::Correct) {
        let shared = match mark.exhibit.as_ref().zip(mark.contrast.as_ref()) {
            Some((exhibit, contrast)) => Trait::Language {
                witness: &contrast.word,
                fingerprint: question.behaviour.fingerprint_of(&exhibit.behaviour, budget),
            },
            None => Trait::Message(mark.verdict, &mark.message),
        };
        let candidates = places.entry(shared).or_default();
        if !candidates.iter().any(|&place| groups[place].take(student, mark, budget)) {
            candidates.push(groups.len());
            groups.push(Group { mark, students: vec![student], checked_up_to: None });
        }
    }
    groups.sort_by_key(|group| (group.mark.verdict != Verdict::Wrong, Reverse(group.students.len())));
    groups
}

impl Group<'_> {
    /// Whether the answer belongs here.
    fn take(&mut self, student: usize, mark: &Mark, budget: &Budget) -> bool {
        if let Some((first, other)) = self.mark.exhibit.as_ref().zip(mark.exhibit.as_ref()) {
            match first.behaviour.compare(&other.behaviour, None, budget) {
                Ok(Agreement::Proved) => {}
                Ok(Agreement::UpTo { length, .. }) => {
                    self.checked_up_to = Some(self.checked_up_to.map_or(length, |known| known.min(length)));
                }
                Ok(Agreement::Differs(_)) | Err(_) => return false,
            }
        }
        self.students.push(student);
        true
    }
}
