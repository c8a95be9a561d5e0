//! The row of this kind, and its model.

use kleene_automata::Stop;
use kleene_syntax::expression::Parsed;
use kleene_syntax::{Key, Span, cite};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::cursor::{Expected, Wanted};
use crate::kinds::equations::hover::hover_unknown;
use crate::kinds::equations::read::{EquationsModel, read_equations};
use crate::kinds::kind::{Caption, Class, Context, Kind, Lint, Model, Regular};
use crate::object::named::{NamedEquations, Object};
use crate::object::released::BlockKind;
use crate::reading::keys::KeyRules;
use crate::reading::layout::Layouts;
use crate::reading::mention::{Mention, Role};
use crate::semantics::language::{Gap, Language};
use crate::wording::formula::count;
use crate::wording::markup::Markup;

pub(crate) static EQUATIONS: Kind = Kind {
    keyword: "equations",
    meaning: "a system of language equations",
    released: BlockKind::Equations,
    keys: KeyRules {
        own: &[(Key::Start, "the unknown that is meant"), (Key::Final, "the unknowns whose union is meant")],
        has_lines: true,
        obeys_syntax: false,
    },
    members: Wanted::Unknowns,
    names_blocks: true,
    layouts: Layouts::Code,
    own_line: |_| None,
    read: |reader, body| Some(Box::new(read_equations(reader, body))),
    expected: |cursor| match cursor.starts_line() {
        _ if cursor.is_in_header => Expected::default(),
        true => Expected::of(&[Wanted::Unknowns]),
        false => {
            Expected { wanted: [vec![Wanted::Unknowns], Expected::expression().wanted].concat(), joins_words: true }
        }
    },
};

impl Regular for EquationsModel {
    fn language(&self, at: &Context) -> Result<Language, Gap> {
        let (scope, gnfa) = (at.known_scope()?, self.lowered(&mut at.lowering()?)?.to_gnfa(&self.wanted));
        Ok(Language::unnamed(gnfa.to_automaton(scope.alphabet.len(), at.budget)?, scope))
    }
}

impl Model for EquationsModel {
    fn class(&self) -> Class<'_> {
        Class::Regular(self)
    }

    fn object(&self, at: &Context) -> Result<Option<Object>, Gap> {
        let equations = self.lowered(&mut at.lowering()?)?;
        Ok(Some(Object::Equations(NamedEquations {
            equations,
            unknowns: self.unknowns.clone(),
            wanted: self.wanted.clone(),
        })))
    }

    fn lint(&self, lint: &mut Lint, at: &Context) -> Result<(), Stop> {
        non_unique_solutions(lint, self, at)
    }

    fn caption(&self) -> Caption {
        let lens = format!("equations, {}", count(self.unknowns.len(), "unknown"));
        Caption { noun: "equations", lens, conversions: [&["regex"], &[]] }
    }

    fn summary(&self, _: &Context) -> [String; 2] {
        ["system of language equations".into(), count(self.unknowns.len(), "unknown")]
    }

    fn hover(&self, mention: &Mention, at: &Context) -> Option<Markup> {
        (mention.role == Role::Unknown).then(|| hover_unknown(self, at.reading.mentions.name(mention), at))?
    }

    fn definitions(&self) -> Vec<(&str, Span)> {
        self.unknowns.iter().zip(self.equations.iter().map(|equation| equation.left)).collect()
    }

    fn expressions(&self) -> Vec<&Parsed> {
        self.equations.iter().filter_map(|equation| equation.right.as_ref()).collect()
    }
}

fn non_unique_solutions(lint: &mut Lint, model: &EquationsModel, at: &Context) -> Result<(), Stop> {
    let looping = match at.lowering().and_then(|mut lowering| model.lowered(&mut lowering)) {
        Ok(equations) => equations.epsilon_cycles(),
        Err(Gap::Stopped(Stop::Cancelled)) => return Err(Stop::Cancelled),
        Err(_) => Vec::new(),
    };
    for unknown in looping {
        lint.findings.report(Code::NonUniqueSolution, || {
            let name = cite(model.unknowns.get(unknown));
            let message = format!(
                "{name} comes back to itself on ε, so Arden's lemma gives no unique solution; the least one is taken"
            );
            Diagnostic::new(Code::NonUniqueSolution, model.equations[unknown as usize].left, message)
        });
    }
    Ok(())
}
