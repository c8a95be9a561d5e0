//! The words and expressions in conditions. Any letter can be a symbol there, so prose must be kept out.

use super::find::{is_english, is_listed};
use super::reader::{Read, Reader, limit, outermost, refused, run_of};
use crate::expression::{Function, Node, NodeKind, Pairing, parse_within};
use crate::words::{command_len, is_epsilon, quoted_len, unquote};
use crate::{Problem, Span, cite};

/// How deep an expression in a set-builder may nest.
const MOST_DEPTH: usize = 50;
const PROSE: &str = "one two three four five six seven eight nine ten eleven twelve zero ones zeros zeroes an any \
    only either neither nor both more fewer less many same symbol symbols letter letters character characters digit \
    digits substring substrings times twice once nothing itself for empty consecutive vowel vowels";
/// Signs that a regex would take as symbols, but that mean something else here.
const FOREIGN: &str = "=<>≠≤≥≡∈∉⊆⊂'-:;,…!→%/_×ℕⁿᵐᵏⁱʲ";

/// Symbols side by side, if there are any.
pub(super) fn row_of(symbols: Vec<Node>) -> Option<Node> {
    let span = symbols.first()?.span.to(symbols.last()?.span);
    Some(Node::joined(symbols, span, NodeKind::Concat))
}

/// Whether it is written as one word.
pub(super) fn is_one_word(node: &Node) -> bool {
    node.descendants().all(|node| match node.kind {
        NodeKind::Repeat { min, max, .. } => Some(min) == max,
        _ => {
            matches!(node.kind, NodeKind::Symbol { .. } | NodeKind::Epsilon | NodeKind::Concat(_) | NodeKind::Group(_))
        }
    })
}

/// Letters that textbooks use as symbols, and few words are made of.
pub(super) fn is_usual(run: &str) -> bool {
    run.bytes().filter(u8::is_ascii_alphabetic).count() < 2
        && !run.contains('\'')
        && (run.len() < 2 || !run.ends_with('s'))
        || run.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'e' | b'x'..=b'z'))
}

fn depth(node: &Node) -> usize {
    let (mut deepest, mut waiting) = (0, vec![(node, 1)]);
    while let Some((node, depth)) = waiting.pop() {
        deepest = deepest.max(depth);
        waiting.extend(node.children().map(|child| (child, depth + 1)));
    }
    deepest
}

