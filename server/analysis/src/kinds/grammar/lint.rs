//! Rules that do not fit their header, and nonterminals that are of no use.

use kleene_automata::grammar::{self, Shape};
use kleene_syntax::{Span, cite};

use crate::faults::diagnostic::{Code, Diagnostic};
use crate::kinds::grammar::read::{GrammarModel, Promise};
use crate::kinds::kind::Lint;
use crate::reading::line_fixes::add_key;

pub(crate) fn lint_shapes(lint: &mut Lint, model: &GrammarModel) {
    if model.promise == Promise::ContextFree {
        return;
    }
    let is_strict = model.promise == Promise::Strict;
    let to_cfg =
        lint.new_keyword("cfg").unwrap_or_else(|| add_key(lint.text, lint.reading.head, "Add the header cfg", "cfg"));
    let start_is_used = model.grammar.start_is_used();
    let mut first_linear: Option<(Shape, Span)> = None;
    for (rule, &span) in model.grammar.rules.iter().zip(&model.rule_spans) {
        let cited = || cite(&format!("{} -> {}", model.nonterminals.get(rule.left), span.of(lint.text)));
        let not_regular = |fault: &str| {
            let message = format!("{} {fault}, so the grammar is not regular", cited());
            Diagnostic::new(Code::NonRegularProduction, span, message).with_fixes([to_cfg.clone()])
        };
        match rule.shape() {
            Shape::Several => {
                lint.findings.report(Code::NonRegularProduction, || not_regular("has several nonterminals"))
            }
            Shape::Middle => {
                lint.findings.report(Code::NonRegularProduction, || not_regular("has its nonterminal in the middle"))
            }
            _ if is_strict => {
                let is_start = rule.right.is_empty() && rule.left == model.grammar.start;
                let fault = match (is_start, start_is_used) {
                    (true, true) => "is allowed only if the start symbol is on no right side",
                    (false, _) if !rule.is_strict() => "is not of the form `A -> aB` or `A -> a`",
                    _ => continue,
                };
                lint.findings.report(Code::NonStrictProduction, || {
                    Diagnostic::new(
                        Code::NonStrictProduction,
                        span,
                        format!("in a strict grammar, {} {fault}", cited()),
                    )
                });
            }
            shape @ (Shape::RightLinear | Shape::LeftLinear) => {
                let (usual, first) = *first_linear.get_or_insert((shape, span));
                let side = |shape: Shape| if shape == Shape::RightLinear { "right-linear" } else { "left-linear" };
                if usual != shape {
                    lint.findings.report(Code::NonRegularProduction, || {
                        let found = not_regular(&format!("is {} but an earlier rule is {}", side(shape), side(usual)));
                        found.with_related(first, format!("this rule is {}", side(usual)))
                    });
                }
            }
            Shape::NoNonterminal | Shape::Chain => {}
        }
    }
}

pub(crate) fn lint_use(lint: &mut Lint, model: &GrammarModel) {
    let (reachable, productive) = (grammar::reachable(&model.grammar), grammar::productive(&model.grammar));
    for (index, (name, &span)) in model.nonterminals.iter().zip(&model.definitions).enumerate() {
        let (code, fault) = match (reachable[index], productive[index]) {
            (false, _) => (Code::UnreachableNonterminal, "is unreachable: no derivation from the start symbol uses it"),
            (true, false) => (Code::UnproductiveNonterminal, "is unproductive: it derives no word of terminals"),
            (true, true) => continue,
        };
        lint.findings.report(code, || Diagnostic::new(code, span, format!("{} {fault}", cite(name))));
    }
}
