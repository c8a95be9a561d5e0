//! The role of each piece of text, for colouring.

use kleene_automata::{Budget, Stop};
use kleene_syntax::{Span, StatementKind, words};

use crate::file::analysis::Analysis;
use crate::reading::mention::Role;

/// The role of a piece of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// Of a header or a check.
    Keyword,
    /// The name of a key.
    Key,
    /// The name of a block.
    Block,
    /// The name of a state.
    State,
    /// Or an unknown, or a variable of a set-builder.
    Nonterminal,
    /// Or a range, a class or a word.
    Symbol,
    /// `ε`, `∅`, `Σ`, `other`, or the value of `syntax` or `allow`.
    Constant,
    /// Such as `complement`.
    Function,
    /// An arrow, a mark, or a sign in an expression.
    Operator,
    /// With the sign that opens it.
    Comment,
}

/// A piece of text to colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// It lies on one line.
    pub span: Span,
    /// Its role.
    pub kind: TokenKind,
    /// Whether the name is declared or defined here.
    pub is_declaration: bool,
}

impl Analysis {
    /// The tokens that meet `span`, in order. None is empty or overlaps another. Fails only if it is cancelled.
    pub fn tokens(&self, span: Span, budget: &Budget) -> Result<Vec<Token>, Stop> {
        let mut tokens = Vec::new();
        for index in self.tree().block_at(span.start)..=self.tree().block_at(span.end) {
            budget.proceed()?;
            let (block, tree) = (self.block(index), self.tree());
            let wanted = Span { start: tree.relative(index, span.start), end: tree.relative(index, span.end) };
            let mentions = self.detailed(index).mentions.list.iter().chain(&self.checks(index).mentions.list);
            let named = mentions.filter(|mention| mention.span.meets(wanted)).map(|mention| Token {
                span: mention.span,
                kind: kind(mention.role, mention.span.of(block.text())),
                is_declaration: mention.is_declaration,
            });
            let comments = block.statements().iter().filter(|statement| statement.kind == StatementKind::Comment);
            let comments = comments.filter(|comment| comment.span.meets(wanted));
            let comments =
                comments.map(|comment| Token { span: comment.span, kind: TokenKind::Comment, is_declaration: false });
            tokens.extend(named.chain(comments).map(|token| Token { span: tree.absolute(index, token.span), ..token }));
        }
        budget.proceed()?;
        tokens.retain(|token| !token.span.is_empty() && token.span.meets(span));
        tokens.sort_by_key(|token| token.span);
        tokens.dedup_by(|later, earlier| later.span.start < earlier.span.end);
        Ok(tokens)
    }
}

fn kind(role: Role, typed: &str) -> TokenKind {
    match role {
        Role::Keyword | Role::Condition => TokenKind::Keyword,
        Role::Key(_) | Role::OwnKey => TokenKind::Key,
        Role::Operator => TokenKind::Operator,
        Role::Function => TokenKind::Function,
        Role::Constant => TokenKind::Constant,
        Role::Word if words::is_epsilon(typed) => TokenKind::Constant,
        Role::Symbol | Role::Symbols | Role::Word => TokenKind::Symbol,
        Role::State => TokenKind::State,
        Role::Nonterminal | Role::Unknown | Role::Variable | Role::StackSymbol => TokenKind::Nonterminal,
        Role::Block => TokenKind::Block,
    }
}
