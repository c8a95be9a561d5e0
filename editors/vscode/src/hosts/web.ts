// The extension in a browser, where the server is WebAssembly in web workers.

import * as vscode from "vscode";
import {
  BaseLanguageClient,
  BrowserMessageReader,
  BrowserMessageWriter,
  type LanguageClientOptions,
  type MessageTransports,
} from "vscode-languageclient/browser";
import { type Api, activateWith } from "../extension";
import type { Launch } from "../server";
import { type Connection, serve } from "../wasm/browser";

export { deactivate } from "../extension";

export function activate(context: vscode.ExtensionContext): Api {
  return activateWith(context, { launch: () => launch(context.extensionUri) });
}

async function launch(extension: vscode.Uri): Promise<Launch> {
  const read = async (name: string): Promise<Uint8Array<ArrayBuffer>> =>
    new Uint8Array(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, "server", name)));
  const module = await WebAssembly.compile(await read("kleene.wasm"));
  // VS Code starts no worker from the URI of an extension that is installed on a remote machine.
  const script = URL.createObjectURL(new Blob([await read("kleene-worker.js")], { type: "text/javascript" }));
  return { name: "kleene.wasm in the browser", client: (options) => new WebClient(module, script, options) };
}

class WebClient extends BaseLanguageClient {
  private server: Connection | undefined;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly script: string,
    options: LanguageClientOptions,
  ) {
    super("kleene", "Kleene", options);
  }

  protected async createMessageTransports(): Promise<MessageTransports> {
    const { port1: near, port2: far } = new MessageChannel();
    this.server?.end();
    const server = (this.server = await serve(this.module, this.script, (message) => far.postMessage(message)));
    far.onmessage = ({ data }) => server.send(data);
    return { reader: new BrowserMessageReader(near), writer: new BrowserMessageWriter(near) };
  }
}
