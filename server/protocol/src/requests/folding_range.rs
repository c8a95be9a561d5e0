//! `textDocument/foldingRange`

use lsp_types::{FoldingRange, FoldingRangeKind, FoldingRangeParams};

use crate::context::Context;
use crate::error::Result;

pub(super) fn answer(context: &Context, _: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
    if !context.settings.folding {
        return Ok(Some(Vec::new()));
    }
    let ranges = context.analysis.folds().into_iter().map(|fold| {
        let range = context.positions.range(fold.span);
        let kind = fold.is_comment.then_some(FoldingRangeKind::Comment);
        FoldingRange { start_line: range.start.line, end_line: range.end.line, kind, ..FoldingRange::default() }
    });
    Ok(Some(ranges.take(context.features.most_folds.unwrap_or(usize::MAX)).collect()))
}
