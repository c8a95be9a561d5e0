// The extension in Node, where the server is a process.

import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient, type ServerOptions, TransportKind } from "vscode-languageclient/node";
import { type Api, activateWith } from "../extension";
import type { Launch } from "../server";
import { findProgram, versionOf } from "./program";

export { deactivate } from "../extension";

export function activate(context: vscode.ExtensionContext): Api {
  return activateWith(context, { home: vscode.Uri.file(homedir()), launch: () => launch(context.extensionUri) });
}

async function launch(extension: vscode.Uri): Promise<Launch> {
  const using = (name: string, server: ServerOptions): Launch => ({
    name,
    client: (options) => new LanguageClient("kleene", "Kleene", server, options),
  });
  const program = await findProgram(extension);
  if (program.is === "script") {
    return using(program.path, { module: program.path, transport: TransportKind.stdio });
  }
  // Asking for the version first gives one message with the cause, where the client would give several without.
  const version = await versionOf(program.path);
  return using(`${version} at ${program.path}`, { command: program.path, args: ["lsp"] });
}
