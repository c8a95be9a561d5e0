// Saving the block at the cursor in another format.

import { exportChoices } from "../../vscode/src/choices";
import type { Ask, Format } from "../../vscode/src/protocol";
import { askForText, pick } from "./dialog";
import { download } from "./download";
import { mention } from "./toast";

/** `stem` names the file of a block without a name. */
export async function saveExport(ask: Ask, format: Format, stem: string): Promise<void> {
  const { text, block } = await ask("kleene/export", { format });
  const extension = exportChoices.find((choice) => choice.format === format)?.extension ?? format;
  download(`${block ?? stem}.${extension}`, text);
}

export async function pickExport(ask: Ask, stem: string): Promise<void> {
  const choices = exportChoices.map(({ label, description, format }) => ({ label, detail: description, format }));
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
