//! The rows of these kinds, and their model.

use kleene_automata::grammar::{self, Grammar};
use kleene_automata::{Steps, Stop, Symbol};
use kleene_syntax::claim::Property;
use kleene_syntax::{Key, Span};

use crate::kinds::cursor::{Expected, Wanted};
use crate::kinds::grammar::hover::hover_nonterminal;
use crate::kinds::grammar::lint::{lint_shapes, lint_use};
use crate::kinds::grammar::properties::{not_cnf, not_gnf, useless_nonterminal};
use crate::kinds::grammar::read::{GrammarModel, Promise, read_grammar};
use crate::kinds::grammar::write::terminals;
use crate::kinds::kind::{Caption, Class, Context, Finding, Kind, Lint, Model, Regular};
use crate::object::named::{NamedGrammar, Object};
use crate::object::released::{BlockKind, Form};
use crate::reading::keys::KeyRules;
use crate::reading::layout::Layouts;
use crate::reading::mention::{Mention, Role};
use crate::semantics::language::{Gap, Language};
use crate::semantics::trace::{self, Layout, Word};
use crate::wording::formula::{self, Spelling, count};
use crate::wording::markup::Markup;

const LINEAR: Kind = Kind {
    keyword: "grammar",
    meaning: "a right-linear or left-linear grammar",
    released: BlockKind::Grammar,
    keys: KeyRules {
        own: &[(Key::Start, "the start symbol"), (Key::Nonterminals, "all nonterminals")],
        has_lines: true,
        obeys_syntax: false,
    },
    members: Wanted::Nonterminals,
    names_blocks: false,
    layouts: Layouts::Code,
    own_line: |_| None,
    read: |reader, body| Some(Box::new(read_grammar(reader, body, Promise::Linear))),
    expected: |cursor| match cursor.starts_line() {
        _ if cursor.is_in_header => Expected::default(),
        true => Expected::of(&[Wanted::Nonterminals]),
        false => {
            Expected { wanted: vec![Wanted::Nonterminals, Wanted::Symbols, Wanted::Signs("ε")], joins_words: true }
        }
    },
};

pub(crate) static GRAMMAR: Kind = LINEAR;

pub(crate) static STRICT_GRAMMAR: Kind = Kind {
    keyword: "strict grammar",
    meaning: "a grammar with only A -> aB and A -> a",
    released: BlockKind::StrictGrammar,
    read: |reader, body| Some(Box::new(read_grammar(reader, body, Promise::Strict))),
    ..LINEAR
};

pub(crate) static CFG: Kind = Kind {
    keyword: "cfg",
    meaning: "a context-free grammar",
    released: BlockKind::Cfg,
    read: |reader, body| Some(Box::new(read_grammar(reader, body, Promise::ContextFree))),
    ..LINEAR
};

impl Regular for GrammarModel {
    fn language(&self, at: &Context) -> Result<Language, Gap> {
        let found = grammar::to_automaton(&self.grammar, self.grammar.start, &mut Steps::none()).ok_or(Gap::Broken)?;
        Ok(Language::unnamed(found.automaton, at.known_scope()?))
    }
}

impl Model for GrammarModel {
    fn class(&self) -> Class<'_> {
        if self.is_regular { Class::Regular(self) } else { Class::ContextFree(&self.grammar) }
    }

    fn object(&self, _: &Context) -> Result<Option<Object>, Gap> {
        Ok(Some(Object::Grammar(NamedGrammar {
            grammar: Grammar::clone(&self.grammar),
            nonterminals: self.nonterminals.clone(),
        })))
    }

    fn lint(&self, lint: &mut Lint, at: &Context) -> Result<(), Stop> {
        lint_shapes(lint, self);
        if at.scope.is_some() {
            lint_use(lint, self);
        }
        Ok(())
    }

    fn caption(&self) -> Caption {
        let lens = format!("{}, {}", formula::grammar_kind(&self.grammar), count(self.grammar.rules.len(), "rule"));
        Caption { noun: "grammar", lens, conversions: [&["nfa", "cnf", "gnf", "no-left-recursion"], &["regex"]] }
    }

    fn summary(&self, _: &Context) -> [String; 2] {
        let size = [count(self.nonterminals.len(), "nonterminal"), count(self.grammar.rules.len(), "rule")];
        [format!("{}, {}", formula::grammar_kind(&self.grammar), chomsky_type(self)), size.join(", ")]
    }

    fn broken_summary(&self, name: &str) -> Option<Markup> {
        self.above_context_free?;
        let mut text = Markup::titled(name, format!("grammar of {}", chomsky_type(self)));
        text.say("A left side is more than one nonterminal, so its words cannot be worked out here.");
        Some(text)
    }

    fn hover(&self, mention: &Mention, at: &Context) -> Option<Markup> {
        (mention.role == Role::Nonterminal).then(|| hover_nonterminal(self, at.reading.mentions.name(mention), at))?
    }

    fn trace(&self, text: &mut Markup, word: &[String], layout: Layout, at: &Context) -> Option<Result<(), Stop>> {
        let symbols = &at.reading.symbols;
        let (word, spelling) = (Word::new(word, symbols), Spelling::new(symbols, &self.nonterminals, '|'));
        Some(trace::derivations(text, &self.grammar, &spelling, &word, layout, at.budget).map(|()| {
            let split = |language: Language| trace::pumping_split(language.automaton(), None, &word, at.budget);
            text.maybe(at.language().ok().and_then(split));
        }))
    }

    fn has(&self, property: Property, at: &Context) -> Result<Finding, Stop> {
        Ok(match property {
            Property::Cnf => Finding::unless(not_cnf(self, &at.reading.symbols)),
            Property::Gnf => Finding::unless(not_gnf(self, &at.reading.symbols)),
            Property::Trim => Finding::unless(useless_nonterminal(self)),
            _ => Finding::Inapplicable,
        })
    }

    fn form(&self, _: &Context) -> Form {
        Form { regular_grammar: self.is_regular, strict_grammar: self.grammar.is_strict(), ..Form::default() }
    }

    fn promises_regularity(&self) -> bool {
        self.promise != Promise::ContextFree
    }

    fn definitions(&self) -> Vec<(&str, Span)> {
        self.nonterminals.iter().zip(self.definitions.iter().copied()).collect()
    }

    fn used_symbols(&self) -> Option<Vec<Symbol>> {
        Some(terminals(&self.grammar).collect())
    }
}

/// The type of the rules as they are written. The language may be of a narrower one.
fn chomsky_type(model: &GrammarModel) -> &'static str {
    match model.above_context_free {
        Some(0) => "Chomsky type 0 (unrestricted)",
        Some(_) => "Chomsky type 1 (context-sensitive)",
        None if !model.is_regular => "Chomsky type 2",
        None => "Chomsky type 3 (regular)",
    }
}
