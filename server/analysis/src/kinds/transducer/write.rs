//! Prints a Mealy or Moore machine, as a list or as a table.

use std::sync::Arc;

use kleene_automata::{State, Symbol};
use kleene_syntax::table::align;
use kleene_syntax::{spell, words};

use crate::faults::refusal::Refusal;
use crate::kinds::automaton::write::all_appear;
use crate::kinds::content::{Content, PartOutlet, Traits, Writer};
use crate::kinds::transducer::describe::describe_transducer;
use crate::object::names::Names;
use crate::object::transducer::NamedTransducer;
use crate::reading::doubt::letters::is_epsilon_word;
use crate::reading::spellings::has_twins;
use crate::writing::sheet::{MAX_FILE, Sheet, Style, too_large};
use crate::writing::symbols::Labels;

impl Content for Arc<NamedTransducer> {
    fn keyword(&self, _: Option<&str>) -> &'static str {
        NamedTransducer::keyword(self)
    }

    fn write<'a>(&self, sheet: &mut Sheet<'a>, _: PartOutlet<'a>) -> Result<(), Refusal> {
        if self.outputs.has_long_name() || self.outputs.iter().any(words::is_epsilon) {
            sheet.key(
                "output_alphabet",
                self.outputs
                    .iter()
                    .map(|name| if words::is_epsilon(name) { spell::quoted(name).into() } else { spell::symbol(name) }),
            )?;
        }
        let printer = Printer { named: self, labels: Labels::new(sheet.style.alphabet, sheet.is_declared()) };
        let states = || self.transducer.automaton().states();
        let is_table = sheet.style.is_table && !self.alphabet.is_empty();
        if sheet.style.lists_states || has_twins(&self.states) || !(is_table || printer.all_appear()) {
            sheet.key("states", states().map(|state| printer.state(state)))?;
        }
        if is_table { printer.table(sheet) } else { printer.list(sheet) }
    }

    fn mark_symbols(&self, style: Style, mark: &mut dyn FnMut(Symbol)) {
        let automaton = self.transducer.automaton();
        automaton.states().flat_map(|state| automaton.edges(state)).for_each(|edge| mark(edge.label));
        (0..self.alphabet.len() as Symbol).filter(|_| style.is_table).for_each(mark);
    }

    fn describe(&self, writer: &mut Writer) {
        describe_transducer(&mut writer.page, self);
    }

    fn states(&self) -> Option<&Names> {
        Some(&self.states)
    }

    fn traits(&self) -> Traits {
        Traits { is_large: self.transducer.automaton().transition_count() > 5000, ..Traits::default() }
    }
}

struct Printer<'a> {
    named: &'a NamedTransducer,
    labels: Labels<'a>,
}

/// Where only names are safe bare: a `/`, a `,` or an `=` in any other text would be taken for the sign of an output.
fn bare_or_quoted(spelled: &str, name: &str) -> String {
    let is_safe = spelled.starts_with('"') || !spelled.contains(['/', '=', '(', ')']);
    if is_safe && !["output", "outputs", "out"].contains(&&*name.to_lowercase()) {
        spelled.into()
    } else {
        spell::quoted(name)
    }
}

impl Printer<'_> {
    fn state(&self, state: State) -> String {
        let name = self.named.states.get(state);
        bare_or_quoted(&spell::state(name), name)
    }

    fn input(&self, symbol: Symbol) -> String {
        bare_or_quoted(self.labels.get(symbol), self.named.alphabet.get(symbol))
    }

    fn output(&self, word: &[Symbol]) -> String {
        let names = || word.iter().map(|&symbol| self.named.outputs.get(symbol));
        let joined: String = names().collect();
        let is_plain = joined.chars().all(|c| c.is_ascii_alphanumeric())
            && !words::is_epsilon(&joined)
            && !is_epsilon_word(&joined);
        match word {
            [] if self.named.outputs.find("ε").is_some() => "\"\"".into(),
            [] => "ε".into(),
            [_] if is_plain => joined,
            _ if is_plain && !self.named.outputs.has_long_name() => joined,
            _ => names().map(spell::quoted).collect(),
        }
    }

    fn all_appear(&self) -> bool {
        let automaton = self.named.transducer.automaton();
        let targets = automaton.states().flat_map(|state| automaton.edges(state)).map(|edge| edge.target);
        all_appear(
            automaton.state_count(),
            |state| automaton.is_start(state) || !automaton.edges(state).is_empty(),
            targets,
        )
    }

    fn list(&self, sheet: &mut Sheet) -> Result<(), Refusal> {
        let (transducer, automaton) = (&self.named.transducer, self.named.transducer.automaton());
        sheet.key("start", automaton.starts().iter().map(|&state| self.state(state)))?;
        let own = |state: State| format!("{} = {}", self.state(state), self.output(transducer.state_output(state)));
        sheet.key("output", automaton.states().filter(|_| transducer.is_moore()).map(own))?;
        for (source, edge) in
            automaton.states().flat_map(|state| automaton.edges(state).iter().map(move |edge| (state, edge)))
        {
            sheet.line(&format!(
                "{} {}{} -> {}",
                self.state(source),
                self.input(edge.label),
                self.step(source, edge.label),
                self.state(edge.target)
            ))?;
        }
        Ok(())
    }

    /// The output of a transition with its slash, if transitions have outputs.
    fn step(&self, source: State, on: Symbol) -> String {
        let transducer = &self.named.transducer;
        if transducer.is_moore() {
            String::new()
        } else {
            format!("/{}", self.output(transducer.step_output(source, on)))
        }
    }

    fn table(&self, sheet: &mut Sheet) -> Result<(), Refusal> {
        let (transducer, automaton) = (&self.named.transducer, self.named.transducer.automaton());
        let symbols = || 0..self.named.alphabet.len() as Symbol;
        if automaton.state_count().saturating_mul(self.named.alphabet.len()) > MAX_FILE / 64 {
            return Err(too_large());
        }
        let cell = |source: State, on: Symbol| {
            automaton
                .edges_on(source, on)
                .first()
                .map_or("-".into(), |edge| self.state(edge.target) + &self.step(source, on))
        };
        let row = |source: State| {
            let head = format!("{}{}", if automaton.is_start(source) { "-> " } else { "   " }, self.state(source));
            let own = transducer.is_moore().then(|| self.output(transducer.state_output(source)));
            Some(std::iter::once(head).chain(symbols().map(|on| cell(source, on))).chain(own).collect())
        };
        let head = std::iter::once(String::new())
            .chain(symbols().map(|on| self.input(on)))
            .chain(transducer.is_moore().then(|| "output".into()));
        let rows: Vec<Option<Vec<String>>> =
            std::iter::once(Some(head.collect())).chain(automaton.states().map(row)).collect();
        align(&rows).iter().try_for_each(|line| sheet.line(line))
    }
}
