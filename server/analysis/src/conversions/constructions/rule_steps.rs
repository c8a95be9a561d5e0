//! The steps of every construction on grammars.

use kleene_automata::Steps;
use kleene_automata::grammar::{Counterpart, Grammar, Item, Linearity, Nonterminal, Operation, Stage, Step};
use rustc_hash::FxHashSet;

use crate::kinds::automaton::describe::transition;
use crate::kinds::grammar::describe::rules;
use crate::object::machine::Machine;
use crate::wording::formula::{self, Spelling, state, subscript};
use crate::wording::page::{MOST_ROWS, Page};

/// How rules and transitions correspond, when a grammar becomes an automaton.
pub(crate) fn to_automaton(
    page: &mut Page,
    grammar: &Grammar,
    spelling: &Spelling,
    output: &Machine,
    steps: &Steps<Step>,
) {
    page.say(if grammar.linearity() == Linearity::Left {
        "Each nonterminal is a state, which the words that it derives lead to, so the start symbol is the final state. \
         A rule $A → Bw$ is a path from $B$ to $A$ that reads $w$, and a rule $A → w$ is such a path from the start \
         state."
    } else {
        "Each nonterminal is a state, which accepts the words that it derives, so the start symbol is the start state. \
         A rule $A → wB$ is a path from $A$ to $B$ that reads $w$, a rule $A → w$ is such a path to a new final state, \
         and $A → ε$ makes $A$ final."
    });
    page.say(format!("A word of several symbols needs new states on the way. {TRIPLES}"));
    page.table(["Rule", "In the automaton"], pairs(spelling, output, steps).map(Vec::from));
    page.cut(steps.cut());
}

const TRIPLES: &str = "A transition is written as (source, label, target).";

fn pairs(spelling: &Spelling, machine: &Machine, steps: &Steps<Step>) -> impl Iterator<Item = [String; 2]> {
    steps.kept().iter().filter_map(move |step| {
        let Step::Pair { rule, counterpart } = step else { return None };
        let counterpart = match counterpart {
            Counterpart::Path(path) => formula::joined(path.iter().map(|&edge| transition(machine, edge)), ", "),
            Counterpart::Start(id) => format!("${}$ is a start state", state(&machine.states, *id)),
            Counterpart::Final(id) => format!("${}$ is final", state(&machine.states, *id)),
        };
        Some([format!("${}$", spelling.rule(rule)), counterpart])
    })
}

/// How rules and transitions correspond, when an automaton becomes a grammar.
pub(crate) fn from_automaton(
    page: &mut Page,
    input: &Machine,
    left_linear: bool,
    spelling: &Spelling,
    steps: &Steps<Step>,
) {
    page.say(if left_linear {
        "Each state is a nonterminal, which derives the words that lead to it. A transition from $A$ to $B$ on $x$ \
         gives the rule $B → Ax$, and a start state $A$ gives $A → ε$. The start symbol is the final state; unless there \
         is just one, it is new and derives each of them."
    } else {
        "Each state is a nonterminal, which derives the words that are accepted from it. A transition from $A$ to $B$ \
         on $x$ gives the rule $A → xB$, and a final state $A$ gives $A → ε$. The start symbol is the start state; if \
         there are several, it is new and derives each of them."
    });
    page.say(TRIPLES);
    page.table(["In the automaton", "Rule"], pairs(spelling, input, steps).map(|[rule, part]| vec![part, rule]));
    rewriting(page, None, spelling, steps);
}

/// Each stage that changes the grammar, with the findings that it rests on.
pub(crate) fn rewriting<'a>(page: &mut Page, input: Option<&'a Grammar>, spelling: &Spelling, steps: &'a Steps<Step>) {
    let (mut before, mut findings) = (input, Vec::new());
    let mut idle = Vec::new();
    for step in steps.kept() {
        let Step::Stage(stage, after) = step else {
            findings.push(step);
            continue;
        };
        let findings = std::mem::take(&mut findings);
        let (title, rule, unchanged) = wording(*stage);
        if before.is_some_and(|before| is_same(before, after)) {
            idle.extend((!unchanged.is_empty()).then_some(unchanged));
        } else {
            say_idle(page, &mut idle);
            page.subsection(title);
            page.say(rule);
            show_findings(page, spelling, &findings);
            rules(page, after, spelling);
        }
        before = Some(after);
    }
    say_idle(page, &mut idle);
    page.cut(steps.cut());
}

pub(crate) fn say_idle(page: &mut Page, remarks: &mut Vec<&str>) {
    if !remarks.is_empty() {
        page.say(std::mem::take(remarks).join(" "));
    }
}

pub(crate) fn is_same(before: &Grammar, after: &Grammar) -> bool {
    before.start == after.start && FxHashSet::from_iter(&before.rules) == FxHashSet::from_iter(&after.rules)
}

fn set_of(spelling: &Spelling, members: &[Nonterminal]) -> String {
    formula::set(members.iter().map(|&id| spelling.item(Item::Nonterminal(id))))
}

/// A set of nonterminals as it grows.
pub(crate) fn show_rounds(page: &mut Page, spelling: &Spelling, rounds: &[Vec<Nonterminal>]) {
    let mut known = Vec::new();
    page.aligned(rounds.iter().take(MOST_ROWS + 1).zip(1..).map(|(round, number)| {
        known.extend(round);
        (format!("N{}", subscript(number)), format!("= {}", set_of(spelling, &known)))
    }));
}

