//! Routes each message to the function that answers it.

use std::sync::Arc;

use kleene_protocol::requests::{self, ExplainParams, ExportParams, ImportParams, MoveParams, RunParams};
use kleene_protocol::{Job, Session};
use lsp_types::*;
use serde_json::Value;
use tower_lsp::jsonrpc::Result;
use tower_lsp::{ClientSocket, LanguageServer, LspService};

use super::errors::to_rpc;
use super::outbox::Outbox;
use super::pages::Pages;
use super::server::Server;
use super::{background, commands, diagnostics};

pub(super) struct Handlers(Arc<Server>);

pub(super) fn service(outbox: Outbox, pages: Pages) -> (LspService<Handlers>, ClientSocket) {
    LspService::build(|client| Handlers(Arc::new(Server::new(client, outbox, pages))))
        .custom_method("kleene/diagram", Handlers::diagram)
        .custom_method("kleene/run", Handlers::run)
        .custom_method("kleene/export", Handlers::export)
        .custom_method("kleene/explain", Handlers::explain)
        .custom_method("kleene/picture", Handlers::picture)
        .custom_method("kleene/fencePictures", Handlers::fence_pictures)
        .custom_method("kleene/move", Handlers::move_state)
        .custom_method("kleene/import", Handlers::import)
        .finish()
}

impl Handlers {
    async fn answer<T: Send + 'static>(&self, job: Job<T>) -> Result<T> {
        self.0.run(job).await.map_err(to_rpc)
    }

    async fn diagram(&self, params: TextDocumentPositionParams) -> Result<Value> {
        self.answer(requests::diagram(params)).await
    }

    async fn picture(&self, params: TextDocumentPositionParams) -> Result<Value> {
        self.answer(requests::picture(params)).await
    }

    async fn fence_pictures(&self, params: DocumentSymbolParams) -> Result<Value> {
        self.answer(requests::fence_pictures(params)).await
    }

    async fn move_state(&self, params: MoveParams) -> Result<Vec<TextEdit>> {
        self.answer(requests::move_state(params)).await
    }

    async fn import(&self, params: ImportParams) -> Result<Value> {
        background::run(1, |_| requests::import(params)).await.map_err(to_rpc)
    }

    async fn run(&self, params: RunParams) -> Result<Value> {
        self.answer(requests::run(params)).await
    }

    async fn export(&self, params: ExportParams) -> Result<Value> {
        let (result, caveat) = self.answer(requests::export(params)).await?;
        if let Some(caveat) = caveat {
            self.0.client.show_message(MessageType::WARNING, caveat).await;
        }
        Ok(result)
    }

    async fn explain(&self, params: ExplainParams) -> Result<Value> {
        self.answer(requests::explain(params)).await
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Handlers {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        // The capabilities come second, so that these settings ask for no refresh.
        self.0.configure(&params.initialization_options.unwrap_or_default());
        self.0.session_mut().set_capabilities(&params.capabilities.experimental.unwrap_or_default());
        Ok(requests::initialize(&self.0.session()))
    }

    async fn initialized(&self, _: InitializedParams) {
        if let Some(registration) = self.0.session().settings_registration() {
            let client = self.0.client.clone();
            tokio::spawn(async move { client.register_capability(vec![registration]).await });
        }
        self.0.ask_for_settings();
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match params.settings.get(Session::SECTION) {
            Some(section) => self.0.configure(section),
            None => self.0.ask_for_settings(),
        }
    }

    // These three change the documents before any await, which keeps edits in order.

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        tokio::task::spawn_local(diagnostics::follow(self.0.clone(), self.0.documents.open(params.text_document)));
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.0.documents.change(&params, &self.0.session());
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        if let Some(uri) = self.0.documents.close(&params.text_document.uri) {
            self.0.outbox.send(diagnostics::publication(PublishDiagnosticsParams::new(uri, Vec::new(), None)));
        }
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.answer(requests::hover(params)).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.answer(requests::code_action(params)).await
    }

    async fn code_action_resolve(&self, mut action: CodeAction) -> Result<CodeAction> {
        if let Some(edit) = requests::code_action_resolve(&action).map_err(to_rpc)? {
            match self.0.run(edit).await {
                Ok(edit) => action.edit = Some(edit),
                Err(refusal) => self.0.show_refusal(refusal).await,
            }
        }
        Ok(action)
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        commands::execute(&self.0, requests::execute_command(params).map_err(to_rpc)?).await;
        Ok(None)
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.answer(requests::formatting(params)).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        self.answer(requests::completion(params)).await
    }

    async fn goto_definition(&self, params: GotoDefinitionParams) -> Result<Option<GotoDefinitionResponse>> {
        self.answer(requests::definition(params)).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.answer(requests::references(params)).await
    }

    async fn document_highlight(&self, params: DocumentHighlightParams) -> Result<Option<Vec<DocumentHighlight>>> {
        self.answer(requests::document_highlight(params)).await
    }

    async fn prepare_rename(&self, params: TextDocumentPositionParams) -> Result<Option<PrepareRenameResponse>> {
        self.answer(requests::prepare_rename(params)).await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        self.answer(requests::rename(params)).await
    }

    async fn document_symbol(&self, params: DocumentSymbolParams) -> Result<Option<DocumentSymbolResponse>> {
        self.answer(requests::document_symbol(params)).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.answer(requests::folding_range(params)).await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.answer(requests::inlay_hint(params)).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.answer(requests::code_lens(params)).await
    }

    async fn semantic_tokens_full(&self, params: SemanticTokensParams) -> Result<Option<SemanticTokensResult>> {
        self.answer(requests::semantic_tokens_full(params)).await
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        self.answer(requests::semantic_tokens_range(params)).await
    }
}
