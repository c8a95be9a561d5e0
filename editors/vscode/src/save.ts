import * as vscode from "vscode";

export interface Output {
  /** The block's name; without one the file is named after the document. */
  block: string | null;
  extension: string;
  content: string | Uint8Array;
}

let home: vscode.Uri | undefined;

/** The folder to suggest where there is no other. A browser has none. */
export function setHome(folder: vscode.Uri | undefined): void {
  home = folder;
}

export function fileName(uri: vscode.Uri): string {
  return uri.path.replace(/.*\//, "");
}

/** Asks where to save, suggesting a file beside the document. */
export async function saveBeside(document: vscode.Uri, { block, extension, content }: Output): Promise<void> {
  const folder = document.scheme === "untitled"
    ? (vscode.workspace.workspaceFolders?.[0]?.uri ?? home)
    : vscode.Uri.joinPath(document, "..");
  const stem = (block ?? fileName(document).replace(/(?<=.)\.[^.]*$/, "")).replace(/[<>:"/\\|?*]/g, "_");
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${stem}.${extension}`),
  });
  if (!target) {
    return;
  }
  await vscode.workspace.fs.writeFile(target, typeof content === "string" ? new TextEncoder().encode(content) : content);
  void vscode.window.showInformationMessage(`Saved ${fileName(target)}.`, "Open").then(async (open) => {
    if (open) {
      await vscode.commands.executeCommand("vscode.open", target);
    }
  });
}
