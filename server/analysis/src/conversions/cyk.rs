//! The CYK table of a word, as a page of worked steps.

use kleene_automata::Budget;
use kleene_automata::grammar::{self, CykEntry, CykTable, Item, Parse};

use crate::conversions::constructions::rules::{any_grammar, derived};
use crate::conversions::pipeline::Pipeline;
use crate::conversions::worked_steps::{STEPS, StepsFormat, write_stage};
use crate::faults::refusal::Refusal;
use crate::file::analysis::Analysis;
use crate::kinds::content::{Content, Writer};
use crate::object::named::NamedGrammar;
use crate::object::released::BlockId;
use crate::semantics::trace::Word;
use crate::wording::formula::{self, Spelling};
use crate::wording::page::{MOST_COLUMNS, Page};
use crate::wording::pictures::Pictures;

/// The table has a column for each symbol, and one for the lengths.
pub(crate) const LONGEST_WORD: usize = MOST_COLUMNS - 1;

impl Analysis {
    /// The CYK table of `word`, which is split into symbols as in a check. A block that is not a grammar in Chomsky
    /// normal form is converted first, with its steps.
    #[doc(hidden)]
    pub fn cyk_steps(
        &self,
        block: BlockId,
        word: &str,
        form: (StepsFormat, Pictures),
        budget: &Budget,
    ) -> Result<String, Refusal> {
        let mut pipeline = Pipeline::new(self, block.0, budget, STEPS)?;
        let symbols = self.split_word(block, word)?;
        if symbols.len() > LONGEST_WORD {
            return Err(Refusal::Unanswerable(format!(
                "a CYK table has room for {LONGEST_WORD} symbols, and this word has {}; `kleene run` tests any word",
                symbols.len()
            )));
        }
        let given = any_grammar(&mut pipeline)?;
        let (is_converted, mut named) = (!pipeline.stages.is_empty() || !given.grammar.is_cnf(), given.clone());
        pipeline.stages.clear();
        if !given.grammar.is_cnf() {
            let mut steps = pipeline.steps();
            let made = grammar::chomsky_normal_form(&given.grammar, budget, &mut steps)?;
            named = derived(&mut pipeline, &given, made, steps, Vec::new());
        }
        let alphabet = &pipeline.scope.alphabet;
        let word = Word::new(&symbols, alphabet);
        let name = self.block(block.0).name().map(|name| format!(" in ${}$", formula::text(name))).unwrap_or_default();
        let title = format!("The CYK table of ${}${name}", word.part(0..symbols.len()));
        let page = Page::new(title, self.painter(block, form));
        let mut writer = Writer { page, alphabet, union: '|', shown: Vec::new() };

        writer.page.section("Given");
        if pipeline.given().grammar().is_none() {
            writer.page.say("The block is no grammar, so it is converted to one.");
        }
        given.describe(&mut writer);
        if !given.grammar.is_cnf() {
            writer.page.say("The algorithm needs Chomsky normal form, so the grammar is converted first.");
        }
        pipeline.stages.iter().for_each(|stage| write_stage(&mut writer, stage, 0, 1));
        writer.page.reopen();
        let table = CykTable::new(&named.grammar, &word.ids, budget)?;
        let sheet = Filled { named: &named, spelling: writer.spelling(&named.nonterminals), word: &word, table };
        if !symbols.is_empty() {
            sheet.write_table(&mut writer.page);
            sheet.write_reasons(&mut writer.page);
        }
        writer.page.reopen();
        sheet.write_verdict(&mut writer.page);
        if let Parse::Accepted(tree) = grammar::parse(&named.grammar, &word.ids, budget)? {
            let caption = if is_converted { "A parse tree in the converted grammar:" } else { "A parse tree:" };
            writer.page.captioned(caption, |format| {
                named.with_rules(alphabet, None, |rules| rules.write_tree(&tree, format).ok())
            });
        }
        writer.page.finish();
        Ok(form.0.render(&writer.page))
    }
}

struct Filled<'a> {
    named: &'a NamedGrammar,
    spelling: Spelling<'a>,
    word: &'a Word<'a>,
    table: CykTable,
}

impl Filled<'_> {
    fn name(&self, id: u32) -> String {
        self.spelling.item(Item::Nonterminal(id))
    }

    fn cell(&self, from: usize, length: usize) -> String {
        formula::set(self.table.cell(from, length).iter().map(|entry| self.name(entry.nonterminal)))
    }

    fn write_table(&self, page: &mut Page) {
        page.section("The table");
        page.say(
            "The cell in column $i$ and row $l$ holds the nonterminals that derive the $l$ symbols from place $i$ on. In \
             row 1, a rule $A → x$ puts $A$ under each $x$. In a later row, a rule $A → BC$ puts $A$ into a cell if its \
             symbols can be cut in two, so that $B$ is in the cell of the first part and $C$ in that of the second.",
        );
        let count = self.word.ids.len();
        let heads = (0..count).map(|at| format!("{}: ${}$", at + 1, self.word.part(at..at + 1)));
        let row = |length: usize| {
            let cells = (0..=count - length).map(|from| format!("${}$", self.cell(from, length)));
            [length.to_string()].into_iter().chain(cells).collect()
        };
        page.table(["Length".into()].into_iter().chain(heads), (1..=count).map(row));
    }

    fn write_reasons(&self, page: &mut Page) {
        let count = self.word.ids.len();
        let cells = (2..=count).flat_map(|length| (0..=count - length).map(move |from| (from, length)));
        let entries = cells
            .flat_map(|(from, length)| self.table.cell(from, length).iter().map(move |entry| (from, length, entry)));
        let row = |(from, length, entry): (usize, usize, &CykEntry)| {
            let (middle, rule) = (from + entry.split, &self.named.grammar.rules[entry.rule]);
            let parts = rule.right.iter().zip([from..middle, middle..from + length]);
            let parts =
                parts.map(|(&item, part)| format!("${}$ derives ${}$", self.spelling.item(item), self.word.part(part)));
            let piece = format!("${}$", self.word.part(from..from + length));
            vec![
                length.to_string(),
                (from + 1).to_string(),
                piece,
                format!("${}$", self.spelling.rule(rule)),
                formula::list(parts),
            ]
        };
        let mut rows = entries.map(row).peekable();
        if rows.peek().is_some() {
            page.subsection("A reason for each entry after row 1");
            page.table(["Length", "Place", "Symbols", "Rule", "Since"], rows);
        }
    }

    fn write_verdict(&self, page: &mut Page) {
        let (grammar, count) = (&self.named.grammar, self.word.ids.len());
        let (start, word) = (self.name(grammar.start), self.word.part(0..count));
        let (is_derived, finding) = if count == 0 {
            let has_rule = grammar.rules.iter().any(|rule| rule.left == grammar.start && rule.right.is_empty());
            (
                has_rule,
                format!(
                    "The empty word needs no table. There is {} rule ${start} → ε$",
                    if has_rule { "a" } else { "no" }
                ),
            )
        } else {
            let holds = self.table.cell(0, count).iter().any(|entry| entry.nonterminal == grammar.start);
            let verb = if holds { "holds" } else { "does not hold" };
            (
                holds,
                format!(
                    "The cell of the whole word is ${}$. It {verb} the start symbol ${start}$",
                    self.cell(0, count)
                ),
            )
        };
        page.section("Result");
        page.say(format!("{finding}, so ${word}$ is {}in the language.", if is_derived { "" } else { "not " }));
        (0..count)
            .find_map(|place| self.word.foreign(place))
            .into_iter()
            .for_each(|why| page.say(format!("The symbol {why}.")));
    }
}
