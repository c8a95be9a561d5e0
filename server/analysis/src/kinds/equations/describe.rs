//! A system among worked steps, and the steps that solve it.

use kleene_automata::Steps;
use kleene_automata::regex::{Equation, EquationStep, Equations, Regex, Side, Term, Unknown};

use crate::wording::formula::{self, Spelling, state};
use crate::wording::markup::GAP;
use crate::wording::page::Page;

struct System<'a> {
    side: Side,
    spelling: &'a Spelling<'a>,
}

impl System<'_> {
    fn name(&self, unknown: Unknown) -> String {
        state(self.spelling.names(), unknown)
    }

    fn sum(&self, terms: impl Iterator<Item = String>) -> String {
        let sum = formula::joined(terms, &format!(" {} ", self.spelling.union()));
        if sum.is_empty() { "∅".into() } else { sum }
    }

    /// `value` where the unknown of a term with this coefficient stands.
    fn scaled(&self, coefficient: &Regex, value: String) -> String {
        match (coefficient.is_epsilon(), self.side) {
            (true, _) => value,
            (_, Side::Last) => format!("{}{GAP}{value}", self.spelling.factor(coefficient)),
            (_, Side::First) => format!("{value}{GAP}{}", self.spelling.factor(coefficient)),
        }
    }

    /// A right side, with `shown` giving the text of each unknown, or nothing to leave its term out.
    fn right_side_with(&self, equation: &Equation, shown: impl Fn(Unknown) -> Option<String>) -> String {
        let term = |Term { coefficient, unknown }: &Term| Some(self.scaled(coefficient, shown(*unknown)?));
        let constant = (!equation.constant.is_empty()).then(|| self.spelling.regex(&equation.constant));
        self.sum(equation.terms.iter().filter_map(term).chain(constant))
    }

    fn right_side(&self, equation: &Equation) -> String {
        self.right_side_with(equation, |unknown| Some(self.name(unknown)))
    }

    /// A right side that can stand in a concatenation.
    fn factor(&self, equation: &Equation) -> String {
        match (&equation.terms[..], equation.constant.is_empty()) {
            ([], _) => self.spelling.factor(&equation.constant),
            ([_], true) => self.right_side(equation),
            _ => format!("({})", self.right_side(equation)),
        }
    }

    fn line(&self, unknown: Unknown, equation: &Equation) -> (String, String) {
        (self.name(unknown), format!("= {}", self.right_side(equation)))
    }

    fn language(&self, wanted: &[Unknown]) -> String {
        self.sum(wanted.iter().map(|&unknown| self.name(unknown)))
    }
}

pub(crate) fn describe(page: &mut Page, equations: &Equations, wanted: &[Unknown], spelling: &Spelling) {
    let system = System { side: equations.side, spelling };
    page.say(format!("The language is ${}$ in the least solution of these equations.", system.language(wanted)));
    page.aligned((0..).zip(&equations.equations).map(|(unknown, equation)| system.line(unknown, equation)));
}

pub(crate) fn explain_solution(
    page: &mut Page,
    equations: &Equations,
    wanted: &[Unknown],
    result: &Regex,
    spelling: &Spelling,
    steps: &Steps<EquationStep>,
) {
    let (system, or) = (System { side: equations.side, spelling }, spelling.union());
    let (loop_term, solved) = if equations.side == Side::Last { ("rX", "r*s") } else { ("Xr", "sr*") };
    page.say(format!(
        "Arden's lemma: the least solution of $X = {loop_term} {or} s$ is $X = {solved}$, and it is the only one if $r$ \
         does not hold $ε$. Take the unknowns out one by one, with the lemma and by substitution."
    ));
    let mut current = equations.equations.clone();
    for step in steps.kept() {
        if page.is_full() {
            break;
        }
        match step {
            EquationStep::Arden { unknown, coefficient, before, after } => {
                let rest = system.right_side_with(before, |other| (other != *unknown).then(|| system.name(other)));
                let caveat = if coefficient.is_nullable() {
                    " As $r$ holds $ε$, this is the least of several solutions."
                } else {
                    ""
                };
                page.say(format!(
                    "**Arden's lemma** for ${}$, with $r = {}$ and $s = {rest}$.{caveat}",
                    system.name(*unknown),
                    spelling.regex(coefficient)
                ));
                page.aligned([system.line(*unknown, before), system.line(*unknown, after)]);
                current[*unknown as usize] = after.clone();
            }
            EquationStep::Substitute { unknown, into, after } => {
                page.say(format!(
                    "**Substitute** ${}$ in the equation of ${}$.",
                    system.name(*unknown),
                    system.name(*into)
                ));
                let value = system.factor(&current[*unknown as usize]);
                let shown = |other| Some(if other == *unknown { value.clone() } else { system.name(other) });
                let inserted = system.right_side_with(&current[*into as usize], shown);
                let gathered = Some(system.right_side(after))
                    .filter(|gathered| gathered.replace(GAP, "") != inserted.replace(GAP, ""));
                let lines =
                    [(system.name(*into), inserted)].into_iter().chain(gathered.map(|right| (String::new(), right)));
                page.aligned(lines.map(|(left, right)| (left, format!("= {right}"))));
                current[*into as usize] = after.clone();
            }
        }
    }
    page.cut(steps.cut());
    page.say(format!("So the language is ${} = {}$.", system.language(wanted), spelling.regex(result)));
}
