//! `key: values`, in all its spellings.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::Span;
use crate::token::{Kind, outer_arrow, tokens};
use crate::words::{arrow_len, command_len, name_chars_end};

/// What a line such as `start: q0` declares, whichever way it is spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// The states, with those that no transition mentions.
    States,
    /// The input symbols, or a grammar's terminals.
    Alphabet,
    /// The start states, or a grammar's start symbol.
    Start,
    /// The accepting states.
    Final,
    /// A grammar's variables.
    Nonterminals,
    /// Nothing: it only introduces the transitions or rules after it.
    Transitions,
    /// Whether expressions are in textbook or in Unix syntax.
    Syntax,
    /// The codes of the diagnostics to silence.
    Allow,
}

impl Key {
    /// Every key, in the order of the variants.
    pub const ALL: [Self; 8] = [
        Self::States,
        Self::Alphabet,
        Self::Start,
        Self::Final,
        Self::Nonterminals,
        Self::Transitions,
        Self::Syntax,
        Self::Allow,
    ];

    /// The one spelling that Kleene writes.
    pub fn as_str(self) -> &'static str {
        self.spellings().0[0]
    }

    /// Whether the key can stand outside blocks, for the whole file.
    pub fn is_file_wide(self) -> bool {
        matches!(self, Self::Alphabet | Self::Syntax | Self::Allow)
    }

    /// The long spellings, the written one first, and the short ones, which need their `:` or `=`.
    fn spellings(self) -> (&'static [&'static str], &'static [&'static str]) {
        match self {
            Self::States => (&["states", "state"], &["q"]),
            Self::Alphabet => (
                &["alphabet", "sigma", "symbols", "input_alphabet", "input_symbols", "terminals"],
                &["Σ", "∑", "\\sigma", "e", "t"],
            ),
            Self::Start => (
                &["start", "initial", "start_state", "initial_state", "start_states", "initial_states"],
                &["q0", "q₀", "q_0", "q_{0}"],
            ),
            Self::Final => (
                &[
                    "final",
                    "finals",
                    "accept",
                    "accepting",
                    "accept_states",
                    "final_states",
                    "accept_state",
                    "final_state",
                    "accepting_states",
                ],
                &["f"],
            ),
            Self::Nonterminals => (&["nonterminals", "variables"], &["n", "v"]),
            Self::Transitions => (&["transitions", "delta", "productions"], &["δ", "\\delta", "d", "p"]),
            Self::Syntax => (&["syntax"], &[]),
            Self::Allow => (&["allow"], &[]),
        }
    }

    /// Further long spellings, most of them Spanish or Portuguese. They are in small letters and without accents.
    fn borrowed(self) -> &'static [&'static str] {
        match self {
            Self::States => &["estados"],
            Self::Alphabet => &["alfabeto", "alfabeto_de_entrada", "simbolos", "terminales", "terminais"],
            Self::Start => &[
                "inicial",
                "iniciales",
                "iniciais",
                "inicio",
                "estado_inicial",
                "estados_iniciales",
                "estados_iniciais",
                "simbolo_inicial",
                "start_symbol",
                "start_variable",
                "starting_state",
            ],
            Self::Final => &[
                "finales",
                "finais",
                "estado_final",
                "estados_finales",
                "estados_finais",
                "aceptacion",
                "aceitacao",
                "estado_de_aceptacion",
                "estados_de_aceptacion",
                "estado_de_aceitacao",
                "estados_de_aceitacao",
                "accepting_state",
            ],
            Self::Nonterminals => &["no_terminales", "nao_terminais", "variaveis"],
            Self::Transitions => &[
                "transition",
                "transition_function",
                "rules",
                "transiciones",
                "transicion",
                "transicoes",
                "transicao",
                "funcion_de_transicion",
                "funcao_de_transicao",
                "producciones",
                "producoes",
                "reglas",
                "regras",
            ],
            Self::Syntax | Self::Allow => &[],
        }
    }

    fn of_borrowed(word: &str) -> Option<Self> {
        if !(5..=24).contains(&word.len()) {
            return None;
        }
        let letters = word.nfd().filter(|&c| !is_combining_mark(c));
        let word: String = letters.map(|c| if c == ' ' { '_' } else { c.to_ascii_lowercase() }).collect();
        Self::ALL.into_iter().find(|key| key.borrowed().contains(&&*word))
    }

    /// The key that `word` spells, and whether the spelling is a short one. A space may stand for `_`.
    fn spelled(word: &str) -> Option<(Self, bool)> {
        // Spares the states of a large file the search. Only `q0` has a digit.
        if word.len() > 2 && !matches!(word, "q_0" | "q_{0}") && word.bytes().any(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let same = |spelling: &&str| {
            let alike = |(a, b): (u8, u8)| a.eq_ignore_ascii_case(&b) || (a, b) == (b' ', b'_');
            word.len() == spelling.len() && word.bytes().zip(spelling.bytes()).all(alike)
        };
        Self::ALL
            .into_iter()
            .find_map(|key| {
                let (long, short) = key.spellings();
                (long.iter().any(same).then_some((key, false)))
                    .or_else(|| short.iter().any(same).then_some((key, true)))
            })
            .or_else(|| Some((Self::of_borrowed(word)?, false)))
    }
}

