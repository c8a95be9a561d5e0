import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  RevealOutputChannelOn,
  type TextDocumentPositionParams,
} from "vscode-languageclient/node";
import { messageOf, withoutLinks } from "./errors";
import { languages, type Place } from "./place";
import { findProgram, pathSetting, runProgram } from "./program";
import type { BlockRequest } from "./protocol";

/** The language server's process and the connection to it. */
export class Server {
  private readonly log = vscode.window.createOutputChannel("Kleene", { log: true });
  private readonly restarts = new vscode.EventEmitter<void>();
  private client: Promise<LanguageClient | undefined>;

  readonly onDidRestart = this.restarts.event;

  constructor(private readonly extension: vscode.Uri) {
    this.client = this.start();
  }

  get program(): string {
    return findProgram(this.extension);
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

  async ask<Extra, Answer>(request: BlockRequest<Extra, Answer>, place: Place, extra: Extra): Promise<Answer> {
    const client = await this.client;
    if (!client) {
      throw new Error("The Kleene server is not running. Check the setting kleene.server.path.");
    }
    const where = client.code2ProtocolConverter.asTextDocumentPositionParams(place.document, place.position);
    return client.sendRequest<Answer>(request.method, { ...where, ...extra });
  }

  private async start(): Promise<LanguageClient | undefined> {
    const program = this.program;
    try {
      // Asking for the version first gives one message with the cause, where the client would give several without.
      const { stdout } = await runProgram(program, ["--version"]);
      if (!stdout.startsWith("kleene ")) {
        throw new Error("it is some other program");
      }
      this.log.info(`Starting ${stdout.trim()} at ${program}`);
      const client = this.createClient(program);
      await client.start();
      return client;
    } catch (error) {
      void this.reportFailure(`Kleene could not start its server, ${program}: ${messageOf(error)}.`);
      return undefined;
    }
  }

  private createClient(command: string): LanguageClient {
    return new LanguageClient(
      "kleene",
      "Kleene",
      { command, args: ["lsp"] },
      {
        documentSelector: languages.map((language) => ({ language })),
        initializationOptions: settings,
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          provideCodeActions: async (document, range, context, token, next) => {
            const actions = await next(document, range, context, token);
            return context.only ? actions : actions?.map(withNewBlocksLast);
          },
          executeCommand: (id, args, next): unknown =>
            id === "kleene.server.showSteps" ? showStepsAt(args[0] as TextDocumentPositionParams) : next(id, args),
        },
      },
    );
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

function settings(): unknown {
  return vscode.workspace.getConfiguration().get("kleene");
}

/** The menu lists extractions before rewrites, which would push Minimize and Convert to regex out of sight. */
function withNewBlocksLast(action: vscode.CodeAction | vscode.Command): vscode.CodeAction | vscode.Command {
  if (
    action instanceof vscode.CodeAction &&
    action.kind &&
    vscode.CodeActionKind.RefactorExtract.contains(action.kind)
  ) {
    action.kind = vscode.CodeActionKind.Refactor;
  }
  return action;
}

/** The server would ask in a notification and open plain text; the extension has a picker and renders the page. */
async function showStepsAt({ textDocument, position }: TextDocumentPositionParams): Promise<void> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(textDocument.uri));
  const place: Place = { document, position: new vscode.Position(position.line, position.character) };
  await vscode.commands.executeCommand("kleene.stepsAt", place);
}
