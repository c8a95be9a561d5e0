//! What a block is and what it accepts: the hover of its header, and `kleene info`.

use kleene_automata::regex::{self, Effort};
use kleene_automata::{Automaton, Budget, Steps, Symbol};

use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::kinds::kind::{BROKEN, Class};
use crate::object::released::BlockId;
use crate::object::scope::Scope;
use crate::semantics::language::Gap;
use crate::semantics::meaning::Meaning;
use crate::semantics::samples;
use crate::wording::formula;
use crate::wording::markup::{Markup, verbatim};
use crate::writing::regex::RegexWriter;
use crate::writing::sheet::Style;

/// No regex is looked for from an automaton with more transitions than this.
const MOST_TRANSITIONS: usize = 400;
/// A regex with more letters than this is not short.
const MOST_LETTERS: usize = 120;

impl Analysis {
    /// What the hover of the block's header shows, with the whole of `budget` for each line.
    pub fn info(&self, block: BlockId, budget: &Budget) -> Result<Markup, Refusal> {
        let summary = self.scope(block.0).and_then(|_| self.summary(block.0, budget));
        budget.proceed()?;
        summary.ok_or_else(|| self.refusal(block.0, Gap::Broken))
    }

    pub(crate) fn summary(&self, index: usize, budget: &Budget) -> Option<Markup> {
        let (keyword, model) = (self.kind(index)?.keyword, self.model(index));
        let name = self.block(index).name().unwrap_or(keyword);
        let Some(scope) = self.scope(index) else {
            let mut plain = Markup::titled(name, keyword);
            plain.say(BROKEN);
            return Some(model.and_then(|model| model.broken_summary(name)).unwrap_or(plain));
        };
        let [kind, size] = model?.summary(&self.context(index, budget));
        let mut text = Markup::titled(name, kind);
        text.say(format!("Size: {size}"));
        text.say(format!("Alphabet: ${}$", formula::symbols(&scope.alphabet, 0..scope.alphabet.len() as Symbol)));
        if let Class::General(machine) = model?.class() {
            machine.describe(&mut text, &self.context(index, budget));
        }
        match self.meaning(index, budget) {
            Err(_) => {}
            // A machine has described its own words.
            Ok(_) if matches!(model?.class(), Class::General(_)) => {}
            Ok(Meaning::General(_, alphabet)) => {
                let term = self.term_of(index, budget);
                term.iter().for_each(|term| samples::general_language(&mut text, term, &alphabet, budget));
            }
            Ok(Meaning::ContextFree(grammar, alphabet)) => {
                samples::context_free_language(&mut text, &grammar, &alphabet, budget)
            }
            Ok(Meaning::Function(named)) => samples::function(&mut text, &named, budget),
            Ok(Meaning::Regular(language)) => {
                let minimal = samples::regular_language(&mut text, language.automaton(), language.alphabet(), budget);
                let mut sources = [language.automaton()].into_iter().chain(&minimal);
                let source = sources.find(|automaton| automaton.transition_count() <= MOST_TRANSITIONS);
                text.maybe(source.and_then(|automaton| self.short_regex(index, &scope, automaton, budget)));
            }
        }
        Some(text)
    }

    /// Written so that it can be pasted into this file.
    fn short_regex(&self, index: usize, scope: &Scope, automaton: &Automaton, budget: &Budget) -> Option<String> {
        let found = regex::shortest(automaton, Effort::Quick, budget, &mut Steps::none()).ok()?;
        let style = Style { union: self.union_sign(index), ..self.style(index, scope) };
        (found.letters() <= MOST_LETTERS)
            .then(|| format!("Regex: ${}$", verbatim(&RegexWriter::new(style, None).spaced(&found))))
    }
}
