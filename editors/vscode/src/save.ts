import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

export interface Output {
  /** The block's name; without one the file is named after the document. */
  block: string | null;
  extension: string;
  content: string | Uint8Array;
}

/** Asks where to save, suggesting a file beside the document. */
export async function saveBeside(document: vscode.Uri, { block, extension, content }: Output): Promise<void> {
  const folder = document.scheme === "untitled"
    ? (vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir()))
    : vscode.Uri.joinPath(document, "..");
  const stem = (block ?? path.posix.parse(document.path).name).replace(/[<>:"/\\|?*]/g, "_");
  const target = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.joinPath(folder, `${stem}.${extension}`),
  });
  if (!target) {
    return;
  }
  await vscode.workspace.fs.writeFile(target, typeof content === "string" ? Buffer.from(content) : content);
  void vscode.window.showInformationMessage(`Saved ${path.posix.basename(target.path)}.`, "Open").then(async (open) => {
    if (open) {
      await vscode.commands.executeCommand("vscode.open", target);
    }
  });
}
