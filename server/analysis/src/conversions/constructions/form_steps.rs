//! The steps of the normal forms.

use kleene_automata::Steps;
use kleene_automata::grammar::{FormStage, FormStep, Grammar, Item, Nonterminal, Rule, Step};

use crate::conversions::constructions::rule_steps::{self, is_same, say_idle};
use crate::kinds::grammar::describe::rules;
use crate::wording::formula::{self, Spelling};
use crate::wording::page::Page;

/// Each stage that changes the grammar, with the findings that it rests on.
pub(crate) fn rewriting<'a>(page: &mut Page, input: &'a Grammar, spelling: &Spelling, steps: &'a Steps<FormStep>) {
    let (mut before, mut findings, mut idle) = (input, Vec::new(), Vec::new());
    for step in steps.kept() {
        let ((title, rule, unchanged), after) = match step {
            FormStep::Shared(Step::Stage(stage, after)) => (rule_steps::wording(*stage), after),
            FormStep::Stage(stage, after) => (wording(*stage), after),
            FormStep::HiddenRecursion => {
                idle.push(HIDDEN_RECURSION);
                continue;
            }
            _ => {
                findings.push(step);
                continue;
            }
        };
        let findings = std::mem::take(&mut findings);
        if is_same(before, after) {
            idle.extend((!unchanged.is_empty()).then_some(unchanged));
        } else {
            say_idle(page, &mut idle);
            page.subsection(title);
            page.say(rule);
            Findings { page, spelling }.show(&findings);
            rules(page, after, spelling);
        }
        before = after;
    }
    say_idle(page, &mut idle);
    page.cut(steps.cut());
}

const HIDDEN_RECURSION: &str = "Some left recursion passes through ε-rules or a cycle of chain rules, and would outlast its removal. So those go first.";

struct Findings<'a> {
    page: &'a mut Page,
    spelling: &'a Spelling<'a>,
}

impl Findings<'_> {
    fn name(&self, id: Nonterminal) -> String {
        self.spelling.item(Item::Nonterminal(id))
    }

    fn alternatives<'r>(&self, rights: impl Iterator<Item = &'r Vec<Item>>) -> String {
        formula::joined(rights.map(|right| self.spelling.form(right)), " | ")
    }

    fn show(&mut self, findings: &[&FormStep]) {
        let (mut shared, mut shortened, mut remainders, mut emptied) = (Vec::new(), Vec::new(), Vec::new(), None);
        let mut has_own = false;
        for finding in findings {
            match finding {
                FormStep::Shared(Step::Nullable(rounds)) => {
                    rule_steps::show_rounds(self.page, self.spelling, rounds);
                    self.page.say("The next round adds nothing.");
                }
                FormStep::Shared(step) => {
                    shared.push(step);
                    continue;
                }
                FormStep::Shortened(rule, rights) => shortened.push(vec![
                    format!("${}$", self.spelling.rule(rule)),
                    format!("${} → {}$", self.name(rule.left), self.alternatives(rights.iter())),
                ]),
                FormStep::OnlyEmpty(ids) => {
                    emptied = Some(formula::list(ids.iter().map(|&id| format!("${}$", self.name(id)))))
                }
                FormStep::Remainder { rest, whole, corner } => {
                    remainders.push([rest, whole, corner].map(|&id| format!("${}$", self.name(id))).into());
                }
                other => self.show_in_turn(other),
            }
            has_own = true;
        }
        rule_steps::show_findings(self.page, self.spelling, &shared);
        self.page.table(["Rule", "Adds"], shortened);
        self.page.table(["New nonterminal", "Completes", "After"], remainders);
        if let Some(emptied) = emptied {
            self.page.say(format!("What derived only $ε$ goes, with each rule that mentions it: {emptied}."));
        }
        if has_own {
            self.page.say("This gives:");
        }
    }

    /// A change to the rules of one nonterminal.
    fn show_in_turn(&mut self, finding: &FormStep) {
        match finding {
            FormStep::Order(order) if order.len() > 1 => {
                let order = formula::joined(order.iter().map(|&id| self.name(id)), ", ");
                self.page.say(format!(
                    "Take the left-recursive nonterminals in the order ${order}$. Where a rule begins with an earlier \
                     one that can lead back, first put each right side of that one in its place."
                ));
            }
            FormStep::Substituted { left, first, rights } => {
                let (left, first) = (self.name(*left), self.name(*first));
                self.page.say(format!("Substitute for ${first}$ at the beginning of the rules of ${left}$:"));
                self.page.aligned([(left, format!("→ {}", self.alternatives(rights.iter())))]);
            }
            FormStep::Unrolled(left, new) => {
                self.page.say(format!("Remove the direct left recursion of ${}$:", self.name(*left)));
                let line = |own: &[Rule]| {
                    (self.name(own[0].left), format!("→ {}", self.alternatives(own.iter().map(|rule| &rule.right))))
                };
                let lines: Vec<_> = new.chunk_by(|a, b| a.left == b.left).map(line).collect();
                self.page.aligned(lines);
            }
            _ => {}
        }
    }
}

