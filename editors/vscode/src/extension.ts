import type MarkdownIt from "markdown-it";
import * as vscode from "vscode";
import { exportChoices } from "./choices";
import { pathSetting } from "./client";
import { importJflap, newAutomaton } from "./commands/create";
import { copyTikz, exportBlock } from "./commands/export";
import { exportSteps, showSteps } from "./commands/steps";
import { reporting } from "./errors";
import { FencePictures } from "./markdown";
import { Pages } from "./pages";
import { currentCursor, isOurs, type Place, reveal } from "./place";
import { registerJflapViewer } from "./preview/jflap";
import { Preview } from "./preview/panel";
import { setHome } from "./save";
import { type Block, type Launch, Server } from "./server";

let running: Server | undefined;

/** What differs between Node and a browser. */
export interface Host {
  home?: vscode.Uri;
  launch: () => Promise<Launch>;
}

export interface Api {
  extendMarkdownIt(markdown: MarkdownIt): MarkdownIt;
}

export function activateWith(context: vscode.ExtensionContext, { home, launch }: Host): Api {
  setHome(home);
  const server = (running = new Server(launch));
  const pages = new Pages();
  const fences = new FencePictures(server);
  const block = (): Block => server.blockAt(subject());
  const services = { server, pages, extension: context.extensionUri };

  const command = (name: string, action: (argument: never) => unknown): vscode.Disposable =>
    vscode.commands.registerCommand(`kleene.${name}`, (argument) => reporting(() => action(argument as never)));

  context.subscriptions.push(
    server.register(),
    pages.register(),
    fences.register(),
    registerJflapViewer(services),
    Preview.restoreAfterReload(services),
    command("preview", () => Preview.open(services, subject())),
    command("previewAt", (place: Place) => reveal(place).then(() => Preview.open(services, place))),
    command("new", newAutomaton),
    command("import", (file?: vscode.Uri) => importJflap(server, file)),
    command("steps", () => showSteps(block(), pages)),
    command("stepsAt", (place: Place) => showSteps(server.blockAt(place), pages)),
    command("exportSteps", () => exportSteps(block())),
    command("export", () => exportBlock(block())),
    ...exportChoices.map(({ format }) => command(`export.${format}`, () => exportBlock(block(), format))),
    command("copyTikz", () => copyTikz(block())),
    command("getStarted", () =>
      vscode.commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`),
    ),
    command("restart", () => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(pathSetting)) {
        server.restart();
      } else if (change.affectsConfiguration("kleene")) {
        void server.sendSettings();
      }
    }),
    vscode.window.onDidChangeActiveTextEditor(markFences),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => markFences(textEditor)),
  );
  markFences(vscode.window.activeTextEditor);
  return { extendMarkdownIt: (markdown) => fences.extend(markdown) };
}

let hasFences = false;

/** Lets the menus offer Kleene's commands in Markdown that has a fence. */
function markFences(editor: vscode.TextEditor | undefined): void {
  const hasNow = editor?.document.languageId === "markdown" && isOurs(editor.document);
  if (hasNow !== hasFences) {
    void vscode.commands.executeCommand("setContext", "kleene.hasFences", (hasFences = hasNow));
  }
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

/** The block that a command is about: the one in the preview while that has the focus, or else the cursor's. */
function subject(): Place {
  const place = Preview.focusedBlock() ?? currentCursor();
  if (!place) {
    throw new Error("Open a .fa or .regex file first, or run Kleene: New Automaton.");
  }
  return place;
}