/// How a key is set off from its values, which tells how surely it is a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyForm {
    /// With `:` or `=`.
    Marked,
    /// The same, in a spelling that may also be the unknown of an equation, such as `F` or `q0`.
    Short,
    /// With neither, so a state of that name would make it a transition.
    Bare,
    /// `[states]`, with its values on the lines below.
    Section,
}

/// A statement that reads as a key.
#[derive(Clone, Copy, Debug)]
pub struct KeyLine {
    /// What it declares.
    pub key: Key,
    /// How surely it is a key.
    pub form: KeyForm,
    /// The key as it is typed.
    pub name: Span,
    /// All that it lists, not yet cut apart. It may be empty.
    pub values: Span,
}

impl KeyLine {
    /// `None` if the statement does not begin with a spelling of a key. The values are not read.
    pub fn parse(text: &str, statement: Span) -> Option<Self> {
        let line = statement.of(text);
        if let Some(inner) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            let (key, false) = Key::spelled(inner.trim())? else { return None };
            return Some(Self { key, form: KeyForm::Section, name: statement, values: Span::at(statement.end) });
        }
        let word_end = |from: usize| name_chars_end(line, from);
        let sign = ["∑", "q_{0}"].into_iter().find(|sign| line.starts_with(sign));
        let first = sign.map_or_else(|| word_end(command_len(line)), str::len);
        match line.as_bytes().get(first) {
            // The common starts of a transition, `δ(` and `{`, need no closer look.
            Some(b'(' | b'{') => None,
            Some(b' ') => {
                let second = word_end(first + 1);
                let third = line[first..].starts_with(" de ").then(|| word_end(second + 1));
                third.into_iter().chain([second, first]).find_map(|len| Self::with_name(text, statement, len))
            }
            _ => Self::with_name(text, statement, first),
        }
    }

    fn with_name(text: &str, statement: Span, len: usize) -> Option<Self> {
        let name = statement.until(statement.start + len as u32);
        let rest = statement.from(name.end).trimmed(text);
        let after = rest.of(text);
        let is_marked = after.starts_with([':', '=']) && arrow_len(after) == 0;
        if !is_marked && (len < "final".len() || name.of(text).contains(' ')) {
            return None;
        }
        let names_moves =
            || (is_marked && len == 1 && lists_moves(text, name, rest)).then_some((Key::Transitions, true));
        let (key, is_short) = Key::spelled(name.of(text)).or_else(names_moves)?;
        if !is_marked {
            let stands_apart = after.is_empty() || rest.start > name.end;
            // `transition s x -> t` has one word too many to be a transition itself.
            let may_have_arrow = |arrow: Span| {
                let words = tokens(text, rest.until(arrow.start)).take(2);
                key == Key::Transitions && words.filter(|token| token.kind == Kind::Word).count() == 2
            };
            let is_bare =
                !is_short && stands_apart && !after.contains('|') && outer_arrow(text, rest).is_none_or(may_have_arrow);
            let is_function = key == Key::Transitions && after.starts_with('(') && after.contains('=');
            // `initial stack: Z` is a key of a pushdown automaton.
            let is_stack =
                |(words, _): (&str, &str)| words.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("stack"));
            let is_other_key = key == Key::Start && after.split_once([':', '=']).is_some_and(is_stack);
            return (is_bare && !is_function && !is_other_key).then_some(Self {
                key,
                form: KeyForm::Bare,
                name,
                values: rest,
            });
        }
        let values = rest.from(rest.start + 1).trimmed(text);
        let is_transition = match outer_arrow(text, values) {
            // In `p = -> q` and `p :, = -> q` the signs are symbols.
            Some(arrow) => key != Key::Transitions || arrow.start == values.start || values.of(text).starts_with(','),
            // `q:a>p`
            None => {
                let is_word = |word: &str| !word.is_empty() && word.chars().all(char::is_alphanumeric);
                is_short
                    && after.starts_with(':')
                    && values.of(text).split_once('>').is_some_and(|(label, target)| is_word(label) && is_word(target))
            }
        };
        let may_be_unknown = is_short || (after.starts_with('=') && Key::of_borrowed(name.of(text)).is_some());
        let form = if may_be_unknown { KeyForm::Short } else { KeyForm::Marked };
        (!is_transition).then_some(Self { key, form, name, values })
    }

    /// Whether this is a key outside the blocks of a `.regex` file, where most words are expressions or names.
    pub(crate) fn is_key_among_expressions(&self, text: &str) -> bool {
        let name = self.name.of(text);
        let is_listed = name.eq_ignore_ascii_case(self.key.as_str())
            || crate::words::is_any_symbol(name)
            || (self.form == KeyForm::Marked && name.eq_ignore_ascii_case("alfabeto"));
        self.key.is_file_wide() && self.form != KeyForm::Section && is_listed
    }
}

