// The commands that open a new, untitled document.

import * as vscode from "vscode";
import { withoutLinks } from "../errors";
import type { Server } from "../server";

const starter = `# Words over a and b that end in ab. Change it into your own.
nfa M
  alphabet: a, b
  start: q0
  final: q2
  q0 a, b -> q0
  q0 a -> q1
  q1 b -> q2

check M accepts ab, bab
check M rejects ε, ba
`;

export async function newAutomaton(): Promise<void> {
  await openUntitled(starter);
}

export async function importJflap(server: Server, given?: vscode.Uri): Promise<void> {
  const file = given ?? (await pickFile());
  if (!file) {
    return;
  }
  let imported = await server.import(file, false);
  if (imported.warnings.some(({ code }) => code === "comma-label")) {
    const lists = "Lists of Symbols";
    const reading = await vscode.window.showWarningMessage(
      "What do the labels with commas mean?",
      { modal: true, detail: "JFLAP reads a label such as 0,1 as one word of three characters, and not as 0 or 1." },
      lists,
      "Words, as in JFLAP",
    );
    if (!reading) {
      return;
    }
    if (reading === lists) {
      imported = await server.import(file, true);
    }
  }
  await openUntitled(imported.text);
  if (imported.warnings.length > 0) {
    void vscode.window.showWarningMessage(withoutLinks(imported.warnings.map(({ message }) => message).join(" ")));
  }
}

async function pickFile(): Promise<vscode.Uri | undefined> {
  const filters = { "JFLAP or JSON": ["jff", "json"] };
  return (await vscode.window.showOpenDialog({ title: "Import JFLAP File", openLabel: "Import", filters }))?.[0];
}

async function openUntitled(content: string): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "fa", content }));
}
