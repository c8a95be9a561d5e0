//! Random blocks, each with its words up to a length, worked out by brute force.

use std::collections::BTreeSet;

use fastrand::Rng;

pub(crate) type Words = BTreeSet<Vec<String>>;
pub(crate) const LONGEST: usize = 4;

pub(crate) struct Nfa {
    pub starts: Vec<usize>,
    pub finals: Vec<usize>,
    pub edges: Vec<(usize, Option<String>, usize)>,
}

impl Nfa {
    pub(crate) fn words(&self, longest: usize) -> Words {
        let mut seen: BTreeSet<(usize, Vec<String>)> = self.starts.iter().map(|&state| (state, Vec::new())).collect();
        let mut waiting: Vec<_> = seen.iter().cloned().collect();
        while let Some((state, word)) = waiting.pop() {
            for (_, label, target) in self.edges.iter().filter(|edge| edge.0 == state) {
                let next = (*target, word.iter().chain(label).cloned().collect::<Vec<_>>());
                if next.1.len() <= longest && seen.insert(next.clone()) {
                    waiting.push(next);
                }
            }
        }
        seen.into_iter().filter(|(state, _)| self.finals.contains(state)).map(|(_, word)| word).collect()
    }
}

const AWKWARD_SYMBOLS: &[&str] = &[
    "a", "b", "0", "1", "e", "p", "s", "q", "A", "S", "Q", "L", "U", "M", "E", "F", "+", "*", ".", "-", ",", "#", ";",
    "|", "(", ")", "[", "]", "{", "}", "<", ">", "=", ":", "\"", "\\", " ", "'", "_", "&", "~", "?", "^", "%", "/",
    "$", "ε", "λ", "∅", "Σ", "φ", "→", "–", "²", "é", "😀", "ab", "eps", "other", "a-z", "push", "q0", "10", "->",
    "//", "M1", "reverse", "\n",
];
const AWKWARD_STATES: &[&str] = &[
    "p", "q", "q0", "Q0", "q1", "q10", "0", "1", "S", "A", "F", "e", "d", "a", "start", "final", "check", "dfa",
    "regex", "state", "delta", "trap", "s", "f", "∅", "φ", "ε", "{p,q}", "{p}", "{q,p}", "[p,q]", "<x>", "p,q", "a b",
    "p'", "-", "*", "->", "#", ";", "|", "\"", "\\", "é", "q₁", "x–y", "a-b",
];

fn quoted(name: &str) -> String {
    let escaped =
        name.chars().map(|c| if c.is_ascii_alphanumeric() { c.to_string() } else { format!("\\u{{{:x}}}", c as u32) });
    format!("\"{}\"", escaped.collect::<String>())
}

