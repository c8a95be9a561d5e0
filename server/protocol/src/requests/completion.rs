//! `textDocument/completion`

use kleene_analysis::{Completion, TokenKind};
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionList, CompletionParams, CompletionResponse, InsertTextFormat, Range,
    TextEdit,
};

use crate::context::Context;
use crate::error::Result;

pub(super) fn answer(context: &Context, params: CompletionParams) -> Result<Option<CompletionResponse>> {
    let found = context.analysis.completions(context.positions.offset(params.text_document_position.position));
    let range = context.positions.range(found.replaces);
    let items = found.items.into_iter().enumerate().map(|(rank, item)| convert(context, item, rank, range)).collect();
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
