import * as vscode from "vscode";
import { Layout } from "../layout";
import type { Place } from "../place";
import { type BlockText, exportRequest, type Format } from "../protocol";
import { saveBeside } from "../save";
import type { Server } from "../server";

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

/** An SVG is laid out by the bundled Graphviz, so that it matches the preview on a machine without `dot`. */
export async function exported(server: Server, place: Place, format: Format): Promise<BlockText> {
  const { text, block } = await server.ask(exportRequest, place, { format: format === "svg" ? "dot" : format });
  return { block, text: format === "svg" ? await Layout.once(text) : text };
}

export async function exportBlock(server: Server, place: Place, format?: Format): Promise<void> {
  const choice =
    exportChoices.find((choice) => choice.format === format) ??
    (await vscode.window.showQuickPick(exportChoices, { placeHolder: "Export as" }));
  if (choice) {
    const { text, block } = await exported(server, place, choice.format);
    await saveBeside(place.document, { block, extension: choice.extension, content: text });
  }
}

export async function copyTikz(server: Server, place: Place): Promise<void> {
  const { text } = await exported(server, place, "tikz");
  await vscode.env.clipboard.writeText(text);
  void vscode.window.showInformationMessage("Copied the diagram as TikZ.");
}
