//! The likely mistake in a grammar.

use kleene_automata::grammar::{Grammar, Item, Linearity};
use kleene_automata::repair::{self, GrammarEdit};
use kleene_automata::{Stop, Symbol};
use kleene_syntax::{Edit, Span, cite, spell};

use crate::checks::mistakes::hunt::{Hunt, Place, Searched};
use crate::checks::mistakes::trial::{Trial, out_of_list};
use crate::checks::mistakes::typed::{holds, without_statement};
use crate::kinds::grammar::read::{GrammarModel, Promise};
use crate::reading::mention::{Mention, Role};
use crate::writing::symbols::epsilon_word;

/// An item by its name, since an edit may change the ids. The flag says that it is a nonterminal.
type Named<'a> = (bool, &'a str);
/// The left side, and then the right.
type NamedRule<'a> = Vec<Named<'a>>;

pub(crate) fn search_grammar(hunt: &Hunt, model: &GrammarModel) -> Result<Searched, Stop> {
    let Some(typed) = Rules::of(&hunt.typed) else { return Ok(Searched::NOTHING) };
    let new_ids: Vec<Symbol> = hunt.typed.reading().symbols.ids_in(hunt.alphabet);
    let mut grammar = Grammar { symbol_count: hunt.alphabet.len(), ..Grammar::clone(&model.grammar) };
    for item in grammar.rules.iter_mut().flat_map(|rule| &mut rule.right) {
        if let Item::Terminal(symbol) = item {
            *symbol = new_ids[*symbol as usize];
        }
    }
    let keeps_promise = |rules: &Grammar| match model.promise {
        Promise::Linear => rules.linearity() != Linearity::Neither,
        Promise::Strict => rules.is_strict(),
        Promise::ContextFree => true,
    };
    let was_kept = keeps_promise(&grammar);
    let named = |item: Item| match item {
        Item::Terminal(symbol) => (false, hunt.alphabet.get(symbol)),
        Item::Nonterminal(id) => (true, model.nonterminals.get(id)),
    };
    // Changes come first and leave each rule in its place, and the others find theirs by what it says.
    let write_one = |trial: Trial, edit: &GrammarEdit| {
        let now = Rules::of(&trial)?;
        match *edit {
            GrammarEdit::Change(rule, at, item) => now.changed(rule, at, named(item)),
            GrammarEdit::Drop(rule) => now.dropped(&typed.named[rule]),
            GrammarEdit::Add(left, symbol) => {
                now.added([Item::Nonterminal(left)].into_iter().chain(symbol.map(Item::Terminal)).map(named).collect())
            }
            _ => None,
        }
    };
    let place = |edit: &GrammarEdit| {
        let (span, noun) = match *edit {
            GrammarEdit::Change(rule, ..) | GrammarEdit::Drop(rule) => {
                let (span, left) = (model.rule_spans[rule], typed.named[rule][0].1);
                (span, format!("the alternative {} of {}", cite(span.of(hunt.typed.text())), cite(left)))
            }
            GrammarEdit::Add(left, _) => {
                (model.definitions[left as usize], format!("what {} derives", cite(model.nonterminals.get(left))))
            }
            _ => (hunt.typed.reading().head, "the grammar".into()),
        };
        Place { span, noun, spot: None }
    };
    hunt.run(
        "try to derive",
        |approve| repair::in_grammar(&grammar, &|rules| !was_kept || keeps_promise(rules), hunt.search, approve),
        |edits| hunt.verified(edits.iter().try_fold(hunt.typed.clone(), write_one)?),
        place,
    )
}

struct Rules<'a> {
    trial: &'a Trial,
    model: &'a GrammarModel,
    named: Vec<NamedRule<'a>>,
}

impl<'a> Rules<'a> {
    fn of(trial: &'a Trial) -> Option<Self> {
        let (reading, model) = (trial.reading(), trial.reading().model_as::<GrammarModel>()?);
        let named = |item: Item| match item {
            Item::Terminal(symbol) => (false, reading.symbols.get(symbol)),
            Item::Nonterminal(id) => (true, model.nonterminals.get(id)),
        };
        let rules = model.grammar.rules.iter();
        let rules =
            rules.map(|rule| [Item::Nonterminal(rule.left)].iter().chain(&rule.right).copied().map(named).collect());
        Some(Self { trial, model, named: rules.collect() })
    }

