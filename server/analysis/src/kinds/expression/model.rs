//! The row of this kind, and its model.

use kleene_automata::Stop;
use kleene_syntax::expression::{Function, Node, NodeKind, Parsed};

use crate::faults::diagnostic::Code;
use crate::kinds::cursor::{Expected, Wanted};
use crate::kinds::expression::read::read_regex;
use crate::kinds::expression::redundancy::redundancies;
use crate::kinds::kind::{Caption, Class, Context, Kind, Lint, Model, Regular};
use crate::object::named::Object;
use crate::object::released::{BlockKind, Form};
use crate::reading::keys::KeyRules;
use crate::reading::layout::Layouts;
use crate::semantics::language::{Gap, Language};
use crate::wording::expression::{bracketed, meaning};
use crate::wording::formula::count;

pub(crate) static REGEX: Kind = Kind {
    keyword: "regex",
    meaning: "a regular expression",
    released: BlockKind::Regex,
    keys: KeyRules { obeys_syntax: true, ..KeyRules::NONE },
    members: Wanted::Nonterminals,
    names_blocks: true,
    layouts: Layouts::Expression,
    own_line: |_| None,
    read: |reader, body| Some(Box::new(RegexModel(read_regex(reader, body)?))),
    expected: |cursor| {
        if cursor.starts_line() && !cursor.lacks_keyword { Expected::default() } else { Expected::expression() }
    },
};

#[derive(Debug)]
struct RegexModel(Parsed);

impl Regular for RegexModel {
    fn language(&self, at: &Context) -> Result<Language, Gap> {
        Ok(Language::unnamed(at.lowering()?.automaton(&self.0.root)?, at.known_scope()?))
    }
}

impl Model for RegexModel {
    fn class(&self) -> Class<'_> {
        Class::Regular(self)
    }

    fn object(&self, at: &Context) -> Result<Option<Object>, Gap> {
        Ok(at.lowering()?.plain(&self.0.root)?.map(Object::Regex))
    }

    fn lint(&self, lint: &mut Lint, at: &Context) -> Result<(), Stop> {
        if at.scope.is_some() && !at.reading.settings.unix {
            for found in redundancies(lint.text, &self.0) {
                lint.findings.report(Code::RedundantRegex, || found.diagnostic(lint.text));
            }
        }
        Ok(())
    }

    fn caption(&self) -> Caption {
        let is_set = matches!(self.0.root.ungrouped().kind, NodeKind::Set(_));
        let (noun, lens) = if is_set { ("set", "set-builder") } else { ("regex", "regular expression") };
        Caption { noun, lens: lens.into(), conversions: [&["nfa"], &["min-dfa"]] }
    }

    fn summary(&self, at: &Context) -> [String; 2] {
        if let NodeKind::Set(set) = &self.0.root.ungrouped().kind {
            let reading = format!("set-builder, read as {}", meaning(&self.0.root, at.block.text()));
            return [reading, count(set.conditions.len(), "condition")];
        }
        let leaves = self.0.root.descendants().filter(|node| node.children().next().is_none()).count();
        let noun = if at.blocks.is_regular(at.index) { "regular expression" } else { "expression" };
        [format!("{noun}, read as ${}$", bracketed(&self.0.root, at.block.text())), count(leaves, "operand")]
    }

    fn form(&self, at: &Context) -> Form {
        let is_plain = |index: usize| {
            at.blocks
                .sole_expression(index)
                .is_some_and(|(parsed, text)| parsed.root.descendants().all(|node| is_plain_part(node, text)))
        };
        let has_anchor = self.0.operators.iter().any(|sign| matches!(sign.of(at.block.text()), "^" | "$"));
        let plain_regex = at.blocks.needed_first(at.index, &|_| false).into_iter().all(is_plain);
        Form { anchored: at.reading.settings.unix && has_anchor, plain_regex, ..Form::default() }
    }

    fn expressions(&self) -> Vec<&Parsed> {
        vec![&self.0]
    }

    fn sole_expression(&self) -> Option<&Parsed> {
        Some(&self.0)
    }
}

fn is_plain_part(node: &Node, text: &str) -> bool {
    match node.kind {
        // `r^R` is an operator, and `reverse(r)` a function.
        NodeKind::Apply { function: Function::Reverse, .. } => !node.span.of(text).ends_with(')'),
        NodeKind::Apply { .. } | NodeKind::Meet { .. } | NodeKind::Hom { .. } => false,
        NodeKind::Pair(..) | NodeKind::Set(_) => false,
        _ => true,
    }
}
