import * as vscode from "vscode";

export const languages = ["fa", "regex"];

/** A position in a document, which stands for the block there. */
export interface Place {
  document: vscode.TextDocument;
  position: vscode.Position;
}

export function cursorOf(editor: vscode.TextEditor | undefined): Place | undefined {
  return editor && languages.includes(editor.document.languageId)
    ? { document: editor.document, position: editor.selection.active }
    : undefined;
}

/** The cursor of the active editor, or of a visible one when the focus is on a page such as the walkthrough. */
export function currentCursor(): Place | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].map(cursorOf).find(Boolean);
}

/** Where the text at `offset` stands after the changes. */
export function shifted(offset: number, changes: readonly vscode.TextDocumentContentChangeEvent[]): number {
  for (const { rangeOffset, rangeLength, text } of changes) {
    if (offset >= rangeOffset + rangeLength) {
      offset += text.length - rangeLength;
    } else if (offset > rangeOffset) {
      offset = rangeOffset;
    }
  }
  return offset;
}