pub(crate) fn show_findings(page: &mut Page, spelling: &Spelling, findings: &[&Step]) {
    let set = |members: &[Nonterminal]| set_of(spelling, members);
    let mut closures = Vec::new();
    for finding in findings {
        match finding {
            Step::Productive(rounds) | Step::Nullable(rounds) => {
                show_rounds(page, spelling, rounds);
                page.say(match (finding, rounds.is_empty()) {
                    (Step::Productive(_), true) => "No nonterminal is productive.",
                    (_, true) => "No nonterminal is nullable.",
                    _ => "The next round adds nothing. This leaves:",
                });
            }
            Step::Reachable(reached) => page.say(format!("The reachable ones are ${}$. This leaves:", set(reached))),
            Step::ChainClosure(closure) => closures.push(closure),
            Step::Pair { .. } | Step::Stage(..) => {}
        }
    }
    if !closures.is_empty() {
        let row = |closure: &Vec<u32>| {
            vec![format!("${}$", spelling.item(Item::Nonterminal(closure[0]))), format!("${}$", set(closure))]
        };
        page.table(["Nonterminal", "Chain-rule closure"], closures.into_iter().map(row));
        page.say("This gives:");
    }
}

/// A stage's heading, what it does, and what is said in their place if it changes nothing.
pub(crate) fn wording(stage: Stage) -> (&'static str, String, &'static str) {
    let (title, rule, unchanged) = match stage {
        Stage::FromAutomaton => ("The rules", "Gathered by their left sides, they are:", ""),
        Stage::Productive => (
            "Remove unproductive nonterminals",
            "A nonterminal is productive if it derives a word: if one of its rules has only terminals and productive \
             nonterminals. Find them round by round, and drop each rule that mentions another.",
            "Every nonterminal derives a word.",
        ),
        Stage::Reachable => (
            "Remove unreachable nonterminals",
            "The start symbol is reachable, and so is each nonterminal on a right side of a reachable one.",
            "Every nonterminal is reachable from the start symbol.",
        ),
        Stage::NewStart => (
            "Add a new start symbol",
            "The language holds $ε$, and only a start symbol that is on no right side may derive it in this form. The \
             old one is on a right side, so a new one takes its place.",
            "No new start symbol is needed, as the old one is on no right side or does not derive $ε$.",
        ),
        Stage::Binary => (
            "Split long rules",
            "In a right side of more than two symbols, a new nonterminal stands for all but the first, again and again.",
            "No right side has more than two symbols.",
        ),
        Stage::SingleTerminal => (
            "Split words",
            "In a right side with several terminals, a new nonterminal stands for all after the first, again and again.",
            "",
        ),
        Stage::EpsilonFree => (
            "Remove ε-rules",
            "Add each rule that comes from leaving out a nullable nonterminal, and drop the ε-rules, but give one to the \
             start symbol if it is nullable. A nonterminal that derived only $ε$ goes. A nonterminal is nullable if it \
             derives $ε$: if one of its rules has only nullable nonterminals. Find them round by round.",
            "No ε-rule has to go.",
        ),
        Stage::ChainFree => (
            "Remove chain rules",
            "The closure of $A$ holds $A$ and all that chain rules ($A → B$) alone derive from it. In place of its chain \
             rules, each nonterminal gets all other rules of the members of its closure.",
            "There are no chain rules.",
        ),
        Stage::Leftovers => (
            "Remove what is left over",
            "The nonterminals that only chain rules reached, or that had only chain rules, go.",
            "",
        ),
        Stage::StandIns => (
            "Replace terminals in pairs",
            "In each right side of two symbols, a new nonterminal that derives only that terminal stands for a terminal.",
            "No right side of two symbols has a terminal.",
        ),
        Stage::EmptyLanguage => (
            "The empty language",
            "The start symbol derives no word. To be written down, it gets one rule that never ends a derivation.",
            "",
        ),
        Stage::Joined { operation, strict, left_linear } => {
            let mirror =
                " The grammars are left-linear, so all this is mirrored: a derivation begins at the end of the word.";
            return (
                "Join the rules",
                joining(operation, strict).to_owned() + if left_linear { mirror } else { "" },
                "",
            );
        }
    };
    (title, rule.to_owned(), unchanged)
}

fn joining(operation: Operation, strict: bool) -> &'static str {
    match (operation, strict) {
        (Operation::Union, false) => "Keep the rules of both grammars. A new start symbol derives either old one.",
        (Operation::Union, true) => {
            "Keep the rules of both grammars. A new start symbol gets the rules of both old ones."
        }
        (Operation::Concatenation, false) => {
            "Where a derivation in the first grammar would end, it goes on in the second: each rule $A → w$ of the \
             first becomes $A → wB$, where $B$ is the start symbol of the second."
        }
        (Operation::Concatenation, true) => {
            "Each rule $A → x$ of the first grammar becomes $A → xB$, where $B$ is the start symbol of the second; it \
             also stays if the second language holds $ε$. If the first holds $ε$, its start symbol also gets the rules \
             of $B$. An ε-rule stays only if both do."
        }
        (Operation::Star, false) => {
            "A new start symbol $B$ derives $ε$ or the old one. Where a derivation would end, another round may begin: \
             each rule $A → w$ becomes $A → wB$."
        }
        (Operation::Star, true) => {
            "Beside each rule $A → x$, the rule $A → xB$ begins another round, where $B$ is the old start symbol. A new \
             start symbol derives $ε$, and gets all other rules of $B$, those that begin another round too."
        }
    }
}
