//! `textDocument/completion`

use kleene_analysis::{Completion, TokenKind};
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionList, CompletionParams, CompletionResponse, InsertTextFormat,
    Position, Range, TextEdit,
};

use crate::context::Context;
use crate::error::Result;

pub(super) fn answer(context: &Context, params: CompletionParams) -> Result<Option<CompletionResponse>> {
    if context.is_in_prose(params.text_document_position.position) {
        return Ok(None);
    }
    let found = context.analysis.completions(context.positions.offset(params.text_document_position.position));
    let range = context.positions.range(found.replaces);
    let indentation = Range::new(Position::new(range.start.line, 0), range.start);
    let before = context.snapshot.rope.byte_slice(context.positions.span(indentation).range());
    // In Markdown, the indentation may be what keeps the fence in its list.
    let is_indented =
        before.len_bytes() > 0 && before.chars().all(char::is_whitespace) && context.snapshot.fences.is_none();
    let items = found.items.into_iter().enumerate().map(|(rank, item)| {
        let outdents = is_indented && item.kind == TokenKind::Keyword && item.snippet.is_some();
        let additional_text_edits = outdents.then(|| vec![TextEdit::new(indentation, String::new())]);
        CompletionItem { additional_text_edits, ..convert(context, item, rank, range) }
    });
    let items = items.collect();
    Ok(Some(CompletionList { is_incomplete: found.is_cut, items }.into()))
}

fn convert(context: &Context, completion: Completion, rank: usize, range: Range) -> CompletionItem {
    let snippet = completion.snippet.filter(|_| context.features.snippets);
    CompletionItem {
        kind: Some(match completion.kind {
            TokenKind::Key => CompletionItemKind::PROPERTY,
            TokenKind::Block => CompletionItemKind::CLASS,
            TokenKind::State | TokenKind::Nonterminal => CompletionItemKind::VARIABLE,
            TokenKind::Symbol | TokenKind::Constant | TokenKind::Operator => CompletionItemKind::VALUE,
            TokenKind::Function => CompletionItemKind::FUNCTION,
            TokenKind::Keyword | TokenKind::Comment => CompletionItemKind::KEYWORD,
        }),
        detail: Some(completion.detail),
        sort_text: Some(format!("{rank:04}")),
        filter_text: completion.typed_as,
        insert_text_format: snippet.is_some().then_some(InsertTextFormat::SNIPPET),
        text_edit: Some(TextEdit::new(range, snippet.unwrap_or(completion.text)).into()),
        label: completion.label,
        ..CompletionItem::default()
    }
}
