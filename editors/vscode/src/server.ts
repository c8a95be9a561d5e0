import * as vscode from "vscode";
import {
  type BaseLanguageClient,
  DidChangeConfigurationNotification,
  type LanguageClientOptions,
  State,
} from "vscode-languageclient";
import { toBase64 } from "./base64";
import { clientOptions, extend, pathSetting, scratchScheme, settings } from "./client";
import { withoutLinks } from "./errors";
import { isOurs, type Place } from "./place";
import { type Ask, type FencePicture, type Imported, messageOf } from "./protocol";
import { fileName } from "./save";

/** A block that can be asked about, and the file that it is from. */
export interface Block {
  uri: vscode.Uri;
  ask: Ask;
}

/** A server that is ready to start. */
export interface Launch {
  /** For the log. */
  name: string;
  client(options: LanguageClientOptions): BaseLanguageClient;
}

/** The connection to the language server. */
export class Server {
  private readonly log = vscode.window.createOutputChannel("Kleene", { log: true });
  private readonly restarts = new vscode.EventEmitter<void>();
  /** Most Markdown files have no automaton, so the server starts only when it is needed. */
  private client: Promise<BaseLanguageClient | undefined> | undefined;
  private scratches = 0;

  readonly onDidRestart = this.restarts.event;

  constructor(private readonly launch: () => Promise<Launch>) {}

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
    const base64 = toBase64(await vscode.workspace.fs.readFile(file));
    return (await this.running()).sendRequest("kleene/import", { name: fileName(file), base64, splitCommas });
  }

  private async running(): Promise<BaseLanguageClient> {
    const client = await (this.client ??= this.start());
    if (!client) {
      throw new Error("The Kleene server is not running. Check the setting kleene.server.path.");
    }
    return client;
  }

  private async start(): Promise<BaseLanguageClient | undefined> {
    try {
      const launch = await this.launch();
      this.log.info(`Starting ${launch.name}`);
      const client = launch.client(clientOptions(this.log));
      await client.start();
      extend(client);
      // The client restarts a server that has died, and then forgets what was added.
      client.onDidChangeState(({ newState }) => newState === State.Running && void client.start().then(() => extend(client)));
      return client;
    } catch (error) {
      void this.reportFailure(`Kleene could not start its server, ${messageOf(error)}.`);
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