impl Reader<'_> {
    pub(super) fn epsilon_len(&self) -> usize {
        let ahead = self.ahead();
        let first = ahead.chars().next().map_or(0, char::len_utf8);
        let letters = ahead.bytes().take(8).take_while(u8::is_ascii_alphabetic).count();
        let word = &ahead[..first.max(command_len(ahead)).max(letters)];
        if is_epsilon(word) && !self.declares(word) { word.len() } else { 0 }
    }

    /// Takes one symbol: a declared, quoted or escaped one, a letter, a digit, or one of `signs`.
    pub(super) fn symbol(&mut self, signs: &str) -> Option<Node> {
        let ahead = self.ahead();
        let declared = self.context.symbols.map_or(0, |symbols| symbols.longest(ahead));
        let mut chars = ahead.chars();
        let (name, len, is_literal) = match chars.next()? {
            '"' => quoted_len(ahead).filter(|&len| len > 2).map(|len| (unquote(&ahead[..len]), len, true))?,
            '\\' => chars.next().filter(char::is_ascii_punctuation).map(|_| (ahead[1..2].into(), 2, true))?,
            first if declared > 0 && !"()[]{}|*^,".contains(first) => (ahead[..declared].into(), declared, false),
            first if first.is_ascii_alphanumeric() || first.is_lowercase() || signs.contains(first) => {
                let name = &ahead[..first.len_utf8()];
                (!is_epsilon(name) && super::exponent::lowered(first).is_none())
                    .then(|| (name.into(), name.len(), false))?
            }
            _ => return None,
        };
        Some(Node { span: self.pass(len), kind: NodeKind::Symbol { name: name.into(), is_literal } })
    }

    /// Takes the symbols that follow with no space between them.
    pub(super) fn symbols(&mut self) -> Vec<Node> {
        let mut symbols = Vec::from_iter(self.symbol("#$@"));
        while !symbols.is_empty() && self.done == self.rest.start {
            let Some(symbol) = self.symbol("#$@") else { break };
            symbols.push(symbol);
        }
        symbols
    }

    pub(super) fn keep(&mut self, operand: Node) -> usize {
        self.set.operands.push(operand);
        self.set.operands.len() - 1
    }

    fn is_known(&self, word: &str) -> bool {
        self.declares(word) || self.context.names.contains(word)
    }

    pub(super) fn is_prose(&self, run: &str) -> bool {
        (is_english(run) || is_listed(PROSE, run)) && !self.is_known(run)
    }

    /// Whether letters and digits in a row are surely meant as symbols and names. `after` follows them.
    fn is_formula(&self, run: &str, after: &str) -> bool {
        let is_call = (Function::named(run).is_some() || run == "L") && after.trim_start().starts_with(['(', '\\']);
        let mut rest = run;
        while let Some(len) =
            self.context.symbols.into_iter().chain([self.context.names]).map(|known| known.longest(rest)).max()
            && len > 0
        {
            rest = &rest[len..];
        }
        is_call
            || is_epsilon(run)
            || rest.is_empty()
            || is_usual(run)
            || (rest.len() < run.len() && is_usual(rest) && rest != "s")
    }

    /// Takes `a` or `an` before a symbol, where that cannot be a symbol itself.
    fn article(&mut self) -> Read<()> {
        let (ahead, text) = (self.ahead(), self.text);
        let article = run_of(ahead);
        let (next, at) = (ahead[article.len()..].trim_start(), self.rest.start + article.len() as u32);
        let has_noun = next.len() < ahead.len() - article.len()
            && next.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '"')
            && !self.is_boundary(at + 1, next);
        if !has_noun || !matches!(article, "a" | "an") || self.is_prose(run_of(next)) {
            return Ok(());
        }
        let is_numeral = next.starts_with(|c: char| c.is_ascii_digit());
        if !self.declares(article) && (article == "an" || is_numeral || self.declares(run_of(next))) {
            self.take(&[article]);
            return Ok(());
        }
        let (both, gap) = (self.rest_of_clause(), Span { start: at, end: self.rest.end - next.len() as u32 });
        let message = format!("in {}, `a` may be an article or a symbol", cite(both.of(text)));
        Err(Problem::syntax(both, message).with_fix("Remove the article", both.until(gap.end), "").with_fix(
            "Read it as one word",
            gap,
            "",
        ))
    }

    /// Where the expression that follows ends: with its condition, or where a space and a word follow an operand.
    fn operand_end(&self) -> u32 {
        let (text, clause) = (self.text, self.rest_of_clause());
        let is_end = |&(at, rest): &(u32, &str)| {
            if !text[..at as usize].ends_with(' ') || at == clause.start {
                return false;
            }
            let run = run_of(rest);
            let is_operand = run.len() < 2
                || run.bytes().all(|byte| byte.is_ascii_digit())
                || self.is_known(run)
                || rest[run.len()..].starts_with(['*', '^', '(', '_'])
                || !clause
                    .until(at)
                    .of(text)
                    .trim_end()
                    .ends_with(|c: char| c.is_alphanumeric() || ")]}*'\"".contains(c))
                || clause
                    .until(at)
                    .of(text)
                    .split_whitespace()
                    .next_back()
                    .is_some_and(|last| last.starts_with('\\') && last.len() > 3);
            self.is_prose(run) || !is_operand
        };
        outermost(text, clause, "([{", ")]}").find(is_end).map_or(clause.end, |(at, _)| at)
    }

    /// Takes an expression. `is_noun`: it follows a verb, so it may have an article.
    pub(super) fn operand(&mut self, is_noun: bool) -> Read<usize> {
        if is_noun {
            self.article()?;
        }
        let (text, span) = (self.text, self.rest.until(self.operand_end()).trimmed(self.text));
        if span.is_empty() {
            return Err(self.not_understood());
        }
        self.refuse_prose(span)?;
        self.notes.sets_around += 1;
        let root = parse_within(text, span, self.context, self.notes)?;
        self.notes.sets_around -= 1;
        if depth(&root) > MOST_DEPTH {
            return Err(limit(span, "an expression in a set-builder nests more than 50 deep"));
        }
        let is_foreign = |node: &&Node| matches!(&node.kind, NodeKind::Symbol { name, is_literal: false } if FOREIGN.contains(&**name) && !self.declares(name));
        if let Some(sign) = root.descendants().find(is_foreign) {
            let advice = match sign.span.of(text) {
                "-" => "difference is `∖`",
                "," => "a set of words needs braces, as in `{ab, c}`",
                _ => "an expression stands here, in which such a sign needs quotes",
            };
            return Err(refused(text, sign.span.to(span), advice));
        }
        self.pass(span.len());
        Ok(self.keep(root))
    }

    fn refuse_prose(&self, span: Span) -> Read<()> {
        let text = self.text;
        let starts_run =
            |at: u32| !text[..at as usize].ends_with(|c: char| c.is_ascii_alphanumeric() || "_'".contains(c));
        for (at, rest) in outermost(text, span, "[{", "]}").filter(|&(at, _)| starts_run(at)) {
            let run = run_of(rest);
            let is_named = Pairing::starting(rest).is_some() || self.context.names.longest(rest) >= run.len();
            if is_named || run.is_empty() {
                continue;
            }
            if self.is_prose(run) {
                return Err(self.not_understood());
            }
            let is_bracketed = text[..at as usize].ends_with('(');
            let (word, after) = (Span { start: at, end: at + run.len() as u32 }, &rest[run.len()..]);
            let is_stranger = self.context.symbols.is_none_or(|symbols| symbols.longest(rest) == 0)
                && self.context.names.longest(rest) == 0;
            let is_sign = run == "U" || is_epsilon(run) || after.trim_start().starts_with('(');
            if !is_bracketed && is_stranger && !is_sign && run.starts_with(char::is_uppercase) {
                let problem = Problem::syntax(word, format!("{} is no block and no declared symbol", cite(run)));
                return Err(problem.with_fix("Read it as symbols", word, format!("({run})")));
            }
            if !is_bracketed && !self.is_formula(run, after) {
                let problem = self.not_understood();
                let is_whole = word == self.rest_of_clause() && !run.ends_with('s');
                return Err(if is_whole {
                    problem.with_fix("Read it as symbols", word, format!("({run})"))
                } else {
                    problem
                });
            }
        }
        Ok(())
    }
}
