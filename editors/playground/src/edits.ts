// Putting the server's positions and edits into the editor.

import { isolateHistory } from "@codemirror/commands";
import type { LSPClient } from "@codemirror/lsp-client";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";

/** A position past the end of a line or of the text means that end. */
export function offsetOf(text: Text, { line, character }: lsp.Position): number {
  if (line >= text.lines) {
    return text.length;
  }
  const { from, to } = text.line(line + 1);
  return Math.min(from + character, to);
}

export function spanOf(text: Text, { start, end }: lsp.Range): { from: number; to: number } {
  return { from: offsetOf(text, start), to: offsetOf(text, end) };
}

export function goTo(view: EditorView, position: lsp.Position): void {
  view.dispatch({ selection: { anchor: offsetOf(view.state.doc, position) }, scrollIntoView: true });
  // On a touch screen the focus would bring up a keyboard over the diagram.
  if (!matchMedia("(pointer: coarse)").matches) {
    view.focus();
  }
}

/** One undo takes all of them back. */
export function applyEdits(view: EditorView, edits: lsp.TextEdit[]): void {
  const changes = edits.map(({ range, newText }) => ({ ...spanOf(view.state.doc, range), insert: newText }));
  view.dispatch({ changes, annotations: isolateHistory.of("full") });
}

/** Refuses an edit that was made for another version of the text. */
export function applyWorkspaceEdit(client: LSPClient, { documentChanges = [] }: lsp.WorkspaceEdit): boolean {
  return (documentChanges as lsp.TextDocumentEdit[]).every(({ textDocument, edits }) => {
    const file = client.workspace.getFile(textDocument.uri);
    const view = file?.version === textDocument.version ? file.getView() : null;
    if (view) {
      applyEdits(view, edits as lsp.TextEdit[]);
    }
    return view !== null;
  });
}