/// Any capital may name the transitions or rules, as in `R = {S -> a}`. `rest` starts with the `=`.
fn lists_moves(text: &str, name: Span, rest: Span) -> bool {
    let values = rest.from(rest.start + 1).trimmed(text);
    let has_move =
        || outer_arrow(text, values).is_some_and(|arrow| values.until(arrow.start).of(text).contains([',', '{']));
    name.of(text).starts_with(|c: char| c.is_ascii_uppercase())
        && rest.of(text).starts_with('=')
        && ((name.of(text), values.of(text)) == ("R", "{") || has_move())
}

/// Cuts the first key off `V = {S}, T = {a, b}`, and gives it and the rest.
#[inline]
pub(crate) fn first_of_several(text: &str, statement: Span) -> Option<(Span, Span)> {
    memchr::memchr2_iter(b':', b'=', statement.of(text).as_bytes()).nth(1)?;
    let (mut depth, mut signs) = (0usize, 0);
    // The last token that is no comma or filler, and whether a gap follows it.
    let (mut end, mut is_apart) = (statement.start, false);
    for token in tokens(text, statement) {
        let (first, rest) = (statement.until(end), statement.from(token.span.start));
        is_apart |= token.span.start > end;
        if depth == 0 && signs > 0 && is_apart && matches!(token.kind, Kind::Word | Kind::Sign('∑')) {
            if ["and", "where"].contains(&token.span.of(text)) && first.of(text).ends_with(['}', ')']) {
                continue;
            }
            if let Some(is_short) = opens_statement(text, rest) {
                // In a list of symbols or transitions, `f =` needs more than a space before it to be a key.
                let is_closed = first.of(text).ends_with('}');
                let is_whole = match KeyLine::parse(text, first) {
                    Some(line) if line.form == KeyForm::Bare || line.values.is_empty() => false,
                    Some(line) => {
                        is_closed || !(line.key == Key::Transitions || (line.key == Key::Alphabet && is_short))
                    }
                    None => crate::tuple_parts(text, first).is_some(),
                };
                return is_whole.then_some((first, rest));
            }
        }
        match token.kind {
            Kind::Sign(',') if depth == 0 => continue,
            Kind::Sign('{' | '(') if depth > 0 || token.is('{') || statement.until(end).of(text).ends_with('=') => {
                depth += 1
            }
            Kind::Sign('}' | ')') => depth = depth.saturating_sub(1),
            Kind::Sign(':' | '=') => signs += 1,
            _ => {}
        }
        (end, is_apart) = (token.span.end, false);
    }
    None
}

/// Whether `rest` starts with a key and its sign, or with `δ(`. If it does, whether the key is a short one.
fn opens_statement(text: &str, rest: Span) -> Option<bool> {
    if rest.of(text).starts_with("δ(") || rest.of(text).starts_with("\\delta(") {
        return Some(false);
    }
    let sign = tokens(text, rest).take(4).find(|token| token.is(':') || token.is('='))?;
    let name = rest.until(sign.span.start).trimmed(text).of(text);
    let values = rest.from(sign.span.end).of(text).trim_start();
    let spelled = Key::spelled(name).map(|(_, is_short)| is_short).or((name == "R").then_some(true));
    spelled.filter(|_| !values.is_empty() && !values.starts_with(','))
}
