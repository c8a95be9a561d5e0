// Finds and runs the `kleene` program.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

export const pathSetting = "kleene.server.path";

const largestFile = 256 * 1024 * 1024;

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

/** What the program prints. If it fails, the error says why in its own words. */
export async function runProgram(program: string, args: string[]): Promise<{ stdout: string; stderr: string }> {
  try {
    const running = promisify(execFile)(program, args, {
      env: { ...process.env, NO_COLOR: "1" },
      maxBuffer: largestFile,
    });
    running.child.stdin?.end();
    return await running;
  } catch (error) {
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string };
    throw new Error(causes[code ?? ""] ?? (withoutExcerpts(stderr ?? "") || message.trim()), { cause: error });
  }
}

/** The program's messages with their places, less the source excerpts, which a notification would run together. */
export function withoutExcerpts(stderr: string): string {
  const lines = stderr.split("\n").filter((line) => !/^\s*(\d*\s*\||\.\.\.|$)/.test(line));
  return lines.map((line) => line.replace(/^\s*--> (?:.*[/\\])?(.*)/, "($1)")).join(" ");
}
