//! Settles the signs that courses use in different ways, and reports where two readings are likely.

use super::lex::{Kind, Token};
use super::{Context, NodeKind};
use crate::{Edit, Fix, Problem, ProblemKind, Span, cite};

pub(super) fn settle(text: &str, tokens: &mut [Token], context: Context) -> Result<Vec<Problem>, Problem> {
    // A bar or a class suggests that the author has programmers' regexes in mind.
    let looks_unix =
        tokens.iter().any(|token| matches!(token.kind, Kind::Bar | Kind::Cup | Kind::Leaf(NodeKind::Class(_))));
    let mut ambiguities = Vec::new();
    ambiguities.extend(settle_plus(tokens, looks_unix, context.unknowns.is_some()));
    ambiguities.extend(settle_dots(tokens, looks_unix)?);
    ambiguities.extend(doubtful_counts(text, tokens, context));
    Ok(ambiguities)
}

fn ambiguity(span: Span, message: impl Into<String>, fixes: Vec<Fix>) -> Problem {
    Problem { kind: ProblemKind::Ambiguous, span, message: message.into(), fixes }
}

fn replace_all(title: &str, spans: &[Span], text: &str) -> Fix {
    Fix { title: title.into(), edits: spans.iter().map(|&span| Edit::new(span, text)).collect() }
}

fn settle_plus(tokens: &mut [Token], looks_unix: bool, is_equation: bool) -> Option<Problem> {
    let (mut between, mut has_postfix, mut depth) = (Vec::new(), false, 0usize);
    let has_option = tokens.iter().any(|token| token.kind == Kind::repeat(0, Some(1)) && token.span.len() == 1);
    let has_power = tokens
        .iter()
        .any(|token| matches!(token.kind, Kind::Repeat { could_be_symbols: false, .. }) && token.span.len() > 1);
    let has_epsilon = tokens.iter().any(|token| matches!(token.kind, Kind::Cup | Kind::Leaf(NodeKind::Epsilon)));
    // A programmer puts no space before `+`, and a book puts none after a group.
    let (mut is_spaced, mut repeats_group) = (false, false);
    for at in 0..tokens.len() {
        let has_operand_after = tokens.get(at + 1).is_some_and(|next| next.kind.starts_operand());
        let is_attached = at > 0 && tokens[at - 1].span.end == tokens[at].span.start;
        let follows_operand = at > 0 && tokens[at - 1].kind.ends_operand();
        let follows_group = at > 0 && tokens[at - 1].kind == Kind::Close;
        let token = &mut tokens[at];
        match token.kind {
            _ if token.kind.opens() => depth += 1,
            Kind::Close | Kind::CloseSet => depth = depth.saturating_sub(1),
            // The terms of an equation are always joined by `+`, whatever their coefficients hold.
            Kind::Plus if !follows_operand || (is_equation && depth == 0 && !is_attached) => token.kind = Kind::Cup,
            Kind::Plus if has_operand_after => {
                between.push(token.span);
                is_spaced |= !is_attached;
                token.kind = if looks_unix { Kind::repeat(1, None) } else { Kind::Cup };
            }
            Kind::Plus => {
                has_postfix = true;
                repeats_group |= follows_group;
                token.kind = Kind::repeat(1, None);
            }
            _ => {}
        }
    }
    let as_union = replace_all("Read + as union", &between, "|");
    let as_repeat = replace_all("Read + as one or more", &between, "^+");
    let first = *between.first()?;
    let message = match (looks_unix, has_postfix) {
        (true, _) => {
            "`+` is read as \"one or more\" here, because the expression also has `|`, `∪` or a class; it could mean union"
        }
        (_, true) => "`+` is read as union here, though it means \"one or more\" elsewhere in the expression",
        _ if has_option && !is_spaced && !has_power => {
            "`+` is read as union here, though beside `?` it could mean \"one or more\""
        }
        _ => return None,
    };
    let likely_union = is_spaced || has_epsilon || (repeats_group && !looks_unix);
    Some(ambiguity(first, message, if likely_union { vec![as_union, as_repeat] } else { vec![as_repeat, as_union] }))
}

