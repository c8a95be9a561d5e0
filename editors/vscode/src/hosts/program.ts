// Finds and runs the `kleene` program.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { pathSetting } from "../client";

const causes: Partial<Record<string, string>> = {
  ENOENT: "there is no such program",
  EACCES: "it is not an executable file",
  ENOEXEC: "it was built for another system",
};

export interface Program {
  is: "native" | "script";
  path: string;
}

/** The program that the settings name, or else a bundled one that runs here, or else WebAssembly, or else the PATH's. */
export async function findProgram(extension: vscode.Uri): Promise<Program> {
  const chosen = vscode.workspace.getConfiguration().get(pathSetting, "").trim();
  if (chosen !== "") {
    return { is: chosen.endsWith(".js") ? "script" : "native", path: resolve(chosen) };
  }
  const bundled = path.join(extension.fsPath, "bin", process.platform === "win32" ? "kleene.exe" : "kleene");
  const script = path.join(extension.fsPath, "server", "kleene-lsp.js");
  if (existsSync(script) && !(await versionOf(bundled).catch(() => false))) {
    return { is: "script", path: script };
  }
  return { is: "native", path: existsSync(bundled) ? bundled : "kleene" };
}

function resolve(chosen: string): string {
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
    throw new Error(`${program}: ${causes[code ?? ""] ?? message.trim()}`, { cause: error });
  }
  if (!version.startsWith("kleene ")) {
    throw new Error(`${program}: it is some other program`);
  }
  return version;
}
