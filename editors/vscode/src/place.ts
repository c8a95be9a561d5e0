import * as vscode from "vscode";
import type { Position } from "./protocol";

export const languages = ["fa", "regex"];

/** A position in a document, which stands for the block there. */
export interface Place {
  document: vscode.TextDocument;
  position: vscode.Position;
}

/** Whether it is in Kleene's language, or is Markdown that seems to have a fence of it. */
export function isOurs(document: vscode.TextDocument): boolean {
  const isMarkdown = document.languageId === "markdown";
  return isMarkdown ? /(```|~~~)[ \t]*fa(\s|$)/i.test(document.getText()) : languages.includes(document.languageId);
}

export function cursorOf(editor: vscode.TextEditor | undefined): Place | undefined {
  return editor && isOurs(editor.document)
    ? { document: editor.document, position: editor.selection.active }
    : undefined;
}

/** The cursor of the active editor, or of a visible one when the focus is on a page such as the walkthrough. */
export function currentCursor(): Place | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].map(cursorOf).find(Boolean);
}

export function positionOf({ line, character }: Position): vscode.Position {
  return new vscode.Position(line, character);
}

/** Puts the cursor there. */
export async function reveal({ document, position }: Place): Promise<void> {
  const editor = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  await vscode.window.showTextDocument(document, {
    viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One,
    selection: new vscode.Range(position, position),
  });
}