fn settle_dots(tokens: &mut [Token], looks_unix: bool) -> Result<Option<Problem>, Problem> {
    let mut dots = Vec::new();
    for at in 0..tokens.len() {
        if tokens[at].kind != Kind::Dot {
            continue;
        }
        let span = tokens[at].span;
        if at == 0
            || !tokens[at - 1].kind.ends_operand()
            || !tokens.get(at + 1).is_some_and(|next| next.kind.starts_operand())
        {
            return Err(Problem::syntax(
                span,
                "expected an operand on each side of `.`, which joins them; any symbol is `Σ`",
            )
            .with_fix("Read . as any symbol", span, "Σ")
            .with_fix("Read . as a symbol", span, "\".\""));
        }
        tokens[at].kind = Kind::Join;
        dots.push(span);
    }
    let joins_without_dot = tokens.windows(2).any(|pair| pair[0].kind.ends_operand() && pair[1].kind.starts_operand());
    let Some(&first) = dots.first().filter(|_| looks_unix || joins_without_dot) else { return Ok(None) };
    let fixes = vec![
        replace_all("Read . as concatenation", &dots, "·"),
        replace_all("Read . as any symbol", &dots, "Σ"),
        replace_all("Read . as a symbol", &dots, "\".\""),
    ];
    let problem = ambiguity(first, "`.` is read as concatenation; it could mean any symbol, or a full stop", fixes);
    Ok(Some(if looks_unix { problem } else { problem.of_kind(ProblemKind::SlightlyAmbiguous) }))
}

/// `a{2,3}` and `0^21`, where the digits are also symbols.
fn doubtful_counts(text: &str, tokens: &[Token], context: Context) -> Vec<Problem> {
    let is_count = |token: &&Token| matches!(token.kind, Kind::Repeat { could_be_symbols: true, .. });
    if !tokens.iter().any(|token| is_count(&token)) {
        return Vec::new();
    }
    let is_symbol = |digit: char| match context.symbols {
        Some(symbols) => symbols.contains(&digit.to_string()),
        None => tokens.iter().any(|token| match &token.kind {
            Kind::Leaf(NodeKind::Symbol { name, .. }) => name.chars().eq([digit]),
            Kind::Leaf(NodeKind::Class(class)) => class.chars().any(|c| c == digit),
            _ => false,
        }),
    };
    let symbol_digits: Vec<char> = ('0'..='9').filter(|&digit| is_symbol(digit)).collect();
    let doubt = |span: Span| {
        let typed = span.of(text);
        if let Some(digits) = typed.strip_prefix('^').map(str::trim_start) {
            let (first, rest) = digits.split_at(1);
            let message = format!(
                "{} is read as the power {digits}; it could be the power {first}, followed by {}",
                cite(typed),
                cite(rest)
            );
            let fixes = vec![
                Fix::new(format!("Read it as the power {digits}"), span, format!("^{{{digits}}}")),
                Fix::new(format!("Read it as the power {first}, then {rest}"), span, format!("^{{{first}}}{rest}")),
            ];
            return ambiguity(span, message, fixes);
        }
        let mut fixes = vec![Fix::new("Read it as a count", Span::at(span.start), "^")];
        if !typed.trim_end_matches(['}', ' ']).ends_with(',') {
            fixes.push(Fix::new("Read it as a set of words", Span::at(span.start), "·"));
        }
        ambiguity(span, format!("{} is read as a count; it could be a set of words", cite(typed)), fixes)
    };
    let counts = tokens.iter().filter(is_count).map(|token| token.span);
    counts.filter(|span| span.of(text).contains(&symbol_digits[..])).map(doubt).collect()
}
