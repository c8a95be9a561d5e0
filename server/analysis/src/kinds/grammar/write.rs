//! Prints the rules of a grammar, one line for each nonterminal.

use kleene_automata::Symbol;
use kleene_automata::grammar::{Grammar, Item, Linearity, Rule};
use kleene_syntax::{Lexicon, spell};

use crate::faults::refusal::Refusal;
use crate::kinds::content::{Content, PartOutlet, Traits, Writer};
use crate::kinds::grammar::describe;
use crate::kinds::grammar::left_side::is_one_nonterminal;
use crate::object::named::NamedGrammar;
use crate::reading::doubt::letters::may_mean_epsilon;
use crate::writing::sheet::{Sheet, Style};
use crate::writing::symbols::epsilon_word;

pub(crate) fn write_rules(sheet: &mut Sheet, named: &NamedGrammar) -> Result<(), Refusal> {
    let NamedGrammar { grammar, nonterminals } = named;
    let (alphabet, is_declared) = (sheet.style.alphabet, sheet.is_declared());
    let mut by_left: Vec<Vec<&Rule>> = vec![Vec::new(); grammar.nonterminal_count];
    let mut is_used = vec![false; grammar.nonterminal_count];
    let mut order = vec![grammar.start];
    for rule in &grammar.rules {
        order.extend(Some(rule.left).filter(|&left| by_left[left as usize].is_empty() && left != grammar.start));
        by_left[rule.left as usize].push(rule);
        rule.nonterminals().for_each(|used| is_used[used as usize] = true);
    }
    order.extend(
        (0..by_left.len() as u32)
            .filter(|&id| is_used[id as usize] && by_left[id as usize].is_empty() && id != grammar.start),
    );
    let names = order.iter().map(|&id| nonterminals.get(id));
    let lexicon: Lexicon = names.clone().collect();
    if !names.clone().all(|name| is_one_nonterminal(name, &lexicon)) {
        sheet.key("nonterminals", names.clone())?;
    }
    let is_letter = |name: &str| name.starts_with(char::is_uppercase) && name.chars().skip(1).all(|c| c == '\'');
    let could_spell_epsilon = [["e", "p", "s"], ["l", "m", "d"]]
        .iter()
        .any(|letters| letters.iter().all(|letter| alphabet.find(letter).is_some()));
    let is_compact = names.clone().all(is_letter) && !alphabet.has_long_name() && !could_spell_epsilon;
    // A parenthesis that closes in a later alternative would look like a group.
    let [open, close] = ["(", ")"].map(|name| alphabet.find(name).map(Item::Terminal));
    let place = |rule: &Rule, wanted: Option<Item>| rule.right.iter().rposition(|&item| Some(item) == wanted);
    let has_balanced_rules = is_declared || grammar.rules.iter().all(|rule| place(rule, open) <= place(rule, close));
    let terminal = |name: &str| {
        let is_doubtful = !is_declared && may_mean_epsilon(name, alphabet);
        if is_doubtful || lexicon.contains(name) {
            spell::quoted(name)
        } else if name == "(" && has_balanced_rules {
            name.to_owned()
        } else {
            spell::terminal(name).into_owned()
        }
    };
    let terminals: Vec<String> = alphabet.iter().map(terminal).collect();
    let epsilon =
        Some(epsilon_word(alphabet, is_declared)).filter(|word| lexicon.longest(word) < word.len()).unwrap_or("\"\"");
    let nothing = if is_declared && alphabet.find("∅").is_some() { "\\emptyset" } else { "∅" };
    for &left in &order {
        let alternative = |rule: &&Rule| {
            let item = |item: &Item| match *item {
                Item::Terminal(symbol) => terminals[symbol as usize].as_str(),
                Item::Nonterminal(nonterminal) => nonterminals.get(nonterminal),
            };
            if rule.right.is_empty() {
                epsilon.into()
            } else {
                rule.right.iter().map(item).collect::<Vec<_>>().join(if is_compact { "" } else { " " })
            }
        };
        let right = by_left[left as usize].iter().map(alternative).collect::<Vec<String>>().join(" | ");
        sheet.line(&format!("{} -> {}", nonterminals.get(left), if right.is_empty() { nothing } else { &right }))?;
    }
    Ok(())
}

impl Content for NamedGrammar {
    fn keyword(&self, old: Option<&str>) -> &'static str {
        match old {
            _ if self.grammar.linearity() == Linearity::Neither => "cfg",
            Some("cfg") => "cfg",
            Some("strict grammar") if self.grammar.is_strict() => "strict grammar",
            _ => "grammar",
        }
    }

    fn write<'a>(&self, sheet: &mut Sheet<'a>, _: PartOutlet<'a>) -> Result<(), Refusal> {
        write_rules(sheet, self)
    }

    fn mark_symbols(&self, _: Style, mark: &mut dyn FnMut(Symbol)) {
        terminals(&self.grammar).for_each(mark);
    }

    fn describe(&self, writer: &mut Writer) {
        let spelling = writer.spelling(&self.nonterminals);
        describe::describe(&mut writer.page, &self.grammar, &spelling);
    }

    fn traits(&self) -> Traits {
        Traits {
            needs_no_header: true,
            is_irregular: self.grammar.linearity() == Linearity::Neither,
            ..Traits::default()
        }
    }
}

pub(crate) fn terminals(grammar: &Grammar) -> impl Iterator<Item = Symbol> {
    let items = grammar.rules.iter().flat_map(|rule| &rule.right);
    items.filter_map(|item| if let Item::Terminal(symbol) = *item { Some(symbol) } else { None })
}
