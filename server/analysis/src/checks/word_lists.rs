//! Cuts the words that checks list into symbols.

use std::rc::Rc;
use std::sync::Arc;

use kleene_syntax::Span;
use kleene_syntax::check::Splitter;
use kleene_syntax::claim::Claim;

use crate::checks::recent::Recent;
use crate::faults::diagnostic::{Code, Diagnostic};
use crate::file::sequence::Sequence;
use crate::object::scope::Scope;
use crate::reading::doubt::symbols::in_word;
use crate::reading::mention::Role;
use crate::reading::reader::Reader;

/// How many symbols the powers in the checks of one block may stand for.
const MOST_SPELLED_OUT: usize = 2_000_000;

/// One serves all checks of a block.
#[derive(Default)]
pub(crate) struct WordLists {
    splitters: Recent<Arc<Scope>, Rc<Splitter>>,
    /// How many symbols the words so far have beyond those that are typed.
    spelled_out: usize,
}

impl WordLists {
    pub(crate) fn read(
        &mut self,
        reader: &mut Reader,
        claim: &mut Claim,
        sequence: &mut Sequence,
        scope: &Arc<Scope>,
        is_list: bool,
    ) -> Vec<Vec<String>> {
        let text = reader.text;
        let is_list = is_list && !matches!(claim, Claim::Runs { .. });
        let spans = match claim {
            Claim::Runs { .. } => &mut sequence.inputs,
            Claim::Words { words, .. } | Claim::Distinguishes { words } => words,
            Claim::Is { span, .. } => {
                reader.mentions.add(*span, Role::Keyword);
                return Vec::new();
            }
            _ => return Vec::new(),
        };
        let splitter = self.splitters.get_or(scope.clone(), |scope| Rc::new(Splitter::new(scope.alphabet.iter())));
        is_list
            .then(|| splitter.rejoin(text, spans))
            .flatten()
            .into_iter()
            .for_each(|problem| reader.findings.problem(problem));
        let spelled_out = &mut self.spelled_out;
        let word = |&span: &Span| {
            reader.mentions.add(span, Role::Word);
            if *spelled_out > MOST_SPELLED_OUT && span.of(text).contains(|c: char| c == '^' || !c.is_ascii()) {
                let message =
                    "the powers in the checks of one block may stand for 2,000,000 symbols, which is the limit";
                reader.findings.is_fatal = true;
                reader.findings.add(Diagnostic::new(Code::Limit, span, message));
                return None;
            }
            let word = reader.findings.unless_problem(splitter.split(text, span))?;
            *spelled_out += word.len().saturating_sub(span.len());
            let found = in_word(span.of(text), span, &word, &scope.alphabet, scope.is_declared);
            found.into_iter().for_each(|found| reader.findings.add(found));
            Some(word)
        };
        spans.iter().filter_map(word).collect()
    }
}
