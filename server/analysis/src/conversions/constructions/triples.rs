//! The grammar of a pushdown automaton, by the triple construction.

use std::sync::Arc;

use kleene_automata::grammar::Item;
use kleene_automata::pda::{SinglePops, Triple, Triples};
use kleene_syntax::{spell, words};

use crate::conversions::constructions::new_bottom::{explain_guard, with_new_names};
use crate::conversions::pipeline::Pipeline;
use crate::faults::refusal::Refusal;
use crate::kinds::pushdown::describe::equation;
use crate::object::named::NamedGrammar;
use crate::object::names::Names;
use crate::object::pushdown::NamedPda;
use crate::wording::formula;

pub(crate) fn grammar_of_pushdown(pipeline: &mut Pipeline, given: &Arc<NamedPda>) -> Result<NamedGrammar, Refusal> {
    let plain = given.pda.single_pops(pipeline.budget)?;
    let named = prepared(pipeline, given, &plain)?;
    let triples = plain.triples(pipeline.budget)?;
    let nonterminals = names(&named, &triples);
    let whole = NamedGrammar { grammar: triples.grammar.clone(), nonterminals: nonterminals.clone() };
    let moves = triples.moves.clone();
    let has_beginnings = triples.meanings.iter().any(|triple| matches!(triple, Triple::Beginning(..)));
    let whole = pipeline.record("The triple construction", &named, whole, move |writer, named, whole| {
        writer.page.say(
            "A nonterminal $[p,X,q]$ derives the words that can be read from the state $p$ with $X$ on top, until the \
             state is $q$ and that place of the stack is empty. The start symbol derives each triple of a start state and \
             the bottom symbol.",
        );
        writer.page.say(
            "A move $δ(p, a, X) ∋ (r, YZ)$ gives the rules $[p,X,q] → a [r,Y,s] [s,Z,q]$ for all states $s$ and $q$, and \
             likewise for other lengths. One that pushes nothing gives $[p,X,r] → a$. Only the rules that take part in \
             deriving some word are kept.",
        );
        if has_beginnings {
            writer.page.say("Where a long push would give very many rules, further nonterminals stand for their beginnings.");
        }
        let spelling = writer.spelling(&whole.nonterminals);
        let row = |(rule, step): (_, &Option<u32>)| {
            let step = step.map(|step| format!("${}$", equation(named, &named.pda.moves[step as usize])));
            vec![step.unwrap_or_else(|| "the start".into()), format!("${}$", spelling.rule(rule))]
        };
        writer.page.table(["From", "Rule"], whole.grammar.rules.iter().zip(&moves).map(row));
    });
    let short = NamedGrammar { grammar: triples.shortened(pipeline.budget)?.grammar, nonterminals };
    if short.grammar == whole.grammar {
        return Ok(whole);
    }
    Ok(pipeline.record("Shortening", &whole, short, |writer, whole, short| {
        writer.page.say(
            "Repeated rules are dropped, and a nonterminal whose only rule has at most one symbol is replaced by that.",
        );
        let mut is_gone = vec![false; whole.nonterminals.len()];
        whole.grammar.rules.iter().for_each(|rule| is_gone[rule.left as usize] = true);
        short.grammar.rules.iter().for_each(|rule| is_gone[rule.left as usize] = false);
        let spelling = writer.spelling(&whole.nonterminals);
        let gone = (0..is_gone.len() as u32).filter(|&id| is_gone[id as usize]);
        let gone = formula::list(gone.map(|id| format!("${}$", spelling.item(Item::Nonterminal(id)))));
        writer.page.say(format!("Replaced: {gone}."));
    }))
}

/// Names `plain`, and records how it comes from `given`.
fn prepared(pipeline: &mut Pipeline, given: &Arc<NamedPda>, plain: &SinglePops) -> Result<Arc<NamedPda>, Refusal> {
    let named = Arc::new(with_new_names(given, plain.pda.clone(), plain.is_guarded));
    if plain.is_guarded && pipeline.is_recording() {
        let guarded = Arc::new(with_new_names(given, given.pda.by_empty_stack(pipeline.budget)?, true));
        pipeline.record("Accepting by empty stack", given, guarded, explain_guard);
    }
    if given.pda.moves.iter().all(|step| step.pop.len() == 1) {
        return Ok(named);
    }
    Ok(pipeline.record("Popping one symbol in each move", &(), named, |writer, _, _| {
        writer.page.say(
            "A move that pops nothing becomes one for each stack symbol, which it pops and puts back. A move that pops \
             several symbols pops them one by one, through new states.",
        );
    }))
}

/// `[p,X,q]`, with a number in the place of any name that cannot stand between the brackets.
fn names(named: &NamedPda, triples: &Triples) -> Names {
    let members = |names: &Names, prefix: &str| {
        let is_plain = |name: &str| name.chars().all(|c| words::is_name_char(c) || "$⊥+".contains(c));
        let (mut taken, mut members) = (names.clone(), Vec::new());
        for (id, name) in names.iter().enumerate() {
            let own = if is_plain(name) { id as u32 } else { taken.push_fresh(&format!("{prefix}{id}")) };
            members.push(taken.get(own).to_owned());
        }
        members
    };
    let (states, stack, mut names) = (members(&named.states, "q"), members(&named.stack, "X"), Names::default());
    for (id, triple) in triples.meanings.iter().enumerate() {
        let name = match *triple {
            Triple::Start => "S".into(),
            Triple::Pops(from, top, to) => {
                format!("[{},{},{}]", states[from as usize], stack[top as usize], states[to as usize])
            }
            _ => format!("B{id}"),
        };
        names.push(&if spell::nonterminal(&name) == name { name } else { format!("N{id}") });
    }
    names
}
