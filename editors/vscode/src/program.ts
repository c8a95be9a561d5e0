// Finds and runs the `kleene` program.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

export const pathSetting = "kleene.server.path";

const causes: Partial<Record<string, string>> = {
  ENOENT: "there is no such program",
  EACCES: "it is not an executable file",
  ENOEXEC: "it was built for another system",
};

/** The program that the settings name, or else the bundled one, or else the one on the PATH. */
export function findProgram(extension: vscode.Uri): string {
  const chosen = vscode.workspace.getConfiguration().get(pathSetting, "").trim();
  if (chosen === "") {
    const bundled = path.join(extension.fsPath, "bin", process.platform === "win32" ? "kleene.exe" : "kleene");
    return existsSync(bundled) ? bundled : "kleene";
  }
  if (path.basename(chosen) === chosen) {
    return chosen;
  }
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  return path.resolve(folder, chosen.replace(/^~(?=[/\\])/, homedir));
}

/** Such as `kleene 0.1.0`. If the program does not say that, the error says why. */
export async function versionOf(program: string): Promise<string> {
  let version: string;
  try {
    const running = promisify(execFile)(program, ["--version"]);
    running.child.stdin?.end();
    version = (await running).stdout.trim();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(causes[code ?? ""] ?? message.trim(), { cause: error });
  }
  if (!version.startsWith("kleene ")) {
    throw new Error("it is some other program");
  }
  return version;
}
