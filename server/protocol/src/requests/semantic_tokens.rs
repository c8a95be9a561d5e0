//! `textDocument/semanticTokens/full` and `/range`

use kleene_analysis::TokenKind;
use kleene_syntax::Span;
use lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens, SemanticTokensLegend,
    SemanticTokensParams, SemanticTokensRangeParams, SemanticTokensRangeResult, SemanticTokensResult,
};

use crate::context::Context;
use crate::error::{Error, Result};

/// Only standard types, so that every theme has colours for them.
const TYPES: [(TokenKind, SemanticTokenType); 10] = [
    (TokenKind::State, SemanticTokenType::VARIABLE),
    (TokenKind::Symbol, SemanticTokenType::STRING),
    (TokenKind::Operator, SemanticTokenType::OPERATOR),
    (TokenKind::Keyword, SemanticTokenType::KEYWORD),
    (TokenKind::Key, SemanticTokenType::PROPERTY),
    (TokenKind::Block, SemanticTokenType::CLASS),
    (TokenKind::Nonterminal, SemanticTokenType::TYPE),
    (TokenKind::Constant, SemanticTokenType::ENUM_MEMBER),
    (TokenKind::Function, SemanticTokenType::FUNCTION),
    (TokenKind::Comment, SemanticTokenType::COMMENT),
];

pub(super) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(_, name)| name).into(),
        token_modifiers: vec![SemanticTokenModifier::DECLARATION],
    }
}

pub(super) fn full(context: &Context, _: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
    Ok(Some(tokens(context, None)?.into()))
}

pub(super) fn range(context: &Context, params: SemanticTokensRangeParams) -> Result<Option<SemanticTokensRangeResult>> {
    Ok(Some(tokens(context, Some(params.range))?.into()))
}

fn tokens(context: &Context, range: Option<Range>) -> Result<SemanticTokens> {
    let whole = Span { start: 0, end: context.snapshot.rope.len_bytes() as u32 };
    let span = range.map_or(whole, |range| context.positions.span(range));
    let tokens = context.analysis.tokens(span, &context.budget).map_err(Error::refused)?;
    let kinds = TYPES.map(|(kind, _)| kind);
    let mut walk = context.positions.walk_from(tokens.first().map_or(0, |token| token.span.start));
    let mut previous = Position::default();
    let encoded = tokens.iter().filter_map(|token| {
        let (start, end) = (walk.advance_to(token.span.start), walk.advance_to(token.span.end));
        let token_type = kinds.iter().position(|&kind| kind == token.kind).filter(|_| start.line == end.line)? as u32;
        let previous = std::mem::replace(&mut previous, start);
        Some(SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.character - if start.line == previous.line { previous.character } else { 0 },
            length: end.character - start.character,
            token_type,
            token_modifiers_bitset: token.is_declaration.into(),
        })
    });
    Ok(SemanticTokens { result_id: None, data: encoded.collect() })
}
