// How the language client is set up.

import * as vscode from "vscode";
import {
  type BaseLanguageClient,
  type LanguageClientOptions,
  RevealOutputChannelOn,
  ShowMessageRequest,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
} from "vscode-languageclient";
import { languages, type Place, positionOf } from "./place";

export const pathSetting = "kleene.server.path";

/** Texts that are open on the server only while a question about them is asked. */
export const scratchScheme = "kleene-scratch";

/** The server would ask in a notification and open a plain file. The extension has pickers and pages of its own. */
const ownCommands: Partial<Record<string, string>> = {
  "kleene.server.showSteps": "kleene.stepsAt",
  "kleene.server.showDiagram": "kleene.previewAt",
};

export function settings(): unknown {
  // VS Code gives a proxy, which a browser cannot post.
  return JSON.parse(JSON.stringify(vscode.workspace.getConfiguration().get("kleene", {})));
}

export function clientOptions(log: vscode.LogOutputChannel): LanguageClientOptions {
  return {
    documentSelector: languages.map((language) => ({ language })),
    initializationOptions: settings,
    outputChannel: log,
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    middleware: {
      provideCodeActions: async (document, range, context, token, next) => {
        const actions = await next(document, range, context, token);
        return context.only ? actions : actions?.map(withNewBlocksLast);
      },
      handleDiagnostics: (uri, diagnostics, next) => uri.scheme === scratchScheme || next(uri, diagnostics),
      executeCommand: async (id, args, next): Promise<unknown> => {
        const own = ownCommands[id];
        return own ? vscode.commands.executeCommand(own, await placeOf(args[0] as never)) : next(id, args);
      },
    },
  };
}

/** What can only be done once the client runs. */
export function extend(client: BaseLanguageClient): void {
  client.onRequest(ShowMessageRequest.type, async ({ message, actions }) => {
    const items = (actions ?? []).map((action) => ({ label: action.title, action }));
    return (await vscode.window.showQuickPick(items, { placeHolder: message }))?.action ?? null;
  });

  // Markdown keeps its own formatter, outline and folds, which a selector for all features would compete with.
  const offered = client.initializeResult?.capabilities;
  const inMarkdown = (id: string, options: unknown): { id: string; registerOptions: never } => ({
    id: `markdown ${id}`,
    registerOptions: { ...(typeof options === "object" ? options : {}), documentSelector: [{ language: "markdown" }] } as never,
  });
  const features = {
    "textDocument/didOpen": {},
    "textDocument/didChange": { syncKind: TextDocumentSyncKind.Incremental },
    "textDocument/didClose": {},
    "textDocument/hover": {},
    "textDocument/definition": {},
    "textDocument/references": {},
    "textDocument/inlayHint": {},
    "textDocument/codeLens": {},
    "textDocument/rename": offered?.renameProvider,
    "textDocument/completion": offered?.completionProvider,
    "textDocument/codeAction": offered?.codeActionProvider,
    "textDocument/semanticTokens": offered?.semanticTokensProvider,
  };
  for (const [method, options] of Object.entries(features)) {
    client.getFeature(method as "textDocument/hover").register(inMarkdown(method, options));
  }
}

/** The full menu lists extractions before rewrites, which would push Minimize and Convert to regex out of sight. */
function withNewBlocksLast(action: vscode.CodeAction | vscode.Command): vscode.CodeAction | vscode.Command {
  if (
    action instanceof vscode.CodeAction &&
    action.kind &&
    vscode.CodeActionKind.RefactorExtract.contains(action.kind)
  ) {
    action.kind = vscode.CodeActionKind.Refactor;
  }
  return action;
}

async function placeOf({ textDocument, position }: TextDocumentPositionParams): Promise<Place> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(textDocument.uri));
  return { document, position: positionOf(position) };
}