    fn mentions(&self) -> impl DoubleEndedIterator<Item = &'a Mention> + Clone {
        self.trial.reading().mentions.list.iter()
    }

    /// The first of the edits that reads back as these rules, in any order and with the same start.
    fn first_giving(&self, mut meant: Vec<NamedRule>, edits: impl IntoIterator<Item = Edit>) -> Option<Trial> {
        meant.sort_unstable();
        let start = |model: &GrammarModel| model.nonterminals.get(model.grammar.start).to_owned();
        edits.into_iter().filter_map(|edit| self.trial.edited(vec![edit])).find(|edited| {
            Rules::of(edited).is_some_and(|mut rules| {
                rules.named.sort_unstable();
                rules.named == meant && start(rules.model) == start(self.model)
            })
        })
    }

    /// As the block spells it, and in quotes.
    fn spellings(&self, (is_nonterminal, name): Named) -> Vec<String> {
        let role = if is_nonterminal { Role::Nonterminal } else { Role::Symbol };
        let is_it = |mention: &&Mention| mention.role == role && self.trial.reading().mentions.name(mention) == name;
        let typed = self.mentions().rfind(is_it).map(|mention| mention.span.of(self.trial.text()).to_owned());
        let anew = (!is_nonterminal).then(|| [spell::terminal(name).into_owned(), spell::quoted(name)]);
        typed.into_iter().chain(anew.into_iter().flatten()).collect()
    }

    fn changed(&self, rule: usize, at: usize, new: Named) -> Option<Trial> {
        let is_item = |mention: &&Mention| {
            matches!(mention.role, Role::Symbol | Role::Nonterminal) && holds(self.model.rule_spans[rule], mention.span)
        };
        let (span, mut meant) = (self.mentions().filter(is_item).nth(at)?.span, self.named.clone());
        meant[rule][at + 1] = new;
        let spaced = |new: String| [format!("{new} "), format!(" {new}"), format!(" {new} ")];
        let spellings = self.spellings(new);
        let all = spellings.iter().cloned().chain(spellings.iter().cloned().flat_map(spaced));
        self.first_giving(meant, all.map(|new| Edit::new(span, new)))
    }

    fn dropped(&self, rule: &NamedRule) -> Option<Trial> {
        let (place, mut meant) = (self.named.iter().rposition(|own| own == rule)?, self.named.clone());
        meant.remove(place);
        let (span, block) = (self.model.rule_spans[place], self.trial.analysis.block(self.trial.index));
        let is_sibling = |other: &Span| {
            let between = Span { start: other.end.min(span.end), end: other.start.max(span.start) };
            *other != span && between.of(block.text()).trim() == "|"
        };
        let in_list = out_of_list(span, self.model.rule_spans.iter().copied().filter(is_sibling));
        let statement = block.statements().iter().find(|statement| holds(statement.span, span));
        let alone = statement.map(|statement| without_statement(block, statement.span));
        self.first_giving(meant, in_list.into_iter().chain(alone).chain([Edit::new(span, "∅")]))
    }

    fn added(&self, rule: NamedRule) -> Option<Trial> {
        let (reading, text) = (self.trial.reading(), self.trial.text());
        let rights = match rule.get(1) {
            Some(&terminal) => self.spellings(terminal),
            None => vec![epsilon_word(&reading.symbols, reading.declared().is_some()).into()],
        };
        let last = self.named.iter().rposition(|own| own[0] == rule[0]).map(|last| self.model.rule_spans[last]);
        let nothing = self.mentions().filter(|mention| mention.role == Role::Constant && mention.span.of(text) == "∅");
        let edits = rights.iter().flat_map(|right| {
            let after = last.map(|last| Edit::new(Span::at(last.end), format!(" | {right}")));
            after.into_iter().chain(nothing.clone().map(move |mention| Edit::new(mention.span, &**right)))
        });
        self.first_giving([&self.named[..], std::slice::from_ref(&rule)].concat(), edits)
    }
}