fn pick(rng: &mut Rng, from: &[&'static str], plain: usize, count: usize) -> Vec<&'static str> {
    let mut names = if rng.bool() { from.to_vec() } else { from[..plain].to_vec() };
    rng.shuffle(&mut names);
    names.truncate(count);
    names
}

fn alphabet(rng: &mut Rng) -> (Vec<&'static str>, String) {
    let count = rng.usize(1..4);
    let symbols = pick(rng, AWKWARD_SYMBOLS, 4, count);
    let key = format!("  alphabet: {}\n", symbols.iter().map(|symbol| quoted(symbol)).collect::<Vec<_>>().join(", "));
    (symbols, if rng.bool() { key } else { String::new() })
}

pub(crate) fn automaton(rng: &mut Rng, name: &str) -> (String, Words) {
    let (symbols, key) = alphabet(rng);
    let count = rng.usize(1..5);
    let states = pick(rng, AWKWARD_STATES, 6, count);
    let starts: Vec<usize> = (0..1 + usize::from(rng.u8(..4) == 0)).map(|_| rng.usize(..count)).collect();
    let finals: Vec<usize> = (0..count).filter(|_| rng.u8(..5) < 2).collect();
    let label = |rng: &mut Rng| (rng.u8(..6) > 0).then(|| symbols[rng.usize(..symbols.len())].to_owned());
    let edges: BTreeSet<_> =
        (0..rng.usize(..9)).map(|_| (rng.usize(..count), label(rng), rng.usize(..count))).collect();
    let list = |ids: &[usize]| ids.iter().map(|&id| quoted(states[id])).collect::<Vec<_>>().join(", ");
    let mut text = format!("nfa {name}\n{key}  start: {}\n  final: {}\n", list(&starts), list(&finals));
    for (source, label, target) in &edges {
        text += &format!(
            "  {} {} -> {}\n",
            quoted(states[*source]),
            label.as_deref().map_or("\\varepsilon".into(), quoted),
            quoted(states[*target])
        );
    }
    (text, Nfa { starts, finals, edges: edges.into_iter().collect() }.words(LONGEST))
}

fn joined(left: &Words, right: &Words) -> Words {
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a.len() + b.len() <= LONGEST).map(|(a, b)| [&a[..], b].concat()).collect()
}

fn starred(words: &Words) -> Words {
    (0..LONGEST).fold(Words::from([Vec::new()]), |so_far, _| &so_far | &joined(&so_far, words))
}

fn letter(symbol: &str) -> Words {
    Words::from([vec![symbol.to_owned()]])
}

/// An expression over `leaves`, in mixed spellings. With a `universe` it may be more than a plain regex.
fn expression(rng: &mut Rng, depth: usize, leaves: &[(String, Words)], universe: Option<&Words>) -> (String, Words) {
    let operand = |rng: &mut Rng| {
        let (text, words) = expression(rng, depth - 1, leaves, universe);
        (format!("({text})"), words)
    };
    let sign = |rng: &mut Rng, signs: &[&'static str]| signs[rng.usize(..signs.len())];
    let epsilon = Words::from([Vec::new()]);
    if depth == 0 {
        return match rng.u8(..12) {
            0 => (sign(rng, &["()", "\\epsilon "]).into(), epsilon),
            1 => (sign(rng, &["{}", "\\emptyset "]).into(), Words::new()),
            _ => leaves[rng.usize(..leaves.len())].clone(),
        };
    }
    let ((a, left), (b, right)) = (operand(rng), operand(rng));
    match (rng.u8(..if universe.is_some() { 13 } else { 9 }), universe) {
        (0..=2, _) => (format!("{a}{}{b}", sign(rng, &["", " ", "·", "\\cdot "])), joined(&left, &right)),
        (3 | 4, _) => (format!("{a}{}{b}", sign(rng, &["|", " ∪ ", "\\cup "])), &left | &right),
        (5, _) => (format!("{a}{}", sign(rng, &["*", "^*", "∗", "^{*}"])), starred(&left)),
        (6, _) => (format!("{a}{}", sign(rng, &["^+", "⁺", "^{1,}"])), joined(&left, &starred(&left))),
        (7, _) => (format!("{a}^{{0,2}}"), joined(&(&left | &epsilon), &(&left | &epsilon))),
        (9, _) => (format!("{a} ∩ {b}"), &left & &right),
        (10, _) => (format!("difference({a}, {b})"), &left - &right),
        (11, Some(universe)) => (format!("¬{a}"), universe - &left),
        (12, Some(universe)) => (format!("ending({a})"), joined(universe, &left)),
        _ => (format!("{a}^R"), left.iter().map(|word| word.iter().rev().cloned().collect()).collect()),
    }
}

fn letters(symbols: &[&str]) -> Vec<(String, Words)> {
    symbols.iter().map(|symbol| (quoted(symbol), letter(symbol))).collect()
}

fn regex(rng: &mut Rng) -> (String, Words) {
    let (symbols, key) = alphabet(rng);
    let universe = starred(&symbols.iter().flat_map(|symbol| letter(symbol)).collect());
    let depth = rng.usize(..4);
    let (text, words) = expression(rng, depth, &letters(&symbols), Some(&universe).filter(|_| !key.is_empty()));
    (format!("regex M = {text}\n{key}"), words)
}

fn right_linear(rng: &mut Rng, name: &str, is_mirrored: bool) -> (String, Words) {
    let (symbols, key) = alphabet(rng);
    let names = [["S", "A", "B"], ["q0", "q1", "q10"], ["<s>", "[a,b]", "Expr"]][rng.usize(..3)];
    let mut text = format!("grammar {name}\n{key}");
    let mut nfa = Nfa { starts: vec![0], finals: vec![3], edges: Vec::new() };
    for left in [0, 1, 2, rng.usize(..3), rng.usize(..3), 0] {
        let word: Vec<&str> = (0..rng.usize(..3)).map(|_| symbols[rng.usize(..symbols.len())]).collect();
        let next = rng.usize(..4);
        let mut items: Vec<String> =
            word.iter().map(|symbol| quoted(symbol)).chain(names.get(next).map(|name| name.to_string())).collect();
        if is_mirrored {
            items.reverse();
        }
        text += &format!(
            "  {} -> {}\n",
            names[left],
            if items.is_empty() { "\\varepsilon".into() } else { items.join(" ") }
        );
        let mut state = left;
        for symbol in word {
            let between = 10 + nfa.edges.len();
            nfa.edges.push((std::mem::replace(&mut state, between), Some(symbol.to_owned()), between));
        }
        nfa.edges.push((state, None, next));
    }
    let words =
        nfa.words(LONGEST).into_iter().map(|word| if is_mirrored { word.into_iter().rev().collect() } else { word });
    (text, words.collect())
}

/// A GNFA or equations with the same edges.
fn labelled(rng: &mut Rng, as_equations: bool) -> (String, Words) {
    let (symbols, key) = alphabet(rng);
    let edges: Vec<_> = [0, 1, 2, 0, 1]
        .into_iter()
        .map(|source| (source, expression(rng, 1, &letters(&symbols), None), rng.usize(..4)))
        .collect();
    let mut from = vec![Words::new(), Words::new(), Words::new(), Words::from([Vec::new()])];
    for _ in 0..4 * (LONGEST + 1) {
        edges
            .iter()
            .for_each(|(source, (_, label), target)| from[*source] = &from[*source] | &joined(label, &from[*target]));
    }
    let lines: String = if as_equations {
        let term = |(_, (label, _), target): &(usize, (String, Words), usize)| {
            if *target == 3 { format!("({label})") } else { format!("({label}) X{target}") }
        };
        (0..3)
            .map(|left| {
                format!(
                    "  X{left} = {}\n",
                    edges.iter().filter(|edge| edge.0 == left).map(term).collect::<Vec<_>>().join(" | ")
                )
            })
            .collect()
    } else {
        edges
            .iter()
            .map(|(source, (label, _), target)| format!("  x{source} {label} -> x{target}\n"))
            .collect::<String>()
            + "  start: x0; final: x3\n"
    };
    (format!("{} M\n{key}{lines}", if as_equations { "equations" } else { "gnfa" }), from.swap_remove(0))
}

fn over_named_blocks(rng: &mut Rng) -> (String, Words) {
    let is_mirrored = rng.bool();
    let make =
        |rng: &mut Rng, name| if rng.bool() { automaton(rng, name) } else { right_linear(rng, name, is_mirrored) };
    let ((first, left), (second, right)) = (make(rng, "Left"), make(rng, "Right"));
    let (text, words) = match rng.u8(..5) {
        0 => ("Left ∪ Right", &left | &right),
        1 => ("Left Right*", joined(&left, &starred(&right))),
        2 => ("Left ∩ Right", &left & &right),
        3 => ("Left ∖ Right", &left - &right),
        _ => ("(Left^R)^R Left", joined(&left, &left)),
    };
    (format!("{first}{second}regex M = {text}\n"), words)
}

/// A file whose last block is called `M`, and the words of that block.
pub(crate) fn block(rng: &mut Rng) -> (String, Words) {
    match rng.u8(..9) {
        0..=2 => automaton(rng, "M"),
        3 | 4 => regex(rng),
        5 => {
            let is_mirrored = rng.bool();
            right_linear(rng, "M", is_mirrored)
        }
        choice @ (6 | 7) => labelled(rng, choice == 7),
        _ => over_named_blocks(rng),
    }
}
