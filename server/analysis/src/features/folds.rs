//! What an editor can fold away.

use kleene_syntax::{Block, Span, StatementKind};

use crate::file::analysis::Analysis;

/// A block with its checks, or a run of comment lines. It spans several lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    /// From its first line to its last.
    pub span: Span,
    /// Whether it is a run of comments.
    pub is_comment: bool,
}

impl Analysis {
    /// In the order in which they start.
    pub fn folds(&self) -> Vec<Fold> {
        let mut folds = Vec::new();
        for index in self.indices() {
            let whole = self.info_of(index).map(|info| Fold { span: info.span, is_comment: false });
            folds.extend(whole.filter(|fold| self.tree().text(fold.span).contains(['\n', '\r'])));
            let comments = comment_runs(self.block(index));
            folds.extend(
                comments.into_iter().map(|span| Fold { span: self.tree().absolute(index, span), is_comment: true }),
            );
        }
        folds.sort_by_key(|fold| fold.span.start);
        folds
    }
}

fn comment_runs(block: &Block) -> Vec<Span> {
    let text = block.text();
    let comments = block.statements().iter().filter(|statement| statement.kind == StatementKind::Comment);
    let own_lines: Vec<Span> =
        comments.map(|comment| comment.span).filter(|&span| block.line_at(span.start).trimmed(text) == span).collect();
    let are_neighbours = |above: &Span, below: &Span| {
        matches!(text[above.end as usize..below.start as usize].trim_matches([' ', '\t']), "\n" | "\r\n" | "\r")
    };
    own_lines.chunk_by(are_neighbours).filter(|run| run.len() > 1).map(|run| run[0].to(run[run.len() - 1])).collect()
}
