import * as vscode from "vscode";
import type { Format } from "../protocol";
import { saveBeside } from "../save";
import type { Block } from "../server";

interface ExportChoice extends vscode.QuickPickItem {
  format: Format;
  extension: string;
}

export const exportChoices: ExportChoice[] = [
  { format: "svg", extension: "svg", label: "SVG", description: "the diagram as a picture" },
  { format: "tikz", extension: "tikz", label: "TikZ", description: "the diagram for LaTeX" },
  { format: "latex", extension: "tex", label: "LaTeX", description: "the five-tuple and the table" },
  { format: "markdown", extension: "md", label: "Markdown", description: "the five-tuple and the table" },
  { format: "mermaid", extension: "mmd", label: "Mermaid", description: "the diagram for a README or wiki" },
  { format: "dot", extension: "dot", label: "DOT", description: "the diagram for Graphviz" },
  { format: "jff", extension: "jff", label: "JFLAP", description: "a .jff file" },
  { format: "json", extension: "json", label: "JSON", description: "for your own programs" },
];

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
