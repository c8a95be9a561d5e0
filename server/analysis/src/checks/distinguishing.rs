//! `check L distinguishes ε, a, aa`

use kleene_automata::{Automaton, State, Symbol, fa};
use kleene_syntax::Span;
use rustc_hash::FxHashMap;

use crate::checks::built::classes::starting_in;
use crate::checks::judge::Judge;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::object::machine::no_words;
use crate::semantics::language::Gap;
use crate::semantics::meaning::Meaning;

/// How many short words a search for suffixes tests at most. A smaller budget allows one for each five of its states.
const MOST_TESTS: usize = 100_000;

/// A suffix, and whether it is the first of two words that it makes accepted.
pub(crate) type Suffix = (Vec<String>, bool);

/// How the words of the check stand in its subject.
pub(crate) enum Parting {
    /// The minimal DFA, and the state that each word reaches. A word that cannot go on has none.
    Exact(Automaton, Vec<Option<State>>),
    /// Each suffix that told some words apart, with those that it makes accepted. No longer one than `length` was tried.
    Searched { suffixes: Vec<(Vec<String>, Vec<bool>)>, length: usize },
}

impl Parting {
    pub(crate) fn of(judge: &Judge) -> Result<Self, Gap> {
        match judge.subject_meaning()? {
            Meaning::Regular(_) | Meaning::Function(_) => {
                let (language, alphabet) = (judge.subject_language()?, &judge.check.scope.alphabet);
                let dfa = fa::minimal_dfa(language.automaton(), judge.budget)?;
                let is_live = fa::co_reachable(&dfa);
                let step = |state, symbol: &String| Some(dfa.edges_on(state, alphabet.find(symbol)?).first()?.target);
                let reached = |word: &Vec<String>| word.iter().try_fold(*dfa.starts().first()?, step);
                let states =
                    judge.check.words.iter().map(|word| reached(word).filter(|&state| is_live[state as usize]));
                let states = states.collect();
                Ok(Self::Exact(dfa, states))
            }
            meaning => Self::searched(judge, &meaning),
        }
    }

    /// Tries each suffix, the shortest first, until all words are told apart or the budget is spent.
    fn searched(judge: &Judge, meaning: &Meaning) -> Result<Self, Gap> {
        let (words, alphabet) = (&judge.check.words, meaning.alphabet());
        let (mut suffixes, mut suffix, mut classes) = (Vec::new(), Vec::<Symbol>::new(), vec![0; words.len()]);
        let (mut class_count, mut work) = (1, 0usize);
        let allowed = (judge.budget.max_states() / 5).clamp(1, MOST_TESTS);
        while class_count < words.len() && work < allowed {
            let spelled = Judge::spelled(alphabet, &suffix);
            let accepts = |word: &Vec<String>| meaning.accepts(&[&word[..], &spelled].concat(), judge.budget);
            let accepted: Vec<bool> = words.iter().map(accepts).collect::<Result<_, _>>()?;
            let cost = |word: &Vec<String>| 1 + (word.len() + suffix.len()).saturating_pow(2) / 64;
            work = words.iter().map(cost).fold(work, usize::saturating_add);
            let mut ids = FxHashMap::default();
            for (class, &is_accepted) in classes.iter_mut().zip(&accepted) {
                let fresh = ids.len();
                *class = *ids.entry((*class, is_accepted)).or_insert(fresh);
            }
            if std::mem::replace(&mut class_count, ids.len()) < ids.len() {
                suffixes.push((spelled, accepted));
            }
            if alphabet.is_empty() {
                break;
            }
            advance(&mut suffix, alphabet.len() as Symbol);
        }
        Ok(Self::Searched { suffixes, length: suffix.len().saturating_sub(1) })
    }

    /// The shortest suffix that tells the words at these places apart.
    pub(crate) fn suffix(&self, judge: &Judge, [left, right]: [usize; 2]) -> Result<Option<Suffix>, Gap> {
        Ok(match self {
            Self::Exact(dfa, states) => {
                let from = |word: usize| match states[word] {
                    Some(state) => starting_in(dfa, state),
                    None => no_words(dfa.symbol_count()),
                };
                let found = fa::difference(&from(left), &from(right), judge.budget)?;
                found.map(|(word, in_left)| (Judge::spelled(&judge.check.scope.alphabet, &word), in_left))
            }
            Self::Searched { suffixes, .. } => {
                let found = suffixes.iter().find(|(_, accepted)| accepted[left] != accepted[right]);
                found.map(|(suffix, accepted)| (suffix.clone(), accepted[left]))
            }
        })
    }

    /// The same for two words that no suffix tells apart.
    fn class(&self, word: usize) -> Vec<State> {
        match self {
            Self::Exact(_, states) => Vec::from_iter(states[word]),
            Self::Searched { suffixes, .. } => suffixes.iter().map(|(_, accepted)| accepted[word].into()).collect(),
        }
    }
}

/// To the next word, by length and then by the alphabet.
fn advance(word: &mut Vec<Symbol>, symbol_count: Symbol) {
    for symbol in word.iter_mut().rev() {
        *symbol = (*symbol + 1) % symbol_count;
        if *symbol > 0 {
            return;
        }
    }
    word.push(0);
}

pub(crate) fn judge_distinguishing(judge: &Judge, spans: &[Span]) -> Result<Vec<Diagnostic>, Gap> {
    let (parting, words, subject) = (Parting::of(judge)?, &judge.check.words, judge.subject());
    let (mut first, mut failures) = (FxHashMap::default(), Vec::new());
    for (place, &span) in spans.iter().enumerate() {
        let earlier = *first.entry(parting.class(place)).or_insert(place);
        if earlier == place {
            continue;
        }
        let both = format!("{} and {}", judge.cited(&words[earlier]), judge.cited(&words[place]));
        let (code, message) = match &parting {
            _ if words[earlier] == words[place] => {
                (Code::CheckFailed, format!("{} is listed twice", judge.cited(&words[place])))
            }
            Parting::Exact(_, states) if states[place].is_none() => (
                Code::CheckFailed,
                format!("no suffix tells {both} apart: {subject} accepts no word that starts with either"),
            ),
            Parting::Exact(..) => (
                Code::CheckFailed,
                format!("no suffix tells {both} apart: {subject} accepts the same words after each"),
            ),
            Parting::Searched { length, .. } => (
                Code::Limit,
                format!(
                    "the check is undecided: no suffix up to length {length} tells {both} apart, but a longer one may"
                ),
            ),
        };
        failures.push(Diagnostic::new(code, span, message).with_related(spans[earlier], "the earlier word"));
    }
    Ok(failures)
}
