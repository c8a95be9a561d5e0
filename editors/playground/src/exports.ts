// Saving the block at the cursor in another format.

import type { Ask, Format } from "../../vscode/src/protocol";
import { askForText, pick } from "./dialog";
import { download } from "./download";
import { mention } from "./toast";

const formats: Record<Format, { label: string; extension: string; holds: string }> = {
  svg: { label: "SVG", extension: "svg", holds: "diagram" },
  tikz: { label: "TikZ", extension: "tikz", holds: "diagram for LaTeX" },
  latex: { label: "LaTeX", extension: "tex", holds: "five-tuple and table" },
  markdown: { label: "Markdown", extension: "md", holds: "five-tuple and table" },
  mermaid: { label: "Mermaid", extension: "mmd", holds: "diagram for a wiki" },
  dot: { label: "DOT", extension: "dot", holds: "diagram for Graphviz" },
  jff: { label: "JFLAP", extension: "jff", holds: "file that JFLAP opens" },
  json: { label: "JSON", extension: "json", holds: "data for a program" },
};

/** `stem` names the file of a block without a name. */
export async function saveExport(ask: Ask, format: Format, stem: string): Promise<void> {
  const { text, block } = await ask("kleene/export", { format });
  download(`${block ?? stem}.${formats[format].extension}`, text);
}

export async function pickExport(ask: Ask, stem: string): Promise<void> {
  const choices = Object.entries(formats).map(([format, { label, holds }]) => ({ label, detail: holds, format: format as Format }));
  const picked = await pick("Export the block at the cursor as", choices);
  await (picked && saveExport(ask, picked.format, stem));
}

/** Where the clipboard is refused or missing, as on plain HTTP, `instead` runs. */
async function copy(text: string, confirmation: string, instead: () => unknown): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    mention(confirmation);
  } catch {
    await instead();
  }
}

export async function copyTikz(ask: Ask, stem: string): Promise<void> {
  const { text, block } = await ask("kleene/export", { format: "tikz" });
  await copy(text, "Copied the diagram as TikZ.", () => download(`${block ?? stem}.tikz`, text));
}

export function copyLink(link: string): Promise<void> {
  return copy(link, "Copied a link. It holds the text as it is now.", () => askForText("Copy this link", link));
}
