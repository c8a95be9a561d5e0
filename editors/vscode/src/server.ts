import * as vscode from "vscode";
import { DidChangeConfigurationNotification, LanguageClient, State } from "vscode-languageclient/node";
import { clientOptions, extend, scratchScheme, settings } from "./client";
import { withoutLinks } from "./errors";
import { isOurs, type Place } from "./place";
import { findProgram, pathSetting, versionOf } from "./program";
import { type Ask, type FencePicture, type Imported, messageOf } from "./protocol";

/** A block that can be asked about, and the file that it is from. */
export interface Block {
  uri: vscode.Uri;
  ask: Ask;
}

/** The language server's process and the connection to it. */
export class Server {
  private readonly log = vscode.window.createOutputChannel("Kleene", { log: true });
  private readonly restarts = new vscode.EventEmitter<void>();
  /** Most Markdown files have no automaton, so the server starts only when it is needed. */
  private client: Promise<LanguageClient | undefined> | undefined;
  private scratches = 0;

  readonly onDidRestart = this.restarts.event;

  constructor(private readonly extension: vscode.Uri) {}

  register(): vscode.Disposable {
    const startFor = (document: vscode.TextDocument): void => {
      this.client ??= isOurs(document) ? this.start() : undefined;
    };
    vscode.workspace.textDocuments.forEach(startFor);
    return vscode.Disposable.from(
      vscode.workspace.onDidOpenTextDocument(startFor),
      vscode.workspace.onDidChangeTextDocument(({ document }) => startFor(document)),
    );
  }

  restart(): void {
    this.client = this.stop().then(() => this.start());
    this.restarts.fire();
  }

  async stop(): Promise<void> {
    const client = await this.client;
    await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  async sendSettings(): Promise<void> {
    const client = await this.client;
    await client?.sendNotification(DidChangeConfigurationNotification.type, { settings: { kleene: settings() } });
  }

  blockAt({ document, position }: Place): Block {
    const ask: Ask = async (method, extra) => {
      const client = await this.running();
      const where = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
      return client.sendRequest(method, { ...where, ...extra });
    };
    return { uri: document.uri, ask };
  }

  /** The first block of a text that is in no editor. */
  blockOfText(uri: vscode.Uri, text: string): Block {
    const ask: Ask = async (method, extra) => {
      const client = await this.running();
      const textDocument = { uri: `${scratchScheme}:${++this.scratches}.fa` };
      await client.sendNotification("textDocument/didOpen", {
        textDocument: { ...textDocument, languageId: "fa", version: 0, text },
      });
      try {
        return await client.sendRequest(method, { textDocument, position: { line: 0, character: 0 }, ...extra });
      } finally {
        await client.sendNotification("textDocument/didClose", { textDocument });
      }
    };
    return { uri, ask };
  }

  async fencePictures(document: vscode.TextDocument): Promise<FencePicture[]> {
    const client = await this.running();
    return client.sendRequest("kleene/fencePictures", client.code2ProtocolConverter.asDocumentSymbolParams(document));
  }

  async import(file: vscode.Uri, splitCommas: boolean): Promise<Imported> {
    const base64 = Buffer.from(await vscode.workspace.fs.readFile(file)).toString("base64");
    const name = file.path.replace(/.*\//, "");
    return (await this.running()).sendRequest("kleene/import", { name, base64, splitCommas });
  }

  private async running(): Promise<LanguageClient> {
    const client = await (this.client ??= this.start());
    if (!client) {
      throw new Error("The Kleene server is not running. Check the setting kleene.server.path.");
    }
    return client;
  }

  private async start(): Promise<LanguageClient | undefined> {
    const command = findProgram(this.extension);
    try {
      // Asking for the version first gives one message with the cause, where the client would give several without.
      this.log.info(`Starting ${await versionOf(command)} at ${command}`);
      const client = new LanguageClient("kleene", "Kleene", { command, args: ["lsp"] }, clientOptions(this.log));
      await client.start();
      extend(client);
      // The client restarts a server that has died, and then forgets what was added.
      client.onDidChangeState(({ newState }) => newState === State.Running && void client.start().then(() => extend(client)));
      return client;
    } catch (error) {
      void this.reportFailure(`Kleene could not start its server, ${command}: ${messageOf(error)}.`);
      return undefined;
    }
  }

  private async reportFailure(message: string): Promise<void> {
    this.log.error(message);
    const choice = await vscode.window.showErrorMessage(withoutLinks(message), "Set Server Path", "Try Again");
    if (choice === "Set Server Path") {
      await vscode.commands.executeCommand("workbench.action.openSettings", pathSetting);
    } else if (choice === "Try Again") {
      this.restart();
    }
  }
}
