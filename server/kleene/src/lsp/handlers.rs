//! Routes each message to the file that answers it.

use std::sync::Arc;

use lsp_types::notification::{DidChangeConfiguration, Notification};
use lsp_types::*;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::{ClientSocket, LanguageServer, LspService};

use super::diagnostics;
use super::features::Features;
use super::outbox::Outbox;
use super::pages::Pages;
use super::requests::*;
use super::server::{Context, Server};
use super::settings::{self, Effort};

pub(super) struct Handlers(Arc<Server>);

pub(super) fn service(outbox: Outbox, pages: Pages) -> (LspService<Handlers>, ClientSocket) {
    LspService::build(|client| Handlers(Arc::new(Server::new(client, outbox, pages))))
        .custom_method("kleene/diagram", Handlers::diagram)
        .custom_method("kleene/run", Handlers::run)
        .custom_method("kleene/export", Handlers::export)
        .custom_method("kleene/explain", Handlers::explain)
        .finish()
}

/// Answers a request about the document that `$params` names at `$path`, with the `answer` of `$request`.
macro_rules! answer {
    ($self:ident, $effort:ident, $request:ident, $params:ident $(. $path:ident)*) => {{
        let uri = $params$(.$path)*.text_document.uri.clone();
        $self.0.read(&uri, Effort::$effort, move |context: &Context| $request::answer(context, $params)).await
    }};
}

impl Handlers {
    async fn diagram(&self, params: TextDocumentPositionParams) -> Result<diagram::Diagram> {
        answer!(self, Unasked, diagram, params)
    }

    async fn run(&self, params: run::Params) -> Result<run::Run> {
        answer!(self, Chosen, run, params.at)
    }

    async fn export(&self, params: export::Params) -> Result<Value> {
        let (result, caveat) = answer!(self, Chosen, export, params.at)?;
        if let Some(caveat) = caveat {
            self.0.client.show_message(MessageType::WARNING, caveat).await;
        }
        Ok(result)
    }

    async fn explain(&self, params: explain::Params) -> Result<Value> {
        answer!(self, Chosen, explain, params.at)
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Handlers {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        // The features come second, so that these settings ask for no refresh.
        self.0.configure(&params.initialization_options.unwrap_or_default());
        Ok(initialize::answer(*self.0.features.get_or_init(|| Features::new(&params.capabilities))))
    }

    async fn initialized(&self, _: InitializedParams) {
        if self.0.features().registers_configuration {
            let client = self.0.client.clone();
            let registration = Registration {
                id: settings::SECTION.to_owned(),
                method: DidChangeConfiguration::METHOD.to_owned(),
                register_options: Some(json!({"section": settings::SECTION})),
            };
            tokio::spawn(async move { client.register_capability(vec![registration]).await });
        }
        self.0.ask_for_settings();
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match params.settings.get(settings::SECTION) {
            Some(section) => self.0.configure(section),
            None => self.0.ask_for_settings(),
        }
    }

    // These three change the documents before any await, which keeps edits in order.

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        tokio::task::spawn_local(diagnostics::follow(self.0.clone(), self.0.documents.open(params.text_document)));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        self.0.documents.change(uri, version, &params.content_changes, self.0.features().encoding);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        if let Some(uri) = self.0.documents.close(&params.text_document.uri) {
            self.0.outbox.send(diagnostics::publication(uri, Vec::new(), None));
        }
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        answer!(self, Unasked, hover, params.text_document_position_params)
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        answer!(self, Unasked, code_action, params)
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        code_action_resolve::answer(&self.0, action).await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        execute_command::answer(&self.0, params).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        answer!(self, Chosen, formatting, params)
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        answer!(self, Unasked, completion, params.text_document_position)
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        answer!(self, Unasked, definition, params.text_document_position_params)
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        answer!(self, Unasked, references, params.text_document_position)
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        answer!(self, Unasked, document_highlight, params.text_document_position_params)
    }

    async fn prepare_rename(&self, params: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        answer!(self, Unasked, prepare_rename, params)
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        answer!(self, Chosen, rename, params.text_document_position)
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        answer!(self, Unasked, document_symbol, params)
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        answer!(self, Unasked, folding_range, params)
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        answer!(self, Unasked, inlay_hint, params)
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        answer!(self, Unasked, code_lens, params)
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        let tokens = |context: &Context| Ok(Some(semantic_tokens::answer(context, None)?.into()));
        self.0.read(&params.text_document.uri, Effort::Unasked, tokens).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        let tokens = move |context: &Context| Ok(Some(semantic_tokens::answer(context, Some(params.range))?.into()));
        self.0.read(&params.text_document.uri, Effort::Unasked, tokens).await
    }
}
