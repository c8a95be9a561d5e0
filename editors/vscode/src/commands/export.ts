import * as vscode from "vscode";
import { exportChoices } from "../choices";
import type { Format } from "../protocol";
import { saveBeside } from "../save";
import type { Block } from "../server";

export async function exportBlock({ ask, uri }: Block, format?: Format): Promise<void> {
  const choice =
    exportChoices.find((choice) => choice.format === format) ??
    (await vscode.window.showQuickPick(exportChoices, { placeHolder: "Export as" }));
  if (choice) {
    const { text, block } = await ask("kleene/export", { format: choice.format });
    await saveBeside(uri, { block, extension: choice.extension, content: text });
  }
}

export async function copyTikz({ ask }: Block): Promise<void> {
  const { text } = await ask("kleene/export", { format: "tikz" });
  await vscode.env.clipboard.writeText(text);
  void vscode.window.showInformationMessage("Copied the diagram as TikZ.");
}
