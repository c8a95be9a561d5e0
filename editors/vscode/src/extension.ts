import * as vscode from "vscode";
import { importJflap, newAutomaton } from "./commands/create";
import { copyTikz, exportBlock, exportChoices } from "./commands/export";
import { exportSteps, showSteps } from "./commands/steps";
import { reporting } from "./errors";
import { Pages } from "./pages";
import { currentCursor, type Place } from "./place";
import { Preview } from "./preview/panel";
import { pathSetting } from "./program";
import { Server } from "./server";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context.extensionUri));
  const pages = new Pages();
  const services = { server, pages, extension: context.extensionUri };

  const command = (name: string, action: (argument: never) => unknown): vscode.Disposable =>
    vscode.commands.registerCommand(`kleene.${name}`, (argument) => reporting(() => action(argument as never)));

  context.subscriptions.push(
    pages.register(),
    Preview.restoreAfterReload(services),
    command("preview", () => Preview.open(services, subject())),
    command("new", newAutomaton),
    command("import", (file?: vscode.Uri) => importJflap(server.program, file)),
    command("steps", () => showSteps(server, pages, subject())),
    command("stepsAt", (place: Place) => showSteps(server, pages, place)),
    command("exportSteps", () => exportSteps(server, subject())),
    command("export", () => exportBlock(server, subject())),
    ...exportChoices.map(({ format }) => command(`export.${format}`, () => exportBlock(server, subject(), format))),
    command("copyTikz", () => copyTikz(server, subject())),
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
  );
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