/// A stage's heading, what it does, and what is said in their place if it changes nothing.
fn wording(stage: FormStage) -> (&'static str, String, &'static str) {
    let (title, rule, unchanged) = match stage {
        FormStage::FreshStart => (
            "Add a new start symbol",
            "A new start symbol derives the old one. It is on no right side, and will stay so.",
            "",
        ),
        FormStage::StartForEpsilon => return rule_steps::wording(kleene_automata::grammar::Stage::NewStart),
        FormStage::EpsilonFree => (
            "Remove ε-rules",
            "Add each rule that comes from leaving out nullable nonterminals, in every way, unless it is $A → ε$ or \
             $A → A$. Drop the ε-rules, but give one to the start symbol if it is nullable. A nonterminal is nullable if \
             it derives $ε$: if one of its rules has only nullable nonterminals. Find them round by round.",
            "No ε-rule has to go.",
        ),
        FormStage::StandIns => (
            "Replace terminals",
            "In each right side of several symbols, a new nonterminal that derives only that terminal stands for a terminal.",
            "Every terminal stands alone.",
        ),
        FormStage::LaterStandIns => (
            "Replace later terminals",
            "After the first symbol of a right side, a new nonterminal that derives only that terminal stands for a terminal.",
            "No right side has a terminal after its first symbol.",
        ),
        FormStage::NoLeftRecursion => (
            "Remove left recursion",
            "The rules $A → Aα | β$ derive $β$ and then any number of $α$. So do $A → βA'$ and $A' → αA' | ε$, where $A'$ is \
             new. A rule $A → A$ just goes.",
            "No left recursion remains.",
        ),
        FormStage::NoLeftRecursionNorEpsilon => (
            "Remove left recursion",
            "The rules $A → Aα | β$ derive $β$ and then any number of $α$. So do $A → β | βA'$ and $A' → α | αA'$, where \
             $A'$ is new.",
            "No nonterminal is left-recursive.",
        ),
        FormStage::LeftCorners => (
            "Derive from the left corner",
            "Where $A$ derives a form that begins with $B$, a new nonterminal $(A, B)$ derives what completes $A$ after \
             $B$. Then a rule $B → xα$ that begins with a terminal gives $A → xα(A, B)$, and a rule $B → Cα$ gives \
             $(A, C) → α(A, B)$. The rules of $A$ itself give the same without $(A, B)$. This is needed only if $A$ is \
             the start symbol, or stands after the beginning of a right side.",
            "",
        ),
        FormStage::TerminalFirst => (
            "Bring a terminal to the front",
            "Where a rule begins with a nonterminal, put each right side of that one in its place. Without left \
             recursion there is an order in which those always begin with terminals already.",
            "Every right side begins with a terminal.",
        ),
        FormStage::Unused => ("Remove what is left over", "The nonterminals that are no longer reachable go.", ""),
        _ => ("Rewrite the rules", "The grammar becomes:", ""),
    };
    (title, rule.to_owned(), unchanged)
}
