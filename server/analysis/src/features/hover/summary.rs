//! What a block is and what it accepts: the hover of its header, and `kleene info`.

use kleene_automata::grammar::Linearity;
use kleene_automata::regex::{self, Effort};
use kleene_automata::{Automaton, Budget, Steps, Symbol};

use crate::faults::refusal::Refusal;
use crate::features::blocks::BlockId;
use crate::features::hover::BROKEN;
use crate::file::analysis::Analysis;
use crate::kinds::grammar::read::GrammarModel;
use crate::language::Gap;
use crate::model::Model;
use crate::object::scope::Scope;
use crate::semantics::samples;
use crate::wording::expression;
use crate::wording::formula::{self, count};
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
        let (block, reading) = (self.block(index), self.reading(index));
        let name = block.name().unwrap_or(self.kind(index)?.as_str());
        let Some(scope) = self.scope(index) else {
            return Some(self.broken_summary(index, name));
        };
        let (kind, size) = match &reading.model {
            Model::Nothing => return None,
            Model::Automaton(model) => {
                let automaton = &model.machine.automaton;
                let size = [count(automaton.state_count(), "state"), count(automaton.transition_count(), "transition")];
                (formula::automaton_kind(automaton).to_owned(), size.join(", "))
            }
            Model::Gnfa(model) => {
                let size = [count(model.skeleton.machine.states.len(), "state"), count(model.edges.len(), "edge")];
                ("GNFA".into(), size.join(", "))
            }
            Model::Grammar(model) => {
                let size = [count(model.nonterminals.len(), "nonterminal"), count(model.grammar.rules.len(), "rule")];
                (format!("{}, {}", formula::grammar_kind(&model.grammar), chomsky_type(model)), size.join(", "))
            }
            Model::Equations(model) => ("system of language equations".into(), count(model.unknowns.len(), "unknown")),
            Model::Regex(parsed) => {
                let leaves = parsed.root.descendants().filter(|node| node.children().next().is_none()).count();
                (
                    format!("regular expression, read as ${}$", expression::bracketed(&parsed.root, block.text())),
                    count(leaves, "operand"),
                )
            }
        };
        let mut text = Markup::titled(name, kind);
        text.say(format!("Size: {size}"));
        text.say(format!("Alphabet: ${}$", formula::symbols(&scope.alphabet, 0..scope.alphabet.len() as Symbol)));
        if let Some(grammar) = self.non_regular_grammar(index) {
            samples::context_free_language(&mut text, grammar, &scope.alphabet, budget);
        } else if let Ok(language) = self.language_of(index, budget) {
            let minimal = samples::regular_language(&mut text, language.automaton(), language.alphabet(), budget);
            let mut sources = [language.automaton()].into_iter().chain(&minimal);
            let source = sources.find(|automaton| automaton.transition_count() <= MOST_TRANSITIONS);
            text.maybe(source.and_then(|automaton| self.short_regex(index, &scope, automaton, budget)));
        }
        Some(text)
    }

    fn broken_summary(&self, index: usize, name: &str) -> Markup {
        if let Model::Grammar(model @ GrammarModel { above_context_free: Some(_), .. }) = &self.reading(index).model {
            let mut text = Markup::titled(name, format!("grammar of {}", chomsky_type(model)));
            text.say("A left side is more than one nonterminal, so its words cannot be worked out here.");
            return text;
        }
        let mut text = Markup::titled(name, self.kind(index).map_or("block", |kind| kind.as_str()));
        text.say(BROKEN);
        text
    }

    /// Written so that it can be pasted into this file.
    fn short_regex(&self, index: usize, scope: &Scope, automaton: &Automaton, budget: &Budget) -> Option<String> {
        let found = regex::shortest(automaton, Effort::Quick, budget, &mut Steps::none()).ok()?;
        let style = Style { union: self.union_sign(index), ..self.style(index, scope) };
        (found.letters() <= MOST_LETTERS)
            .then(|| format!("Regex: ${}$", verbatim(&RegexWriter::new(style, None).spaced(&found))))
    }
}

/// The type of the rules as they are written. The language may be of a narrower one.
fn chomsky_type(model: &GrammarModel) -> &'static str {
    match model.above_context_free {
        Some(0) => "Chomsky type 0 (unrestricted)",
        Some(_) => "Chomsky type 1 (context-sensitive)",
        None if model.grammar.linearity() == Linearity::Neither => "Chomsky type 2",
        None => "Chomsky type 3 (regular)",
    }
}
