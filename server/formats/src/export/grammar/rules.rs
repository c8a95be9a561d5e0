//! The tuple and the rules of a grammar, in LaTeX and in Markdown.

use std::fmt::Write;

use kleene_automata::grammar::{Item, Nonterminal};
use rustc_hash::FxHashSet;

use super::{Rules, RulesError, within_limit};
use crate::escape::{self, latex_pieces};
use crate::export::diagram::set_names;
use crate::subscript::Piece;

/// About how many characters fit on a line of an `article`, beside the left side.
const LINE_CHARS: usize = 52;
/// TeX holds a whole display in its memory.
const LINES_IN_A_DISPLAY: usize = 200;

/// Every name as it is shown, before it is escaped.
struct Shown<'a> {
    order: Vec<Nonterminal>,
    nonterminals: Vec<&'a str>,
    terminals: Vec<String>,
    /// Whether neighbours would run into one another without a space.
    needs_gaps: bool,
}

impl<'a> Shown<'a> {
    fn new(rules: &Rules<'a>) -> Self {
        let order = rules.nonterminals();
        let nonterminals: Vec<&str> = (0..rules.grammar.nonterminal_count as u32).map(rules.nonterminal).collect();
        let used: FxHashSet<&str> = order.iter().map(|&id| nonterminals[id as usize]).collect();
        let is_taken = |name: &str| name == "|" || used.contains(name);
        let terminals: Vec<String> =
            (0..rules.grammar.symbol_count as u32).map(|symbol| rules.shown_terminal(symbol, is_taken)).collect();
        let needs_gaps =
            used.iter().copied().chain(terminals.iter().map(String::as_str)).any(|name| name.chars().count() > 1);
        Self { order, nonterminals, terminals, needs_gaps }
    }

    fn name(&self, item: Item) -> &str {
        match item {
            Item::Terminal(symbol) => &self.terminals[symbol as usize],
            Item::Nonterminal(id) => self.nonterminals[id as usize],
        }
    }

    /// The letters for the nonterminals and for the rules, which must name nothing else.
    fn letters(&self, title: &str) -> [&'static str; 2] {
        let is_free =
            |letter: &&str| *letter != title && self.order.iter().all(|&id| self.nonterminals[id as usize] != *letter);
        [["V", "N"], ["P", "R"]].map(|letters| letters.into_iter().find(is_free).unwrap_or(letters[0]))
    }

    /// The members of Σ, among which a bare comma would be lost.
    fn alphabet(&self) -> impl Iterator<Item = &str> {
        self.terminals.iter().map(|name| if name == "," { "“,”" } else { name })
    }
}

pub(super) fn markdown(rules: &Rules) -> Result<String, RulesError> {
    let (shown, alternatives, title) = (Shown::new(rules), rules.alternatives(), rules.title.unwrap_or("G"));
    let set =
        |members: Vec<&str>| if members.is_empty() { "∅".into() } else { format!("{{{}}}", members.join(", ")) };
    let names: Vec<&str> = shown.order.iter().map(|&id| shown.nonterminals[id as usize]).collect();
    let ([v, p], line) = (shown.letters(title), |text: String| escape::markdown(&text));
    let mut out = format!(
        "{}\n\n- {}\n- {}\n",
        line(format!("{title} = ({v}, Σ, {p}, {}), where", names[0])),
        line(format!("{v} = {}", set(names))),
        line(format!("Σ = {}", set(shown.alphabet().collect())))
    );
    _ = writeln!(out, "- {p} {}", if rules.grammar.rules.is_empty() { "= ∅" } else { "has the rules" });
    for &left in shown.order.iter().filter(|&&left| !alternatives[left as usize].is_empty()) {
        let mut text = format!("{} →", shown.nonterminals[left as usize]);
        for (place, right) in alternatives[left as usize].iter().enumerate() {
            text.push_str(if place == 0 { " " } else { " | " });
            let items: Vec<&str> = right.iter().map(|&item| shown.name(item)).collect();
            text += &if items.is_empty() { "ε".into() } else { items.join(if shown.needs_gaps { " " } else { "" }) };
            within_limit(&text)?;
        }
        _ = writeln!(out, "  - {}", line(text));
        within_limit(&out)?;
    }
    Ok(out)
}

pub(super) fn latex(rules: &Rules) -> Result<String, RulesError> {
    let (shown, alternatives, title) = (Shown::new(rules), rules.alternatives(), rules.title.unwrap_or("G"));
    let plain = |name: &str| latex_pieces(&[Piece::plain(name)]);
    let nonterminals: Vec<String> = set_names(&shown.nonterminals).iter().map(|pieces| latex_pieces(pieces)).collect();
    let terminals: Vec<String> = shown.terminals.iter().map(|name| plain(name)).collect();
    let set = |members: Vec<String>| match members.len() {
        0 => "\\emptyset".into(),
        count => format!("\\{{{}\\}}", members.join(if count > 6 { ",\\allowbreak\n  " } else { ", " })),
    };
    let [v, p] = shown.letters(title);
    let mut out = format!(
        "% In the preamble: \\usepackage{{amsmath}}\n\\begin{{flushleft}}\n${} = ({v}, \\Sigma, {p}, {})$, where\n\
         \\begin{{itemize}}\n  \\item[] ${v} = {}$\n  \\item[] $\\Sigma = {}$\n  \\item[] ${p}{}\n\
         \\end{{itemize}}\n\\end{{flushleft}}\n",
        escape::latex_math(title),
        nonterminals[rules.grammar.start as usize],
        set(shown.order.iter().map(|&id| nonterminals[id as usize].clone()).collect()),
        set(shown.alphabet().map(plain).collect()),
        if rules.grammar.rules.is_empty() { " = \\emptyset$" } else { "$ has the rules" },
    );
    let (mut lines, mut bytes) = (Vec::<String>::new(), 0);
    for &left in &shown.order {
        let mut width = 0;
        for (place, right) in alternatives[left as usize].iter().enumerate() {
            let chars = |&item: &Item| shown.name(item).chars().count() + usize::from(shown.needs_gaps);
            let mut text =
                match lines.pop_if(|_| place > 0 && width + right.iter().map(chars).sum::<usize>() < LINE_CHARS) {
                    Some(line) => line + " \\mid",
                    None if place > 0 => "&\\mathrel{\\phantom{\\to}\\llap{$\\mid$\\,}}".into(),
                    None => format!("{} &\\to", nonterminals[left as usize]),
                };
            width = if text.ends_with("\\mid") { width + 3 } else { 1 };
            text.push_str(if right.is_empty() { " \\varepsilon" } else { "" });
            for (at, item) in right.iter().enumerate() {
                if at > 0 && width + chars(item) > LINE_CHARS {
                    lines.push(std::mem::replace(&mut text, "&\\qquad".into()));
                    width = 4;
                }
                let name = match *item {
                    Item::Terminal(symbol) => &terminals[symbol as usize],
                    Item::Nonterminal(id) => &nonterminals[id as usize],
                };
                text.extend([if at > 0 && shown.needs_gaps { " \\, " } else { " " }, name]);
                (width, bytes) = (width + chars(item), bytes + name.len() + 4);
                if bytes > crate::encoding::MAX_FILE_BYTES {
                    return Err(RulesError::TooLarge);
                }
            }
            lines.push(text);
        }
    }
    for display in lines.chunks(LINES_IN_A_DISPLAY) {
        _ = writeln!(
            out,
            "{{\\allowdisplaybreaks\n\\begin{{align*}}\n  {}\n\\end{{align*}}}}",
            display.join(" \\\\\n  ")
        );
    }
    within_limit(&out).map(|()| out)
}
