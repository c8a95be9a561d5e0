//! `textDocument/documentSymbol`

use kleene_analysis::{OutlineItem, OutlineKind};
use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind,
};

use crate::context::Context;
use crate::error::{Error, Result};

pub(super) fn answer(context: &Context, _: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
    let outline = context.analysis.outline(&context.budget).map_err(Error::refused)?;
    if context.features.nested_symbols {
        return Ok(Some(outline.into_iter().map(|item| nested(context, item)).collect::<Vec<_>>().into()));
    }
    let mut symbols = Vec::new();
    for item in &outline {
        symbols.push(flat(context, item, None));
        symbols.extend(item.children.iter().map(|child| flat(context, child, Some(&item.name))));
    }
    Ok(Some(symbols.into()))
}

#[expect(deprecated, reason = "lsp-types requires the field")]
fn nested(context: &Context, item: OutlineItem) -> DocumentSymbol {
    let children: Vec<_> = item.children.into_iter().map(|child| nested(context, child)).collect();
    DocumentSymbol {
        name: item.name,
        detail: item.detail,
        kind: kind(item.kind),
        tags: None,
        deprecated: None,
        range: context.positions.range(item.span),
        selection_range: context.positions.range(item.name_span),
        children: (!children.is_empty()).then_some(children),
    }
}

#[expect(deprecated, reason = "lsp-types requires the field")]
fn flat(context: &Context, item: &OutlineItem, container: Option<&String>) -> SymbolInformation {
    SymbolInformation {
        name: item.name.clone(),
        kind: kind(item.kind),
        tags: None,
        deprecated: None,
        location: Location::new(context.snapshot.uri.clone(), context.positions.range(item.span)),
        container_name: container.cloned(),
    }
}

/// Only kinds from the first version of the protocol, which every client has.
fn kind(kind: OutlineKind) -> SymbolKind {
    match kind {
        OutlineKind::Block => SymbolKind::CLASS,
        OutlineKind::State => SymbolKind::VARIABLE,
        OutlineKind::Nonterminal => SymbolKind::FUNCTION,
    }
}
