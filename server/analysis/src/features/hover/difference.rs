//! All that the two sides of a failed comparison disagree on.

use kleene_automata::fa::{self, Boolean, Words};
use kleene_automata::general::{self, Operator, Term};
use kleene_automata::regex::{self, Effort};
use kleene_automata::repair::Relation;
use kleene_automata::{Automaton, Budget, Steps};

use crate::checks::mistakes::failed::relation_of;
use crate::file::analysis::Analysis;
use crate::file::checked::CheckModel;
use crate::object::names::Names;
use crate::semantics::meaning::Meaning;
use crate::semantics::samples::{self, SAMPLES};
use crate::wording::formula::Spelling;
use crate::wording::markup::Markup;

/// A longer regex explains nothing.
const LONGEST_REGEX: usize = 40;

/// The first words that only one side has, and what follows their label.
type Surplus = (Words, String);

impl Analysis {
    /// `None`, and adds nothing, unless the check is a comparison of languages that a word refutes.
    pub(crate) fn say_difference(
        &self,
        text: &mut Markup,
        index: usize,
        check: &CheckModel,
        budget: &Budget,
    ) -> Option<()> {
        let (relation, alphabet) = (relation_of(check)?, &check.scope.alphabet);
        let left = self.side_meaning(index, check, &check.subject, budget).ok()?;
        let right = self.side_meaning(index, check, check.operand.as_ref()?, budget).ok()?;
        let surplus = |has: &Meaning, lacks: &Meaning| match (has, lacks) {
            (Meaning::Regular(has), Meaning::Regular(lacks)) => {
                described(&has.over(alphabet), &lacks.over(alphabet), alphabet, budget)
            }
            _ => sampled([has.term(alphabet, budget).ok()??, lacks.term(alphabet, budget).ok()??], budget),
        };
        let lines = [
            ("Wrongly accepted", (relation != Relation::Holds).then(|| surplus(&left, &right)).flatten()),
            ("Wrongly rejected", (relation != Relation::Within).then(|| surplus(&right, &left)).flatten()),
        ];
        let mut firsts = lines.iter().filter_map(|(_, surplus)| surplus.as_ref()?.0.words.first());
        firsts.find(|word| check.syntax.bound.is_none_or(|bound| word.len() <= bound.length))?;
        for (label, surplus) in lines {
            text.maybe(
                surplus.and_then(|(words, rest)| samples::line(&format!("**{label}**{rest}"), Ok(words), alphabet)),
            );
        }
        Some(())
    }
}

fn described(has: &Automaton, lacks: &Automaton, alphabet: &Names, budget: &Budget) -> Option<Surplus> {
    let Some(first) = fa::not_included(has, lacks, budget).ok()? else {
        return Some((Words { words: Vec::new(), more: false }, String::new()));
    };
    let only =
        fa::product(has, lacks, Boolean::Difference, budget).and_then(|only| fa::minimal_dfa(&only.automaton, budget));
    let Ok(only) = only else { return Some((Words { words: vec![first], more: false }, ", for example".into())) };
    let words = fa::accepted_words(&only, only.starts(), SAMPLES, budget).ok()?;
    let derived = || regex::shortest(&only, Effort::Quick, budget, &mut Steps::none()).ok();
    let regex = (words.more && only.state_count() <= LONGEST_REGEX).then(derived).flatten();
    let spelled =
        |regex| format!(" · the words of ${}$", Spelling::new(alphabet, &Names::default(), '+').regex(&regex));
    Some((words, regex.filter(|regex| regex.letters() <= LONGEST_REGEX).map(spelled).unwrap_or_default()))
}

fn sampled(sides: [Term; 2], budget: &Budget) -> Option<Surplus> {
    let all: Vec<u32> = (0..kleene_automata::Decider::symbol_count(&sides[0]) as u32).collect();
    let found = general::sample(&Operator::Difference.apply(&sides, &all, budget).ok()?, true, SAMPLES, budget).ok()?;
    let rest = match found.ended_at {
        Some(length) => format!(", up to length {}", length.checked_sub(1)?),
        None => String::new(),
    };
    Some((found.words, rest))
}
